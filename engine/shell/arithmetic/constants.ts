// Reading the numbers that are written in an expression.
import type { Rules } from '../../dialects/index.ts'
import type { ArithmeticProblem } from '../../dialects/messages/arithmetic.ts'
import type { Bytes } from '../../text/bytes.ts'
import { codePointAt } from '../../text/utf8.ts'
import { parseExtended, rounded } from './extended.ts'
import { Float, LARGEST_INTEGER, type Numeric, normalize } from './numbers.ts'

export interface Constant {
  readonly end: number
  readonly value: Numeric
  /** The base that it was written in, if it named one. */
  readonly base?: number
  readonly problem?: ArithmeticProblem
  /** zsh: how many digits were used of a number that has too many. */
  readonly truncatedAfter?: number
}

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_'
const FLOAT = /(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?|\d[\d_]*[eE][-+]?\d+/y
const HEXADECIMAL_FLOAT = /0x[\da-f]+\.?[\da-f]*p[-+]?\d+/iy
const WHOLE_TOKEN = /[\w@#]+/y
const ALPHANUMERIC_TOKEN = /\d+#[\w]*|\w+/y
const BASE_PREFIX = /0[xXbB]|\d+#/y
const SHORT_DECIMAL = /(?:0|[1-9]\d{0,8})(?![\w@#.])/y

function matchAt(pattern: RegExp, text: Bytes, at: number): string | undefined {
  pattern.lastIndex = at
  return pattern.exec(text)?.[0]
}

function digitValue(character: string, base: number): number {
  const value = DIGITS.indexOf(base <= 36 ? character.toLowerCase() : character)
  return value < 0 ? Infinity : value
}

/** The constant at `at`, where there is a digit or, in a shell with floats, a point and a digit. */
export function readConstant(text: Bytes, at: number, rules: Rules): Constant {
  const short = matchAt(SHORT_DECIMAL, text, at)
  if (short) return { end: at + short.length, value: Number(short) }
  const hexadecimal = matchAt(HEXADECIMAL_FLOAT, text, at)
  if (hexadecimal && rules.arithmeticFloats === 'extended')
    return { end: at + hexadecimal.length, value: parseExtended(hexadecimal) }
  const float = matchAt(FLOAT, text, at)
  if (float && rules.arithmeticFloats !== 'none') {
    const digits = float.replaceAll('_', '')
    const value = rules.arithmeticFloats === 'extended' ? parseExtended(digits) : new Float(Number(digits))
    return { end: at + float.length, value }
  }
  const style = rules.integerConstants
  if (style === 'bases-to-64') return readWholeToken(text, at, rules)
  if (style === 'any-base') return readAnyBase(text, at, rules)
  return readLongestPrefix(text, at, rules)
}

/** Whether a leading zero gave the constant another value than it would have had. */
export const isOctal = (text: Bytes, { value }: Constant): boolean =>
  /^0[0-7]+$/.test(text) && typeof value === 'number' && value !== Number(text)

function valueOfDigits(digits: string, base: number, rules: Rules): Pick<Constant, 'value' | 'truncatedAfter'> {
  let value = 0n
  for (const [count, digit] of [...digits].entries()) {
    const next = value * BigInt(base) + BigInt(digitValue(digit, base))
    if (next > LARGEST_INTEGER) {
      const treatment = rules.hugeConstant
      if (treatment === 'saturates') return { value: LARGEST_INTEGER }
      if (treatment === 'becomes-float' && base === 10) return { value: parseExtended(digits) }
      if (treatment === 'becomes-float' && count === digits.length - 1 && next >> 64n)
        return { value: rounded(next, 0) }
      if (treatment === 'is-cut-short' && (next >> 64n || (count === digits.length - 1 && base === 10)))
        return { value: normalize(BigInt.asIntN(64, value)), truncatedAfter: count }
    }
    value = BigInt.asUintN(64, next)
  }
  return { value: normalize(BigInt.asIntN(64, value)) }
}

const plainBase = (digits: string, rules: Rules): number => (/^0./.test(digits) && rules.leadingZeroIsOctal ? 8 : 10)

/** As bash does: the whole run of letters and digits is the number, and must be valid. */
function readWholeToken(text: Bytes, at: number, rules: Rules): Constant {
  const token = matchAt(WHOLE_TOKEN, text, at) ?? ''
  const end = at + token.length
  const bad = (problem: ArithmeticProblem): Constant => ({ end, value: 0, problem })
  const [first, ...afterHash] = token.split('#')
  const isHexadecimal = /^0x/i.test(first)
  let base = isHexadecimal ? 16 : plainBase(token, rules)
  let digits = isHexadecimal ? first.slice(2) : first
  const fits = (): boolean => [...digits].every((digit) => digitValue(digit, base) < base)
  if (!fits()) return bad('digit-too-great')
  if (afterHash.length) {
    if (base !== 10) return bad('invalid-number')
    base = Number(first)
    digits = afterHash[0]
    if (base < 2 || base > 64) return bad('invalid-base')
    if (!digits && !rules.baseWithoutDigitsIsZero) return bad('missing-digits')
    if (!fits()) return bad('digit-too-great')
    if (afterHash.length > 1) return bad('invalid-number')
  }
  return { end, ...valueOfDigits(digits, base, rules) }
}

/** As mksh does: base 1 gives a character's code, and a base beyond 36 counts as 10. */
function readAnyBase(text: Bytes, at: number, rules: Rules): Constant {
  if (text.startsWith('1#', at) && at + 2 < text.length) {
    const size = matchAt(/[\xc0-\xff][\x80-\xbf]*|./sy, text, at + 2)?.length ?? 1
    return { end: at + 2 + size, value: codePointAt(text, at + 2), base: 1 }
  }
  const token = matchAt(ALPHANUMERIC_TOKEN, text, at) ?? ''
  const end = at + token.length
  const prefix = /^(0[xX]|\d+#)/.exec(token)?.[0]
  const named = prefix && (prefix.endsWith('#') ? Number.parseInt(prefix, 10) : 16)
  const base = named ? (named > 36 ? 10 : named) : plainBase(token, rules)
  const digits = token.slice(prefix?.length)
  if (
    (!digits && !(base === 10 && rules.baseWithoutDigitsIsZero)) ||
    [...digits].some((digit) => digitValue(digit, base) >= base)
  )
    return { end, value: 0, problem: 'invalid-number' }
  return { end, base: named ? base : undefined, ...valueOfDigits(digits, base, rules) }
}

/** As `strtol` does: the number ends at the first character that cannot be part of it. */
function readLongestPrefix(text: Bytes, at: number, rules: Rules): Constant {
  const hasBases = rules.integerConstants === 'bases-to-36'
  const found = matchAt(BASE_PREFIX, text, at) ?? ''
  const usable = hasBases || (/^0x/i.test(found) && digitValue(text[at + 2] ?? '.', 16) < 16)
  const prefix = usable ? found : ''
  let base = plainBase(matchAt(/\d+/y, text, at) ?? '', rules)
  if (prefix) base = prefix.endsWith('#') ? Number.parseInt(prefix, 10) : /x/i.test(prefix) ? 16 : 2
  let end = at + prefix.length
  if (base < 2 || base > 36) return { end: end - 1, value: 0, problem: 'invalid-base' }
  while (end < text.length && (digitValue(text[end], base) < base || (hasBases && text[end] === '_'))) end++
  const digits = text.slice(at + prefix.length, end).replaceAll('_', '')
  return { end, base: prefix ? base : undefined, ...valueOfDigits(digits, base, rules) }
}
