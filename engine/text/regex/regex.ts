// A compiled regular expression, which picks the cheapest way to answer each question.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { accessCost, scanCost } from '../pattern/fixed.ts'
import type { Span } from '../pattern/types.ts'
import { isWordCharacter } from '../unicode.ts'
import { isAnchored, literalText, requiredText } from './analysis.ts'
import { Automaton } from './automaton.ts'
import { Backtracker, type Goal } from './backtracker.ts'
import type { RegexOptions } from './options.ts'
import { isPerlWordCharacter } from './perl-characters.ts'
import { Program } from './program.ts'
import type { ParsedRegex } from './scanner.ts'
import type { RegexNode } from './tree.ts'

/** Positions are byte offsets. The text before `from` still counts for `^` and `\b`. */
export class Regex {
  readonly groupCount: number
  /** What grep says about a doubtful expression. */
  readonly warnings: string[]
  /** Text that every match contains; it may be empty. */
  readonly required: Bytes
  private readonly tree: RegexNode
  private readonly isLiteral: boolean
  private readonly anchored: boolean
  private readonly utf8: boolean
  private readonly goal: Goal
  private readonly backtracker: Backtracker
  /** Absent where only the backtracker can match. */
  private readonly forward: Automaton | undefined
  private backward: Automaton | undefined

  constructor(
    { tree, groupCount, warnings }: ParsedRegex,
    options: RegexOptions,
    private readonly meter: Meter,
  ) {
    const isPerl = options.syntax === 'perl'
    const program = new Program(tree, groupCount, meter)
    this.tree = tree
    this.groupCount = groupCount
    this.warnings = warnings
    this.required = requiredText(tree)
    this.isLiteral = literalText(tree) !== undefined
    this.anchored = isAnchored(tree)
    this.utf8 = options.utf8 === true
    this.goal = isPerl ? 'first' : 'longest'
    this.backtracker = new Backtracker(program, this.utf8, isPerl ? isPerlWordCharacter : isWordCharacter, meter)
    if (!isPerl && !program.hasBackReferences)
      this.forward = new Automaton(program, this.anchored ? 'anchored' : 'search', this.utf8, meter)
  }

  test(text: Bytes): boolean {
    if (this.findRequired(text, 0) < 0) return false
    if (this.isLiteral) return true
    return this.forward ? this.forward.findEnd(text, 0, true) >= 0 : this.backtrack(text, 0, 'first')
  }

  /** The leftmost match at or after `from`: in POSIX's syntaxes, the longest there. */
  find(text: Bytes, from = 0): Span | undefined {
    const found = this.findRequired(text, from)
    if (found < 0) return undefined
    if (this.isLiteral) return { start: found, end: found + this.required.length }
    if (!this.forward) {
      if (!this.backtrack(text, from, this.goal)) return undefined
      const [start, end] = this.backtracker.slots
      return { start, end }
    }
    const end = this.forward.findEnd(text, from, false)
    if (end < 0) return undefined
    if (this.anchored) return { start: 0, end }
    this.backward ??= new Automaton(new Program(this.tree, 0, this.meter, true), 'backward', this.utf8, this.meter)
    return { start: this.backward.findStart(text, end, from), end }
  }

  /** As `find`, giving the start and end of the match and then of each group: -1 for one that took no part. */
  exec(text: Bytes, from = 0): number[] | undefined {
    const span = this.find(text, from)
    if (!span) return undefined
    if (!this.groupCount) return [span.start, span.end]
    // As in glibc, the groups are those of the most preferred path to the longest end.
    if (this.forward) this.backtracker.search(text, span.start, span.start, span.end)
    return this.backtracker.slots.slice(0, 2 * (this.groupCount + 1))
  }

  private backtrack(text: Bytes, from: number, goal: Goal): boolean {
    return this.backtracker.search(text, from, this.anchored ? 0 : text.length, goal)
  }

  private findRequired(text: Bytes, from: number): number {
    if (from > text.length || (this.anchored && from > 0)) return -1
    const found = text.indexOf(this.required, from)
    this.meter.work(
      scanCost((found < 0 ? text.length : found + this.required.length) - from) + (from ? 0 : accessCost(text)),
    )
    return found
  }
}
