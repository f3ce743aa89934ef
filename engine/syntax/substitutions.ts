// Commands inside words: `$( )`, backquotes, `${ ; }` and process substitution.

import type { Bytes } from '../text/bytes.ts'
import { skipBalanced } from './balance.ts'
import type { PendingDocument } from './documents.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { expectOperator, expectReservedWord, failure, unclosed } from './errors.ts'
import { parseError } from './host.ts'
import { shiftLines } from './line-numbers.ts'
import { parseList, parseToEnd } from './lists.ts'
import { Excerpt } from './positions.ts'
import type { Scanner } from './scanner.ts'
import type { Command, CommandSubstitution, ProcessSubstitution } from './tree.ts'

/** The here-documents that a substitution asked for and that are to be read after the line it is on. */
function leftOver(scanner: Scanner, start: number): PendingDocument[] {
  const { documents, reading } = scanner
  if (!documents.length) return documents
  const reaction = scanner.rules.documentLeftInSubstitution
  const report = reading.host.messages.documentLeftInSubstitution(
    documents.map(({ delimiter }) => delimiter),
    scanner.lineOf(scanner.at),
  )
  if (reaction === 'error') throw failure(scanner, report, start)
  if (reaction === 'empty') return []
  reading.notices.push(() => reading.host.warn(report.lines[0], report.line))
  return documents
}

/** Reads commands and their closing token. Here-documents begun earlier on the line wait for the line's own end. */
function readBody(scanner: Scanner, opener: string, start: number): { body: Command; text: string } {
  const { documents, at } = scanner
  scanner.documents = []
  scanner.enter(opener, start)
  const body = parseList(scanner, 'optional')
  const end = scanner.at
  if (opener === '${') expectReservedWord(scanner, '}')
  else expectOperator(scanner, ')')
  scanner.leave()
  for (const unread of leftOver(scanner, start)) documents.push(unread)
  scanner.documents = documents
  return { body, text: scanner.textFrom(at, end) }
}

function substitution(
  scanner: Scanner,
  style: CommandSubstitution['style'],
  start: number,
  read: () => { text: string; body?: Command },
): CommandSubstitution {
  const outerAliases = scanner.reading.aliasesSeen
  const aliasesSeen = new Map<Bytes, Bytes | undefined>()
  scanner.reading.aliasesSeen = aliasesSeen
  const { text, body } = read()
  scanner.reading.aliasesSeen = outerAliases
  scanner.reading.hasSubstitution = true
  if (style === 'backquote' || scanner.isDocument) scanner.reading.keptAsWritten.add(scanner.startOf(start))
  const line = scanner.lineOf(start)
  const end = scanner.endOf(scanner.at)
  return { type: 'command-substitution', style, text, body, aliasesSeen, line, start: scanner.startOf(start), end }
}

function readOrPutOff(scanner: Scanner, start: number): { body?: Command; text: string } {
  const { at } = scanner
  const rewind = scanner.checkpoint()
  try {
    return readBody(scanner, '$(', start)
  } catch (thrown) {
    const error = parseError(thrown)
    if (!scanner.peekRaw() || scanner.documents.length || !scanner.rules.substitutionErrorsFoundLate) throw error
    rewind()
    skipBalanced(scanner, true, start)
    return { text: scanner.text.slice(at, scanner.at - 1) }
  }
}

/** ksh's `${(command)}`. Text after the parenthesis, as in zsh's flags, is a syntax error when it runs. */
function readSubshellInBraces(scanner: Scanner, start: number): CommandSubstitution {
  const excerpt = new Excerpt(scanner.at)
  scanner.enter('${', start)
  const { text } = readEnclosed(scanner, { quoting: 'none', stops: '}', nests: '{' })
  scanner.leave()
  if (!scanner.take('}')) throw unclosed(scanner, '${', start)
  excerpt.add(text.endsWith(')') ? text : `${text}}`, excerpt.origin(0))
  return substitution(scanner, 'brace', start, () => ({
    text: excerpt.text,
    body: parseIfSound(scanner, excerpt, start),
  }))
}

