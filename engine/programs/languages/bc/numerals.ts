// bc's numbers as they are written, in any base.
import type { Bytes } from '../../../text/bytes.ts'
import { type Arithmetic, type Decimal, digitCount, magnitude, whole } from './decimal.ts'

const LARGEST_LETTER_BASE = 16

/** A digit too large for the base counts as the largest one, unless it stands alone. */
export function parseNumeral(arithmetic: Arithmetic, text: Bytes, base: number): Decimal {
  const [integer, fraction = ''] = text.replace(/^0+/, '').split('.')
  if (integer.length === 1 && !fraction) return whole(Number.parseInt(integer, 36))
  const digits = integer + fraction
  arithmetic.payFor(digits.length)
  if (base === 10) return { units: BigInt(digits.replace(/[A-Z]/g, '9')), scale: fraction.length }
  let units = 0n
  for (const digit of digits) {
    arithmetic.meter.work(4 + digits.length / 64)
    units = units * BigInt(base) + BigInt(Math.min(Number.parseInt(digit, 36), base - 1))
  }
  return arithmetic.divide(whole(units), whole(BigInt(base) ** BigInt(fraction.length)), fraction.length)
}

/** Beyond base 16, each digit is a decimal number after a space. */
function digitsOf(arithmetic: Arithmetic, value: bigint, base: number, least: number): Bytes {
  const size = digitCount(value)
  arithmetic.payFor(size)
  if (base <= LARGEST_LETTER_BASE) return (value ? value.toString(base).toUpperCase() : '').padStart(least, '0')
  const width = String(base - 1).length
  let digits = ''
  for (let rest = value, count = 0; rest || count < least; rest /= BigInt(base), count++) {
    arithmetic.meter.work(16 + size / 16)
    digits = ` ${String(rest % BigInt(base)).padStart(width, '0')}${digits}`
  }
  return digits
}

/** The fewest digits in the base that are as fine as `scale` decimal ones. */
function fractionLength(arithmetic: Arithmetic, scale: number, base: number): number {
  const estimate = Math.floor(scale / Math.log10(base))
  return BigInt(base) ** BigInt(estimate) >= arithmetic.tenTo(scale) ? estimate : estimate + 1
}

export function formatNumeral(arithmetic: Arithmetic, { units, scale }: Decimal, base: number): Bytes {
  if (!units) return '0'
  const unit = arithmetic.tenTo(scale)
  const integer = arithmetic.quotient(magnitude(units), unit)
  const start = (units < 0n ? '-' : '') + digitsOf(arithmetic, integer, base, 0)
  if (!scale) return start
  const length = fractionLength(arithmetic, scale, base)
  const fraction = arithmetic.product(magnitude(units) - integer * unit, BigInt(base) ** BigInt(length))
  return `${start}.${digitsOf(arithmetic, arithmetic.quotient(fraction, unit), base, length).trimStart()}`
}
