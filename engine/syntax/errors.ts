// Gathers the facts about a syntax error, and has the dialect word them.

import type { Found, Problem, SyntaxReport } from '../dialects/messages/syntax-problem.ts'
import type { Bytes } from '../text/bytes.ts'
import { readDocuments } from './documents.ts'
import { ParseError } from './host.ts'
import { isReservedWord } from './names.ts'
import { EXCERPT_LENGTH, type Scanner } from './scanner.ts'
import { consume, isRedirectionOperator, peekOperator, peekReservedWord, skipBlanks, takeOperator } from './tokens.ts'
import { readWord } from './words.ts'

/** An error about the text from `start` to where the scanner is. */
export function failure(scanner: Scanner, report: SyntaxReport | Bytes, start: number): ParseError {
  const { lines, line, lineNumbers }: SyntaxReport =
    typeof report === 'string' ? { lines: [report], line: scanner.lineOf(scanner.at) } : report
  const from = scanner.startOf(start)
  const error = new ParseError(
    lines,
    line,
    from,
    Math.max(from, scanner.endOf(scanner.at)),
    scanner.rules.parseErrorStatus,
  )
  error.lineNumbers = lineNumbers
  return error
}

const DESCRIPTOR = /\d(?=[<>][^(])/y

function readFound(scanner: Scanner): Found {
  if (!skipBlanks(scanner)) return { kind: 'end', text: '' }
  const descriptor = scanner.match(DESCRIPTOR) || undefined
  const operator = peekOperator(scanner)
  if (!operator) {
    const { text } = readWord(scanner)
    return { kind: isReservedWord(text, scanner.rules) ? 'reserved' : 'word', text }
  }
  scanner.take(operator)
  if (operator === '\n') return { kind: 'newline', text: operator }
  return { kind: isRedirectionOperator(operator) ? 'redirection' : 'operator', text: operator, descriptor }
}

/** The line as it was written or, inside an alias, that alias's value. */
function lineAround(scanner: Scanner, offset: number): Pick<Problem, 'lineText' | 'column'> {
  const value = scanner.splices?.valueAt(offset)
  const asWritten = scanner.splices && !value
  const text = asWritten ? scanner.reading.source.text : scanner.text.slice(value?.start, value?.end)
  const at = asWritten ? scanner.startOf(offset) : offset - (value?.start ?? 0)
  const start = at ? text.lastIndexOf('\n', at - 1) + 1 : 0
  const newline = text.indexOf('\n', at)
  const lineText = text.slice(start, newline < 0 ? text.length : newline)
  scanner.reading.host.meter.work(lineText.length)
  return { lineText, column: at - start }
}

/** Consumes the token that the grammar cannot take, and describes the situation. */
export function problemHere(scanner: Scanner, expecting?: string): Problem & { start: number } {
  skipBlanks(scanner)
  const { at: start, tokenEnd } = scanner
  const found = readFound(scanner)
  const last = Math.max(start, scanner.at - 1)
  return {
    found,
    expecting,
    start,
    line: scanner.lineOf(last),
    ...lineAround(scanner, last),
    previous: /[^\s]*$/.exec(scanner.text.slice(Math.max(0, tokenEnd - EXCERPT_LENGTH), tokenEnd))?.[0] ?? '',
    unendedDocumentLine: scanner.unendedDocumentLine,
    newlineAllowed: scanner.linebreakAt === start,
    open: scanner.reading.open,
  }
}

export function unexpected(scanner: Scanner, expecting?: string): ParseError {
  const problem = problemHere(scanner, expecting)
  if (scanner.documents.length && problem.found.kind !== 'end' && scanner.rules.documentsReadBeforeError) {
    const { at } = scanner
    scanner.at = scanner.text.indexOf('\n', at - 1) + 1 || scanner.text.length
    readDocuments(scanner)
    problem.line = scanner.lineOf(scanner.at - 1)
    scanner.at = at
  }
  return failure(scanner, scanner.reading.host.messages.unexpectedToken(problem), problem.start)
}

/** The text ended inside the quotes or expansion that `opener` began at `start`. */
export function unclosed(scanner: Scanner, opener: string, start: number): ParseError {
  const report = scanner.reading.host.messages.unclosedQuote({
    opener,
    line: scanner.lineOf(start),
    endLine: scanner.lineOf(scanner.at),
    document: scanner.isDocument ? { text: scanner.text, at: start } : undefined,
    endsInNewline: scanner.text.endsWith('\n'),
    text: scanner.wordAround(start),
    open: scanner.reading.open,
  })
  const error = failure(scanner, report, start)
  error.unclosedQuote = true
  return error
}

export function expectOperator(scanner: Scanner, operator: string): void {
  if (!takeOperator(scanner, operator)) throw unexpected(scanner, operator)
}

export function expectReservedWord(scanner: Scanner, word: string): void {
  if (peekReservedWord(scanner) !== word) throw unexpected(scanner, word)
  consume(scanner, word)
}
