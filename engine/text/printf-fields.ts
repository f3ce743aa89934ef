// What C's `printf` makes of one value, and how its `strtol` reads one.
import type { Bytes } from './bytes.ts'
import { type BinaryFloat, formatFloat } from './float-format.ts'
import { characterCount, characters } from './utf8.ts'

/** A directive whose width and precision are known. */
export interface Field {
  readonly flags: string
  readonly width: number
  readonly precision: number | undefined
  readonly conversion: string
  readonly base?: number
}

export type Integer = number | bigint

const BASES = new Map(Object.entries({ o: 8, x: 16, X: 16 }))
const C_INTEGER = /^[ \t-\r]*([-+]?)(?:0[xX]([\da-fA-F]+)|(0[0-7]*)|(\d+))/
const SAFE_DIGITS = 15
const ENOUGH_DIGITS = 24

/** With `utf8`, the width and precision count characters. */
export function stringField(text: Bytes, { flags, width, precision }: Field, utf8 = false): Bytes {
  const cut = (count: number): Bytes => (utf8 ? characters(text, true).slice(0, count).join('') : text.slice(0, count))
  const shown = precision === undefined ? text : cut(precision)
  if (!width) return shown
  const padding = ' '.repeat(Math.max(width - characterCount(shown, utf8), 0))
  if (flags.includes('=')) return padding.slice(0, padding.length >> 1) + shown + padding.slice(padding.length >> 1)
  return flags.includes('-') ? shown + padding : padding + shown
}

function withCommas(digits: string): string {
  return digits.replace(/^\d+/, (whole) =>
    [...whole].map((digit, at) => (at && (whole.length - at) % 3 === 0 ? `,${digit}` : digit)).join(''),
  )
}

function numberField(prefix: string, plain: string, { flags, width }: Field, mayUseZeros: boolean): Bytes {
  const digits = flags.includes(',') ? withCommas(plain) : plain
  if (flags.includes('-')) return (prefix + digits).padEnd(width)
  if (mayUseZeros && flags.includes('0')) return prefix + digits.padStart(width - prefix.length, '0')
  return (prefix + digits).padStart(width)
}

const signOf = (negative: boolean, flags: string): string =>
  negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''

export const isSignedConversion = (conversion: string): boolean => conversion === 'd' || conversion === 'i'

export function integerField(value: Integer, field: Field): Bytes {
  const { conversion, flags, precision } = field
  const isSigned = isSignedConversion(conversion)
  const magnitude = value >= 0 ? value : isSigned ? -value : BigInt.asUintN(64, BigInt(value))
  const all = magnitude.toString(field.base ?? BASES.get(conversion) ?? 10)
  const digits = (precision === 0 && all === '0' ? '' : all).padStart(precision ?? 0, '0')
  let prefix = isSigned ? signOf(value < 0, flags) : ''
  if (flags.includes('#')) {
    if (field.base) prefix += `${field.base}#`
    else if (conversion === 'o') prefix = digits.startsWith('0') ? '' : '0'
    else if (BASES.has(conversion) && all !== '0') prefix = `0${conversion}`
  }
  return numberField(prefix, conversion === 'X' ? digits.toUpperCase() : digits, field, precision === undefined)
}

export function floatField(value: BinaryFloat, field: Field): Bytes {
  const { conversion, flags, precision } = field
  const text = formatFloat({ ...value, negative: false }, conversion, precision, flags.includes('#'))
  const marker = /^0x/i.test(text) ? text.slice(0, 2) : ''
  return numberField(signOf(value.negative, flags) + marker, text.slice(marker.length), field, !value.special)
}

/** The value of a short decimal number with no padding or leading zero: nearly every number in a script. */
export function plainInteger(text: Bytes): number | undefined {
  const { length } = text
  const start = text.charCodeAt(0) === 45 ? 1 : 0
  if (length === start || length > SAFE_DIGITS || (text.charCodeAt(start) === 48 && length > 1)) return undefined
  let value = 0
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return start ? -value : value
}

/** As `strtoimax` or `strtoumax` with base 0. `length` is how much of the text was a number. */
export function parseCInteger(text: Bytes, isSigned: boolean): { value: bigint; length: number; outOfRange: boolean } {
  const match = C_INTEGER.exec(text)
  if (!match) return { value: 0n, length: 0, outOfRange: false }
  const [{ length }, sign, hexadecimal, octal, decimal] = match
  const digits = (hexadecimal ?? octal ?? decimal).replace(/^0+/, '').slice(0, ENOUGH_DIGITS)
  const magnitude = BigInt(`${hexadecimal ? '0x' : octal ? '0o' : ''}0${digits}`)
  const largest = isSigned ? 2n ** 63n - (sign === '-' ? 0n : 1n) : 2n ** 64n - 1n
  const outOfRange = magnitude > largest
  const kept = outOfRange ? largest : magnitude
  return { value: sign === '-' && (isSigned || !outOfRange) ? -kept : kept, length, outOfRange }
}
