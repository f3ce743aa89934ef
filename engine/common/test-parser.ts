// The grammar of `test`: first by the number of arguments, as the standard says, and beyond four by precedence.
import type { Bytes } from '../text/bytes.ts'
import type { Meter } from '../text/meter.ts'

export type TestExpression =
  | { type: 'unary'; operator: string; operand: Bytes }
  | { type: 'binary'; operator: string; left: Bytes; right: Bytes }
  | { type: 'not'; operand: TestExpression }
  | { type: 'and' | 'or'; operands: TestExpression[] }

export interface TestOperators {
  isUnary(word: Bytes): boolean
  isBinary(word: Bytes): boolean
  /** Whether the last word of a long expression is an operator, rather than a string. */
  missesOperand?(word: Bytes): boolean
}

/** A malformed expression or operand. `test` reports it, and gives status 2. */
export class TestError {
  constructor(
    readonly message: Bytes,
    /** Whether the shell reports it without the builtin's name. */
    readonly unnamed = false,
  ) {}
}

export const nonEmpty = (operand: Bytes): TestExpression => ({ type: 'unary', operator: '-n', operand })
export const negated = (operand: TestExpression): TestExpression => ({ type: 'not', operand })
export const FALSE = nonEmpty('')

export abstract class TestParser {
  /** Whether each comparison is made as soon as it has been read. */
  readonly comparesWhileReading: boolean = true
  /** The comparisons that have been read so far. */
  readonly comparisons: TestExpression[] = []
  protected hasConnective = false
  protected at = 0
  protected end: number
  private depth = 0

  constructor(
    protected readonly words: readonly Bytes[],
    protected readonly operators: TestOperators,
    private readonly meter: Meter,
    /** The `]` that follows the words, which some messages name. */
    protected readonly closer?: Bytes,
  ) {
    this.end = words.length
  }

  /** One operand of `-a`: a negation, a group or a primary. */
  protected abstract term(): TestExpression
  /** Deals with words that remain after a whole expression. */
  protected abstract leftOver(): void

  parse(): TestExpression {
    if (!this.left) return FALSE
    return this.byCount() ?? this.whole()
  }

  protected get left(): number {
    return this.end - this.at
  }

  protected peek(ahead = 0): Bytes | undefined {
    return ahead < this.left ? this.words[this.at + ahead] : undefined
  }

  protected take(): Bytes {
    return this.words[this.at++]
  }

  protected skip(word: Bytes): boolean {
    const found = this.peek() === word
    if (found) this.at++
    return found
  }

  protected fail(message: Bytes, unnamed = false): never {
    throw new TestError(message, unnamed)
  }

  protected startsUnary(): boolean {
    return this.left >= 2 && this.operators.isUnary(this.words[this.at])
  }

  protected startsBinary(): boolean {
    return this.left >= 3 && this.operators.isBinary(this.words[this.at + 1])
  }

  protected unary(): TestExpression {
    return { type: 'unary', operator: this.take(), operand: this.take() }
  }

  protected binary(): TestExpression {
    const comparison = { type: 'binary', left: this.take(), operator: this.take(), right: this.take() } as const
    this.comparisons.push(comparison)
    return comparison
  }

  protected isParenthesized(): boolean {
    return this.peek() === '(' && this.words[this.end - 1] === ')'
  }

  protected dropParentheses(): void {
    this.at++
    this.end--
  }

  /** The standard's rules for up to four arguments, where they decide. */
  protected byCount(): TestExpression | undefined {
    const { left } = this
    if (left === 1) return nonEmpty(this.take())
    if (left === 2 && this.startsUnary()) return this.unary()
    if (left === 3 && this.startsBinary()) return this.binary()
    if (left === 3 && (this.peek(1) === '-a' || this.peek(1) === '-o')) {
      const [first, operator, second] = [this.take(), this.take(), this.take()]
      return { type: operator === '-a' ? 'and' : 'or', operands: [nonEmpty(first), nonEmpty(second)] }
    }
    if (left > 4) return undefined
    if (this.skip('!')) return negated(this.parse())
    if (left === 2 || !this.isParenthesized()) return undefined
    this.dropParentheses()
    return this.parse()
  }

  protected whole(): TestExpression {
    const expression = this.disjunction()
    if (this.left > 0) this.leftOver()
    return expression
  }

  protected nested(read: () => TestExpression): TestExpression {
    this.meter.checkNesting(++this.depth)
    const expression = read()
    this.depth--
    return expression
  }

  protected negation(): TestExpression {
    return negated(this.nested(() => this.term()))
  }

  /** What follows a `(`, through its `)`. */
  protected group(complaint: (found: Bytes | undefined) => Bytes): TestExpression {
    const expression = this.nested(() => this.disjunction())
    if (!this.skip(')')) this.fail(complaint(this.peek()))
    return expression
  }

  private disjunction(): TestExpression {
    return this.series('or', '-o', () => this.series('and', '-a', () => this.term()))
  }

  private series(type: 'and' | 'or', operator: Bytes, read: () => TestExpression): TestExpression {
    const operands = [read()]
    while (this.skip(operator)) {
      this.hasConnective = true
      operands.push(read())
    }
    return operands.length === 1 ? operands[0] : { type, operands }
  }
}
