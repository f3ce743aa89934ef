// Turns an expression that does not suspend into a closure. lowering.ts takes the suspending parts out first.
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { compileBuiltin } from './builtins.ts'
import { References } from './compile-reference.ts'
import type { Runtime } from './runtime.ts'
import type { Expression, ExpressionOf } from './tree.ts'
import { isTrue, leadingNumber, toNumber, type Value } from './values.ts'

export type Compiled<Result> = () => Result

type Arithmetic = (left: number, right: number) => number

const SHORT_TEXT = 256

const ORDER_TESTS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '>=': (order) => order >= 0,
  '>': (order) => order > 0,
}

/** gawk multiplies out a whole exponent, which can round differently from `pow`. */
function power(base: number, exponent: number): number {
  if (!Number.isSafeInteger(exponent)) return base === 1 ? 1 : base ** exponent
  let result = 1
  let square = base
  for (let rest = Math.abs(exponent); rest; rest = Math.floor(rest / 2)) {
    if (rest % 2) result *= square
    square *= square
  }
  return exponent < 0 ? 1 / result : result
}

export class ExpressionCompiler {
  readonly references: References

  constructor(readonly runtime: Runtime) {
    this.references = new References(this)
  }

  value(expression: Expression): Compiled<Value> {
    const { operands } = expression
    switch (expression.kind) {
      case 'constant': {
        const { value } = expression
        return () => value
      }
      case 'variable':
      case 'field':
      case 'element':
        return this.references.read(expression)
      case 'list':
        return operands.length === 1 ? this.value(operands[0]) : this.subscripts(operands)
      case 'assign':
        return this.assignment(expression)
      case 'increment':
        return this.increment(expression)
      case 'arithmetic':
        return this.arithmetic(expression.operator, operands)
      case 'concatenate':
        return this.concatenation(operands)
      case 'conditional': {
        const [test, whenTrue, whenFalse] = [this.test(operands[0]), this.value(operands[1]), this.value(operands[2])]
        return () => (test() ? whenTrue() : whenFalse())
      }
      case 'builtin':
        return compileBuiltin(this, expression.name, operands)
      default: {
        if (expression.kind === 'unary' && expression.operator !== '!') {
          const operand = this.number(operands[0])
          return expression.operator === '-' ? () => -operand() : operand
        }
        const test = this.test(expression)
        return () => (test() ? 1 : 0)
      }
    }
  }

  number(expression: Expression): Compiled<number> {
    if (expression.kind === 'arithmetic') return this.arithmetic(expression.operator, expression.operands)
    if (expression.kind === 'constant') {
      const number = toNumber(expression.value)
      return () => number
    }
    const { runtime } = this
    const value = this.value(expression)
    return () => {
      const result = value()
      return typeof result === 'string' ? leadingNumber(runtime.scanned(result)) : toNumber(result)
    }
  }

  integer(expression: Expression): Compiled<number> {
    const number = this.number(expression)
    return () => Math.trunc(number())
  }

  text(expression: Expression): Compiled<Bytes> {
    const { runtime } = this
    if (expression.kind === 'field') {
      const index = this.integer(expression.operands[0])
      return () => runtime.record.fieldText(index())
    }
    const value = this.value(expression)
    return () => runtime.text(value())
  }

  /** A regular expression constant, or any other expression's text taken as one. */
  regex(expression: Expression): Compiled<Regex> {
    const { runtime } = this
    const source = expression.kind === 'regex' ? (): Bytes => expression.source : this.text(expression)
    let last: { source: Bytes; ignoresCase: boolean; regex: Regex } | undefined
    return () => {
      const text = source()
      if (last?.source !== text || last.ignoresCase !== runtime.ignoresCase)
        last = { source: text, ignoresCase: runtime.ignoresCase, regex: runtime.regex(text) }
      return last.regex
    }
  }

