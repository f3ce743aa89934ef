// The values of arithmetic.
import { plainInteger } from '../../text/printf-fields.ts'
import type { Extended } from './extended.ts'

/** A `bigint` only beyond the safe range, so that equal integers are always `===`. */
export type Integer = number | bigint

export class Float {
  /** `extended` is the value in full, in shells that compute with C's `long double`. */
  constructor(
    readonly value: number,
    readonly extended?: Extended,
  ) {}
}

export type Numeric = Integer | Float

export const LARGEST_INTEGER = (1n << 63n) - 1n
export const SMALLEST_INTEGER = -(1n << 63n)

const SMALLEST_SAFE = BigInt(Number.MIN_SAFE_INTEGER)
const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER)

export function normalize(value: bigint): Integer {
  return value >= SMALLEST_SAFE && value <= LARGEST_SAFE ? Number(value) : value
}

export const isZero = (value: Numeric): boolean => value === 0 || (value instanceof Float && value.value === 0)

export const toDouble = (value: Numeric): number => (value instanceof Float ? value.value : Number(value))

/** Drops the fraction. What does not fit in 64 bits becomes the smallest integer, as on x86. */
export function truncate(value: Numeric): Integer {
  if (!(value instanceof Float)) return value
  if (!(Math.abs(value.value) < 2 ** 63)) return SMALLEST_INTEGER
  if (!value.extended) return normalize(BigInt(Math.trunc(value.value)))
  const { mantissa, exponent } = value.extended
  return normalize(exponent < 0 ? mantissa / (1n << BigInt(-exponent)) : mantissa << BigInt(exponent))
}

/** For counts and offsets, where the last bits of a huge value do not matter. */
export const toInteger = (value: Numeric): number => (typeof value === 'number' ? value : Number(truncate(value)))

const SAFE_DIGITS = 15

/** As `plainInteger`, for any decimal integer that fits in 64 bits. */
export function decimalInteger(text: string): Integer | undefined {
  if (text.length <= SAFE_DIGITS) return plainInteger(text)
  const value = /^-?[1-9]\d{0,18}$/.test(text) ? BigInt(text) : undefined
  return value !== undefined && value > SMALLEST_INTEGER && value <= LARGEST_INTEGER ? normalize(value) : undefined
}
