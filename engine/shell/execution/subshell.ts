// Forking a shell, and how a shell process ends.
import { attempt, chain, type Task } from '../../kernel/task.ts'
import type { Command, Redirected, Subshell } from '../../syntax/tree.ts'
import type { Origin } from '../../trace/types.ts'
import { Abort, Exit } from '../control.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { runExitTrap } from '../jobs/run-traps.ts'
import { placeOf } from '../place.ts'
import { Shell } from '../shell.ts'
import { compile } from './compile.ts'
import { compileRedirected } from './lists.ts'
import { asStep, countStep, type Runner } from './step.ts'

/** Runs all that a shell process has to do, then its EXIT trap. Gives the status that the process ends with. */
export function runToExit(shell: Shell, body: Runner): Task<number> {
  let endedByError = false
  const ended = attempt(
    () => body(shell),
    (error) => {
      if (!(error instanceof Abort || error instanceof Exit)) throw error
      endedByError = error instanceof Abort
      return error.status
    },
  )
  return chain(ended, (status) => runExitTrap(shell, status, endedByError))
}

/** Starts a subshell. It runs once the caller waits, so the caller can still change it. */
export function forkShell(shell: Shell, origin: Origin, body: Runner): Shell {
  const process = shell.process.fork(origin, () => runToExit(child, body))
  const child: Shell = new Shell(process, shell.startup, shell)
  child.subshellLevel++
  return child
}

/** The simple command after which a process that runs `command` has nothing left to do. */
export function finalCommandOf(shell: Shell, command: Command): Command | undefined {
  if (command.type === 'simple') return command
  const last =
    command.type === 'list' ? command.commands.at(-1) : command.type === 'and-or' && command.rest.at(-1)?.command
  return last && shell.rules.lastCommandReplacesShell ? finalCommandOf(shell, last) : undefined
}

/** A command, compiled to be all that a subshell does: `( )` then needs no second fork. */
export interface SubshellBody {
  run: Runner
  inner: Command
}

export function compileForSubshell(command: Command): SubshellBody {
  if (command.type === 'subshell') return { run: compile(command.body), inner: command.body }
  if (command.type !== 'redirected') return { run: compile(command), inner: command }
  const { run, inner } = compileForSubshell(command.command)
  return { run: compileRedirected(command, run, command.command.type === 'subshell'), inner }
}

export function startSubshell(shell: Shell, origin: Origin, { run, inner }: SubshellBody): Shell {
  return forkShell(shell, origin, (child) => {
    child.finalCommand = finalCommandOf(child, inner)
    if (origin.kind === 'subshell') child.jobs.inherited = []
    if (child.loopDepth && origin.kind === 'subshell' && !child.rules.subshellsKnowLoops) child.loopDepth = 0
    return run(child)
  })
}

export function compileSubshell(command: Subshell | Redirected): Runner {
  const body = compileForSubshell(command)
  const origin: Origin = { kind: 'subshell', place: placeOf(command) }
  const run: Runner = (shell) =>
    chain(countStep(shell, 'subshell'), () => {
      const { process } = startSubshell(shell, origin, body)
      return chain(waitForForeground(shell, [process], [command]), ([status]) => status)
    })
  return asStep(command, run, { debugged: false })
}
