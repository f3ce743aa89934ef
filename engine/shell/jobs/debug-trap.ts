// The DEBUG trap, which most shells run before each step, and zsh before each statement.
import { chain, type Task } from '../../kernel/task.ts'
import type { Command } from '../../syntax/tree.ts'
import { locate } from '../execution/lines.ts'
import { isWholeStage } from '../execution/purpose.ts'
import type { Runner } from '../execution/step.ts'
import type { Shell } from '../shell.ts'
import { runIfSet } from './run-traps.ts'

/** Commands that are only a piece of a statement, such as the stages of a pipeline and the sides of `&&`. */
const pieces = new WeakSet<Command>()

export function markAsPieces(commands: Command[]): void {
  for (const command of commands) pieces.add(command)
}

/** Gives whether the command must be skipped, which a failing handler asks for under `extdebug`. */
export function runDebugTrap(shell: Shell): Task<boolean> {
  if (isWholeStage(shell, shell.command)) return false
  return chain(runIfSet(shell, 'DEBUG'), (status) => {
    if (!shell.options.extdebug || status === 0) return false
    shell.status = status === 2 && shell.onReturn ? status : 0
    if (shell.status) shell.jump = { type: 'return' }
    return true
  })
}

export function debugStep(shell: Shell, command: Command): Task<boolean> {
  const isStatement =
    (command.type === 'simple' || command.type === 'arithmetic' || command.type === 'conditional') &&
    !pieces.has(command)
  return (isStatement || shell.rules.debugTrapPrecedes === 'steps') && runDebugTrap(shell)
}

/** For a command that is more than one step, or whose step the trap does not precede. */
export function asStatement(command: Command, run: Runner): Runner {
  function debugFirst(shell: Shell): Task<number> {
    if (pieces.has(command) || shell.rules.debugTrapPrecedes === 'steps') return run(shell)
    locate(shell, command)
    return chain(runDebugTrap(shell), () => (shell.jump ? shell.status : run(shell)))
  }
  const isCompound = !['pipeline', 'and-or', 'background', 'group'].includes(command.type)
  return (shell) => {
    if (isCompound) shell.startedArgument = ''
    return shell.traps.debug === undefined ? run(shell) : debugFirst(shell)
  }
}
