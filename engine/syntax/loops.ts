// `while`, `until`, `for` and `select`.
import type { Opening } from '../dialects/messages/syntax-problem.ts'
import { substituteAliases } from './aliases.ts'
import { parseBraces } from './commands.ts'
import { readEnclosed } from './enclosed.ts'
import { expectReservedWord, failure, unclosed, unexpected } from './errors.ts'
import { parseList, skipToCommand } from './lists.ts'
import { isName } from './names.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, peekReservedWord, skipBlanks, skipNewlines, takeOperator, takePlainWord } from './tokens.ts'
import type { Command, Word } from './tree.ts'
import { atArgument, readWord } from './words.ts'

function parseDoGroup(scanner: Scanner, opening: Opening): Command {
  expectReservedWord(scanner, 'do')
  opening.part = 'do'
  const body = parseList(scanner, 'required')
  expectReservedWord(scanner, 'done')
  return body
}

export function parseWhile(scanner: Scanner, keyword: 'while' | 'until'): Command {
  const start = scanner.at
  const opening = scanner.enter(keyword)
  consume(scanner, keyword)
  const condition = parseList(scanner, 'required')
  const body = parseDoGroup(scanner, opening)
  scanner.leave()
  return { type: keyword, condition, body, ...locate(scanner, start) }
}

function parseForBody(scanner: Scanner, opening: Opening): Command {
  skipToCommand(scanner)
  const braced = peekReservedWord(scanner) === '{' && scanner.has('braceLoopSyntax')
  return braced ? parseBraces(scanner) : parseDoGroup(scanner, opening)
}

function readArithmeticHeader(scanner: Scanner): Word[] {
  const start = scanner.at
  const expressions: Word[] = []
  scanner.take('((')
  do expressions.push(readEnclosed(scanner, { quoting: 'arithmetic', stops: ';)', nests: '(' }))
  while (scanner.take(';'))
  if (!scanner.peek()) throw unclosed(scanner, '((', start)
  if (!scanner.take('))')) throw unexpected(scanner)
  scanner.tokenEnd = scanner.at
  if (expressions.length === 3) return expressions
  const { messages } = scanner.reading.host
  const report = messages.badArithmeticFor(scanner.textFrom(start), expressions.length, scanner.lineOf(start))
  throw failure(scanner, report, start)
}

function parseArithmeticFor(scanner: Scanner, opening: Opening, start: number): Command {
  const [initial, condition, update] = readArithmeticHeader(scanner)
  takeOperator(scanner, ';')
  const body = parseForBody(scanner, opening)
  return { type: 'arithmetic-for', initial, condition, update, body, ...locate(scanner, start) }
}

function readLoopName(scanner: Scanner, keyword: string): string {
  const start = scanner.at
  const name = atWord(scanner) ? readWord(scanner, 'name').text : ''
  if (!isName(name) && scanner.rules.loopNameCheckedEarly)
    throw failure(scanner, scanner.reading.host.messages.badLoopVariable(keyword, name), start)
  if (!name) throw unexpected(scanner)
  return name
}

function readLoopWords(scanner: Scanner): Word[] {
  const words: Word[] = []
  for (substituteAliases(scanner, 'argument'); atArgument(scanner); substituteAliases(scanner, 'argument'))
    words.push(readWord(scanner))
  return words
}

function parseWordLoop(scanner: Scanner, keyword: 'for' | 'select', opening: Opening, start: number): Command {
  const names = [readLoopName(scanner, keyword)]
  const broken = skipNewlines(scanner)
  const words = takePlainWord(scanner, 'in') ? readLoopWords(scanner) : undefined
  const header = { start: scanner.startOf(start), end: scanner.endOf(scanner.tokenEnd) }
  const separated = (words || !broken) && takeOperator(scanner, ';')
  if (words && !separated && scanner.peek() && scanner.peek() !== '\n') throw unexpected(scanner)
  const body = parseForBody(scanner, opening)
  return { type: keyword, names, words, header, body, ...locate(scanner, start) }
}

export function parseFor(scanner: Scanner, keyword: 'for' | 'select'): Command {
  const start = scanner.at
  const opening = scanner.enter(keyword)
  consume(scanner, keyword)
  const doubled = keyword === 'for' && skipBlanks(scanner) === '(' && scanner.peekSecond() === '('
  const loop =
    doubled && scanner.has('arithmeticForSyntax')
      ? parseArithmeticFor(scanner, opening, start)
      : parseWordLoop(scanner, keyword, opening, start)
  scanner.leave()
  return loop
}
