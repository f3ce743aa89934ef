// A cursor over shell text that steps over line continuations and knows where in the source it is.
import type { RuleName, Rules } from '../dialects/index.ts'
import type { Opening } from '../dialects/messages/syntax-problem.ts'
import type { Bytes } from '../text/bytes.ts'
import type { PendingDocument } from './documents.ts'
import type { ParseHost } from './host.ts'
import { type Excerpt, LineCounter } from './positions.ts'
import { Splices } from './splices.ts'
import type { Command, CommandSubstitution, Source } from './tree.ts'

export type Feature = { [Name in RuleName]: Rules[Name] extends boolean ? Name : never }[RuleName]

/** What all the scanners of one attempt at one command share. */
export class Reading {
  /** The constructs that have begun and not ended, outermost first. */
  readonly open: Opening[] = []
  /** Held back until the attempt is known to be the last. */
  readonly notices: (() => void)[] = []
  /** The constructs that the text may have meant, and that this shell lacks. */
  readonly lacking: Feature[] = []
  /** The commands that take their line from what encloses them. */
  readonly unnumbered = new Set<Command>()
  /** The source offsets of the substitutions that bash keeps as written: those in backquotes and here-documents. */
  readonly keptAsWritten = new Set<number>()
  hasSubstitution = false
  /** Inside a command substitution, each command name so far and what it was an alias for. */
  aliasesSeen: CommandSubstitution['aliasesSeen']

  constructor(
    readonly source: Source,
    readonly host: ParseHost,
    readonly rules: Rules,
    readonly lines: LineCounter,
  ) {}
}

/** Copying this many bytes takes about as long as one elementary operation. */
const BYTES_PER_WORK = 8
/** More than any shell quotes in a message. */
export const EXCERPT_LENGTH = 64

export class Scanner {
  readonly rules: Rules
  at = 0
  /** Where the last token ended. */
  tokenEnd = 0
  /** Whether more text could have changed the result. */
  sawEnd = false
  /** How much of the text after an alias is kept when it is replaced, and whether that has cut any off. */
  reach = Number.POSITIVE_INFINITY
  truncated = false
  /** Whether the text is a here-document or a prompt. */
  isDocument = false
  splices: Splices | undefined = undefined
  documents: PendingDocument[] = []
  /** The here-documents already read from beyond an alias, by distance from the text's end, which aliases keep. */
  readAhead: { from: number; to: number } | undefined = undefined
  unendedDocumentLine: number | undefined = undefined
  /** The last offset at which the grammar would have taken a newline. */
  linebreakAt = -1
  /** The offsets of the `((` that turned out to be two parentheses, so that each is tried once. */
  notArithmetic: Set<number> | undefined = undefined
  /** The offsets of the line continuations stepped over. */
  private readonly joins: number[] = []

  constructor(
    readonly reading: Reading,
    public text: Bytes,
    private readonly origin: (offset: number) => number,
  ) {
    this.rules = reading.rules
  }

  /** A scanner for text taken from this one's. */
  within(excerpt: Excerpt): Scanner {
    this.reading.host.meter.work(excerpt.text.length)
    return new Scanner(this.reading, excerpt.text, (offset) => this.startOf(excerpt.origin(offset)))
  }

  /** Whether this shell has a construct. Ask only when the text looks like it. */
  has(feature: Feature): boolean {
    if (this.rules[feature]) return true
    if (!this.reading.lacking.includes(feature)) this.reading.lacking.push(feature)
    return false
  }

  unsupported(what: string): void {
    this.reading.notices.push(() => this.reading.host.unsupported(what))
  }

  /** The next character, even if it begins a line continuation. Empty at the end. */
  peekRaw(): string {
    if (this.at < this.text.length) return this.text[this.at]
    this.sawEnd = true
    return ''
  }

  peek(): string {
    for (;;) {
      const character = this.peekRaw()
      if (character !== '\\' || this.text[this.at + 1] !== '\n') return character
      if (this.at > (this.joins.at(-1) ?? -1)) this.joins.push(this.at)
      this.at += 2
    }
  }

  /** The character after the one that `peek` gave. */
  peekSecond(): string {
    const { at } = this
    this.at++
    const second = this.peek()
    this.at = at
    return second
  }

