// What each operator does to any two values. The compiled code comes here only when they are not small integers.
import type { Evaluation } from './evaluation.ts'
import { combineExtended, rounded } from './extended.ts'
import {
  Float,
  type Integer,
  isZero,
  LARGEST_INTEGER,
  type Numeric,
  normalize,
  SMALLEST_INTEGER,
  toDouble,
  truncate,
} from './numbers.ts'

/** Where an operator's right operand starts, and the token after that operand, for messages. */
export interface OperatorSite {
  readonly operator: string
  readonly rightAt: number
  readonly nextAt: number
}

const WORK_PER_EXTENDED_OPERATION = 64

/** Brings an exact result into this shell's range. */
export function fit(evaluation: Evaluation, value: Integer): Numeric {
  if (typeof value === 'number' && (value | 0) === value && !evaluation.unsigned) return value | 0
  const overflow = evaluation.shell.rules.integerOverflow
  if (overflow === 'wraps-at-32-bits')
    return Number(evaluation.unsigned ? BigInt.asUintN(32, BigInt(value)) : BigInt.asIntN(32, BigInt(value)))
  if (typeof value === 'number') return value
  const overflows = value > LARGEST_INTEGER || value < SMALLEST_INTEGER
  return overflows && overflow === 'becomes-float' ? rounded(value, 0) : normalize(BigInt.asIntN(64, value))
}

export function applyUnary(evaluation: Evaluation, operator: string, value: Numeric, at: number): Numeric {
  if (operator === '+') return value
  if (operator === '!') return isZero(value) ? 1 : 0
  if (operator === '~') return fit(evaluation, ~BigInt(integerOperand(evaluation, value, at)))
  if (!(value instanceof Float)) return fit(evaluation, -value)
  return new Float(-value.value, value.extended && { ...value.extended, mantissa: -value.extended.mantissa })
}

export function applyBinary(evaluation: Evaluation, site: OperatorSite, left: Numeric, right: Numeric): Numeric {
  const { operator } = site
  if (operator === ',') return right
  if (operator === '^^') return isZero(left) === isZero(right) ? 0 : 1
  if (operator === '&&') return isZero(left) || isZero(right) ? 0 : 1
  if (operator === '||') return isZero(left) && isZero(right) ? 0 : 1
  if (left instanceof Float || right instanceof Float || (operator === '/' && evaluation.shell.options.forcefloat))
    return applyToFloats(evaluation, site, left, right)
  const [a, b] = evaluation.unsigned ? [Number(left) >>> 0, Number(right) >>> 0] : [left, right]
  const comparison = compare(operator, a, b)
  if (comparison !== undefined) return comparison ? 1 : 0
  if (operator === '**') return power(evaluation, site, a, b)
  if ((operator === '/' || operator === '%') && b === 0) evaluation.fail('division-by-zero', site.rightAt)
  return fit(evaluation, calculate(evaluation, operator, BigInt(a), BigInt(b)))
}

function compare(operator: string, a: Integer, b: Integer): boolean | undefined {
  switch (operator) {
    case '<':
      return a < b
    case '<=':
      return a <= b
    case '>':
      return a > b
    case '>=':
      return a >= b
    case '==':
      return a === b
    case '!=':
      return a !== b
  }
  return undefined
}

function calculate(evaluation: Evaluation, operator: string, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b
    case '-':
      return a - b
    case '*':
      return a * b
    case '/':
      return a / b
    case '%':
      return a % b
    case '&':
      return a & b
    case '|':
      return a | b
    case '^':
      return a ^ b
  }
  const wide = b >= 0n && b < 32n ? true : evaluation.shell.rules.integerOverflow !== 'wraps-at-32-bits'
  const count = b & (wide ? 63n : 31n)
  if (operator === '<<') return BigInt.asIntN(64, a << count)
  if (operator === '>>') return a >> count
  const bits = BigInt.asUintN(32, a)
  const leftward = operator === '^<' ? count : 32n - count
  return (bits << leftward) | (bits >> (32n - leftward))
}

function power(evaluation: Evaluation, site: OperatorSite, base: Integer, exponent: Integer): Numeric {
  const { rules } = evaluation.shell
  if (exponent < 0 && rules.arithmeticFloats === 'none') evaluation.fail('negative-exponent', site.nextAt)
  const approximate = Number(base) ** Number(exponent)
  if (exponent < 0 || (Math.abs(approximate) >= 2 ** 63 && rules.integerOverflow === 'becomes-float'))
    return new Float(approximate)
  let result = 1n
  let square = BigInt(base)
  for (let rest = BigInt(exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = BigInt.asIntN(64, result * square)
    square = BigInt.asIntN(64, square * square)
  }
  return fit(evaluation, result)
}

function integerOperand(evaluation: Evaluation, value: Numeric, at: number): Integer {
  if (value instanceof Float && evaluation.shell.rules.arithmeticFloats === 'extended')
    evaluation.fail('float-operand', at)
  return truncate(value)
}

function applyToFloats(evaluation: Evaluation, site: OperatorSite, left: Numeric, right: Numeric): Numeric {
  const { operator, rightAt } = site
  const { shell } = evaluation
  const isExtended = shell.rules.arithmeticFloats === 'extended'
  const [a, b] = [toDouble(left), toDouble(right)]
  if (isExtended) shell.budget.work(WORK_PER_EXTENDED_OPERATION)
  if (compare(operator, 0, 0) !== undefined) {
    const difference = isExtended && a === b ? combineExtended('-', left, right) : undefined
    return (difference ? compare(operator, difference.value, 0) : compare(operator, a, b)) ? 1 : 0
  }
  if (operator === '**') return new Float(a ** b)
  if (operator === '%')
    return isExtended
      ? applyBinary(evaluation, site, truncate(left), integerOperand(evaluation, right, rightAt))
      : new Float(a % b)
  if (!'+-*/'.includes(operator))
    return applyBinary(
      evaluation,
      site,
      integerOperand(evaluation, left, rightAt),
      integerOperand(evaluation, right, rightAt),
    )
  const extended = isExtended ? combineExtended(operator, left, right) : undefined
  return extended ?? new Float(operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b)
}
