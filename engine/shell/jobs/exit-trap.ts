// Ending a shell, and when its EXIT trap runs.

import { signalNumber } from '../../kernel/signals.ts'
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, Exit } from '../control.ts'
import { isInOwnFunction } from '../execution/purpose.ts'
import { restoreInherited } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { ownsTraps } from './function-traps.ts'
import { runHandler } from './run-traps.ts'

/** The handler sees `status`. The shell ends with `usual` unless the handler exits. */
function* runExitHandler(shell: Shell, action: Bytes, status: number, usual = status): Routine<number> {
  shell.traps.set('EXIT', undefined)
  shell.traps.hasRunExit = true
  Object.assign(shell, { status, jump: undefined, loopDepth: 0, isExiting: false }, shell.traps.failedIn)
  shell.traps.failedIn = undefined
  try {
    yield* runHandler(shell, 'EXIT', action)
    return usual
  } catch (error) {
    if (!(error instanceof Exit || error instanceof Abort)) throw error
    const isFinal = error instanceof Exit || error.origin === 'final'
    return isFinal || shell.rules.errorInExitTrapSetsStatus ? error.status : usual
  }
}

/** Whether an error that a function or the like would contain must end the shell instead. */
export const isBoundToExit = (shell: Shell): boolean =>
  (shell.options.errexit || shell.traps.get('EXIT') !== undefined) === true && shell.rules.exitTrapMakesErrorsFinal

/** Runs the trap where the error arose, with the function's locals. An error in the trap is the caller's. */
export function* exitAfterError(shell: Shell, status: number): Routine<never> {
  const action = shell.traps.get('EXIT') ?? ''
  shell.traps.set('EXIT', undefined)
  shell.status = status
  yield* runHandler(shell, 'EXIT', action)
  leave(status)
}

/** mksh has already run the trap when a here-document stops such an error, and runs it again at the end. */
export function runExitTrapEarly(shell: Shell, status: number): Task<number> {
  const action = shell.traps.get('EXIT')
  if (!action || shell.traps.isRunning('EXIT')) return status
  shell.status = status
  return go(runHandler(shell, 'EXIT', action))
}

/** Gives the status to end with, which `exit` in the handler can change. */
export function runExitTrap(shell: Shell, status: number, afterError: boolean): Task<number> {
  const action = shell.traps.get('EXIT')
  if (!action || shell.traps.hasRunExit || (shell.traps.isRunning('EXIT') && !shell.parent)) return status
  if (shell.parent && shell.rules.subshellExitUndoesRedirections) restoreInherited(shell)
  const treatment = afterError ? shell.rules.exitTrapAfterError : 'sees-status'
  if (treatment === 'skipped' && (shell.parent || (shell.options.errexit && !shell.conditionDepth))) return status
  if (treatment === 'sees-status' || treatment === 'skipped') return go(runExitHandler(shell, action, status))
  return go(runExitHandler(shell, action, shell.status, treatment === 'sees-previous' ? status : shell.status))
}

/** For a signal that was caught only so that the EXIT trap could run. */
export function* endBySignal(shell: Shell, signal: number): Routine<void> {
  const { process } = shell
  const action = shell.traps.get('EXIT')
  const ending = action ? shell.rules.exitTrapOnSignal : 'skipped'
  if (action && ending === 'then-succeeds') leave(yield* runExitHandler(shell, action, 128 + signal, 0))
  if (ending !== 'skipped') yield* settle(runExitTrap(shell, shell.status, false))
  if (ending === 'then-number') leave(signal)
  process.signals.set(signal, 'default')
  process.signals.receive(signal)
  yield* settle(process.obeySignals())
}

function leave(status: number): never {
  throw new Exit(status)
}

/** In zsh a function does not see the EXIT trap of its caller. */
export function dropOuterExitTrap(shell: Shell): void {
  if (shell.traps.exitSetIn !== shell.innermost('function')) shell.traps.set('EXIT', undefined)
}

/** `exit` first returns from each function. `set -e` does not, and so runs only a trap that this function set. */
function exitThroughFunctions(shell: Shell, status: number, cause: 'exit' | 'errexit'): Task<number> {
  if (cause === 'exit') {
    shell.jump = { type: 'return', exitStatus: status }
    return status
  }
  dropOuterExitTrap(shell)
  return chain(runExitTrap(shell, status, false), leave)
}

/** Ends the shell for `exit` or `set -e`. Shells differ in how much they undo before the EXIT trap runs. */
export function exitShell(shell: Shell, status: number, cause: 'exit' | 'errexit'): Task<number> {
  if (cause === 'errexit') {
    const { running, hasErrexited } = shell.traps
    if (running?.condition === 'EXIT' && !hasErrexited && !shell.rules.errexitInExitTrapSetsStatus)
      leave(running.status)
    shell.traps.hasErrexited = true
  }
  // A function that has removed the trap may have removed it only for itself.
  if (!shell.traps.get('EXIT') && !shell.traps.exitSetIn) leave(status)
  const context = shell.rules.exitTrapContext
  if (context === 'outside' && isInOwnFunction(shell)) return exitThroughFunctions(shell, status, cause)
  const action = shell.traps.get('EXIT') || leave(status)
  if (shell.traps.hasRunExit && shell.rules.exitRunsNewExitTrap)
    return chain(go(runExitHandler(shell, action, status, 0)), leave)
  if (isInOwnFunction(shell) && ownsTraps(shell, shell.innermost('function')?.function))
    return exitThroughFunctions(shell, status, 'exit')
  if (signalNumber(shell.traps.running?.condition ?? '') && shell.rules.exitTrapOnSignal === 'then-succeeds')
    return chain(go(runExitHandler(shell, action, status, 0)), leave)
  shell.isExiting = true
  if (context === 'in-place-for-exit' && cause === 'errexit')
    shell.traps.failedIn = { frame: shell.frame, positionals: shell.positionals }
  return context === 'locals' || shell.traps.failedIn ? leave(status) : chain(runExitTrap(shell, status, false), leave)
}