  /** Consumes `expected` if all of it comes next. */
  take(expected: string): boolean {
    const { at } = this
    for (let index = 0; index < expected.length; index++, this.at++) {
      if (this.peek() === expected[index]) continue
      this.at = at
      return false
    }
    return true
  }

  /** Consumes what a sticky pattern matches here, without regard to line continuations. */
  match(pattern: RegExp): Bytes {
    const { at } = this
    pattern.lastIndex = at
    if (!pattern.test(this.text)) return ''
    this.at = pattern.lastIndex
    return this.text.slice(at, this.at)
  }

  /** Consumes a run of the characters of a sticky pattern, across line continuations. */
  run(pattern: RegExp): Bytes {
    let text = this.match(pattern)
    while (this.peekRaw() === '\\' && this.text[this.at + 1] === '\n') {
      this.peek()
      text += this.match(pattern)
    }
    return text
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }

  /** The text from `start`, without its line continuations. */
  textFrom(start: number, end = this.at): Bytes {
    let text = ''
    let rest = end
    for (let index = this.joins.length - 1; index >= 0 && this.joins[index] >= start; index--) {
      const join = this.joins[index]
      if (join >= rest) continue
      text = this.text.slice(join + 2, rest) + text
      rest = join
    }
    return this.text.slice(start, rest) + text
  }

  /** The source offset for something that starts at `offset`. */
  startOf(offset: number): number {
    return this.origin(this.splices ? this.splices.original(offset, 'start') : offset)
  }

  endOf(offset: number): number {
    return this.origin(this.splices ? this.splices.original(offset, 'end') : offset)
  }

  lineOf(offset: number): number {
    return this.reading.lines.lineAt(this.startOf(offset))
  }

  /** Begins a construct, which `leave` ends. */
  enter(keyword: string, start = this.at): Opening {
    const excerpt = (): Bytes => this.wordAround(start)
    const opening = { keyword, part: keyword, line: this.lineOf(start), excerpt }
    this.reading.host.meter.checkNesting(this.reading.open.push(opening))
    return opening
  }

  leave(): void {
    this.reading.open.pop()
  }

  /** Puts an alias's value in place of its name, which runs from here to `end`. */
  replace(name: Bytes, value: Bytes, end: number): void {
    const { meter } = this.reading.host
    const cut = this.text.indexOf('\n', end + this.reach) + 1 || this.text.length
    const keptEnd = this.truncated ? this.text.length : cut
    this.truncated ||= keptEnd < this.text.length
    meter.checkSize(keptEnd + value.length)
    meter.work(value.length + Math.ceil(keptEnd / BYTES_PER_WORK))
    this.text = this.text.slice(0, this.at) + value + this.text.slice(end, keptEnd)
    this.splices ??= new Splices()
    this.splices.add(name, value, this.at, end, /[ \t]$/.test(value))
    meter.checkNesting(this.splices.depth)
    this.forgetJoins()
  }

  /** Gives a function that returns to this point, so that the text can be read in another way. */
  checkpoint(): () => void {
    const { at, tokenEnd, text, truncated, splices } = this
    const { open, notices, host } = this.reading
    const documents = this.documents
    const lengths = { open: open.length, notices: notices.length, documents: documents.length }
    const restoreSplices = splices?.checkpoint()
    return (): void => {
      host.meter.work(Math.max(this.at - at, 1))
      Object.assign(this, { at, tokenEnd, text, truncated, splices, documents })
      open.length = lengths.open
      notices.length = lengths.notices
      documents.length = lengths.documents
      restoreSplices?.()
      this.forgetJoins()
    }
  }

  /** The text from the last blank before `offset`. */
  wordAround(offset: number): Bytes {
    const before = this.text.slice(Math.max(0, offset - EXCERPT_LENGTH), offset)
    return before.slice(before.search(/\S*$/)) + this.text.slice(offset, offset + EXCERPT_LENGTH)
  }

  private forgetJoins(): void {
    while ((this.joins.at(-1) ?? -1) >= this.at) this.joins.pop()
  }
}

/** A scanner for a text that is no part of a script. */
export function scannerFor(text: Bytes, host: ParseHost, firstLine = 1): Scanner {
  host.meter.work(text.length)
  const source: Source = { name: '', kind: 'expansion', text }
  const reading = new Reading(source, host, host.rules, new LineCounter(source, firstLine))
  return new Scanner(reading, text, (offset) => offset)
}
