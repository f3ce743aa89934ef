// Parses bc's expressions straight into instructions.
import type { Bytes } from '../../../text/bytes.ts'
import type { Meter } from '../../../text/meter.ts'
import { CodeBuilder, newLabel, type Target } from './code.ts'
import type { Lexer } from './lexer.ts'

/** A statement prints its expression's value unless it is an assignment, or a call that has none. */
export type Shape = 'value' | 'assignment' | 'void'

export const EXPRESSION_STARTS = ['number', 'name', '(', '-', '!', '++', '--', 'length', 'sqrt', 'read']

/** Unlike C's, `!` binds more loosely than a comparison, and that more loosely than an assignment. */
const LEVELS = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, power: 7, sign: 8 }
const BINARY_LEVELS = new Map([
  ['||', LEVELS.or],
  ['&&', LEVELS.and],
  ...['==', '!=', '<', '<=', '>', '>='].map((operator) => [operator, LEVELS.comparison] as const),
  ...['+', '-'].map((operator) => [operator, LEVELS.sum] as const),
  ...['*', '/', '%'].map((operator) => [operator, LEVELS.product] as const),
  ['^', LEVELS.power],
])

export class ExpressionParser {
  readonly builder = new CodeBuilder()
  private depth = 0

  constructor(
    private readonly lexer: Lexer,
    private readonly meter: Meter,
    private readonly isVoid: (name: Bytes) => boolean,
  ) {}

  nested<Result>(parse: () => Result): Result {
    this.meter.checkNesting(++this.depth)
    try {
      return parse()
    } finally {
      this.depth--
    }
  }

  /** Reads operators down to a level. `first` is an operand that has been read already. */
  expression(least = 0, first?: Shape): Shape {
    const { lexer } = this
    let shape = first ?? this.nested(() => this.operand())
    for (let level = BINARY_LEVELS.get(lexer.type); level && level >= least; level = BINARY_LEVELS.get(lexer.type)) {
      const operator = lexer.advance()
      const rightLevel = operator === '^' ? level : level + 1
      if (level <= LEVELS.and) this.shortCircuit(operator === '||', rightLevel)
      else {
        const right = this.nested(() => this.expression(rightLevel))
        if (shape === 'void' || right === 'void')
          lexer.complain(`void expression with ${level === LEVELS.comparison ? 'comparison' : operator}`)
        this.builder.emit({ kind: 'binary', operator })
      }
      shape = 'value'
    }
    return shape
  }

  number(text: Bytes): void {
    const digits = text.replace(/^0+(?=.)|\.$/g, '')
    this.builder.emit({ kind: 'number', text }, digits === '0' || digits === '1' ? 1 : digits.length + 2)
  }

  private shortCircuit(decidingValue: boolean, rightLevel: number): void {
    const { builder } = this
    const [decided, end] = [newLabel(), newLabel()]
    builder.jump(decided, decidingValue, decidingValue ? 3 : 5)
    this.expression(rightLevel)
    builder.jump(decided, decidingValue)
    this.number(decidingValue ? '0' : '1')
    builder.jump(end, undefined, decidingValue ? 3 : 1)
    builder.mark(decided)
    this.number(decidingValue ? '1' : '0')
    builder.mark(end)
  }

  private parenthesized(): void {
    this.lexer.expect('(')
    this.expression()
    this.lexer.expect(')')
  }

  private operand(): Shape {
    const { lexer, builder } = this
    if (lexer.is('number')) this.number(lexer.advance())
    else if (lexer.is('(')) this.parenthesized()
    else if (lexer.is('-', '!', 'length', 'sqrt')) {
      const operator = lexer.advance()
      if (operator.length > 1) this.parenthesized()
      else this.expression(operator === '-' ? LEVELS.sign : LEVELS.not)
      builder.emit({ kind: 'unary', operator }, Math.min(operator.length, 2))
    } else if (lexer.is('++', '--')) {
      const by = lexer.advance() === '++' ? 1 : -1
      const name = lexer.expect('name')
      this.step(this.target(name, lexer.accept('[')), by, true)
    } else if (lexer.accept('read')) {
      lexer.expect('(')
      lexer.expect(')')
      builder.emit({ kind: 'read' }, 2)
    } else {
      const name = lexer.expect('name')
      return this.named(name, lexer.accept('['))
    }
    return 'value'
  }

  private target(name: Bytes, isElement: boolean): Target {
    if (isElement) {
      this.expression()
      this.lexer.expect(']')
    }
    return { name, isElement }
  }

  private step(target: Target, by: number, isPrefix: boolean): void {
    this.builder.emit({ kind: 'step', target, by, isPrefix }, target.isElement ? 5 : 4)
  }

  /** What follows a name, and the opening bracket if it has one. */
  private named(name: Bytes, isElement: boolean): Shape {
    const { lexer, builder } = this
    if (!isElement && lexer.is('(')) {
      if (name !== 'scale') return this.call(name)
      this.parenthesized()
      builder.emit({ kind: 'unary', operator: name }, 2)
      return 'value'
    }
    const target = this.target(name, isElement)
    if (lexer.is('=', '+=', '-=', '*=', '/=', '%=', '^=')) return this.assignment(target, lexer.advance().slice(0, -1))
    if (lexer.is('++', '--')) this.step(target, lexer.advance() === '++' ? 1 : -1, false)
    else builder.emit({ kind: 'load', target }, 2)
    return 'value'
  }

  private assignment(target: Target, operator: string): Shape {
    const { builder } = this
    if (operator && target.isElement) builder.emit({ kind: 'duplicate' })
    if (operator) builder.emit({ kind: 'load', target }, 2)
    if (this.expression(LEVELS.sum) === 'void') this.lexer.complain('Assignment of a void expression')
    if (operator) builder.emit({ kind: 'binary', operator })
    builder.emit({ kind: 'store', target }, 2)
    return 'assignment'
  }

  /** Gives the name if the argument is a whole array. */
  private argument(): Bytes | undefined {
    const { lexer } = this
    const name = lexer.is('name') ? lexer.advance() : undefined
    const isElement = name !== undefined && lexer.accept('[')
    if (isElement && lexer.accept(']')) return name
    this.expression(0, name === undefined ? undefined : this.nested(() => this.named(name, isElement)))
    return undefined
  }

  private call(name: Bytes): Shape {
    const { lexer } = this
    const arrays: (Bytes | undefined)[] = []
    lexer.expect('(')
    while (!lexer.accept(')')) {
      if (arrays.length) lexer.expect(',')
      arrays.push(this.argument())
    }
    this.builder.emit({ kind: 'call', name, arrays }, 3 + arrays.length + arrays.filter(Boolean).length)
    return this.isVoid(name) ? 'void' : 'value'
  }
}
