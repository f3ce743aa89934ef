// Parses an expression. Most shells evaluate as they read, so an error is a node: what stands before it still runs.
import type { Rules } from '../../dialects/index.ts'
import type { ArithmeticProblem } from '../../dialects/messages/arithmetic.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Meter } from '../../text/meter.ts'
import type { OutputBase, Template } from './evaluation.ts'
import type { OperatorSite } from './operators.ts'
import { type Token, Tokenizer } from './tokens.ts'

export type Name = Token & { type: 'name' }
export type Failure = { type: 'failure'; problem: ArithmeticProblem; at: number; token: Bytes; before?: Expression }
export type Link = OperatorSite & { readonly right: Expression }

export type Expression =
  | (Token & { type: 'constant' | 'hole' | 'name' })
  | { type: 'unary'; operator: string; operand: Expression; at: number }
  /** Operators applied from left to right. A list, so that a long sum is not a deep tree. */
  | { type: 'chain'; first: Expression; links: Link[] }
  | { type: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** The link's operator is without its `=`, and so empty for a plain assignment. */
  | { type: 'assignment'; target: Name; link: Link }
  | { type: 'increment'; target: Name; operator: string; postfix: boolean }
  | { type: 'call'; name: Bytes; args: Expression[]; at: number }
  | Failure

export interface ParsedExpression {
  /** Absent for an empty expression. */
  expression: Expression | undefined
  outputBase: OutputBase | undefined
  unsigned: boolean
}

const levels = (...rows: string[]): Map<string, number> =>
  new Map(rows.flatMap((row, level) => row.split(' ').map((operator): [string, number] => [operator, level + 1])))

const AS_IN_C = levels('||', '^^', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >> ^< ^>', '+ -', '* / %', '**')
const BITS_FIRST = levels('|| ^^', '&&', '== !=', '< <= > >=', '+ -', '* / %', '**', '|', '^', '&', '<< >>')
const BIT_OPERATOR = /<<|>>|(?<![&|])[&|](?![&|])|\^/
const ASSIGNMENT = /^(?![=!<>]=$).*=$/

export function parseExpression(template: Template, rules: Rules, meter: Meter): ParsedExpression {
  return new Parser(template, rules, meter).parse()
}

export function hasAssignment(expression: Expression): boolean {
  if (expression.type === 'unary') return hasAssignment(expression.operand)
  if (expression.type === 'chain')
    return [expression.first, ...expression.links.map(({ right }) => right)].some(hasAssignment)
  if (expression.type === 'conditional')
    return [expression.condition, expression.whenTrue, expression.whenFalse].some(hasAssignment)
  return expression.type === 'assignment' || expression.type === 'increment'
}

class Parser {
  private readonly tokens: Tokenizer
  private readonly precedence: Map<string, number>
  private token: Token = { type: 'end', at: 0, text: '' }
  /** Where the last token that was not the end starts. */
  private lastAt = 0
  private failure: Failure | undefined
  private lastConditional: Expression | undefined
  private depth = 0

  constructor(
    template: Template,
    private readonly rules: Rules,
    private readonly meter: Meter,
  ) {
    this.tokens = new Tokenizer(template, rules)
    this.precedence = BIT_OPERATOR.test(template.text) && rules.bitOperatorsBindTightly ? BITS_FIRST : AS_IN_C
  }

  parse(): ParsedExpression {
    const unsigned = this.tokens.skipUnsignedMark()
    this.advance()
    let expression = this.token.type === 'end' ? undefined : this.sequence()
    if (this.token.type !== 'end') this.fail('operator-expected')
    if (this.failure)
      expression = { ...this.failure, before: this.rules.arithmeticRunsUpToError ? expression : undefined }
    return { expression, outputBase: this.tokens.outputBase, unsigned }
  }

  private advance(): Token {
    const { token } = this
    this.token = this.tokens.next()
    if (this.token.type !== 'end') this.lastAt = this.token.at
    return token
  }

  private sees(operator: string): boolean {
    return this.token.type === 'operator' && this.token.text === operator
  }

  /** Notes the first error, and reads no further. */
  private fail(problem: ArithmeticProblem, before?: Expression, text = this.token.text): Failure {
    const { token } = this
    const isOwn = token.type === 'invalid' && (token.problem !== 'invalid-character' || problem !== 'operand-expected')
    this.failure ??= { type: 'failure', problem: isOwn ? token.problem : problem, at: this.lastAt, token: text }
    this.token = { type: 'end', at: token.at, text: '' }
    return { ...this.failure, before }
  }

  private nested(parse: () => Expression): Expression {
    this.meter.checkNesting(++this.depth)
    const expression = parse()
    this.depth--
    return expression
  }

  private link(operator: string, parseRight: () => Expression): Link {
    const rightAt = this.token.type === 'end' ? this.lastAt : this.token.at
    const right = parseRight()
    return { operator, right, rightAt, nextAt: this.lastAt }
  }

  private sequence(): Expression {
    const first = this.assignment()
    const links: Link[] = []
    while (this.sees(',') && this.rules.arithmeticComma)
      links.push(this.link(this.advance().text, () => this.assignment()))
    return links.length ? { type: 'chain', first, links } : first
  }

  private assignment(): Expression {
    const target = this.conditional()
    if (this.token.type !== 'operator' || !ASSIGNMENT.test(this.token.text)) return target
    if (target.type !== 'name') return this.fail('not-assignable', target)
    const operator = this.advance().text.slice(0, -1)
    const link = this.link(operator, () => this.nested(() => this.assignment()))
    return { type: 'assignment', target, link: { ...link, rightAt: link.nextAt } }
  }

  private conditional(): Expression {
    const condition = this.binary(1)
    if (!this.sees('?')) return condition
    this.advance()
    if (this.sees(':') || this.token.type === 'end') return this.fail('expression-expected', condition)
    const whenTrue = this.nested(() => this.sequence())
    if (!this.sees(':') || (whenTrue === this.lastConditional && !this.rules.conditionalsNestInMiddle))
      return this.fail('colon-expected', condition)
    this.advance()
    if (!this.token.text) return this.fail('expression-expected', condition)
    const whenFalse = this.nested(() => {
      const last = this.conditional()
      const assigns = last.type === 'name' && ASSIGNMENT.test(this.token.text) && this.rules.conditionalEndsInAssignment
      if (!assigns) return last
      return {
        type: 'assignment',
        target: last,
        link: this.link(this.advance().text.slice(0, -1), () => this.assignment()),
      }
    })
    this.lastConditional = { type: 'conditional', condition, whenTrue, whenFalse }
    return this.lastConditional
  }

  private binary(lowest: number): Expression {
    const first = this.unary()
    const links: Link[] = []
    for (;;) {
      const level = this.token.type === 'operator' ? (this.precedence.get(this.token.text) ?? 0) : 0
      if (level < lowest) return links.length ? { type: 'chain', first, links } : first
      const operator = this.advance().text
      links.push(
        this.link(operator, () => (operator === '**' ? this.nested(() => this.binary(level)) : this.binary(level + 1))),
      )
    }
  }

  private unary(): Expression {
    if (this.token.type !== 'operator' || !/^([-+!~]|\+\+|--)$/.test(this.token.text)) return this.postfix()
    const { text: operator, at } = this.advance()
    const operand = this.nested(() => this.unary())
    if (operator.length === 1) return { type: 'unary', operator, operand, at }
    if (operand.type === 'name') return { type: 'increment', target: operand, operator, postfix: false }
    return this.fail('not-incrementable', undefined, operator)
  }

  private postfix(): Expression {
    const operand = this.primary()
    if (this.token.type === 'invalid') return this.fail('operator-expected', operand)
    if (!this.sees('++') && !this.sees('--')) return operand
    if (operand.type === 'name')
      return { type: 'increment', target: operand, operator: this.advance().text, postfix: true }
    return this.rules.arithmeticIncrement === 'always' ? this.fail('not-incrementable', operand) : operand
  }

  private primary(): Expression {
    const { token } = this
    if (token.type === 'constant' || token.type === 'hole' || token.type === 'name') {
      this.advance()
      const isCall = token.type === 'name' && this.sees('(') && this.rules.mathFunctions !== 'none'
      return isCall ? this.call(token) : token
    }
    if (!this.sees('(')) return this.fail('operand-expected')
    this.advance()
    const inner = this.nested(() => this.sequence())
    if (!this.sees(')')) return this.fail('parenthesis-expected', inner)
    this.advance()
    return inner.type === 'name' || inner.type === 'conditional' ? { type: 'chain', first: inner, links: [] } : inner
  }

  private call({ name, at }: Name): Expression {
    const args: Expression[] = []
    this.advance()
    while (!this.sees(')') && !this.failure) {
      if (args.length && !this.sees(',')) return this.fail('parenthesis-expected')
      if (args.length) this.advance()
      args.push(this.nested(() => this.assignment()))
    }
    if (!this.failure) this.advance()
    return { type: 'call', name, args, at }
  }
}
