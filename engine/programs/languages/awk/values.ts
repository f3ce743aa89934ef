// awk's scalar values, and the numbers in strings.
import type { Bytes } from '../../../text/bytes.ts'

const LEADING_NUMBER = /^[ \t-\r]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)/
const SPECIAL_NUMBER = /^[ \t-\r]*([-+])(?:(inf)|nan)[ \t-\r]*$/i
const EXACT_DIGITS = 15

/** The value of a string of a few digits, which is by far the most common number; otherwise -1. */
export function smallInteger(text: Bytes): number {
  if (!text || text.length > EXACT_DIGITS) return -1
  let value = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return -1
    value = value * 10 + digit
  }
  return value
}

/** The number that a string starts with, or 0. */
export function leadingNumber(text: Bytes): number {
  const small = smallInteger(text)
  if (small >= 0) return small
  const digits = LEADING_NUMBER.exec(text)
  if (digits) return Number(digits[1])
  const special = SPECIAL_NUMBER.exec(text)
  return special ? (special[2] ? Number(`${special[1]}Infinity`) : Number.NaN) : 0
}

/** As in a program's text, where `0x1f` is hexadecimal and `017` is octal. */
export function literalNumber(text: Bytes): number {
  if (/^0[xX][\da-fA-F]/.test(text)) return Number.parseInt(text, 16)
  return /^0[0-7]+(?![\d.eE])/.test(text) ? Number.parseInt(text, 8) : leadingNumber(text)
}

function looksNumeric(text: Bytes): boolean {
  if (smallInteger(text) >= 0) return true
  const digits = LEADING_NUMBER.exec(text)
  return digits ? !/[^ \t-\r]/.test(text.slice(digits[0].length)) : SPECIAL_NUMBER.test(text)
}

/** Text from outside the program. If it looks like a number, it compares as one. */
export class Input {
  private parsed: number | undefined = undefined

  constructor(
    readonly text: Bytes,
    private numeric?: boolean,
  ) {}

  get isNumeric(): boolean {
    this.numeric ??= looksNumeric(this.text)
    return this.numeric
  }

  get number(): number {
    this.parsed ??= leadingNumber(this.text)
    return this.parsed
  }
}

export type Value = number | Bytes | Input

/** What was never assigned to: both "" and 0. */
export const UNSET = new Input('', true)

export const toNumber = (value: Value): number =>
  typeof value === 'number' ? value : typeof value === 'string' ? leadingNumber(value) : value.number

export const isNumeric = (value: Value): boolean =>
  typeof value === 'number' || (typeof value !== 'string' && value.isNumeric)

export function isTrue(value: Value): boolean {
  if (typeof value === 'number') return value !== 0
  if (typeof value === 'string') return value !== ''
  return value.isNumeric ? value.number !== 0 : value.text !== ''
}

/** The bytes that a value's text takes, if it has any. */
export const textSize = (value: Value): number =>
  typeof value === 'number' ? 0 : typeof value === 'string' ? value.length : value.text.length
