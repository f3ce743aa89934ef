// Text that runs to a closing character, blanks and operators included: quotes, operands, subscripts and arithmetic.

import { readDollar } from './dollar.ts'
import { unclosed } from './errors.ts'
import { Parts } from './parts.ts'
import { readBackslash, readDoubleQuotes, readSingleQuotes } from './quotes.ts'
import type { Scanner } from './scanner.ts'
import { readBackquotes, readProcessSubstitution } from './substitutions.ts'
import type { Word } from './tree.ts'

/**
 * With `none` every quoting character works. `operand` is the word of `"${x:-word}"`, and `pattern` that of
 * `"${x#word}"`. In `arithmetic`, double quotes nest and single quotes are text.
 */
export type Quoting = 'none' | 'double' | 'document' | 'operand' | 'pattern' | 'arithmetic'

export interface Enclosure {
  quoting: Quoting
  /** The characters that end it, which are not consumed. The end of the text ends it too. */
  stops: string
  /** An opening bracket whose pairs hide the stops. */
  nests?: '(' | '[' | '{'
  /** Whether it is an operand in `${...}`, where `<(...)` works. */
  inBraces?: boolean
  /** Whether it is the inner quotes of `"${x:-"..."}"`. */
  inOperand?: boolean
}

const CLOSERS = { '(': ')', '[': ']', '{': '}' }
const ORDINARY_CHARACTERS = /\w+/y
const QUOTED_CHARACTERS = /[^"`\\$]+/y
const ESCAPABLE = { double: '$`\\"', document: '$`\\', operand: '$`\\"}', arithmetic: '$`\\"' }

function readEscape(scanner: Scanner, parts: Parts, quoting: Quoting): void {
  if (quoting === 'none' || quoting === 'pattern') {
    readBackslash(scanner, parts)
    return
  }
  const start = scanner.at++
  const isInDocument = quoting === 'operand' && scanner.isDocument && scanner.peekRaw() === '"'
  const meaning = isInDocument ? scanner.rules.escapedQuoteInDocument : 'quote'
  const next = meaning === 'opens' ? '' : scanner.peekRaw()
  scanner.at += next.length
  const isKept = meaning === 'kept' || (next === '}' && scanner.rules.backslashBeforeBraceKept)
  const escapes = next && ESCAPABLE[quoting].includes(next) && !isKept
  const value = escapes ? next : `\\${next}`
  if (quoting === 'double' || quoting === 'document') parts.text(value, start, 'double')
  else parts.text(value, start, value === next ? 'backslash' : undefined)
}

function closesBy(scanner: Scanner, quote: string, end: number): boolean {
  const closer = scanner.text.indexOf(quote, scanner.at + 1)
  return closer >= 0 && closer < end
}

/** Single quotes that stay in the text, and do not stop expansions, but hide the closing character. */
function readWeakQuotes(scanner: Scanner, parts: Parts, quoting: Quoting): void {
  const end = scanner.text.indexOf("'", scanner.at + 1)
  if (end < 0) {
    const start = scanner.at
    scanner.at = scanner.text.length
    scanner.peek()
    throw unclosed(scanner, "'", start)
  }
  parts.character()
  while (scanner.peek() && scanner.at <= end) {
    const character = scanner.peek()
    if (character === '$' && scanner.at + 1 < end) readDollar(scanner, parts, 'double')
    else if (character === '`' && closesBy(scanner, '`', end)) parts.add(readBackquotes(scanner, quoting))
    else if (character === '\\' && scanner.at + 1 < end) readEscape(scanner, parts, quoting)
    else if (character === '"' && quoting === 'operand') scanner.at++
    else parts.character()
  }
}

function readQuote(scanner: Scanner, parts: Parts, quoting: Quoting): void {
  if (quoting === 'none' || quoting === 'pattern') readSingleQuotes(scanner, parts)
  else if (quoting === 'operand' && scanner.rules.singleQuotesHideBrace) readWeakQuotes(scanner, parts, quoting)
  else parts.character()
}

export function readEnclosed(scanner: Scanner, { quoting, stops, nests, inBraces, inOperand }: Enclosure): Word {
  const parts = new Parts(scanner)
  const style = quoting === 'double' || quoting === 'document' ? 'double' : undefined
  let depth = 0
  for (;;) {
    const start = scanner.at
    const ordinary = scanner.match(style ? QUOTED_CHARACTERS : ORDINARY_CHARACTERS)
    if (ordinary) parts.text(ordinary, start, style)
    const character = scanner.peek()
    if (!character || (depth === 0 && stops.includes(character))) return parts.word()
    if (character === '\\')
      readEscape(scanner, parts, inOperand && scanner.rules.innerQuotesDropBackslashes ? 'none' : quoting)
    else if (character === '$') readDollar(scanner, parts, quoting)
    else if (character === '`') parts.add(readBackquotes(scanner, quoting))
    else if (style) parts.character(style)
    else if (character === '"' && (quoting !== 'arithmetic' || scanner.rules.doubleQuotesInArithmetic))
      parts.add(readDoubleQuotes(scanner, scanner.at, quoting === 'operand'))
    else if (character === "'") readQuote(scanner, parts, quoting)
    else if ((character === '<' || character === '>') && inBraces && opensProcess(scanner, quoting))
      parts.add(readProcessSubstitution(scanner, character))
    else {
      if (character === nests) depth++
      else if (nests && depth > 0 && character === CLOSERS[nests]) depth--
      parts.character()
    }
  }
}

const opensProcess = (scanner: Scanner, quoting: Quoting): boolean =>
  quoting === 'none' && scanner.peekSecond() === '(' && scanner.rules.processSubstitutionInOperands