/** The scanner is at the parenthesis, and `start` at the `$`. */
export function readCommandSubstitution(scanner: Scanner, quoting: Quoting, start: number): CommandSubstitution {
  const inside = ++scanner.at
  if (!scanner.rules.substitutionEndsByCounting)
    return substitution(scanner, 'dollar', start, () => readOrPutOff(scanner, start))
  skipBalanced(scanner, quoting === 'none', start)
  const excerpt = new Excerpt(inside)
  excerpt.add(scanner.text.slice(inside, scanner.at - 1), inside)
  return substitution(scanner, 'dollar', start, () => ({
    text: excerpt.text,
    body: parseIfSound(scanner, excerpt, start),
  }))
}

/** The scanner is after `${`. Gives nothing if this is a parameter expansion. */
export function readBraceSubstitution(scanner: Scanner, start: number): CommandSubstitution | undefined {
  const next = scanner.peek()
  if ((next === ' ' || next === '\t' || next === '\n') && scanner.has('braceSubstitutionSyntax'))
    return substitution(scanner, 'brace', start, () => readBody(scanner, '${', start))
  if (next === '(' && scanner.rules.braceEndsSubstitution) return readSubshellInBraces(scanner, start)
  if (next !== '|' || !scanner.has('replySubstitutionSyntax')) return undefined
  scanner.at++
  return substitution(scanner, 'reply', start, () => readBody(scanner, '${', start))
}

export function readProcessSubstitution(scanner: Scanner, direction: '<' | '>' | '='): ProcessSubstitution {
  const start = scanner.at
  scanner.take(`${direction}(`)
  scanner.reading.hasSubstitution = true
  const { body, text } = readBody(scanner, `${direction}(`, start)
  const end = scanner.endOf(scanner.at)
  return { type: 'process-substitution', direction, body, text, start: scanner.startOf(start), end }
}

function isEscapable(scanner: Scanner, character: string, quoting: Quoting): boolean {
  if (character !== '"') return '$`\\'.includes(character)
  return (
    quoting === 'double' ||
    ((quoting === 'document' || quoting === 'operand') && scanner.rules.backquotesUnescapeQuotes)
  )
}

const NOT_BACKQUOTE_OR_BACKSLASH = /[^`\\]+/y

function readBackquotedText(scanner: Scanner, quoting: Quoting): Excerpt {
  const start = scanner.at++
  const excerpt = new Excerpt(scanner.at)
  for (let next = scanner.peek(); next !== '`'; next = scanner.peek()) {
    if (!next) throw unclosed(scanner, '`', start)
    const { at } = scanner
    if (next !== '\\') {
      excerpt.add(scanner.match(NOT_BACKQUOTE_OR_BACKSLASH), at)
      continue
    }
    scanner.at++
    const escaped = scanner.peekRaw()
    scanner.at += escaped.length
    excerpt.add(isEscapable(scanner, escaped, quoting) ? escaped : `\\${escaped}`, at)
  }
  scanner.at++
  return excerpt
}

/** For commands that the shell parses only when it runs them: a text that does not parse is left for then. */
function parseIfSound(scanner: Scanner, excerpt: Excerpt, start: number): Command | undefined {
  const rewind = scanner.checkpoint()
  try {
    scanner.enter('`', start)
    const body = parseToEnd(scanner.within(excerpt))
    scanner.leave()
    return body
  } catch (thrown) {
    parseError(thrown)
    rewind()
    return undefined
  }
}

/** dash ignores whatever follows a list in backquotes, and numbers their lines afresh. */
function parseEarly(scanner: Scanner, excerpt: Excerpt, start: number): Command {
  const { reading } = scanner
  const firstLine = scanner.rules.backquoteLinesFollowLastCommand ? (reading.host.runningLine?.() ?? 1) : 1
  const shift = firstLine - scanner.lineOf(start)
  scanner.enter('`', start)
  try {
    const body = parseList(scanner.within(excerpt), 'optional')
    shiftLines(body, shift, reading)
    scanner.leave()
    return body
  } catch (thrown) {
    const error = parseError(thrown)
    error.line += shift
    throw error
  }
}

export function readBackquotes(scanner: Scanner, quoting: Quoting): CommandSubstitution {
  const start = scanner.at
  const excerpt = readBackquotedText(scanner, quoting)
  const parse = scanner.rules.backquotesParsedEarly ? parseEarly : parseIfSound
  return substitution(scanner, 'backquote', start, () => ({ text: excerpt.text, body: parse(scanner, excerpt, start) }))
}
