// What a shell process was started for, and so what it may leave undone.
import type { Command } from '../../syntax/tree.ts'
import type { ProcessKind } from '../../trace/types.ts'
import type { Shell } from '../shell.ts'

export interface Purpose {
  readonly kind: ProcessKind
  /** The calls that were in progress when the process began. It never returns from those. */
  readonly functionDepth: number
  /** The stage of a pipeline or of a job that it runs. */
  stage?: Command
  /** Whether the stage's stdout is the pipe. */
  pipesOutput?: boolean
  /** It is part of a condition, although its commands do not count as one. */
  isTested?: boolean
  /** All that it has left to do, once that is known. */
  remainder?: Command
}

export function endsWith(shell: Shell, whole: Command | undefined, command: Command): boolean {
  const reaches = (parts: (Command | undefined)[]): boolean => parts.some((part) => endsWith(shell, part, command))
  switch (whole?.type) {
    case 'list':
      return reaches([whole.commands.at(-1)]) && shell.rules.lastCommandReplacesShell !== 'alone'
    case 'and-or':
      return reaches([whole.rest.at(-1)?.command]) && shell.rules.lastCommandReplacesShell !== 'alone'
    case 'group':
      return reaches([whole.body]) && shell.rules.lastCommandReplacesShell === 'anywhere'
    case 'if':
      return (
        reaches([...whole.branches.map(({ body }) => body), whole.otherwise]) &&
        shell.rules.lastCommandReplacesShell === 'anywhere'
      )
    default:
      return whole === command
  }
}

/** Whether the process has nothing to do after this command, so that a program may take its place. */
export const isLastAct = (shell: Shell, command: Command): boolean =>
  endsWith(shell, shell.purpose.remainder, command) &&
  !shell.traps.needsShell &&
  !shell.substitutions.some(({ file }) => file)

/** Whether the DEBUG and ERR traps for this command are its pipeline's to run. */
export const isWholeStage = ({ purpose }: Shell, command: Command | undefined): boolean =>
  command?.type === 'simple' && purpose.stage === command

/** Whether a function was called in this process, and has not yet returned. */
export const isInOwnFunction = (shell: Shell): boolean => shell.functionDepth > shell.purpose.functionDepth
