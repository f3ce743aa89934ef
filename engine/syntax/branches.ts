// `if` and `case`.

import { commandLine, parseBraces } from './commands.ts'
import { readEnclosed } from './enclosed.ts'
import { expectOperator, expectReservedWord, unexpected } from './errors.ts'
import type { ParseError } from './host.ts'
import { atCommand, parseList, skipToCommand } from './lists.ts'
import { locate } from './nodes.ts'
import { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import {
  consume,
  peekOperator,
  peekPlainWord,
  peekReservedWord,
  skipNewlines,
  takeOperator,
  takePlainWord,
} from './tokens.ts'
import type { Case, Command, If, Word } from './tree.ts'
import { atArgument, readWord, readWordHere } from './words.ts'
import { parseShortBody, skipSeparators } from './zsh-commands.ts'

function parseElse(scanner: Scanner, braced: boolean): Command {
  skipToCommand(scanner)
  if (braced && peekReservedWord(scanner) === '{') return parseBraces(scanner)
  const body = parseList(scanner, 'branch')
  expectReservedWord(scanner, 'fi')
  return body
}

export function parseIf(scanner: Scanner): Command {
  const start = scanner.at
  const opening = scanner.enter('if')
  const branches: If['branches'] = []
  let form: 'long' | 'braced' | 'short' = 'long'
  consume(scanner, 'if')
  do {
    opening.part = branches.length ? 'elif' : 'if'
    const condition = parseList(scanner, 'required')
    const word = peekReservedWord(scanner)
    const short = word !== 'then' && atCommand(scanner) && scanner.has('shortCommandSyntax')
    form = !short ? 'long' : word === '{' ? 'braced' : 'short'
    if (!short) expectReservedWord(scanner, 'then')
    opening.part = 'then'
    branches.push({ condition, body: short ? parseShortBody(scanner) : parseList(scanner, 'branch') })
  } while (form !== 'short' && takePlainWord(scanner, 'elif'))
  let otherwise: Command | undefined
  if (form !== 'short' && takePlainWord(scanner, 'else')) {
    opening.part = 'else'
    otherwise = parseElse(scanner, form === 'braced')
  } else if (form === 'long') expectReservedWord(scanner, 'fi')
  scanner.leave()
  return { type: 'if', branches, otherwise, ...locate(scanner, start) }
}

const AFTER_GROUP = /[^ \t\n;&]|[ \t]*[|)]/y

/** In zsh, the parenthesis that a pattern begins with may open a group, as in `(a|b)c)`. */
function startsWithGroup(scanner: Scanner): boolean {
  const rewind = scanner.checkpoint()
  scanner.at++
  readEnclosed(scanner, { quoting: 'none', stops: ')', nests: '(' })
  const continues = scanner.take(')') && scanner.sees(AFTER_GROUP)
  rewind()
  return continues
}

const INNER_BLANKS = /[ \t]+(?=[^\s|);&<>])/y

/** zsh reads all of `(a b)` as one word, so the blanks between its words are text. */
function readPatternWithBlanks(scanner: Scanner): Word {
  const parts = new Parts(scanner)
  const first = readWord(scanner)
  if (!scanner.sees(INNER_BLANKS) || !scanner.has('bareGroupSyntax')) return first
  for (parts.addAll(first); scanner.sees(INNER_BLANKS); parts.addAll(readWordHere(scanner, 'ordinary')))
    parts.text(scanner.match(INNER_BLANKS), scanner.tokenEnd)
  return parts.word()
}

function missingPattern(scanner: Scanner): ParseError {
  if (scanner.peek() && scanner.rules.operatorCanBePattern) scanner.take(peekOperator(scanner))
  return unexpected(scanner, ')')
}

function readPatterns(scanner: Scanner): Word[] {
  const patterns: Word[] = []
  const parenthesized = scanner.peek() === '(' && !(scanner.rules.bareGroupSyntax && startsWithGroup(scanner))
  if (parenthesized) consume(scanner, '(')
  do {
    const empty = !atArgument(scanner)
    if (empty && !(scanner.sees(/[|)]/y) && scanner.has('emptyPatternSyntax'))) throw missingPattern(scanner)
    patterns.push(parenthesized ? readPatternWithBlanks(scanner) : readWord(scanner))
  } while (takeOperator(scanner, '|'))
  expectOperator(scanner, ')')
  return patterns
}

const TERMINATORS = new Map<string, Case['clauses'][number]['terminator']>([
  [';;', ';;'],
  [';&', ';&'],
  [';;&', ';;&'],
  [';|', ';;&'],
])

function readClauses(scanner: Scanner, closer: string): Case['clauses'] {
  const clauses: Case['clauses'] = []
  for (skipNewlines(scanner); !takePlainWord(scanner, closer); skipNewlines(scanner)) {
    const patterns = readPatterns(scanner)
    const body = parseList(scanner, 'optional')
    const operator = peekOperator(scanner)
    const terminator = TERMINATORS.get(operator)
    if (terminator) consume(scanner, operator)
    else if (peekPlainWord(scanner) !== closer) throw unexpected(scanner, ';;')
    clauses.push({ patterns, body, terminator: terminator ?? ';;' })
  }
  return clauses
}

export function parseCase(scanner: Scanner): Command {
  const start = scanner.at
  scanner.enter('case')
  consume(scanner, 'case')
  if (!atArgument(scanner)) throw unexpected(scanner, 'word')
  const subject = readWord(scanner)
  const line = commandLine(scanner, start)
  skipNewlines(scanner)
  if (scanner.peek() === ';' && scanner.has('shortCommandSyntax')) skipSeparators(scanner)
  const braced = peekPlainWord(scanner) === '{' && scanner.has('braceCaseSyntax')
  if (!takePlainWord(scanner, braced ? '{' : 'in')) throw unexpected(scanner, 'in')
  const header = { start: scanner.startOf(start), end: scanner.endOf(scanner.tokenEnd) }
  const clauses = readClauses(scanner, braced ? '}' : 'esac')
  scanner.leave()
  return { type: 'case', subject, header, clauses, ...locate(scanner, start, line) }
}
