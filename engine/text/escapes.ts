// Backslash escapes, as `$'...'`, `echo -e`, `print` and `printf` read them in each shell.
import type { Bytes } from './bytes.ts'
import { fromCodePoint } from './utf8.ts'

export interface EscapeStyle {
  /** The one-letter escapes beyond `\a \b \f \n \r \t \v \\`. */
  readonly letters: string
  /** `\101`, `\0101`, or either. */
  readonly octal: 'plain' | 'after-zero' | 'either'
  /** BusyBox takes no digit that would overflow a byte. */
  readonly octalFitsByte?: boolean
  /** With `wide`, `\x` takes any number of digits, and more than two make a code point. */
  readonly hex?: 'byte' | 'wide'
  /** `\x{41}`. */
  readonly braces?: boolean
  readonly unicode?: boolean
  /** What `\x` or `\u` with no digit gives. */
  readonly withoutDigits?: 'nul' | 'letter' | 'stop'
  /** `\c` ends the output, makes a control character, or only takes the final newline away. */
  readonly c?: 'stop' | 'control' | 'no-newline'
  /** zsh's `\C-a` and `\M-a`. */
  readonly keys?: boolean
  readonly dropsUnknownBackslash?: boolean
  /** What a NUL does to the text, where it cannot be a part of it. */
  readonly nul?: 'ends' | 'dropped'
}

const BASH = { hex: 'byte', unicode: true } as const
const ASH = { hex: 'byte', octalFitsByte: true } as const
const ZSH = { hex: 'byte', unicode: true, withoutDigits: 'nul' } as const
const KORN_QUOTE = { letters: 'eE', octal: 'plain', hex: 'wide', unicode: true, c: 'control' } as const

/** `-quote` is `$'...'`, `-format` is the format of `printf`, and `-argument` is an argument of its `%b`. */
export const ESCAPE_STYLES = {
  'bash-quote': { ...BASH, letters: `eE"'?`, octal: 'plain', braces: true, c: 'control', nul: 'ends' },
  'bash-echo': { ...BASH, letters: 'eE', octal: 'after-zero', c: 'stop' },
  'bash-format': { ...BASH, letters: `eE"'?`, octal: 'plain' },
  'bash-argument': { ...BASH, letters: 'eE', octal: 'either', c: 'stop' },
  'bash3-quote': { hex: 'byte', letters: `eE"'?`, octal: 'plain', braces: true, c: 'control', nul: 'ends' },
  'bash3-echo': { hex: 'byte', letters: 'eE', octal: 'after-zero', c: 'stop' },
  'bash3-format': { hex: 'byte', letters: `eE"'?`, octal: 'plain' },
  'bash3-argument': { hex: 'byte', letters: 'eE', octal: 'either', c: 'stop' },
  'dash-echo': { letters: 'e', octal: 'either', c: 'stop' },
  'dash-format': { letters: 'e', octal: 'plain' },
  'ash-quote': { ...ASH, letters: `"'`, octal: 'plain', nul: 'dropped' },
  'ash-echo': { ...ASH, letters: 'e', octal: 'either', c: 'stop' },
  'ash-format': { ...ASH, letters: 'e', octal: 'plain', c: 'stop' },
  'zsh-quote': { ...ZSH, letters: 'eE', octal: 'plain', keys: true, dropsUnknownBackslash: true },
  'zsh-echo': { ...ZSH, letters: 'e', octal: 'after-zero', c: 'stop' },
  'zsh-format': { ...ZSH, letters: 'e', octal: 'plain', c: 'stop' },
  'zsh-print': { ...ZSH, letters: 'eE', octal: 'plain', keys: true, dropsUnknownBackslash: true, c: 'stop' },
  'ksh-quote': { ...KORN_QUOTE, braces: true, withoutDigits: 'nul', dropsUnknownBackslash: true, nul: 'ends' },
  'ksh-echo': { letters: 'E', octal: 'after-zero', c: 'stop' },
  'ksh-format': { ...KORN_QUOTE, braces: true, withoutDigits: 'nul', dropsUnknownBackslash: true },
  'mksh-quote': { ...KORN_QUOTE, withoutDigits: 'letter', dropsUnknownBackslash: true, nul: 'ends' },
  'mksh-echo': { ...BASH, letters: 'eE', octal: 'after-zero', c: 'no-newline' },
  'gnu-echo': { hex: 'byte', letters: 'e', octal: 'either', c: 'stop' },
  'gnu-format': { ...BASH, letters: 'e"', octal: 'plain', withoutDigits: 'stop', c: 'stop' },
  'gnu-argument': { ...BASH, letters: 'e"', octal: 'either', withoutDigits: 'stop', c: 'stop' },
} as const satisfies Record<string, EscapeStyle>

export interface Escape {
  text: Bytes
  /** Where the text goes on. */
  end: number
  stops?: boolean
  dropsNewline?: boolean
  /** The letter (`x`, `u` or `U`) of an escape that had no digits, or the letter and digits of one that is refused. */
  incomplete?: string
}

export interface Unescaped {
  text: Bytes
  /** `\c` ended it: nothing more is to be printed. */
  stopped: boolean
  dropsNewline: boolean
  /** The letter of each `\x`, `\u` or `\U` that had no digits. */
  incomplete: string
}

