// The flags, widths and backslash escapes that the formats of `stat` and `find -printf` share.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'

export interface Layout {
  flags: string
  width: number
  precision?: number
}

const ESCAPES: Record<string, Bytes> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' }

/** What follows a backslash: one letter, or octal digits. */
export const escapedByte = (sequence: Bytes): Bytes | undefined =>
  /^[0-7]/.test(sequence) ? String.fromCharCode(Number.parseInt(sequence, 8) & 255) : ESCAPES[sequence]

/** Reads what stands between a `%` and its letter. */
export function readLayout(io: Invocation, text: Bytes): Layout {
  const [, flags, width, precision] = /^([-+ #0']*)(\d*)(?:\.(\d*))?/.exec(text) as string[]
  const size = Math.max(Number(width), Number(precision ?? 0))
  io.budget.checkSize(size)
  io.budget.work(size >> 3)
  return { flags, width: Number(width), precision: precision === undefined ? undefined : Number(precision) }
}

export function layText(text: Bytes, { flags, width, precision }: Layout): Bytes {
  const shown = text.slice(0, precision)
  return flags.includes('-') ? shown.padEnd(width) : shown.padStart(width)
}

export function layNumber(value: number, radix: 8 | 10 | 16, { flags, width, precision }: Layout): Bytes {
  const prefix = flags.includes('#') && value && radix !== 10 ? (radix === 8 ? '0' : '0x') : ''
  const fillsWithZeros = flags.includes('0') && !flags.includes('-')
  const digits = value.toString(radix).padStart(precision ?? (fillsWithZeros ? width - prefix.length : 0), '0')
  return layText(prefix + digits, { flags, width })
}
