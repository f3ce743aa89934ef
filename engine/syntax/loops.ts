// `while`, `until`, `for` and `select`.

import type { Opening } from '../dialects/messages/syntax-problem.ts'
import { substituteAliases } from './aliases.ts'
import { parseBraces } from './commands.ts'
import { readEnclosed } from './enclosed.ts'
import { expectReservedWord, failure, problemHere, unclosed, unexpected } from './errors.ts'
import { parseList, skipToCommand } from './lists.ts'
import { isName } from './names.ts'
import { locate, unnumbered } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import {
  atWord,
  consume,
  peekOperator,
  peekPlainWord,
  peekReservedWord,
  skipBlanks,
  skipNewlines,
  takeOperator,
  takePlainWord,
} from './tokens.ts'
import type { Command, Word } from './tree.ts'
import { atArgument, readWord } from './words.ts'
import { parseShortBody, readParenthesizedWords } from './zsh-commands.ts'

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
  const short = peekReservedWord(scanner) !== 'do' && scanner.has('shortCommandSyntax')
  const body = short ? parseShortBody(scanner) : parseDoGroup(scanner, opening)
  scanner.leave()
  return { type: keyword, condition, body, ...locate(scanner, start) }
}

export function parseLoopBody(scanner: Scanner, opening: Opening): Command {
  skipToCommand(scanner)
  const word = peekReservedWord(scanner)
  if (word === '{' && scanner.has('braceLoopSyntax')) return parseBraces(scanner)
  return word !== 'do' && scanner.has('shortCommandSyntax') ? parseShortBody(scanner) : parseDoGroup(scanner, opening)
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
  const body = parseLoopBody(scanner, opening)
  return { type: 'arithmetic-for', initial, condition, update, body, ...locate(scanner, start) }
}

function readLoopName(scanner: Scanner, keyword: string): string {
  const start = scanner.at
  if (!atWord(scanner)) {
    const problem = problemHere(scanner)
    throw failure(scanner, scanner.reading.host.messages.missingLoopVariable(problem), problem.start)
  }
  const name = peekPlainWord(scanner)
  if (name) consume(scanner, name)
  const text = name || readWord(scanner).text
  if (isName(text, scanner.rules) || !scanner.rules.loopNameCheckedEarly) return text
  if (/^\d+$/.test(text) && scanner.has('positionalAssignmentSyntax')) return text
  throw failure(scanner, scanner.reading.host.messages.badLoopVariable(keyword, text), start)
}

export function readLoopNames(scanner: Scanner, keyword: string): string[] {
  const names = [readLoopName(scanner, keyword)]
  const atName = (word: string): boolean => isName(word) && word !== 'in' && word !== 'do'
  while (keyword !== 'select' && atName(peekPlainWord(scanner)) && scanner.has('severalLoopNamesSyntax'))
    names.push(readLoopName(scanner, keyword))
  return names
}

export function readWordList(scanner: Scanner): Word[] {
  const words: Word[] = []
  for (substituteAliases(scanner, 'argument'); atArgument(scanner); substituteAliases(scanner, 'argument'))
    words.push(readWord(scanner))
  return words
}

function readLoopWords(scanner: Scanner): Word[] | undefined {
  const broken = skipNewlines(scanner)
  if (takePlainWord(scanner, 'in')) {
    const words = readWordList(scanner)
    const next = skipBlanks(scanner)
    if (next && next !== '\n' && peekOperator(scanner) !== ';') throw unexpected(scanner)
    return words
  }
  if (scanner.peek() === '(' && scanner.has('shortCommandSyntax')) return readParenthesizedWords(scanner)
  if (broken && scanner.peek() === ';') throw unexpected(scanner, 'do')
  return undefined
}

function parseWordLoop(scanner: Scanner, keyword: 'for' | 'select', opening: Opening, start: number): Command {
  const names = readLoopNames(scanner, keyword)
  const words = readLoopWords(scanner)
  const header = { start: scanner.startOf(start), end: scanner.endOf(scanner.tokenEnd) }
  takeOperator(scanner, ';')
  const body = parseLoopBody(scanner, opening)
  const loop: Command = { type: keyword, names, words, header, body, ...locate(scanner, start) }
  return isName(names[0]) ? loop : unnumbered(scanner, loop)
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
