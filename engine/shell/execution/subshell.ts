// Forking a shell, and how a shell process ends.
import { attempt, chain, type Task } from '../../kernel/task.ts'
import type { Command, Redirected, Subshell } from '../../syntax/tree.ts'
import type { Origin } from '../../trace/types.ts'
import { Abort, Exit } from '../control.ts'
import { runExitTrap } from '../jobs/exit-trap.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { runExitHooks } from '../jobs/trap-functions.ts'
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
  const trapped = chain(ended, (status) => runExitTrap(shell, status, endedByError))
  return shell.parent ? trapped : chain(trapped, (status) => chain(runExitHooks(shell, status), () => status))
}

/** Starts a subshell. It runs once the caller waits, so the caller can still change it. */
export function forkShell(shell: Shell, origin: Origin, body: Runner): Shell {
  const process = shell.process.fork(origin, () => runToExit(child, body))
  const child: Shell = new Shell(process, shell.startup, shell, origin.kind)
  child.subshellLevel++
  return child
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

function endStage(shell: Shell, status: number): number {
  if (shell.traps.get('EXIT') && shell.purpose.stage?.type !== 'subshell' && !shell.rules.stagesRunExitTrap)
    shell.traps.set('EXIT', undefined)
  return status
}

export function startSubshell(shell: Shell, origin: Origin, { run, inner }: SubshellBody): Shell {
  return forkShell(shell, origin, (child) => {
    child.purpose.remainder = inner
    const knowsLoops = child.loopDepth ? child.rules.subshellsKnowLoops : 'always'
    if (knowsLoops === 'never' || (knowsLoops === 'in-stages' && origin.kind === 'subshell')) child.loopDepth = 0
    return origin.kind === 'subshell' ? run(child) : chain(run(child), (status) => endStage(child, status))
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
