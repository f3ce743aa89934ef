// Function definitions, with and without the word `function`.

import { atCompoundCommand, parseBraces, parseCommand, withRedirections } from './commands.ts'
import { expectOperator, failure, unexpected } from './errors.ts'
import { skipToCommand } from './lists.ts'
import { readWordList } from './loops.ts'
import { isName } from './names.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, peekReservedWord, skipBlanks } from './tokens.ts'
import type { Command, Word } from './tree.ts'
import { readWord } from './words.ts'
import { skipSeparators } from './zsh-commands.ts'

const EMPTY_PARENTHESES = /\([ \t]*\)/y
const SPECIAL_BUILTIN = /^(?:break|continue|eval|exec|exit|export|local|readonly|return|set|shift|times|trap|unset)$/

function parseAnonymous(scanner: Scanner, start: number): Command {
  const bodyStart = scanner.at
  const body: Command =
    peekReservedWord(scanner) === '{'
      ? { type: 'group', body: parseBraces(scanner), ...locate(scanner, bodyStart) }
      : parseCommand(scanner)
  const words = readWordList(scanner)
  return withRedirections(scanner, { type: 'anonymous-function', body, words, ...locate(scanner, start) }, start)
}

function checkBody(scanner: Scanner, keyword: boolean): void {
  if (peekReservedWord(scanner) === '{') return
  if (keyword && scanner.rules.keywordFunctionNeedsBraces) throw unexpected(scanner)
  if (!atCompoundCommand(scanner) && !scanner.has('simpleFunctionBodySyntax')) throw unexpected(scanner)
}

function parseDefinition(scanner: Scanner, names: Word[], keyword: boolean, start: number): Command {
  const refused = names.find((name) => isRefusedName(scanner, name))
  if (refused) throw failure(scanner, scanner.reading.host.messages.badFunctionNameSyntax(refused.text), start)
  scanner.enter('function', start)
  skipToCommand(scanner)
  if (scanner.peek() === ';' && scanner.has('shortCommandSyntax')) skipSeparators(scanner)
  checkBody(scanner, keyword)
  const definition: Command = names.length
    ? { type: 'function', names, keyword, body: parseCommand(scanner), ...locate(scanner, start) }
    : parseAnonymous(scanner, start)
  scanner.leave()
  return definition
}

function isRefusedName(scanner: Scanner, { text }: Word): boolean {
  if (SPECIAL_BUILTIN.test(text)) return scanner.rules.specialBuiltinNameIsSyntaxError
  return !isName(text) && !scanner.has('freeFunctionNameSyntax')
}

/** The scanner is at the parenthesis of `name()`. */
export function parseFunctionAfterName(scanner: Scanner, names: Word[], start: number): Command {
  const expanded = names.some(({ parts }) =>
    parts.some(({ type }) => type === 'parameter' || type === 'command-substitution'),
  )
  if ((expanded || !scanner.sees(EMPTY_PARENTHESES)) && scanner.rules.functionNameNeedsEmptyParentheses)
    throw unexpected(scanner)
  consume(scanner, '(')
  expectOperator(scanner, ')')
  return parseDefinition(scanner, names, false, start)
}

export function parseKeywordFunction(scanner: Scanner): Command {
  const start = scanner.at
  consume(scanner, 'function')
  const names: Word[] = []
  const atName = (): boolean => atWord(scanner) && peekReservedWord(scanner) !== '{'
  if (atName()) names.push(readWord(scanner))
  else if (!scanner.has('anonymousFunctionSyntax')) throw unexpected(scanner)
  if (names[0]?.text.startsWith('.sh.math.') && scanner.has('dottedNameSyntax')) {
    scanner.unsupported('a function for arithmetic')
    while (atName()) readWord(scanner)
  }
  while (atName() && !atCompoundCommand(scanner) && scanner.has('severalFunctionNamesSyntax'))
    names.push(readWord(scanner))
  skipBlanks(scanner)
  if (scanner.sees(EMPTY_PARENTHESES) && scanner.has('keywordAndParenthesesSyntax')) scanner.match(EMPTY_PARENTHESES)
  return parseDefinition(scanner, names, true, start)
}
