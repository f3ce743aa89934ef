// x86's `long double`, with 64 bits of mantissa, which ksh computes with and prints to 18 digits.
import { formatFloat, LONG_DOUBLE, parseBinaryFloat } from '../../text/float-format.ts'
import { Float, type Numeric } from './numbers.ts'

/** `mantissa` times two to the power of `exponent`. */
export interface Extended {
  readonly mantissa: bigint
  readonly exponent: number
}

const MANTISSA_BITS = 64
const GUARD_BITS = 140

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)
export const bitLength = (value: bigint): number => magnitude(value).toString(2).length

/** Rounds to the nearest, and a tie to the even one. */
export function rounded(mantissa: bigint, exponent: number): Float {
  if (mantissa === 0n) return new Float(0)
  const excess = Math.max(0, bitLength(mantissa) - MANTISSA_BITS)
  let kept = magnitude(mantissa) >> BigInt(excess)
  const twiceDropped = (magnitude(mantissa) - (kept << BigInt(excess))) * 2n
  const unit = 1n << BigInt(excess)
  if (twiceDropped > unit || (twiceDropped === unit && kept % 2n === 1n)) kept++
  const extended = { mantissa: mantissa < 0n ? -kept : kept, exponent: exponent + excess }
  const half = Math.trunc(extended.exponent / 2)
  const value = Number(extended.mantissa) * 2 ** half * 2 ** (extended.exponent - half)
  return new Float(value, Number.isFinite(value) && value !== 0 ? extended : undefined)
}

/** Absent for infinities and NaN. */
export function toExtended(value: Numeric): Extended | undefined {
  if (!(value instanceof Float)) return { mantissa: BigInt(value), exponent: 0 }
  if (value.extended || !Number.isFinite(value.value)) return value.extended
  let scaled = value.value
  let exponent = 0
  for (; !Number.isInteger(scaled); exponent -= 32) scaled *= 2 ** 32
  return { mantissa: BigInt(scaled), exponent }
}

function quotient(numerator: bigint, denominator: bigint, exponent: number): Float {
  const shift = GUARD_BITS + bitLength(denominator)
  const scaled = numerator << BigInt(shift)
  const whole = scaled / denominator
  // The last bit says that there was a remainder, so that this is not rounded as a tie.
  const sticky = scaled % denominator === 0n ? 0n : whole < 0n ? -1n : 1n
  return rounded(whole * 2n + sticky, exponent - shift - 1)
}

function sum(a: Extended, b: Extended, sign: bigint): Float {
  const exponent = Math.min(a.exponent, b.exponent)
  const aligned = (term: Extended): bigint => term.mantissa << BigInt(term.exponent - exponent)
  return rounded(aligned(a) + sign * aligned(b), exponent)
}

/** Absent where an operand is not finite or the result is a signed zero, which doubles get right. */
export function combineExtended(operator: string, left: Numeric, right: Numeric): Float | undefined {
  const [a, b] = [toExtended(left), toExtended(right)]
  if (!a || !b) return undefined
  if (operator === '+' || operator === '-') return sum(a, b, operator === '+' ? 1n : -1n)
  if (a.mantissa === 0n || b.mantissa === 0n) return undefined
  if (operator === '*') return rounded(a.mantissa * b.mantissa, a.exponent + b.exponent)
  return quotient(a.mantissa, b.mantissa, a.exponent - b.exponent)
}

export function parseExtended(text: string): Float {
  const { mantissa, exponent, special } = parseBinaryFloat(text, LONG_DOUBLE).value
  return special ? new Float(Infinity) : rounded(mantissa, exponent)
}

/** As C's `%.18Lg`. */
export function formatExtended({ value, extended }: Float): string {
  if (!extended) return formatFloat(value, 'g', 18)
  const { mantissa, exponent } = extended
  return formatFloat({ negative: mantissa < 0n, mantissa: magnitude(mantissa), exponent, type: LONG_DOUBLE }, 'g', 18)
}
