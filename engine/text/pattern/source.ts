// A pattern's text with the quoting of each byte, and the bracket expressions in it.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import {
  type CharacterTest,
  characterAt,
  characterClass,
  encodedSize,
  inEitherCase,
  isWordCharacter,
} from '../unicode.ts'
import type { PatternOptions, Span } from './types.ts'

/** Stands for each quoted byte in `PatternSource.syntax`. No byte has this value. */
export const QUOTED = '\u0100'

const SHELL_CLASSES = new Map<string, CharacterTest>([
  ['word', isWordCharacter],
  ['ascii', (point) => point < 0x80],
])

const COLLATING_NAMES = new Map<string, Bytes>([
  ['tab', '\t'],
  ['newline', '\n'],
  ['space', ' '],
  ['hyphen', '-'],
  ['period', '.'],
  ['slash', '/'],
  ['backslash', '\\'],
  ['underscore', '_'],
  ['colon', ':'],
  ['comma', ','],
])

const ZSH_CLASS = /^(?:IDENT|IFS|IFSSPACE|INCOMPLETE|INVALID|WORD)$/
const NO_CHARACTER = Number.NaN

export class PatternSource {
  at = 0
  /** A real construct in it that is not simulated. */
  unsupported: string | undefined
  // What failed searches have shown, so that many unclosed openers take no longer than one.
  /** The offsets of the members of bracket expressions that never close. */
  private readonly unclosedMembers = new Set<number>()
  /** For the offset after a `(`, whether it has its `)`. */
  private readonly closedGroups = new Map<number, boolean>()
  /** For the `:` of `[:name:]` and its like, where the last search for `:]` began and what it found. */
  private readonly closers = new Map<string, Span>()

  constructor(
    readonly text: Bytes,
    /** The text with `QUOTED` in place of each quoted byte. */
    readonly syntax: string,
    readonly options: PatternOptions,
    readonly meter: Meter,
  ) {}

  get atEnd(): boolean {
    return this.at >= this.text.length
  }

  /** Passes `token` if it comes next, unquoted. */
  take(token: string): boolean {
    const found = this.syntax.startsWith(token, this.at)
    if (found) this.at += token.length
    return found
  }

  /** Passes what a sticky expression matches next, unquoted. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at
    const match = expression.exec(this.syntax)
    if (match) this.at = expression.lastIndex
    return match
  }

  /** Passes one character, and any backslash that escapes it. */
  takeCharacter(): number {
    this.meter.work(1)
    if (this.syntax[this.at] === '\\' && this.at + 1 < this.text.length) this.at++
    const point = characterAt(this.text, this.at, this.options.utf8 === true)
    this.at += encodedSize(point)
    return point
  }

  /** Passes a bracket expression, if a complete one comes next. */
  takeBracket(ignoreCase: boolean): CharacterTest | undefined {
    const start = this.at
    if (!this.take('[')) return undefined
    const negated = this.take('!') || (this.options.caretNegates === true && this.take('^'))
    const classes: CharacterTest[] = []
    const ranges: [number, number][] = []
    const members: number[] = []
    do {
      if (this.atEnd || this.unclosedMembers.has(this.at)) {
        for (const member of members) this.unclosedMembers.add(member)
        this.at = start
        return undefined
      }
      members.push(this.at)
      const name = this.takeDelimited(':')
      if (name === undefined) ranges.push(this.takeRange())
      else classes.push(this.classNamed(name))
    } while (!this.take(']'))
    const inRanges: CharacterTest = (point) => ranges.some(([first, last]) => point >= first && point <= last)
    const isListed = ignoreCase ? inEitherCase(inRanges) : inRanges
    const known = new Map<number, boolean>()
    return (point) => {
      let member = known.get(point)
      if (member === undefined) {
        this.meter.work(ranges.length + classes.length)
        member = (isListed(point) || classes.some((test) => test(point))) !== negated
        if (point < 0x100) known.set(point, member)
      }
      return member
    }
  }

  /** Whether the group whose `(` was just passed has its `)`. */
  groupCloses(): boolean {
    const start = this.at
    const open = this.closedGroups.has(start) ? [] : [start]
    while (open.length && !this.atEnd) {
      if (this.take('(')) open.push(this.at)
      else if (this.take(')')) this.closedGroups.set(open.pop() ?? start, true)
      else if (!this.takeBracket(false)) this.takeCharacter()
    }
    for (const group of open) this.closedGroups.set(group, false)
    this.at = start
    return this.closedGroups.get(start) === true
  }

  private classNamed(name: Bytes): CharacterTest {
    if (this.options.zshGroups && ZSH_CLASS.test(name)) this.unsupported = `zsh's character class [:${name}:]`
    const test = characterClass(name) ?? SHELL_CLASSES.get(name) ?? (() => false)
    return this.options.asciiClasses ? (point) => point < 0x80 && test(point) : test
  }

  private takeRange(): [number, number] {
    const first = this.takeRangePoint()
    const isRange = this.syntax[this.at] === '-' && this.at + 1 < this.text.length && this.syntax[this.at + 1] !== ']'
    if (!isRange) return [first, first]
    this.at++
    return [first, this.takeRangePoint()]
  }

  private takeRangePoint(): number {
    const name = this.options.noCollatingSymbols ? undefined : (this.takeDelimited('.') ?? this.takeDelimited('='))
    if (name === undefined) return this.takeCharacter()
    const symbol = COLLATING_NAMES.get(name) ?? name
    const point = characterAt(symbol, 0, this.options.utf8 === true)
    return encodedSize(point) === symbol.length ? point : NO_CHARACTER
  }

  /** Passes `[:name:]` or the like, and gives the name. */
  private takeDelimited(mark: string): Bytes | undefined {
    if (this.syntax[this.at] !== '[' || this.syntax[this.at + 1] !== mark) return undefined
    const end = this.closerOf(mark, this.at + 2)
    if (end < 0) return undefined
    const name = this.text.slice(this.at + 2, end)
    this.at = end + 2
    return name
  }

  private closerOf(mark: string, start: number): number {
    const known = this.closers.get(mark)
    if (known && known.start <= start && (known.end < 0 || known.end >= start)) return known.end
    const end = this.syntax.indexOf(`${mark}]`, start)
    this.meter.work((end < 0 ? this.text.length : end) - start)
    this.closers.set(mark, { start, end })
    return end
  }
}
