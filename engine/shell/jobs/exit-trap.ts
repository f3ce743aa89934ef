// Ending a shell, and when its EXIT trap runs.
import { signalNumber } from '../../kernel/signals.ts'
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, Exit } from '../control.ts'
import { isInOwnFunction } from '../execution/purpose.ts'
import type { Shell } from '../shell.ts'
import { ownsTraps } from './function-traps.ts'
import { runHandler } from './run-traps.ts'

/** The handler sees `status`. The shell ends with `usual` unless the handler exits. */
function* runExitHandler(shell: Shell, action: Bytes, status: number, usual = status): Routine<number> {
  shell.traps.set('EXIT', undefined)
  Object.assign(shell, { status, jump: undefined, loopDepth: 0, isExiting: false })
  try {
    yield* runHandler(shell, 'EXIT', action)
    return usual
  } catch (error) {
    if (!(error instanceof Exit || error instanceof Abort)) throw error
    return error instanceof Exit || shell.rules.errorInExitTrapSetsStatus ? error.status : status
  }
}

/** Gives the status to end with, which `exit` in the handler can change. */
export function runExitTrap(shell: Shell, status: number, afterError: boolean): Task<number> {
  const action = shell.traps.get('EXIT')
  if (!action || (shell.traps.isRunning('EXIT') && !shell.parent)) return status
  const treatment = afterError ? shell.rules.exitTrapAfterError : 'sees-status'
  if (treatment === 'skipped' && shell.options.errexit) return status
  if (treatment === 'sees-status' || treatment === 'skipped') return go(runExitHandler(shell, action, status))
  const previous = shell.status
  return chain(go(runExitHandler(shell, action, previous)), (ending) =>
    ending === previous && treatment === 'sees-previous' ? status : ending,
  )
}

/** For a signal that was caught only so that the EXIT trap could run. */
export function* endBySignal(shell: Shell, signal: number): Routine<void> {
  const { process } = shell
  const action = shell.traps.get('EXIT')
  const ending = action ? shell.rules.exitTrapOnSignal : 'skipped'
  if (action && ending === 'then-succeeds') leave(yield* runExitHandler(shell, action, 128 + signal, 0))
  yield* settle(runExitTrap(shell, shell.status, false))
  if (ending === 'then-number') leave(signal)
  process.signals.set(signal, 'default')
  process.signals.receive(signal)
  yield* settle(process.obeySignals())
}

function leave(status: number): never {
  throw new Exit(status)
}

/** `exit` first returns from each function. `set -e` does not, and so runs only a trap that this function set. */
function exitThroughFunctions(shell: Shell, status: number, cause: 'exit' | 'errexit'): Task<number> {
  const { traps } = shell
  if (cause === 'exit') {
    shell.jump = { type: 'return', exitStatus: status }
    return status
  }
  if (traps.exitSetIn !== shell.innermost('function')) traps.set('EXIT', undefined)
  return chain(runExitTrap(shell, status, false), leave)
}

/** Ends the shell for `exit` or `set -e`. Shells differ in how much they undo before the EXIT trap runs. */
export function exitShell(shell: Shell, status: number, cause: 'exit' | 'errexit'): Task<number> {
  const action = shell.traps.get('EXIT') || leave(status)
  const context = shell.rules.exitTrapContext
  if (context === 'outside' && isInOwnFunction(shell)) return exitThroughFunctions(shell, status, cause)
  if (isInOwnFunction(shell) && ownsTraps(shell, shell.innermost('function')?.function))
    return exitThroughFunctions(shell, status, 'exit')
  if (signalNumber(shell.traps.running?.condition ?? '') && shell.rules.exitTrapOnSignal === 'then-succeeds')
    return chain(go(runExitHandler(shell, action, status, 0)), leave)
  shell.isExiting = true
  const runsLater = context === 'locals' || (context === 'in-place-for-exit' && cause === 'errexit')
  return runsLater ? leave(status) : chain(runExitTrap(shell, status, false), leave)
}
