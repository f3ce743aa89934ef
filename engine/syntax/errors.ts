// Gathers the facts about a syntax error, and has the dialect word them.
import type { Found, Problem, SyntaxReport } from '../dialects/messages/syntax-problem.ts'
import type { Bytes } from '../text/bytes.ts'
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

/** Consumes the token that the grammar cannot take, and describes the situation. */
export function problemHere(scanner: Scanner, expecting?: string): Problem & { start: number } {
  skipBlanks(scanner)
  const { at: start, tokenEnd } = scanner
  const found = readFound(scanner)
  const { text } = scanner
  const last = Math.max(start, scanner.at - 1)
  const lineStart = last ? text.lastIndexOf('\n', last - 1) + 1 : 0
  const lineEnd = (text.indexOf('\n', last) + 1 || text.length + 1) - 1
  scanner.reading.host.meter.work(lineEnd - lineStart)
  return {
    found,
    expecting,
    start,
    line: scanner.lineOf(last),
    lineText: text.slice(lineStart, Math.min(lineEnd, scanner.splices?.endOfValueAt(last) ?? lineEnd)),
    previous: /[^\s]*$/.exec(text.slice(Math.max(0, tokenEnd - EXCERPT_LENGTH), tokenEnd))?.[0] ?? '',
    column: last - lineStart,
    newlineAllowed: scanner.linebreakAt === start,
    open: scanner.reading.open,
  }
}

export function unexpected(scanner: Scanner, expecting?: string): ParseError {
  const problem = problemHere(scanner, expecting)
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
  return failure(scanner, report, start)
}

export function expectOperator(scanner: Scanner, operator: string): void {
  if (!takeOperator(scanner, operator)) throw unexpected(scanner, operator)
}

export function expectReservedWord(scanner: Scanner, word: string): void {
  if (peekReservedWord(scanner) !== word) throw unexpected(scanner, word)
  consume(scanner, word)
}
