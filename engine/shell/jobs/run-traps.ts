// Running trap handlers.
import { signalName } from '../../kernel/signals.ts'
import { chain, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, Exit } from '../control.ts'
import { inFrame, takeReturn } from '../execution/frames.ts'
import { readCommands, SyntaxFailure } from '../execution/reader.ts'
import { setStatus } from '../execution/step.ts'
import type { Shell, ShellFunction } from '../shell.ts'

const OF_A_COMMAND = ['ERR', 'DEBUG', 'RETURN']

/** Runs a handler, and gives its status. `$?` and the like are afterwards as they were. */
function* runHandler(shell: Shell, condition: string, text: Bytes): Routine<number> {
  const { status, pipeStatus, lastArgument, substitutionStatus, isExpanding, builtinName, jump, traps, finalCommand } =
    shell
  const firstLine = OF_A_COMMAND.includes(condition) ? shell.line : 1
  const outer = traps.running
  function* run(): Routine<number> {
    if (condition !== 'EXIT') shell.traceDepth++
    shell.conditionDepth = 0
    try {
      return yield* readCommands(shell, { source: { name: `trap ${condition}`, kind: 'trap', text }, firstLine })
    } catch (error) {
      if (error instanceof SyntaxFailure) return error.status
      throw error
    }
  }
  traps.running = { condition, status, outer }
  Object.assign(shell, { jump: undefined, builtinName: undefined, finalCommand: undefined })
  try {
    const result = yield* settle(
      inFrame(shell, { kind: 'trap', name: condition, file: shell.file, args: [] }, () => go(run())),
    )
    if (shell.jump?.type !== 'return') shell.status = status
    shell.jump ??= jump
    return result
  } finally {
    traps.running = outer
    Object.assign(shell, { pipeStatus, lastArgument, substitutionStatus, isExpanding, builtinName, finalCommand })
  }
}

function runIfSet(shell: Shell, condition: string): Task<number> {
  const action = shell.traps.get(condition)
  return action && !shell.traps.isRunning(condition) ? go(runHandler(shell, condition, action)) : 0
}

export const runErrorTrap = (shell: Shell): Task<unknown> => runIfSet(shell, 'ERR')

/** Gives whether the command must be skipped, which a failing handler asks for under `extdebug`. */
export function runDebugTrap(shell: Shell): Task<boolean> {
  if (shell.traps.skipFor === shell.command) return false
  return chain(runIfSet(shell, 'DEBUG'), (status) => {
    if (!shell.options.extdebug || status === 0) return false
    shell.status = status === 2 && shell.onReturn ? status : 0
    if (shell.status) shell.jump = { type: 'return' }
    return true
  })
}

export function runReturnTrap(shell: Shell): Task<void> {
  if (shell.traps.isRunning('DEBUG')) return undefined
  return chain(runIfSet(shell, 'RETURN'), () => takeReturn(shell))
}

function* dieOf(shell: Shell, signal: number): Routine<void> {
  const { process } = shell
  yield* settle(runExitTrap(shell, shell.status, false))
  process.signals.set(signal, 'default')
  process.signals.receive(signal)
  yield* settle(process.obeySignals())
}

function* runPending(shell: Shell): Routine<void> {
  const { pending } = shell.process.signals
  const isDue = (signal: number): boolean => !shell.traps.isRunning(signalName(signal) ?? '')
  for (let index = pending.findIndex(isDue); index >= 0; index = pending.findIndex(isDue)) {
    const [signal] = pending.splice(index, 1)
    const condition = signalName(signal) ?? ''
    if (shell.traps.get(condition) === undefined) yield* dieOf(shell, signal)
    else yield* settle(runIfSet(shell, condition))
  }
}

/** Acts on the signals that have been caught since the last command. */
export const runSignalTraps = (shell: Shell): Task<void> => go(runPending(shell))

function* runExitHandler(shell: Shell, action: Bytes, status: number): Routine<number> {
  shell.traps.set('EXIT', undefined)
  Object.assign(shell, { status, jump: undefined, loopDepth: 0 })
  try {
    yield* runHandler(shell, 'EXIT', action)
    return status
  } catch (error) {
    if (error instanceof Exit || error instanceof Abort) return error.status
    throw error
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

/** Ends the shell for `exit` or `set -e`. Shells differ in how much they undo before the EXIT trap runs. */
export function exitShell(shell: Shell, status: number, cause: 'exit' | 'errexit'): Task<never> {
  const leave = (ending: number): never => {
    throw new Exit(ending)
  }
  if (!shell.traps.get('EXIT')) leave(status)
  const context = shell.rules.exitTrapContext
  shell.keepsLocals = context === 'locals'
  const runsHere = context === 'in-place' || (context === 'in-place-for-exit' && cause === 'exit')
  return runsHere ? chain(runExitTrap(shell, status, false), leave) : leave(status)
}

function* runWithOwnExitTrap(shell: Shell, outer: Bytes | undefined, run: () => Task<number>): Routine<number> {
  const status = yield* settle(run())
  const action = shell.traps.get('EXIT')
  if (action === outer || !hasOwnExitTrap(shell)) return status
  shell.traps.set('EXIT', outer)
  if (action) yield* runHandler(shell, 'EXIT', action)
  return status
}

function hasOwnExitTrap(shell: Shell): boolean {
  const scope = shell.rules.functionExitTrap
  return (
    scope === 'any-function' || (scope === 'keyword-function' && shell.frame?.function?.definition.keyword === true)
  )
}

/** Runs a function's body with the traps that apply inside it, and those that its return sets off. */
export function withFunctionTraps(shell: Shell, callee: ShellFunction, body: () => Task<number>): Task<number> {
  const { traps } = shell
  const outerExit = traps.isEmpty ? undefined : traps.get('EXIT')
  const returned = (status: number): Task<number> => {
    const { jump } = shell
    takeReturn(shell)
    if (traps.isEmpty) return status
    if (jump?.type === 'return') shell.status = jump.previousStatus ?? status
    shell.line = callee.definition.body.line
    return go(runWithOwnExitTrap(shell, outerExit, () => chain(runReturnTrap(shell), () => setStatus(shell, status))))
  }
  if (traps.isEmpty) return chain(body(), returned)
  const isHidden = (condition: string): boolean =>
    traps.get(condition) !== undefined &&
    !(callee.traced && condition !== 'ERR') &&
    !traps.reaches('function', condition)
  const start = (): Task<number> => {
    if (traps.debug === undefined || shell.rules.debugTrapIsInherited) return chain(body(), returned)
    shell.line = callee.definition.body.line
    return chain(runDebugTrap(shell), () => chain(body(), returned))
  }
  return withoutTraps(shell, OF_A_COMMAND.filter(isHidden), start)
}

/** Takes traps away while `body` runs. One that `body` sets itself stays. */
export function withoutTraps({ traps }: Shell, conditions: string[], body: () => Task<number>): Task<number> {
  const hidden = conditions.map((condition) => [condition, traps.get(condition)] as const)
  for (const condition of conditions) traps.set(condition, undefined)
  return ensure(body, () => {
    for (const [condition, action] of hidden) if (traps.get(condition) === undefined) traps.set(condition, action)
  })
}