  test(expression: Expression): Compiled<boolean> {
    const { runtime, references } = this
    const [first, second] = expression.operands
    switch (expression.kind) {
      case 'regex': {
        const regex = this.regex(expression)
        return () => regex().test(runtime.record.text)
      }
      case 'match': {
        const [text, regex, wanted] = [this.text(first), this.regex(second), expression.operator === '~']
        return () => {
          const subject = text()
          return regex().test(subject) === wanted
        }
      }
      case 'compare':
        return this.comparison(expression.operator, this.value(first), this.value(second))
      case 'logical': {
        const [left, right] = [this.test(first), this.test(second)]
        return expression.operator === '&&' ? () => left() && right() : () => left() || right()
      }
      case 'in': {
        const [key, array] = [references.key(first), references.array(second)]
        return () => array().elements.has(key())
      }
      default: {
        if (expression.kind === 'unary' && expression.operator === '!') {
          const operand = this.test(first)
          return () => !operand()
        }
        const value = this.value(expression)
        return () => isTrue(value())
      }
    }
  }

  private comparison(operator: string, left: Compiled<Value>, right: Compiled<Value>): Compiled<boolean> {
    const holds = ORDER_TESTS[operator]
    return () => {
      const a = left()
      const b = right()
      if (typeof a === 'number' && typeof b === 'number') return holds(a === b ? 0 : a - b)
      return holds(this.runtime.compare(a, b))
    }
  }

  /** `written` is the operator as an error names it. */
  private operation(operator: string, written: string): Arithmetic {
    const refuse = (): never =>
      this.runtime.fatal(`division by zero attempted${written === '/' ? '' : ` in \`${written}'`}`)
    const operations: Record<string, Arithmetic> = {
      '+': (left, right) => left + right,
      '-': (left, right) => left - right,
      '*': (left, right) => left * right,
      '/': (left, right) => (right === 0 ? refuse() : left / right),
      '%': (left, right) => (right === 0 ? refuse() : left % right),
      '^': power,
    }
    return operations[operator]
  }

  private arithmetic(operator: string, operands: Expression[]): Compiled<number> {
    const [left, right] = operands.map((operand) => this.number(operand))
    const operate = this.operation(operator, operator)
    return () => operate(left(), right())
  }

  private assignment({ operator, operands: [source, target] }: ExpressionOf<'assign'>): Compiled<Value> {
    if (!operator) {
      const [value, store] = [this.value(source), this.references.store(target)]
      return () => {
        const result = value()
        store(result)
        return result
      }
    }
    const [number, operate] = [this.number(source), this.operation(operator, `${operator}=`)]
    let operand = 0
    const update = this.references.update(target, (old) => operate(toNumber(old), operand))
    return () => {
      operand = number()
      return update()
    }
  }

  private increment({ by, isPrefix, operands }: ExpressionOf<'increment'>): Compiled<Value> {
    let before = 0
    const update = this.references.update(operands[0], (old) => {
      before = toNumber(old)
      return before + by
    })
    if (isPrefix) return update
    return () => {
      update()
      return before
    }
  }

  private subscripts(items: Expression[]): Compiled<Bytes> {
    const { runtime } = this
    const texts = items.map((item) => this.text(item))
    return () =>
      runtime.join(
        texts.map((text) => text()),
        runtime.text(runtime.special('SUBSEP')),
      )
  }

  private concatenation(parts: Expression[]): Compiled<Bytes> {
    const { budget } = this.runtime.io
    const texts = parts.map((part) => this.text(part))
    return () => {
      let joined = ''
      let longest = 0
      for (const text of texts) {
        const part = text()
        if (part.length > longest) longest = part.length
        joined += part
        budget.checkSize(joined.length)
      }
      budget.work(4 * texts.length)
      // JavaScript keeps the pieces apart, at many bytes each, until it must look inside. Make it look now and then.
      if (longest > SHORT_TEXT && (longest ^ joined.length) > joined.length >> 4) Number(this.runtime.scanned(joined))
      return joined
    }
  }
}
