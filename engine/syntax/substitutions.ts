// Commands inside words: `$( )`, backquotes, `${ ; }` and process substitution.
import type { Quoting } from './enclosed.ts'
import { expectOperator, expectReservedWord, unclosed } from './errors.ts'
import { parseError } from './host.ts'
import { parseList, parseToEnd } from './lists.ts'
import { Excerpt } from './positions.ts'
import type { Scanner } from './scanner.ts'
import type { Command, CommandSubstitution, ProcessSubstitution } from './tree.ts'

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
  for (const unread of scanner.documents) documents.push(unread)
  scanner.documents = documents
  return { body, text: scanner.textFrom(at, end) }
}

function substitution(
  scanner: Scanner,
  style: CommandSubstitution['style'],
  start: number,
  { text, body }: { text: string; body?: Command },
): CommandSubstitution {
  const line = scanner.lineOf(start)
  const end = scanner.endOf(scanner.at)
  return { type: 'command-substitution', style, text, body, line, start: scanner.startOf(start), end }
}

/** The scanner is at the parenthesis, and `start` at the `$`. */
export function readCommandSubstitution(scanner: Scanner, start: number): CommandSubstitution {
  scanner.at++
  return substitution(scanner, 'dollar', start, readBody(scanner, '$(', start))
}

/** The scanner is after `${`. Gives nothing if this is a parameter expansion. */
export function readBraceSubstitution(scanner: Scanner, start: number): CommandSubstitution | undefined {
  const next = scanner.peek()
  if ((next === ' ' || next === '\t' || next === '\n') && scanner.has('braceSubstitutionSyntax'))
    return substitution(scanner, 'brace', start, readBody(scanner, '${', start))
  if (next !== '|' || !scanner.has('replySubstitutionSyntax')) return undefined
  scanner.at++
  return substitution(scanner, 'reply', start, readBody(scanner, '${', start))
}

export function readProcessSubstitution(scanner: Scanner, direction: '<' | '>' | '='): ProcessSubstitution {
  const start = scanner.at
  scanner.take(`${direction}(`)
  const { body, text } = readBody(scanner, `${direction}(`, start)
  const end = scanner.endOf(scanner.at)
  return { type: 'process-substitution', direction, body, text, start: scanner.startOf(start), end }
}

const NOT_BACKQUOTE_OR_BACKSLASH = /[^`\\]+/y

function readBackquotedText(scanner: Scanner, escapable: string): Excerpt {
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
    excerpt.add(escapable.includes(escaped) ? escaped : `\\${escaped}`, at)
  }
  scanner.at++
  return excerpt
}

/** Shells find errors in backquotes only when they run them, so a text that does not parse is left for then. */
function parseBackquoted(scanner: Scanner, excerpt: Excerpt, start: number): Command | undefined {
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

export function readBackquotes(scanner: Scanner, quoting: Quoting): CommandSubstitution {
  const start = scanner.at
  const excerpt = readBackquotedText(scanner, quoting === 'double' || quoting === 'operand' ? '$`\\"' : '$`\\')
  const body = parseBackquoted(scanner, excerpt, start)
  return substitution(scanner, 'backquote', start, { text: excerpt.text, body })
}
