// Characters within byte strings. A byte that starts no valid sequence counts as one character, as in glibc's users.
import { type Bytes, isAscii } from './bytes.ts'

/** The number of bytes in the character that starts at `at`. */
export function characterSize(bytes: Bytes, at: number): number {
  const lead = bytes.charCodeAt(at)
  if (!(lead >= 0xc2 && lead <= 0xf4)) return 1
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  for (let next = 1; next < size; next++) if ((bytes.charCodeAt(at + next) & 0xc0) !== 0x80) return 1
  const second = bytes.charCodeAt(at + 1)
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90)
  const outOfRange = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f)
  return overlong || outOfRange ? 1 : size
}

/** The code point that starts at `at`, or the byte itself where it starts none. */
export function codePointAt(bytes: Bytes, at: number): number {
  const size = characterSize(bytes, at)
  if (size === 1) return bytes.charCodeAt(at)
  let point = bytes.charCodeAt(at) & (0xff >> (size + 1))
  for (let next = 1; next < size; next++) point = (point << 6) | (bytes.charCodeAt(at + next) & 0x3f)
  return point
}

/** Encodes any 31-bit value, surrogates included, as the shells' `\U` escapes do. */
export function fromCodePoint(point: number): Bytes {
  if (point < 0x80) return String.fromCharCode(point)
  let tail = ''
  let rest = point
  do {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail
    rest >>>= 6
  } while (rest >= 0x40 >> tail.length)
  return String.fromCharCode(((0xff80 >> tail.length) & 0xff) | rest) + tail
}

export function characters(bytes: Bytes, utf8: boolean): Bytes[] {
  if (!utf8 || isAscii(bytes)) return bytes.split('')
  const found: Bytes[] = []
  for (let at = 0; at < bytes.length; ) {
    const end = at + characterSize(bytes, at)
    found.push(bytes.slice(at, end))
    at = end
  }
  return found
}

export function characterCount(bytes: Bytes, utf8: boolean): number {
  if (!utf8 || isAscii(bytes)) return bytes.length
  let count = 0
  for (let at = 0; at < bytes.length; at += characterSize(bytes, at)) count++
  return count
}

/** Whether the locale that these variables select is UTF-8. The machine has only C, POSIX and C.UTF-8. */
export function isUtf8Locale(variable: (name: string) => Bytes | undefined): boolean {
  return /^C\.utf-?8$/i.test(variable('LC_ALL') || variable('LC_CTYPE') || variable('LANG') || '')
}
