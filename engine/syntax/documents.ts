// Here-documents, whose lines are read once the line that asks for them has ended.
import type { Bytes } from '../text/bytes.ts'
import { readEnclosed } from './enclosed.ts'
import { failure, unexpected } from './errors.ts'
import { parseError } from './host.ts'
import { Excerpt } from './positions.ts'
import type { Scanner } from './scanner.ts'
import type { Redirection, Word, WordPart } from './tree.ts'

export interface PendingDocument {
  /** It is a compound command's, and nothing follows that on the line. */
  endsCompound?: boolean
  redirection: Redirection
  delimiter: Bytes
  quoted: boolean
  /** ksh's `<<#` takes the indentation of the first line from every line. */
  unindents?: boolean
}

function unquoted(part: WordPart): Bytes {
  switch (part.type) {
    case 'literal':
    case 'quoted':
      return part.value
    case 'double-quoted':
      return part.parts.map(unquoted).join('')
    case 'arithmetic-expansion':
      return `$((${part.expression.text}))`
    case 'command-substitution':
      return part.style === 'backquote' ? `\`${part.text}\`` : `$(${part.text})`
    case 'process-substitution':
      return `${part.direction}(${part.text})`
    default:
      return part.text
  }
}

export function delimiterOf({ parts }: Word): { delimiter: Bytes; quoted: boolean } {
  const quoted = parts.some(({ type }) => type === 'quoted' || type === 'double-quoted')
  return { delimiter: parts.map(unquoted).join(''), quoted }
}

export function expectDocument(scanner: Scanner, redirection: Redirection, unindents = false): void {
  scanner.documents.push({ redirection, unindents, ...delimiterOf(redirection.target) })
}

const TABS = /\t+/y
const BLANKS = /[ \t]+/y
const REST_OF_LINE = /[^\n]+/y

function endsInEscape(line: Bytes): boolean {
  let count = 0
  while (line[line.length - 1 - count] === '\\') count++
  return count % 2 === 1
}

/** The pieces of one line, which are several where line continuations join them. */
function readLine(scanner: Scanner, joins: boolean): { text: Bytes; from: number }[] {
  const pieces: { text: Bytes; from: number }[] = []
  for (;;) {
    const from = scanner.at
    const text = scanner.match(REST_OF_LINE)
    const ended = scanner.take('\n')
    const continues = ended && joins && endsInEscape(text)
    pieces.push({ text: continues ? text.slice(0, -1) : text, from })
    if (!continues) return pieces
  }
}

function reportMissingDelimiter(scanner: Scanner, { delimiter, endsCompound }: PendingDocument, start: number): void {
  const { host, notices } = scanner.reading
  const reaction = scanner.rules.unendedDocument
  const line = scanner.lineOf(Math.max(0, start - 1))
  if (!scanner.peekRaw()) scanner.unendedDocumentLine = line
  if (reaction === 'unless-compound' && endsCompound && !scanner.peekRaw()) throw unexpected(scanner)
  if (reaction === 'accepted' || reaction === 'unless-compound') return
  const message = host.messages.unendedDocument(delimiter, line)
  if (reaction === 'error') throw failure(scanner, message, start)
  const lastLine = scanner.lineOf(Math.max(0, scanner.at - 1))
  notices.push(() => host.warn(message, lastLine))
}

/** Whether the line here is the delimiter followed by the `)` of the substitution that the document is in. */
function endsWithSubstitution(scanner: Scanner, line: Bytes, delimiter: Bytes): boolean {
  if (!line.startsWith(delimiter) || !line.includes(')', delimiter.length)) return false
  const inside = scanner.reading.open.some(({ keyword }) => keyword === '$(' || keyword === '<(' || keyword === '>(')
  return inside && scanner.rules.parenthesisEndsDocument
}

function readLines(scanner: Scanner, pending: PendingDocument): Excerpt {
  const { redirection, delimiter, quoted, unindents } = pending
  const start = scanner.at
  const indentation = unindents ? new RegExp(`[ \t]{0,${scanner.match(BLANKS).length}}`, 'y') : undefined
  scanner.at = start
  const body = new Excerpt(start)
  // A substitution that is found by counting has lost its line continuations before it is parsed.
  const isCounted = scanner.reading.open.some(({ keyword }) => keyword === '`')
  const joins = !quoted || (isCounted && scanner.rules.substitutionEndsByCounting)
  while (scanner.peekRaw()) {
    if (redirection.operator === '<<-') scanner.match(TABS)
    if (indentation) scanner.match(indentation)
    const lineStart = scanner.at
    const pieces = readLine(scanner, joins)
    const line = pieces.map(({ text }) => text).join('')
    if (line === delimiter) return body
    if (endsWithSubstitution(scanner, line, delimiter)) {
      scanner.at = lineStart + delimiter.length
      if (scanner.rules.unendedDocument === 'error') return body
      break
    }
    for (const { text, from } of pieces) body.add(text, from)
    if (scanner.text[scanner.at - 1] === '\n' || scanner.rules.documentGainsNewline) body.add('\n', scanner.at - 1)
  }
  reportMissingDelimiter(scanner, pending, start)
  return body
}

function parseBody(scanner: Scanner, body: Excerpt, quoted: boolean): Word {
  const { text } = body
  const span = { start: scanner.startOf(body.origin(0)), end: scanner.endOf(body.origin(text.length)) }
  if (quoted) return { parts: [{ type: 'quoted', style: 'single', value: text, ...span }], text, ...span }
  const rewind = scanner.checkpoint()
  try {
    const inner = scanner.within(body)
    inner.isDocument = true
    return readEnclosed(inner, { quoting: 'document', stops: '' })
  } catch (thrown) {
    const error = parseError(thrown)
    if (!scanner.rules.documentsParsedLate) throw error
    rewind()
    return { parts: [{ type: 'bad-substitution', text, message: error.lines[0], ...span }], text, ...span }
  }
}

/** Reads the documents that the line just ended has asked for. */
export function readDocuments(scanner: Scanner): void {
  const { documents, at, text, readAhead } = scanner
  const inAlias = scanner.splices?.valueAt(at - 1)?.end
  const readsAhead = inAlias !== undefined && documents.length > 0 && scanner.rules.documentsIgnoreAliasText
  if (readsAhead) scanner.at = text.indexOf('\n', inAlias) + 1 || text.length
  const from = text.length - scanner.at
  if (readAhead?.from === from) scanner.at = text.length - readAhead.to
  scanner.documents = []
  for (const pending of documents)
    pending.redirection.document = parseBody(scanner, readLines(scanner, pending), pending.quoted)
  if (!readsAhead) return
  scanner.readAhead = { from, to: text.length - scanner.at }
  scanner.at = at
}