const COMMON_LETTERS = 'abfnrtv\\'
const MEANINGS = new Map(
  Object.entries({ a: '\x07', b: '\b', e: '\x1b', E: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
)

const byte = (value: number): Bytes => String.fromCharCode(value & 0xff)

function digitsAt(text: Bytes, start: number, most: number, base: number): Bytes {
  let end = start
  while (end - start < most && !Number.isNaN(Number.parseInt(text.charAt(end), base))) end++
  return text.slice(start, end)
}

function readOctal(text: Bytes, at: number, style: EscapeStyle): Escape {
  const start = style.octal !== 'plain' && text[at] === '0' ? at + 1 : at
  let digits = digitsAt(text, start, 3, 8)
  if (style.octalFitsByte && Number.parseInt(digits, 8) > 0xff) digits = digits.slice(0, 2)
  return { text: byte(Number.parseInt(`0${digits}`, 8)), end: start + digits.length }
}

function codePoint(point: number, utf8: boolean): Bytes {
  if (point > 0x7fffffff) return ''
  if (utf8 || point < 0x80) return fromCodePoint(point)
  const digits = point.toString(16).toUpperCase()
  return point > 0xffff ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`
}

/** Whether C allows these digits after `\u` or `\U`. */
function isUniversalName(digits: Bytes, length: number): boolean {
  const point = Number.parseInt(digits, 16)
  const isBasic = point < 0xa0 && !'$@`'.includes(String.fromCharCode(point))
  return digits.length === length && !isBasic && !(point >= 0xd800 && point <= 0xdfff)
}

function readHexadecimal(text: Bytes, at: number, style: EscapeStyle, utf8: boolean): Escape {
  const letter = text[at]
  const isWide = style.hex === 'wide'
  const closer = text[at + 1] === '{' ? '}' : text[at + 1] === '[' && isWide ? ']' : undefined
  const braced = style.braces && closer && (letter === 'x' || isWide)
  const start = at + (braced ? 2 : 1)
  const most = braced ? Infinity : letter === 'u' ? 4 : letter === 'U' ? 8 : isWide ? Infinity : 2
  const digits = digitsAt(text, start, most, 16)
  const end = start + digits.length + (braced && text[start + digits.length] === closer ? 1 : 0)
  if (style.withoutDigits === 'stop' && letter !== 'x' && !isUniversalName(digits, most))
    return { text: '', end, stops: true, incomplete: digits.length < most ? letter : letter + digits }
  if (digits || braced || style.withoutDigits === 'nul') {
    const value = Number.parseInt(`0${digits.slice(-8)}`, 16)
    return { text: letter !== 'x' || (isWide && digits.length > 2) ? codePoint(value, utf8) : byte(value), end }
  }
  if (style.withoutDigits === 'stop') return { text: '', end, stops: true, incomplete: letter }
  return { text: style.withoutDigits ? letter : `\\${letter}`, end, incomplete: letter }
}

const control = (character: Bytes): Bytes => (character === '?' ? '\x7f' : byte(character.charCodeAt(0) & 0x9f))

function readC(text: Bytes, at: number, style: EscapeStyle): Escape {
  if (style.c === 'stop') return { text: '', end: at + 1, stops: true }
  if (style.c === 'no-newline') return { text: '', end: at + 1, dropsNewline: true }
  if (at + 1 === text.length) return { text: '\\c', end: at + 1 }
  return { text: control(text[at + 1]), end: at + (text.startsWith('\\\\', at + 1) ? 3 : 2) }
}

function readKey(text: Bytes, backslash: number, style: EscapeStyle, utf8: boolean): Escape {
  const prefixes = /(?:\\[CM]-?)+/y
  prefixes.lastIndex = backslash
  const modifiers = prefixes.exec(text)?.[0] ?? ''
  const start = backslash + modifiers.length
  if (start === text.length) return { text: '', end: start }
  const key = text[start] === '\\' ? readEscape(text, start, style, utf8) : { text: text[start], end: start + 1 }
  const plain = modifiers.includes('C') ? control(key.text) : key.text
  return { text: modifiers.includes('M') ? byte(plain.charCodeAt(0) | 0x80) : plain, end: key.end }
}

/** Reads the one escape whose backslash is at `backslash`. */
export function readEscape(text: Bytes, backslash: number, style: EscapeStyle, utf8: boolean): Escape {
  const at = backslash + 1
  if (at === text.length) return { text: '\\', end: at }
  const letter = text[at]
  if (COMMON_LETTERS.includes(letter) || style.letters.includes(letter))
    return { text: MEANINGS.get(letter) ?? letter, end: at + 1 }
  if (letter === '0' || (letter >= '1' && letter <= '7' && style.octal !== 'after-zero'))
    return readOctal(text, at, style)
  if (letter === 'x' ? style.hex : (letter === 'u' || letter === 'U') && style.unicode)
    return readHexadecimal(text, at, style, utf8)
  if (letter === 'c' && style.c) return readC(text, at, style)
  if ((letter === 'C' || letter === 'M') && style.keys) return readKey(text, backslash, style, utf8)
  return style.dropsUnknownBackslash ? { text: letter, end: at + 1 } : { text: '\\', end: at }
}

export function expandEscapes(text: Bytes, style: EscapeStyle, utf8 = true): Unescaped {
  const result: Unescaped = { text: '', stopped: false, dropsNewline: false, incomplete: '' }
  let at = 0
  for (let backslash = text.indexOf('\\'); backslash >= 0; backslash = text.indexOf('\\', at)) {
    const found = readEscape(text, backslash, style, utf8)
    result.text += text.slice(at, backslash)
    result.incomplete += found.incomplete ?? ''
    result.dropsNewline ||= Boolean(found.stops || found.dropsNewline)
    if (found.stops) return { ...result, stopped: true }
    if (found.text === '\0' && style.nul === 'ends') return result
    if (found.text !== '\0' || !style.nul) result.text += found.text
    at = found.end
  }
  result.text += text.slice(at)
  return result
}
