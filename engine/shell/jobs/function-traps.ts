// The traps that apply inside a function, and those that its return sets off.
import { chain, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { takeReturn } from '../execution/frames.ts'
import { setStatus } from '../execution/step.ts'
import type { CallFrame, Shell, ShellFunction } from '../shell.ts'
import { runDebugTrap } from './debug-trap.ts'
import { OF_A_COMMAND, runHandler, runReturnTrap } from './run-traps.ts'

/** The EXIT trap from before the call, and where to hand one that must wait until the locals are gone. */
export interface OuterTrap {
  action?: Bytes
  setIn?: CallFrame
  defer(action: Bytes): void
}

/** Whether the traps that this function sets end with it. */
export const ownsTraps = (shell: Shell, callee: ShellFunction | undefined): boolean =>
  callee?.definition.keyword === true && shell.rules.functionExitTrap === 'keyword-function'

function restoreOuterTrap({ traps }: Shell, outer: OuterTrap): void {
  traps.set('EXIT', outer.action)
  traps.exitSetIn = outer.setIn
}

function* runOwnExitTrap(shell: Shell, callee: ShellFunction, outer: OuterTrap): Routine<void> {
  const { traps } = shell
  const action = traps.get('EXIT')
  if (action === outer.action && traps.exitSetIn === outer.setIn) return
  if (shell.rules.functionExitTrap !== 'any-function' && !ownsTraps(shell, callee)) return
  restoreOuterTrap(shell, outer)
  if (!action) return
  if (ownsTraps(shell, callee)) yield* runHandler(shell, 'EXIT', action)
  else outer.defer(action)
}

/** A function that an error cuts short does not run the EXIT trap that would have run on its return. */
export function abandonOwnExitTrap(shell: Shell, outer: OuterTrap): void {
  if (shell.traps.exitSetIn !== outer.setIn && shell.rules.functionExitTrap === 'any-function')
    restoreOuterTrap(shell, outer)
}

function* runTrapsOnReturn(shell: Shell, callee: ShellFunction, outer: OuterTrap, status: number): Routine<number> {
  const { jump } = shell
  takeReturn(shell)
  if (jump?.type === 'return') shell.status = jump.previousStatus ?? status
  shell.line = callee.definition.body.line
  yield* settle(runReturnTrap(shell))
  shell.status = status
  yield* runOwnExitTrap(shell, callee, outer)
  return setStatus(shell, status)
}

function returned(shell: Shell, callee: ShellFunction, outer: OuterTrap, status: number): Task<number> {
  if (!shell.traps.isEmpty || outer.action) return go(runTrapsOnReturn(shell, callee, outer, status))
  takeReturn(shell)
  return status
}

export function withFunctionTraps(
  shell: Shell,
  callee: ShellFunction,
  body: (outer: OuterTrap) => Task<number>,
  defer: OuterTrap['defer'],
): Task<number> {
  const { traps } = shell
  const outer = { action: traps.isEmpty ? undefined : traps.get('EXIT'), setIn: traps.exitSetIn, defer }
  const run = (): Task<number> => chain(body(outer), (status) => returned(shell, callee, outer, status))
  if (traps.isEmpty) return run()
  const isHidden = (condition: string): boolean =>
    traps.get(condition) !== undefined &&
    !(callee.traced && condition !== 'ERR') &&
    (!traps.reaches('function', condition) || ownsTraps(shell, callee))
  return withoutTraps(shell, OF_A_COMMAND.filter(isHidden), () => {
    if (traps.debug === undefined || shell.rules.debugTrapReaches !== 'neither') return run()
    shell.line = callee.definition.body.line
    return chain(runDebugTrap(shell), run)
  })
}

/** Takes traps away while `body` runs. One that `body` sets itself stays. */
export function withoutTraps({ traps }: Shell, conditions: string[], body: () => Task<number>): Task<number> {
  const hidden = conditions.map((condition) => [condition, traps.get(condition)] as const)
  for (const condition of conditions) traps.set(condition, undefined)
  return ensure(body, () => {
    for (const [condition, action] of hidden) if (traps.get(condition) === undefined) traps.set(condition, action)
  })
}
