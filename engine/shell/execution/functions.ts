// Calling functions.

import { attempt, chain, ensure, go, type Task } from '../../kernel/task.ts'
import type { Command, FunctionDefinition } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { exitAfterError, exitShell, isBoundToExit } from '../jobs/exit-trap.ts'
import { abandonOwnExitTrap, type OuterTrap, withFunctionTraps } from '../jobs/function-traps.ts'
import { runHandler } from '../jobs/run-traps.ts'
import { enterEmulation } from '../options/saving.ts'
import { Positionals } from '../positionals.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { compileOnce } from './compile.ts'
import { endExemption } from './failure.ts'
import { inFrame } from './frames.ts'
import { countsLinesAsKorn } from './lines.ts'
import { isInOwnFunction } from './purpose.ts'
import { setStatus } from './step.ts'

/** No shell has a limit of its own below this. */
const LOWEST_DEPTH_LIMIT = 1000

function checkNestingLevel(shell: Shell, name: Bytes): void {
  const { functionDepth } = shell
  const chosen = Number(shell.variables.get('FUNCNEST'))
  const isChosen = chosen > 0 && functionDepth >= chosen && shell.rules.funcnestLimitsCalls
  const limit = isChosen ? chosen : functionDepth >= LOWEST_DEPTH_LIMIT && shell.rules.functionDepthLimit
  if (!limit || functionDepth < limit) return
  const { message, reach, status } = shell.messages.functionNestingExceeded(name, limit)
  shell.fail(message, reach, status)
}

/** In the Korn shells a function that was defined with the keyword has options of its own. */
function localizeOptions(shell: Shell): void {
  const { options } = shell
  shell.onReturn?.push(() => {
    if (shell.options === options || !shell.rules.keywordFunctionsRestoreOptions) return
    for (const name of Object.keys(shell.options)) shell.setOption(name, options[name] ?? false)
  })
  if (!(options.xtrace || options.errexit) || !shell.rules.keywordFunctionsResetOptions) return
  for (const name of ['xtrace', 'errexit']) shell.setOption(name, false)
}

/** `typeset -ft`. */
function traceCall(shell: Shell): void {
  if (shell.options.xtrace || !shell.rules.tracedFunctionsUseXtrace) return
  shell.setOption('xtrace', true)
  shell.onReturn?.push(() => shell.setOption('xtrace', false))
}

/** `command` could still stop an error on its way through an `eval` or a sourced file. */
const leavesLocalsToExitTrap = (shell: Shell, { reach }: Abort): boolean =>
  reach === 'shell' &&
  Boolean(shell.traps.get('EXIT')) &&
  !shell.options.interactive &&
  !shell.innermost('eval', 'source', 'trap') &&
  shell.rules.exitTrapContext === 'locals'

function containError(shell: Shell, definition: FunctionDefinition, outer: OuterTrap, error: unknown): Task<number> {
  if (!(error instanceof Abort) || error.origin === 'errexit' || error.origin === 'final') throw error
  abandonOwnExitTrap(shell, outer)
  const contained = shell.rules.functionsContainErrors
  if (contained === 'none' && leavesLocalsToExitTrap(shell, error)) shell.isExiting = true
  if (contained === 'none' || (contained === 'keyword' && !definition.keyword)) throw error
  // An error in the EXIT trap meets this function again, now without a trap.
  if (isBoundToExit(shell) && shell.traps.get('EXIT'))
    return attempt(
      () => go(exitAfterError(shell, error.status)),
      (next) => containError(shell, definition, outer, next),
    )
  if (isBoundToExit(shell)) throw error
  shell.jump = undefined
  return setStatus(shell, error.status)
}

/** Ends the shell once zsh's `exit` has left the last function. */
function finishExit(shell: Shell, status: number): Task<number> {
  const { jump } = shell
  if (jump?.type !== 'return' || jump.exitStatus === undefined || isInOwnFunction(shell)) return status
  return exitShell(shell, jump.exitStatus, 'exit')
}

export function callFunction(
  shell: Shell,
  name: Bytes,
  callee: ShellFunction,
  args: Bytes[],
  command: Command = callee.definition.body,
): Task<number> {
  const { definition, file } = callee
  const { positionals, onReturn, startedArgument, variables, process } = shell
  const body = compileOnce(command)
  checkNestingLevel(shell, name)

  let exitAction: Bytes | undefined
  const deferExitTrap = (action: Bytes): void => {
    exitAction = action
  }
  const runBody = (outer: OuterTrap): Task<number> =>
    attempt(
      () => body(shell),
      (error) => containError(shell, definition, outer, error),
    )
  const enter = (): Task<number> => {
    if (shell.loopDepth && !shell.rules.breakCrossesFunctions) shell.loopDepth = 0
    if (countsLinesAsKorn(shell)) shell.line = 1
    if (definition.keyword) localizeOptions(shell)
    if (callee.emulation) enterEmulation(shell, callee.emulation)
    if (callee.traced) traceCall(shell)
    return withFunctionTraps(shell, callee, runBody, deferExitTrap)
  }
  const leave = (): void => {
    endExemption(shell, command)
    const undoings = shell.onReturn ?? []
    while (undoings.length) undoings.pop()?.()
    if (!shell.isExiting || shell.rules.exitTrapContext !== 'locals') variables.closeScope()
    shell.functionDepth--
    shell.onReturn = onReturn
    shell.startedArgument = startedArgument
    process.hold(-shell.positionals.bytes)
    shell.usePositionals(positionals)
  }

  shell.functionDepth++
  shell.onReturn = []
  variables.openScope('function', name, definition.keyword)
  shell.usePositionals(new Positionals(args))
  process.hold(shell.positionals.bytes)
  const task = ensure(() => inFrame(shell, { kind: 'function', name, file, args, function: callee }, enter), leave)
  if (typeof task === 'number' && !shell.jump && !exitAction) return task
  return chain(task, (status) =>
    chain(exitAction ? go(runHandler(shell, 'EXIT', exitAction)) : 0, () => finishExit(shell, status)),
  )
}
