// C's `%e`, `%f`, `%g` and `%a`, and `strtod`, exactly: for doubles and for the long doubles of some `printf`s.
import type { Bytes } from './bytes.ts'

/** `mantissa * 2 ** exponent`, where the mantissa is as wide as its type's. */
export interface BinaryFloat {
  readonly negative: boolean
  readonly mantissa: bigint
  readonly exponent: number
  readonly type: FloatType
  readonly special?: 'inf' | 'nan'
}

export interface FloatType {
  readonly bits: number
  readonly lowestExponent: number
  readonly highestExponent: number
}

export const DOUBLE: FloatType = { bits: 53, lowestExponent: -1074, highestExponent: 971 }
export const LONG_DOUBLE: FloatType = { bits: 64, lowestExponent: -16445, highestExponent: 16320 }

const FLOAT =
  /^[ \t-\r]*([-+]?)(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?|(inf(?:inity)?|nan))/i
/** Beyond these, more digits or a larger exponent cannot change a result. */
const MOST_DIGITS = 17_000
const LARGEST_POWER = 40_000

const bitLength = (value: bigint): number => (value ? value.toString(2).length : 0)

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator
  const twiceRest = (numerator % denominator) * 2n
  return twiceRest > denominator || (twiceRest === denominator && quotient & 1n) ? quotient + 1n : quotient
}

/** `value * 2 ** twos * 10 ** tens`, as a fraction. */
function scaled(value: bigint, twos: number, tens: number): [bigint, bigint] {
  const factor = (sign: number): bigint => (10n ** BigInt(Math.max(sign * tens, 0))) << BigInt(Math.max(sign * twos, 0))
  return [value * factor(1), factor(-1)]
}

function nearest(negative: boolean, value: bigint, twos: number, tens: number, type: FloatType): BinaryFloat {
  if (!value) return { negative, mantissa: 0n, exponent: 0, type }
  const [numerator, denominator] = scaled(value, twos, tens)
  let exponent = Math.max(bitLength(numerator) - bitLength(denominator) - type.bits, type.lowestExponent)
  for (; ; exponent++) {
    const mantissa = divideToEven(...scaled(value, twos - exponent, tens))
    if (bitLength(mantissa) > type.bits) continue
    return { negative, mantissa, exponent, type, special: exponent > type.highestExponent ? 'inf' : undefined }
  }
}

/** Reads as much of `text` as is a number. `length` is 0 when none is. */
export function parseBinaryFloat(
  text: Bytes,
  type: FloatType,
): { value: BinaryFloat; length: number; outOfRange: boolean } {
  const zero: BinaryFloat = { negative: false, mantissa: 0n, exponent: 0, type }
  const match = FLOAT.exec(text.slice(0, MOST_DIGITS))
  if (!match) return { value: zero, length: 0, outOfRange: false }
  const [{ length }, sign, hexWhole, hexFraction, twos, whole, fraction, tens, word] = match
  const negative = sign === '-'
  if (word)
    return { value: { ...zero, negative, special: /^i/i.test(word) ? 'inf' : 'nan' }, length, outOfRange: false }
  const power = Math.max(-LARGEST_POWER, Math.min(LARGEST_POWER, Number(twos ?? tens ?? 0)))
  const isHexadecimal = hexWhole !== undefined
  const digits = BigInt(isHexadecimal ? `0x${hexWhole}${hexFraction}` : whole + fraction)
  const value = isHexadecimal
    ? nearest(negative, digits, power - 4 * hexFraction.length, 0, type)
    : nearest(negative, digits, 0, power - fraction.length, type)
  return {
    value,
    length,
    outOfRange: digits !== 0n && (Boolean(value.special) || bitLength(value.mantissa) < type.bits),
  }
}

export function toBinaryFloat(value: number): BinaryFloat {
  const negative = value < 0 || Object.is(value, -0)
  if (!Number.isFinite(value))
    return { negative, mantissa: 0n, exponent: 0, type: DOUBLE, special: Number.isNaN(value) ? 'nan' : 'inf' }
  const bits = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer)[0]
  const biased = Number(bits >> 52n)
  const mantissa = BigInt.asUintN(52, bits) | (biased ? 1n << 52n : 0n)
  return { negative, mantissa, exponent: Math.max(biased, 1) - 1075, type: DOUBLE }
}

