// The quoting characters: backslash, single quotes, double quotes and `$'...'`.
import { ESCAPE_STYLES, expandEscapes } from '../text/escapes.ts'
import { readEnclosed } from './enclosed.ts'
import { unclosed } from './errors.ts'
import type { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import type { DoubleQuoted } from './tree.ts'

const NOT_SINGLE_QUOTE = /[^']+/y
const NOT_QUOTE_OR_BACKSLASH = /[^'\\]+/y

export function readBackslash(scanner: Scanner, parts: Parts): void {
  const start = scanner.at++
  const quoted = scanner.peekRaw()
  scanner.at += quoted.length
  if (quoted) parts.text(quoted, start, 'backslash')
  else if (
    scanner.reading.source.kind !== 'file' ||
    scanner.reading.open.length ||
    !scanner.rules.finalBackslashDropped
  )
    parts.text('\\', start, 'backslash')
}

export function readSingleQuotes(scanner: Scanner, parts: Parts): void {
  const start = scanner.at
  let value = ''
  for (;;) {
    scanner.at++
    value += scanner.match(NOT_SINGLE_QUOTE)
    if (!scanner.peekRaw()) throw unclosed(scanner, "'", start)
    scanner.at++
    if (scanner.text[scanner.at] !== "'" || !scanner.reading.host.option('rcquotes')) break
    value += "'"
  }
  parts.text(value, start, 'single')
}

/** `start` is before the `$` of `$"..."`. */
export function readDoubleQuotes(scanner: Scanner, start = scanner.at, inOperand = false): DoubleQuoted {
  scanner.at++
  const { parts } = readEnclosed(scanner, { quoting: 'double', stops: '"', inOperand })
  if (!scanner.take('"')) throw unclosed(scanner, '"', start)
  return { type: 'double-quoted', parts, start: scanner.startOf(start), end: scanner.endOf(scanner.at) }
}

/** The scanner is at the quote, and `start` at the `$`. */
export function readAnsiCQuotes(scanner: Scanner, parts: Parts, start: number): void {
  const inside = ++scanner.at
  for (scanner.match(NOT_QUOTE_OR_BACKSLASH); scanner.peekRaw() === '\\'; scanner.match(NOT_QUOTE_OR_BACKSLASH))
    scanner.at = Math.min(scanner.at + 2, scanner.text.length)
  if (!scanner.peekRaw()) throw unclosed(scanner, "$'", start)
  const escaped = scanner.text.slice(inside, scanner.at++)
  parts.add({
    type: 'quoted',
    style: 'ansi-c',
    value: expandEscapes(escaped, ESCAPE_STYLES[scanner.rules.dollarQuoteEscapes]).text,
    text: `$'${escaped}'`,
    start: scanner.startOf(start),
    end: scanner.endOf(scanner.at),
  })
}
