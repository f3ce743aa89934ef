// The fields that every command has.
import type { Scanner } from './scanner.ts'
import type { Command, Source, Span } from './tree.ts'

export interface Location extends Span {
  source: Source
  line: number
}

/** For a command from `start` to the last token read. */
export function locate(scanner: Scanner, start: number, line = scanner.lineOf(start)): Location {
  const from = scanner.startOf(start)
  return { source: scanner.reading.source, line, start: from, end: Math.max(from, scanner.endOf(scanner.tokenEnd)) }
}

export const emptyList = (scanner: Scanner): Command => ({ type: 'list', commands: [], ...locate(scanner, scanner.at) })

export function listOf(scanner: Scanner, commands: Command[]): Command {
  if (commands.length <= 1) return commands[0] ?? emptyList(scanner)
  const { source, line, start } = commands[0]
  return { type: 'list', commands, source, line, start, end: commands[commands.length - 1].end }
}

/** For a command whose errors bash reports before it has noted the command's own line. */
export function unnumbered(scanner: Scanner, command: Command): Command {
  const { reading } = scanner
  const isAlone =
    !reading.open.length &&
    scanner.lineOf(scanner.at) === reading.lines.lineAt(command.start) &&
    !scanner.documents.length
  if (!isAlone && scanner.rules.redirectedCompoundLine === 'enclosing') reading.unnumbered.add(command)
  return command
}
