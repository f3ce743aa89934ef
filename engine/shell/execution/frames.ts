// The stack of calls, sourced files, `eval` strings and trap handlers.
import { chain, ensure, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { CallFrame, Shell, ShellFunction } from '../shell.ts'

/** Calls that may pile up on the JavaScript stack. Each can hold syntax that is nested to the limit. */
const MAX_NATIVE_DEPTH = 6

/** For a frame that reads a text, and so needs a parser of its own. */
const WORK_PER_READING = 4000

export interface Callee {
  kind: CallFrame['kind']
  name: Bytes
  file: Bytes
  args: readonly Bytes[]
  function?: ShellFunction
}

/** Runs `body` in a new frame, and afterwards puts back what the shell knew of its caller. */
export function inFrame(shell: Shell, callee: Callee, body: () => Task<number>): Task<number> {
  const { frame: caller, line, parsed, command, conditionDepth, loopDepth, traceDepth, process } = shell
  const { continuation, line: scriptLine } = process
  const depth = (caller?.depth ?? 0) + 1
  if (depth > shell.budget.limits.callDepth) shell.budget.exceed('callDepth')
  const { kind, name, file, args } = callee
  if (kind !== 'function') shell.budget.work(WORK_PER_READING)
  shell.frame = { kind, name, file, args, function: callee.function, callLine: line, conditionDepth, caller, depth }
  process.recorder?.enterFrame(kind, name)
  const nativeDepth = continuation.nativeDepth++
  const task = ensure(nativeDepth < MAX_NATIVE_DEPTH ? body : () => chain(process.unwind(), body), () => {
    shell.frame = caller
    shell.line = line
    shell.parsed = parsed
    // After a function, BASH_COMMAND still names its last command.
    if (kind !== 'function') shell.command = command
    shell.conditionDepth = conditionDepth
    shell.loopDepth = loopDepth
    shell.traceDepth = traceDepth
    process.line = scriptLine
    process.recorder?.leaveFrame()
  })
  continuation.nativeDepth = nativeDepth
  return task
}

/** Takes a `return` that has reached the function or the file that it is meant for. */
export function takeReturn(shell: Shell): void {
  if (shell.jump?.type === 'return' && shell.jump.exitStatus === undefined) shell.jump = undefined
}
