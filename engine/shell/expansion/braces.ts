// Brace expansion, over text in which whatever braces cannot see is replaced by placeholders.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { checkCount } from './pieces.ts'
import { expandSequence } from './sequences.ts'

/** Bytes use only the first 256 code units, which leaves the others free to stand for opaque items. */
const PLACEHOLDER_BASE = 0x100
const PLACEHOLDER_DIGITS = 0x8000
const PLACEHOLDER = /([^\x00-\xff]{2})/
/** What stands in the braces of ksh's pattern `{2,3}(x)`. */
const REPEAT_COUNT = /^\d*,\d*$/
const WORK_PER_WORD = 8

/** Text in which braces and commas count, mixed with items that are only carried along. */
export class Skeleton<Item> {
  text = ''
  private readonly items: Item[] = []

  addText(text: Bytes): void {
    this.text += text
  }

  addItem(item: Item): void {
    const index = this.items.push(item) - 1
    const high = Math.floor(index / PLACEHOLDER_DIGITS)
    this.text += String.fromCharCode(PLACEHOLDER_BASE + high, PLACEHOLDER_BASE + (index % PLACEHOLDER_DIGITS))
  }

  /** Turns one result of the expansion back into items. */
  restore(text: string, fromText: (text: Bytes) => Item): Item[] {
    if (!this.items.length) return [fromText(text)]
    const restored: Item[] = []
    for (const [position, run] of text.split(PLACEHOLDER).entries()) {
      if (position % 2) {
        const [high, low] = [run.charCodeAt(0) - PLACEHOLDER_BASE, run.charCodeAt(1) - PLACEHOLDER_BASE]
        restored.push(this.items[high * PLACEHOLDER_DIGITS + low])
      } else if (run) restored.push(fromText(run))
    }
    return restored
  }
}

interface Group {
  close: number
  commas: number[]
}

/** The balanced pairs of braces, by the position of the opening one. */
function findGroups(text: string): Map<number, Group> {
  const groups = new Map<number, Group>()
  const open: { at: number; commas: number[] }[] = []
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') open.push({ at, commas: [] })
    else if (text[at] === ',') open.at(-1)?.commas.push(at)
    else if (text[at] === '}') {
      const group = open.pop()
      if (group) groups.set(group.at, { close: at, commas: group.commas })
    }
  }
  return groups
}

class BraceExpansion {
  private readonly groups: Map<number, Group>
  /** The position of the last `}` that closes no group, or -1. */
  private readonly lastStrayBrace: number

  constructor(
    private readonly shell: Shell,
    private readonly text: string,
  ) {
    this.groups = findGroups(text)
    const closers = new Set([...this.groups.values()].map(({ close }) => close))
    let stray = text.lastIndexOf('}')
    while (closers.has(stray)) stray = text.lastIndexOf('}', stray - 1)
    this.lastStrayBrace = stray
  }

  expand(from: number, to: number, depth: number): string[] {
    this.shell.budget.checkNesting(depth)
    let words = ['']
    let done = from
    for (let at = from; at < to; at++) {
      const group = this.groupAt(at, depth)
      const alternatives = group && this.alternatives(at, group, depth)
      const isPlain = !alternatives && this.text[at] === '{' && at + 1 < to && this.text[at + 1] !== '}'
      if (isPlain && !this.shell.rules.bracesInsidePlainBraces) at = group?.close ?? to
      if (!alternatives) continue
      words = this.combine(words, this.text.slice(done, at), alternatives)
      at = group.close
      done = at + 1
    }
    return done < to ? this.combine(words, this.text.slice(done, to), ['']) : words
  }

  /** In bash a `}` that comes before any comma is text, so the group may close at a later one that has no partner. */
  private groupAt(open: number, depth: number): Group | undefined {
    const { text, groups, shell } = this
    const group = groups.get(open)
    const isComplete = !group || group.commas.length || depth || group.close > this.lastStrayBrace
    if (
      isComplete ||
      group.close === 1 ||
      text.slice(open, group.close).includes('..') ||
      !shell.rules.bracesCloseAfterComma
    )
      return group
    shell.budget.work(this.lastStrayBrace - open)
    const commas: number[] = []
    for (let at = group.close + 1; at <= this.lastStrayBrace; at = (groups.get(at)?.close ?? at) + 1) {
      if (text[at] === ',') commas.push(at)
      else if (text[at] === '}' && commas.length) return { close: at, commas }
    }
    return group
  }

  private alternatives(open: number, { close, commas }: Group, depth: number): string[] | undefined {
    const isCount = this.text[close + 1] === '(' && REPEAT_COUNT.test(this.text.slice(open + 1, close))
    if (isCount && this.shell.rules.kornPatternGroups) return undefined
    if (!commas.length) return expandSequence(this.shell, this.text.slice(open + 1, close))
    const starts = [open, ...commas]
    return starts.flatMap((start, index) => this.expand(start + 1, starts[index + 1] ?? close, depth + 1))
  }

  private combine(heads: string[], middle: string, tails: string[]): string[] {
    if (heads.length === 1 && !heads[0] && !middle) return tails
    const { budget } = this.shell
    const count = heads.length * tails.length
    checkCount(this.shell, count)
    budget.work(count * WORK_PER_WORD)
    const total = (words: string[]): number => words.reduce((size, word) => size + word.length, 0)
    budget.checkSize(total(heads) * tails.length + total(tails) * heads.length + count * (middle.length + 1))
    const words: string[] = []
    for (const head of heads) for (const tail of tails) words.push(head + middle + tail)
    return words
  }
}

/** The words that a skeleton's text stands for, or `undefined` if it has nothing to expand in this shell. */
export function expandBraces(shell: Shell, text: string): string[] | undefined {
  if (!text.includes('}') || !(text.includes(',') || text.includes('..') || shell.options.braceccl)) return undefined
  if (!shell.rules.braceExpansion || (shell.options.noglob && shell.rules.noglobStopsBraces)) return undefined
  const words = new BraceExpansion(shell, text).expand(0, text.length, 0)
  return words.length === 1 && words[0] === text ? undefined : words
}
