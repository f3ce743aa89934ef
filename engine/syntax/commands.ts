// Tells the kinds of command apart, and parses groups, subshells, `(( ))` and `coproc`.

import { substituteAliases } from './aliases.ts'
import { parseCase, parseIf } from './branches.ts'
import { parseConditional } from './conditions.ts'
import { readDoubleParentheses } from './dollar.ts'
import { expectOperator, expectReservedWord, unexpected } from './errors.ts'
import { parseFunctionAfterName, parseKeywordFunction } from './functions.ts'
import { atCommand, parseList } from './lists.ts'
import { parseFor, parseWhile } from './loops.ts'
import { locate, unnumbered } from './nodes.ts'
import { readRedirections } from './redirections.ts'
import type { Scanner } from './scanner.ts'
import { parseSimpleCommand } from './simple-command.ts'
import { consume, peekPlainWord, peekReservedWord, skipBlanks, skipNewlines } from './tokens.ts'
import type { Command } from './tree.ts'
import { parseAlways, parseForeach, parseRepeat } from './zsh-commands.ts'

/** The list between `{` and `}`. */
export function parseBraces(scanner: Scanner): Command {
  scanner.enter('{')
  consume(scanner, '{')
  const body = parseList(scanner, 'required')
  expectReservedWord(scanner, '}')
  scanner.leave()
  return body
}

function parseGroup(scanner: Scanner): Command {
  const start = scanner.at
  const body = parseBraces(scanner)
  if (peekPlainWord(scanner) === 'always' && scanner.has('alwaysSyntax')) return parseAlways(scanner, body, start)
  return { type: 'group', body, ...locate(scanner, start) }
}

/** ksh's `namespace name { ...; }`, read as a plain group. */
function parseNamespace(scanner: Scanner): Command {
  consume(scanner, 'namespace')
  consume(scanner, peekPlainWord(scanner))
  skipNewlines(scanner)
  if (peekReservedWord(scanner) !== '{') throw unexpected(scanner)
  scanner.unsupported('namespace')
  return parseGroup(scanner)
}

function parseParenthesized(scanner: Scanner): Command {
  const start = scanner.at
  const doubled = scanner.peekSecond() === '(' && scanner.has('arithmeticCommandSyntax')
  const expression = doubled && readDoubleParentheses(scanner, '((', start)
  if (expression) {
    scanner.tokenEnd = scanner.at
    return { type: 'arithmetic', expression, ...locate(scanner, start, commandLine(scanner, start)) }
  }
  scanner.enter('(')
  consume(scanner, '(')
  const body = parseList(scanner, 'required')
  expectOperator(scanner, ')')
  scanner.leave()
  return { type: 'subshell', body, ...locate(scanner, start, commandLine(scanner, start)) }
}

/** The line of a command that began at `start`, in a shell that may note it only now. */
export function commandLine(scanner: Scanner, start: number): number {
  const first = scanner.lineOf(start)
  const current = scanner.lineOf(Math.max(start, scanner.tokenEnd - 1))
  return first === current || scanner.rules.commandLineNoted !== 'late' ? first : current
}

function redirectedLine(scanner: Scanner, start: number): number {
  const first = scanner.lineOf(start)
  const last = scanner.lineOf(scanner.tokenEnd - 1)
  if (first === last) return first
  return scanner.rules.redirectedCompoundLine === 'first' ? first : last
}

const COMPOUND_COMMANDS = new Map<string, (scanner: Scanner) => Command>([
  ['{', parseGroup],
  ['if', (scanner) => parseIf(scanner)],
  ['case', (scanner) => parseCase(scanner)],
  ['for', (scanner) => parseFor(scanner, 'for')],
  ['select', (scanner) => parseFor(scanner, 'select')],
  ['while', (scanner) => parseWhile(scanner, 'while')],
  ['until', (scanner) => parseWhile(scanner, 'until')],
  ['namespace', parseNamespace],
  ['foreach', (scanner) => parseForeach(scanner)],
  ['repeat', (scanner) => parseRepeat(scanner)],
  ['[[', (scanner) => parseConditional(scanner)],
])

export const atCompoundCommand = (scanner: Scanner): boolean =>
  skipBlanks(scanner) === '(' || COMPOUND_COMMANDS.has(peekReservedWord(scanner))

const NOTE_THEIR_LINE = new Set(['subshell', 'arithmetic', 'conditional'])

function loneSubshell(command: Command): Command | undefined {
  if (command.type === 'group') return loneSubshell(command.body)
  if (command.type === 'list') return command.commands.length === 1 ? loneSubshell(command.commands[0]) : undefined
  const inner = command.type === 'redirected' ? command.command : command
  return inner.type === 'subshell' ? inner : undefined
}

export function withRedirections(scanner: Scanner, command: Command, start: number): Command {
  substituteAliases(scanner, 'command')
  const redirections = readRedirections(scanner)
  if (!redirections.length) return command
  const pending = scanner.documents.at(-1)
  if (pending && redirections.includes(pending.redirection)) pending.endsCompound = skipBlanks(scanner) === '\n'
  const subshell = command.type === 'group' ? loneSubshell(command) : undefined
  const redirected: Command = {
    type: 'redirected',
    // The Almquist shells give the redirections of `{ ( ); } > file` to the subshell, in place of its own.
    command: subshell && scanner.rules.groupRedirectsLoneSubshell ? subshell : command,
    redirections,
    ...locate(scanner, start, redirectedLine(scanner, start)),
  }
  return NOTE_THEIR_LINE.has(command.type) ? redirected : unnumbered(scanner, redirected)
}

function parseCoprocess(scanner: Scanner): Command {
  const start = scanner.at
  scanner.enter('coproc')
  consume(scanner, 'coproc')
  substituteAliases(scanner, 'command')
  let name = atCompoundCommand(scanner) ? '' : peekPlainWord(scanner)
  if (name) {
    const rewind = scanner.checkpoint()
    consume(scanner, name)
    if (name.includes('=') || !atCompoundCommand(scanner) || !scanner.has('namedCoprocessSyntax')) {
      rewind()
      name = ''
    }
  }
  if (peekReservedWord(scanner) === 'function') throw unexpected(scanner)
  const command = parseCommand(scanner)
  scanner.leave()
  return { type: 'coprocess', name: name || undefined, command, ...locate(scanner, start) }
}

export function parseCommand(scanner: Scanner): Command {
  const first = skipBlanks(scanner)
  const start = scanner.at
  if (first === '(' && scanner.peekSecond() === ')' && scanner.has('anonymousFunctionSyntax'))
    return parseFunctionAfterName(scanner, [], start)
  if (first === '(') return withRedirections(scanner, parseParenthesized(scanner), start)
  const word = peekReservedWord(scanner)
  const parseCompound = COMPOUND_COMMANDS.get(word)
  if (parseCompound) return withRedirections(scanner, parseCompound(scanner), start)
  if (word === 'function') return parseKeywordFunction(scanner)
  if (word === 'coproc') return parseCoprocess(scanner)
  if (word === 'nocorrect') consume(scanner, word)
  else if (word ? word !== 'time' : !atCommand(scanner)) throw unexpected(scanner)
  return parseSimpleCommand(scanner)
}
