// Byte strings of a trace as short text for people.
import { type Bytes, decode } from '../text/bytes.ts'
import type { Place, TraceValue } from './types.ts'

const DEFAULT_WIDTH = 200
const CONTROL_PICTURES = 0x2400
const ELEMENTS_IN_A_LINE = 12
const PLAIN_WORD = /^[\w@%+=:,./^[\]!\u00a1-\uffff-]+$/

/** No-break and zero-width spaces, soft hyphens, direction marks and the byte-order mark. */
const INVISIBLE = /[\u0080-\u00a0\u00ad\u2000-\u200c\u200e\u200f\u2028-\u202f\u2060\u2066-\u2069\ufeff]/g

const codePoint = (character: string): string =>
  `‹U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}›`

function picture(control: string): string {
  if (control === '\n') return '⏎'
  if (control === '\t') return '⇥'
  return control === '\x7f' ? '␡' : String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0))
}

/** Decodes at most `width` bytes, and ends with an ellipsis where there are more. */
export function clip(bytes: Bytes, width = DEFAULT_WIDTH): string {
  if (bytes.length <= width) return decode(bytes)
  return `${decode(bytes.slice(0, width)).replace(/\ufffd$/, '')}…`
}

/** Makes control and invisible characters visible, all but tabs and newlines. */
export const showControls = (text: string): string =>
  text.replace(/[\x00-\x08\x0b-\x1f\x7f]/g, picture).replace(INVISIBLE, codePoint)

/** One line in which every character can be seen. */
export const showInline = (bytes: Bytes, width?: number): string =>
  showControls(clip(bytes, width)).replace(/[\t\n]/g, picture)

/** In quotes where it would otherwise be unclear where the word starts and ends. */
export function showWord(bytes: Bytes, width?: number): string {
  const text = showInline(bytes, width)
  if (PLAIN_WORD.test(text)) return text
  return text.includes("'") && !text.includes('"') ? `"${text}"` : `'${text}'`
}

export function showValue(value: TraceValue): string {
  if (value === undefined) return '(no value)'
  if (typeof value === 'string') return showWord(value)
  const shown = value.entries.slice(0, ELEMENTS_IN_A_LINE).map(([key, element]) => {
    const text = showWord(element, 40)
    return value.kind === 'indexed' ? text : `[${showInline(key, 40)}]=${text}`
  })
  return `(${shown.join(' ')}${value.entries.length > shown.length ? ' …' : ''})`
}

/** The code as it was written. */
export const showSource = ({ source, start, end }: Place, width?: number): string =>
  showControls(clip(source.text.slice(start, end), width).trim())

export const showSourceInline = (place: Place): string => showSource(place).replace(/\s*\n\s*/g, ' ')
