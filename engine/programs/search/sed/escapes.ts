// GNU sed's escapes for bytes, which it replaces before the text is given any other meaning.
import type { Bytes } from '../../../text/bytes.ts'

const ESCAPE = /\\(?:d(\d{1,3})|o([0-7]{1,3})|x([\da-fA-F]{1,2})|c(\\\\|[^\\])|(.))/gs
const CONTROLS: Record<string, Bytes> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

function byteOf([, decimal, octal, hexadecimal, control, other]: string[]): Bytes | undefined {
  if (other) return CONTROLS[other]
  if (control)
    return String.fromCharCode(control.replace(/[a-z]/, (letter) => letter.toUpperCase()).charCodeAt(0) ^ 0x40)
  return String.fromCharCode(Number.parseInt(decimal ?? octal ?? hexadecimal, decimal ? 10 : octal ? 8 : 16) & 0xff)
}

/** Other backslashes stay, but in plain text, where they are dropped. */
export function replaceEscapes(text: Bytes, context: 'regex' | 'replacement' | 'text'): Bytes {
  return text.replace(ESCAPE, (...match: string[]) => {
    const byte = byteOf(match)
    if (byte === undefined) return context === 'text' ? match[0].slice(1) : match[0]
    return context === 'replacement' && '&\\'.includes(byte) ? `\\${byte}` : byte
  })
}
