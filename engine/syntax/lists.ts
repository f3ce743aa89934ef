// Lists, and-or lists and pipelines.
import { substituteAliases } from './aliases.ts'
import { parseCommand } from './commands.ts'
import { readDocuments } from './documents.ts'
import { unexpected } from './errors.ts'
import { emptyList, listOf, locate } from './nodes.ts'
import { impliedWord } from './parts.ts'
import type { Scanner } from './scanner.ts'
import {
  consume,
  isRedirectionOperator,
  peekOperator,
  peekReservedWord,
  skipBlanks,
  skipNewlines,
  takePlainWord,
} from './tokens.ts'
import type { AndOr, Command, Pipeline, Redirection } from './tree.ts'

const CLOSING_WORDS = new Set(['then', 'else', 'elif', 'fi', 'do', 'done', 'esac', '}', 'end'])

/** They can neither begin a command nor end a list. */
const STRAY_OPERATORS = new Set([';', '&', '&&', '|', '||'])

/** Moves to where the next command would begin, past newlines and with its aliases replaced. */
export function skipToCommand(scanner: Scanner): void {
  do skipNewlines(scanner)
  while (substituteAliases(scanner, 'command'))
}

export function atCommand(scanner: Scanner): boolean {
  if (!skipBlanks(scanner)) return false
  const operator = peekOperator(scanner)
  if (operator) return operator === '(' || isRedirectionOperator(operator)
  return !CLOSING_WORDS.has(peekReservedWord(scanner))
}

/** What `|&` means for the stage before it. */
function withErrorsPiped(stage: Command): Command {
  const { source, line, start, end } = stage
  const both: Redirection = { operator: '>&', descriptor: 2, target: impliedWord('1', end), start: end, end }
  if (stage.type === 'simple' || stage.type === 'redirected')
    return { ...stage, redirections: [...stage.redirections, both] }
  return { type: 'redirected', command: stage, redirections: [both], source, line, start, end }
}

function parseLaterStage(scanner: Scanner): Command {
  if (peekReservedWord(scanner) !== '!' || !scanner.rules.negationInsidePipeline) return parseCommand(scanner)
  scanner.enter('|')
  const rest = parsePipeline(scanner)
  scanner.leave()
  return rest
}

function parseStages(scanner: Scanner): Command[] {
  const stages = [parseCommand(scanner)]
  for (;;) {
    const operator = peekOperator(scanner)
    if (operator !== '|' && (operator !== '|&' || scanner.rules.pipeAmpersandStartsCoprocess)) return stages
    if (operator === '|&') stages[stages.length - 1] = withErrorsPiped(stages[stages.length - 1])
    consume(scanner, operator)
    skipToCommand(scanner)
    stages.push(parseLaterStage(scanner))
  }
}

function readTime(scanner: Scanner): Pipeline['timed'] {
  const { at } = scanner
  consume(scanner, 'time')
  if (skipBlanks(scanner) !== '-') return 'default'
  const options = scanner.rules.timeOptions
  if (options === 'program') {
    scanner.at = at
    return undefined
  }
  if (options === 'none') return 'default'
  const posix = takePlainWord(scanner, '-p')
  return takePlainWord(scanner, '--') || posix ? 'posix' : 'default'
}

function parsePipeline(scanner: Scanner): Command {
  skipBlanks(scanner)
  const start = scanner.at
  let negations = 0
  let timed: Pipeline['timed']
  for (let word = peekReservedWord(scanner); word === '!' || word === 'time'; word = peekReservedWord(scanner)) {
    if (word === '!') {
      if (negations++ && !scanner.has('repeatedNegationSyntax')) throw unexpected(scanner)
      consume(scanner, word)
    } else {
      const format = readTime(scanner)
      if (!format) break
      timed = timed === 'posix' ? timed : format
    }
    substituteAliases(scanner, 'command')
  }
  const prefixed = negations > 0 || timed !== undefined
  const next = prefixed ? peekOperator(scanner) || scanner.peek() : undefined
  const bare = (next === '' || next === '\n' || next === ';') && (timed || scanner.has('bareNegationSyntax'))
  const stages = bare ? [emptyList(scanner)] : parseStages(scanner)
  if (!prefixed && stages.length === 1) return stages[0]
  return { type: 'pipeline', stages, negated: negations % 2 === 1, timed, ...locate(scanner, start, stages[0].line) }
}

