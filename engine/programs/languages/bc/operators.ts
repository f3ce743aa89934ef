// bc's operators and built-in functions, with their run-time errors.
import type { Bytes } from '../../../text/bytes.ts'
import { type Arithmetic, type Decimal, magnitude, negated, ONE, whole, ZERO } from './decimal.ts'

/** Abandons the line being run. */
export class RuntimeError {
  constructor(
    readonly message: Bytes,
    /** The bytes of the instruction that GNU bc has not yet read when it notices. */
    readonly unread = 0,
  ) {}
}

export interface Calculator {
  readonly arithmetic: Arithmetic
  readonly scale: number
  warn(message: Bytes): void
}

const LARGEST_EXPONENT = 2n ** 63n - 1n

const truth = (holds: boolean): Decimal => (holds ? ONE : ZERO)

function raise(calculator: Calculator, base: Decimal, exponent: Decimal): Decimal {
  const { arithmetic, scale } = calculator
  if (exponent.scale) calculator.warn('non-zero scale in exponent')
  const count = arithmetic.unitsAt(exponent, 0)
  if (magnitude(count) > LARGEST_EXPONENT) throw new RuntimeError('exponent too large in raise')
  if (!base.units && exponent.units < 0n) throw new RuntimeError('divide by zero')
  return arithmetic.power(base, count, scale)
}

export function applyBinary(calculator: Calculator, operator: string, a: Decimal, b: Decimal): Decimal {
  const { arithmetic, scale } = calculator
  switch (operator) {
    case '+':
      return arithmetic.add(a, b)
    case '-':
      return arithmetic.subtract(a, b)
    case '*':
      return arithmetic.multiply(a, b, scale)
    case '/':
      if (!b.units) throw new RuntimeError('Divide by zero')
      return arithmetic.divide(a, b, scale)
    case '%':
      if (!b.units) throw new RuntimeError('Modulo by zero')
      return arithmetic.remainder(a, b, scale)
    case '^':
      return raise(calculator, a, b)
    default: {
      const { units } = arithmetic.subtract(a, b)
      if (operator === '!=') return truth(units !== 0n)
      return truth(operator.includes(units < 0n ? '<' : units > 0n ? '>' : '='))
    }
  }
}

export function applyUnary({ arithmetic, scale }: Calculator, operator: string, value: Decimal): Decimal {
  if (operator === '-') return arithmetic.add(ZERO, negated(value))
  if (operator === '!') return truth(!value.units)
  if (operator === 'scale') return whole(value.scale)
  if (operator === 'length') return whole(arithmetic.significantDigits(value))
  if (value.units < 0n) throw new RuntimeError('Square root of a negative number')
  return arithmetic.squareRoot(value, scale)
}
