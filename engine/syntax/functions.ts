// Function definitions, with and without the word `function`.
import { atCompoundCommand, parseCommand } from './commands.ts'
import { expectOperator, failure, unexpected } from './errors.ts'
import { skipToCommand } from './lists.ts'
import { isName } from './names.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, skipBlanks } from './tokens.ts'
import type { Command, Word } from './tree.ts'
import { readWord } from './words.ts'

const EMPTY_PARENTHESES = /\([ \t]*\)/y

function parseDefinition(scanner: Scanner, names: Word[], keyword: boolean, start: number): Command {
  scanner.enter('function', start)
  skipToCommand(scanner)
  if (!atCompoundCommand(scanner) && !scanner.has('simpleFunctionBodySyntax')) throw unexpected(scanner)
  const body = parseCommand(scanner)
  scanner.leave()
  return { type: 'function', names, keyword, body, ...locate(scanner, start) }
}

/** The scanner is at the parenthesis of `name()`. */
export function parseFunctionAfterName(scanner: Scanner, names: Word[], start: number): Command {
  consume(scanner, '(')
  expectOperator(scanner, ')')
  if (!isName(names[0].text) && !scanner.has('freeFunctionNameSyntax'))
    throw failure(scanner, scanner.reading.host.messages.badFunctionNameSyntax(names[0].text), start)
  return parseDefinition(scanner, names, false, start)
}

export function parseKeywordFunction(scanner: Scanner): Command {
  const start = scanner.at
  consume(scanner, 'function')
  if (!atWord(scanner)) throw unexpected(scanner)
  const names = [readWord(scanner, 'name')]
  skipBlanks(scanner)
  scanner.match(EMPTY_PARENTHESES)
  return parseDefinition(scanner, names, true, start)
}