export function parseAndOr(scanner: Scanner): Command {
  skipBlanks(scanner)
  const start = scanner.at
  const first = parsePipeline(scanner)
  const rest: AndOr['rest'] = []
  for (let operator = peekOperator(scanner); operator === '&&' || operator === '||'; operator = peekOperator(scanner)) {
    consume(scanner, operator)
    skipToCommand(scanner)
    rest.push({ operator, command: parsePipeline(scanner) })
  }
  return rest.length ? { type: 'and-or', first, rest, ...locate(scanner, start, first.line) } : first
}

function endsInAssignment(command: Command | undefined): boolean {
  if (command?.type === 'and-or') return endsInAssignment(command.rest.at(-1)?.command)
  if (command?.type === 'pipeline') return endsInAssignment(command.stages.at(-1))
  return command?.type === 'simple' && command.assignments.length > 0 && !command.words.length
}

/** Adds one command to `commands`, and gives whether a separator other than a newline followed it. */
function parseListItem(scanner: Scanner, commands: Command[]): boolean {
  const start = scanner.at
  const command = parseAndOr(scanner)
  const operator = peekOperator(scanner)
  const separated = operator === ';' || operator === '&' || operator === '&!' || operator === '&|' || operator === '|&'
  if (separated && operator[0] === '&' && endsInAssignment(command) && !scanner.rules.assignmentRunsInBackground)
    throw unexpected(scanner)
  if (separated) consume(scanner, operator)
  if (!separated || operator === ';') commands.push(command)
  else if (operator === '|&') commands.push({ type: 'coprocess', command, ...locate(scanner, start, command.line) })
  else
    commands.push({ type: 'background', command, disowned: operator !== '&', ...locate(scanner, start, command.line) })
  return separated
}

function skipEmptyCommand(scanner: Scanner): boolean {
  if (scanner.peek() !== ';' || peekOperator(scanner) !== ';' || !scanner.has('emptyCommandSyntax')) return false
  consume(scanner, ';')
  return true
}

/** The commands inside a compound command. It stops before whatever cannot continue it. */
export function parseList(scanner: Scanner, presence: 'required' | 'branch' | 'optional'): Command {
  const commands: Command[] = []
  for (;;) {
    skipToCommand(scanner)
    if (skipEmptyCommand(scanner)) continue
    if (!atCommand(scanner) && !STRAY_OPERATORS.has(peekOperator(scanner))) break
    if (!parseListItem(scanner, commands) && skipBlanks(scanner) !== '\n') break
  }
  if (!scanner.peek()) scanner.linebreakAt = scanner.at
  const mayBeEmpty = (): boolean =>
    presence === 'optional' ||
    !scanner.peek() ||
    scanner.has(presence === 'branch' ? 'emptyBranchSyntax' : 'emptyListSyntax')
  if (!commands.length && !mayBeEmpty()) throw unexpected(scanner)
  return listOf(scanner, commands)
}

/** A complete command: a list, the newline that ends it, and its here-documents. Nothing for a line without one. */
export function parseLine(scanner: Scanner): Command | undefined {
  const commands: Command[] = []
  for (let separated = true; ; ) {
    if (separated) substituteAliases(scanner, 'command')
    const next = skipBlanks(scanner)
    if (!next) {
      readDocuments(scanner)
      break
    }
    if (next === '\n') {
      const fromAlias = scanner.splices?.valueAt(scanner.at)
      consume(scanner, '\n')
      if (!fromAlias) break
      separated = true
    } else if (!separated) throw unexpected(scanner)
    else if (!skipEmptyCommand(scanner)) separated = parseListItem(scanner, commands)
  }
  return commands.length ? listOf(scanner, commands) : undefined
}

export function parseToEnd(scanner: Scanner): Command {
  const commands: Command[] = []
  while (scanner.peek()) {
    const command = parseLine(scanner)
    for (const item of command?.type === 'list' ? command.commands : command ? [command] : []) commands.push(item)
  }
  return listOf(scanner, commands)
}