/** The digits of `value * 10 ** tens`, rounded to a whole number. */
function digitsOf({ mantissa, exponent }: BinaryFloat, tens: number): string {
  const needed = Math.min(tens, Math.max(-exponent, 0))
  return divideToEven(...scaled(mantissa, exponent, needed)).toString() + '0'.repeat(tens - needed)
}

const withPoint = (whole: string, fraction: string, alternate: boolean): string =>
  fraction || alternate ? `${whole}.${fraction}` : whole

function fixed(value: BinaryFloat, precision: number, alternate: boolean): string {
  const digits = (value.mantissa ? digitsOf(value, precision) : '').padStart(precision + 1, '0')
  const point = digits.length - precision
  return withPoint(digits.slice(0, point), digits.slice(point), alternate)
}

function significant(value: BinaryFloat, count: number): { digits: string; power: number } {
  if (!value.mantissa) return { digits: '0'.repeat(count), power: 0 }
  // The estimate is never too high.
  for (let power = Math.floor((bitLength(value.mantissa) - 1 + value.exponent) * Math.log10(2)); ; power++) {
    const digits = digitsOf(value, count - 1 - power)
    if (digits.length <= count) return { digits, power }
  }
}

const signed = (power: number, width: number): string =>
  (power < 0 ? '-' : '+') + `${Math.abs(power)}`.padStart(width, '0')

function withoutFinalZeros(digits: string): string {
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

function scientific(value: BinaryFloat, precision: number, alternate: boolean): string {
  const { digits, power } = significant(value, precision + 1)
  return `${withPoint(digits[0], digits.slice(1), alternate)}e${signed(power, 2)}`
}

function general(value: BinaryFloat, precision: number, alternate: boolean): string {
  const { digits, power } = significant(value, precision)
  const join = (whole: string, fraction: string): string =>
    withPoint(whole, alternate ? fraction : withoutFinalZeros(fraction), alternate)
  if (power < -4 || power >= precision) return `${join(digits[0], digits.slice(1))}e${signed(power, 2)}`
  return power < 0
    ? join('0', '0'.repeat(-power - 1) + digits)
    : join(digits.slice(0, power + 1), digits.slice(power + 1))
}

function hexadecimal(value: BinaryFloat, precision: number | undefined, alternate: boolean): string {
  const exact = Math.floor((value.type.bits - 1) / 4)
  const kept = Math.min(precision ?? exact, exact)
  let digits = divideToEven(value.mantissa, 1n << BigInt(4 * (exact - kept)))
    .toString(16)
    .padStart(kept + 1, '0')
  let power = value.mantissa ? value.exponent + 4 * exact : 0
  if (digits.length > kept + 1) {
    digits = digits.slice(0, -1)
    power += 4
  }
  const fraction = precision === undefined ? withoutFinalZeros(digits.slice(1)) : digits.slice(1).padEnd(precision, '0')
  return `0x${withPoint(digits[0], fraction, alternate)}p${signed(power, 1)}`
}

function magnitude(value: BinaryFloat, kind: string, precision: number | undefined, alternate: boolean): string {
  if (value.special) return value.special
  if (kind === 'a') return hexadecimal(value, precision, alternate)
  if (kind === 'g') return general(value, (precision ?? 6) || 1, alternate)
  return (kind === 'e' ? scientific : fixed)(value, precision ?? 6, alternate)
}

/**
 * One of the conversions `eEfFgGaA`, with a minus sign where due but no padding. `alternate` is the `#` flag.
 * The caller checks that `precision` bytes are affordable.
 */
export function formatFloat(
  value: number | BinaryFloat,
  conversion: string,
  precision?: number,
  alternate = false,
): Bytes {
  const float = typeof value === 'number' ? toBinaryFloat(value) : value
  const kind = conversion.toLowerCase()
  const text = (float.negative ? '-' : '') + magnitude(float, kind, precision, alternate)
  return kind === conversion ? text : text.toUpperCase()
}
