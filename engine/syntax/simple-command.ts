// Simple commands: assignments, words and redirections.
import { substituteAliases } from './aliases.ts'
import { readCommandWord } from './assignments.ts'
import { atCompoundCommand, parseCommand } from './commands.ts'
import { unexpected } from './errors.ts'
import { parseFunctionAfterName } from './functions.ts'
import { locate } from './nodes.ts'
import { Parts } from './parts.ts'
import { readRedirection } from './redirections.ts'
import type { Scanner } from './scanner.ts'
import { peekOperator, skipBlanks } from './tokens.ts'
import type { Assignment, Command, Redirection, Word } from './tree.ts'
import { atArgument, readWord } from './words.ts'

/** bash notes the line when it has read enough to know that this is a simple command. */
function lineOfCommand(scanner: Scanner, start: number, firstEnd: number, known: number): number {
  const first = scanner.lineOf(start)
  const late = scanner.lineOf(known)
  if (first === late) return first
  return { start: first, 'first-word': scanner.lineOf(firstEnd), late }[scanner.rules.commandLineNoted]
}

function takesLeadingRedirections(scanner: Scanner): boolean {
  if (!atCompoundCommand(scanner)) return false
  const allowed = scanner.rules.redirectionsBeforeCompound
  return allowed === 'any' || (allowed === 'subshell' && scanner.peek() === '(')
}

function parseAfterRedirections(scanner: Scanner, leading: Redirection[], start: number): Command {
  const compound = parseCommand(scanner)
  const { command, redirections } = compound.type === 'redirected' ? compound : { command: compound, redirections: [] }
  return { type: 'redirected', command, redirections: [...leading, ...redirections], ...locate(scanner, start) }
}

/** Reads the `&&` or `||` that is an argument of BusyBox's `[[` command. */
function readTestOperator(scanner: Scanner, words: Word[]): Word | undefined {
  if (words[0]?.text !== '[[' || words[words.length - 1].text === ']]') return undefined
  const operator = peekOperator(scanner)
  if ((operator !== '&&' && operator !== '||') || !scanner.rules.bracketCommandTakesOperators) return undefined
  const parts = new Parts(scanner)
  scanner.take(operator)
  parts.text(operator, parts.start)
  return parts.word()
}

const NUMBERED_REDIRECTION = /\d[<>]/y
const ARRAY_ASSIGNMENT = /\w+\+?=\(/y

function readNextWord(scanner: Scanner, words: Word[], follows: boolean): Word | undefined {
  if (!words.length && skipBlanks(scanner) === '(') return undefined
  if (!atArgument(scanner)) return readTestOperator(scanner, words)
  const name = words[0]?.text
  if (name === undefined && follows && scanner.sees(ARRAY_ASSIGNMENT) && scanner.rules.arrayAssignmentStandsAlone)
    return readWord(scanner)
  return readCommandWord(scanner, name === 'command' ? `command ${words[1]?.text}` : name)
}

export function parseSimpleCommand(scanner: Scanner): Command {
  const start = scanner.at
  const assignments: Assignment[] = []
  const words: Word[] = []
  const redirections: Redirection[] = []
  let firstEnd = start
  let known = -1
  for (let count = 0; ; count++) {
    if (count) substituteAliases(scanner, words.length ? 'argument' : 'command')
    if (count && count === redirections.length && takesLeadingRedirections(scanner))
      return parseAfterRedirections(scanner, redirections, start)
    const redirection = readRedirection(scanner)
    const word = redirection ? undefined : readNextWord(scanner, words, assignments.length > 0)
    if (redirection) redirections.push(redirection)
    else if (!word) break
    else if (words.length || !word.assignment) words.push(word)
    else assignments.push(word.assignment)
    if (!count) firstEnd = scanner.at
    if (known < 0 && (count > 0 || !words.length)) known = scanner.at
    const isCrowded =
      Array.isArray(word?.assignment?.value) && atArgument(scanner) && !scanner.sees(NUMBERED_REDIRECTION)
    if (isCrowded && scanner.rules.arrayAssignmentStandsAlone) throw unexpected(scanner)
  }
  if (!assignments.length && !words.length && !redirections.length) throw unexpected(scanner)
  const mayBeNames = skipBlanks(scanner) === '(' && words.length > 0 && !assignments.length && !redirections.length
  if (mayBeNames && (words.length === 1 || scanner.has('severalFunctionNamesSyntax')))
    return parseFunctionAfterName(scanner, words, start)
  const line = lineOfCommand(scanner, start, firstEnd, known < 0 ? scanner.at : known)
  const { source, start: from, end } = locate(scanner, start, line)
  return { type: 'simple', assignments, words, redirections, source, line, start: from, end }
}
