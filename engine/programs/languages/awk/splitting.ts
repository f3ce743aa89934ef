// The ways to split a record or a string into fields.
import type { Bytes } from '../../../text/bytes.ts'
import type { Span } from '../../../text/pattern/index.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { characterSize, characters } from '../../../text/utf8.ts'

/** If `separators` is given, it gets at each index the text that followed that many fields. */
export type Splitter = (text: Bytes, separators?: Bytes[]) => Bytes[]

const isSpace = (code: number): boolean => code === 32 || code === 9 || code === 10

export const splitAtBlanks: Splitter = (text, separators) => {
  const fields: Bytes[] = []
  for (let end = 0; end < text.length; ) {
    let start = end
    while (start < text.length && isSpace(text.charCodeAt(start))) start++
    if (separators && start > end) separators[fields.length] = text.slice(end, start)
    end = start
    while (end < text.length && !isSpace(text.charCodeAt(end))) end++
    if (end > start) fields.push(text.slice(start, end))
  }
  return fields
}

export const splitAtByte =
  (byte: Bytes): Splitter =>
  (text, separators) => {
    const fields = text ? text.split(byte) : []
    if (separators) for (let index = 1; index < fields.length; index++) separators[index] = byte
    return fields
  }

export const splitIntoCharacters =
  (utf8: boolean): Splitter =>
  (text) =>
    characters(text, utf8)

export function findNonEmpty(regex: Regex, text: Bytes, from: number): Span | undefined {
  let span = regex.find(text, from)
  while (span && span.start === span.end) span = regex.find(text, span.end + characterSize(text, span.end))
  return span
}

export const splitAtRegex =
  (regex: Regex): Splitter =>
  (text, separators) => {
    if (!text) return []
    const fields: Bytes[] = []
    let start = 0
    for (let span = findNonEmpty(regex, text, 0); span; span = findNonEmpty(regex, text, start)) {
      fields.push(text.slice(start, span.start))
      if (separators) separators[fields.length] = text.slice(span.start, span.end)
      start = span.end
    }
    fields.push(text.slice(start))
    return fields
  }

/** As FPAT does: the fields are what matches. */
export const splitByContent =
  (regex: Regex): Splitter =>
  (text, separators) => {
    const fields: Bytes[] = []
    let end = 0
    while (end < text.length) {
      let span = regex.find(text, end)
      if (span && fields.length && span.end === end) span = regex.find(text, end + characterSize(text, end))
      if (!span) break
      if (separators) separators[fields.length] = text.slice(end, span.start)
      fields.push(text.slice(span.start, span.end))
      end = span.end
    }
    if (separators && text) separators[fields.length] = text.slice(end)
    return fields
  }

/** As FIELDWIDTHS does. Gives `undefined` if the list is not valid. */
export function splitByWidths(list: Bytes, utf8: boolean): Splitter | undefined {
  const items = splitAtBlanks(list).map((item) => /^(?:(\d+):)?(\d+|\*)$/.exec(item))
  const columns = items.flatMap((item) =>
    item ? { skip: Number(item[1] ?? 0), width: Number(item[2]) || Infinity } : [],
  )
  if (columns.length < items.length) return undefined
  return (text) => {
    const all = characters(text, utf8)
    const fields: Bytes[] = []
    let start = 0
    for (const { skip, width } of columns) {
      if (start >= all.length) break
      fields.push(all.slice(start + skip, start + skip + width).join(''))
      start += skip + width
    }
    return fields
  }
}
