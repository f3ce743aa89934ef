// Character classes, case mapping and display width, as in the C.UTF-8 locale.
import { type Bytes, isAscii } from './bytes.ts'
import { characterSize, codePointAt, fromCodePoint } from './utf8.ts'

export type CharacterTest = (point: number) => boolean

/** A byte that is no character stands as this plus its value: a lone surrogate, which is in no class. */
export const STRAY_BYTE = 0xdc00

export const isStrayByte = (point: number): boolean => point >= STRAY_BYTE + 0x80 && point <= STRAY_BYTE + 0xff

/** The character at `at`, in the form that the functions of this module take. */
export function characterAt(bytes: Bytes, at: number, utf8: boolean): number {
  const byte = bytes.charCodeAt(at)
  if (byte < 0x80) return byte
  return utf8 && characterSize(bytes, at) > 1 ? codePointAt(bytes, at) : STRAY_BYTE + byte
}

/** The number of bytes that a result of `characterAt` came from. */
export function encodedSize(point: number): number {
  if (point < 0x80 || isStrayByte(point)) return 1
  return point < 0x800 ? 2 : point < 0x10000 ? 3 : 4
}

/** The inverse of `characterAt`. */
export const encodeCharacter = (point: number): Bytes =>
  isStrayByte(point) ? String.fromCharCode(point - STRAY_BYTE) : fromCodePoint(point)

/** Where the character that ends at `end` starts. */
export function previousCharacterStart(bytes: Bytes, end: number, utf8: boolean): number {
  if (!utf8 || bytes.charCodeAt(end - 1) < 0x80) return end - 1
  for (let size = 2; size <= 4 && size <= end; size++) if (characterSize(bytes, end - size) === size) return end - size
  return end - 1
}

function testOf(members: RegExp): CharacterTest {
  const ascii = Array.from({ length: 0x80 }, (_, point) => members.test(String.fromCharCode(point)))
  return (point) => (point < 0x80 ? ascii[point] : point <= 0x10ffff && members.test(String.fromCodePoint(point)))
}

const isDigit = testOf(/[0-9]/)
const isAlphanumeric = testOf(/[\p{Alphabetic}\p{Nd}]/u)
const isSpace = testOf(/[\t-\r \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/)
export const isPrintable = testOf(/[^\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]/u)
export const isWordCharacter = testOf(/[\p{Alphabetic}\p{Nd}_]/u)
const isGraphic = (point: number): boolean => isPrintable(point) && !isSpace(point)
const hasLowercaseProperty = testOf(/\p{Lowercase}/u)

const CLASSES = new Map<string, CharacterTest>([
  ['alnum', isAlphanumeric],
  ['alpha', (point) => isAlphanumeric(point) && !isDigit(point)],
  ['blank', testOf(/[\t \u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/)],
  ['cntrl', testOf(/[\p{Cc}\u2028\u2029]/u)],
  ['digit', isDigit],
  ['graph', isGraphic],
  ['lower', (point) => hasLowercaseProperty(point) || toUpper(point) !== point],
  ['print', isPrintable],
  ['punct', (point) => isGraphic(point) && !isAlphanumeric(point)],
  ['space', isSpace],
  ['upper', testOf(/[\p{Uppercase}\p{Lt}]/u)],
  ['xdigit', testOf(/[0-9A-Fa-f]/)],
])

/** One of POSIX's twelve classes, by the name between `[:` and `:]`. */
export const characterClass = (name: string): CharacterTest | undefined => CLASSES.get(name)

/** A locale maps one character to one, so `ß` does not become `SS`. */
function singleCharacter(mapped: string, original: number): number {
  const point = mapped.codePointAt(0) ?? original
  return mapped.length === (point > 0xffff ? 2 : 1) ? point : original
}

export function toUpper(point: number): number {
  if (point < 0x80) return point >= 0x61 && point <= 0x7a ? point - 0x20 : point
  return point > 0x10ffff ? point : singleCharacter(String.fromCodePoint(point).toUpperCase(), point)
}

const DOTTED_CAPITAL_I = 0x130

export function toLower(point: number): number {
  if (point < 0x80) return point >= 0x41 && point <= 0x5a ? point + 0x20 : point
  if (point === DOTTED_CAPITAL_I) return 0x69
  return point > 0x10ffff ? point : singleCharacter(String.fromCodePoint(point).toLowerCase(), point)
}

/** Widens a test to both cases. */
export const inEitherCase =
  (test: CharacterTest): CharacterTest =>
  (point) =>
    test(point) || test(toLower(point)) || test(toUpper(point))

function mapCharacters(bytes: Bytes, utf8: boolean, map: (point: number) => number): Bytes {
  let mapped = ''
  for (let at = 0; at < bytes.length; ) {
    const point = characterAt(bytes, at, utf8)
    mapped += encodeCharacter(map(point))
    at += encodedSize(point)
  }
  return mapped
}

export const upperCase = (bytes: Bytes, utf8: boolean): Bytes =>
  isAscii(bytes) ? bytes.toUpperCase() : mapCharacters(bytes, utf8, toUpper)

export const lowerCase = (bytes: Bytes, utf8: boolean): Bytes =>
  isAscii(bytes) ? bytes.toLowerCase() : mapCharacters(bytes, utf8, toLower)

const SOFT_HYPHEN = 0xad
const takesNoColumn = testOf(/[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/u)
const isRegionalIndicator = testOf(/\p{Regional_Indicator}/u)
const isEmoji = testOf(/\p{Emoji_Presentation}/u)

/** East Asian wide and full-width characters, as first and last code points. */
const WIDE_RANGES = [
  [0x1100, 0x115f],
  [0x2329, 0x232a],
  [0x2e80, 0x303e],
  [0x3041, 0xa4cf],
  [0xa960, 0xa97f],
  [0xac00, 0xd7a3],
  [0xf900, 0xfaff],
  [0xfe10, 0xfe19],
  [0xfe30, 0xfe6f],
  [0xff01, 0xff60],
  [0xffe0, 0xffe6],
  [0x16fe0, 0x1b2ff],
  [0x1f200, 0x1f265],
  [0x20000, 0x3fffd],
]

/** As `wcwidth`: the columns that a character takes, or -1 if it is not printable. */
export function characterWidth(point: number): number {
  if (!isPrintable(point)) return point === 0 ? 0 : -1
  if (point <= SOFT_HYPHEN) return 1
  if (takesNoColumn(point)) return 0
  if (isEmoji(point)) return isRegionalIndicator(point) ? 1 : 2
  return WIDE_RANGES.some(([first, last]) => point >= first && point <= last) ? 2 : 1
}

/** The columns that text takes, where what is not printable takes none. */
export function displayWidth(bytes: Bytes, utf8: boolean): number {
  let width = 0
  for (let at = 0; at < bytes.length; ) {
    const point = characterAt(bytes, at, utf8)
    width += Math.max(0, characterWidth(point))
    at += encodedSize(point)
  }
  return width
}
