// Which line a shell takes itself to be at. Few shells note the line of every kind of command.
import type { Command } from '../../syntax/tree.ts'
import type { Shell } from '../shell.ts'

const UNTRACKED: Record<Shell['rules']['lineNumberTracks'], readonly Command['type'][]> = {
  'every-command': [],
  'all-but-pipelines': ['pipeline'],
  'commands-and-tests': ['pipeline', 'subshell', 'background', 'coprocess', 'case'],
  'simple-commands': ['pipeline', 'subshell', 'background', 'case', 'conditional', 'for', 'redirected', 'function'],
}

export function tracksLine(shell: Shell, { type }: Command): boolean {
  return type === 'simple' || type === 'arithmetic' || !UNTRACKED[shell.rules.lineNumberTracks].includes(type)
}

/** Notes which command the shell is at. */
export function locate(shell: Shell, command: Command): void {
  if (!shell.traps.running) shell.command = command
  locateLine(shell, command)
}

export function locateLine(shell: Shell, command: Command): void {
  if (command.source === shell.startup.host.script) shell.process.line = command.writtenLine ?? command.line
  if (shell.frame?.kind === 'trap' && shell.rules.trapLines === 'fixed') return
  if (tracksLine(shell, command)) shell.line = command.line
}

/** ksh counts afresh in each function, forgets the lines of a loop, and is a line behind at a redirection. */
export const countsLinesAsKorn = (shell: Shell): boolean => shell.rules.lineNumberTracks === 'commands-and-tests'

function partsOf(command: Command): (Command | undefined)[] {
  switch (command.type) {
    case 'list':
      return command.commands
    case 'pipeline':
      return command.stages
    case 'and-or':
      return [command.first, ...command.rest.map((link) => link.command)]
    case 'if':
      return [...command.branches.flatMap(({ condition, body }) => [condition, body]), command.otherwise]
    case 'case':
      return command.clauses.map(({ body }) => body)
    case 'while':
    case 'until':
      return [command.condition, command.body]
    default:
      return ['body' in command ? command.body : 'command' in command ? command.command : undefined]
  }
}

/** Between commands, bash 3.2 is back at the line of the `for`, `case` or function around them, or the parser's. */
export function enclosingLine(shell: Shell): number {
  const body = shell.frame?.function?.definition.body
  const offset = shell.command?.start ?? -1
  const holds = (part: Command | undefined): boolean => part !== undefined && part.start <= offset && offset < part.end
  let line = body?.line ?? shell.parsed.line
  for (let command = body ?? shell.parsed.command; command; command = partsOf(command).find(holds))
    if (command.type === 'for' || command.type === 'select' || command.type === 'case') line = command.line
  return line
}
