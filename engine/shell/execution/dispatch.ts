// Running a function, a builtin or a program once its arguments are known.
import { systemError } from '../../kernel/errors.ts'
import { SIGPIPE } from '../../kernel/signals.ts'
import { attempt, chain, type Pending, type Task } from '../../kernel/task.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { BuiltinCall } from '../builtins/builtin.ts'
import { Abort } from '../control.ts'
import type { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import type { Arguments } from './arguments.ts'
import { callFunction } from './functions.ts'
import { type FoundBuiltin, findTarget, type Target } from './lookup.ts'
import { runProgram } from './program.ts'

function endBuiltin(shell: Shell, name: Bytes, outerName: Bytes | undefined, status: number): Task<number> {
  shell.builtinName = outerName
  const { io } = shell.process
  if (!io.hasBacklog && !shell.writeError) {
    const stopped = shell.process.obeySignals()
    return stopped ? statusAfter(stopped, status) : status
  }
  return settleWrites(shell, name, status)
}

const statusAfter = (task: Pending<void>, status: number): Task<number> => task.next(() => status)

/** A builtin's status is settled only once its output has found room, which can end in SIGPIPE or EPIPE. */
function settleWrites(shell: Shell, name: Bytes, status: number): Task<number> {
  const drained = attempt(
    () => shell.process.io.drain(),
    (error) => {
      shell.writeError = systemError(error)
    },
  )
  return chain(drained, () => {
    const error = shell.writeError
    shell.writeError = undefined
    if (!error) return status
    if (error.code === 'EPIPE' && shell.traps.isFatal(SIGPIPE)) return 128 + SIGPIPE
    const report = shell.messages.writeFailed(name, error)
    if (report.message) shell.warn(report.message, name)
    if (report.bare) shell.printError(`${shell.process.argv[0]}: ${report.bare}\n`)
    return report.status
  })
}

function failBuiltin(shell: Shell, builtin: FoundBuiltin, outerName: Bytes | undefined, error: unknown): never {
  shell.builtinName = outerName
  shell.writeError = undefined
  if (!(error instanceof Abort) || error.reach !== 'special') throw error
  const origin = error.origin ?? 'builtin'
  const isFatal = builtin.special && shell.rules.specialBuiltinErrorsExit
  const isExcused =
    isFatal && shell.conditionDepth > 0 && origin === 'builtin' && shell.rules.testedSpecialBuiltinSurvives
  throw new Abort(isFatal && !isExcused ? 'shell' : 'command', error.status, origin)
}

function endBuiltinLater(
  shell: Shell,
  task: Pending<number>,
  builtin: FoundBuiltin,
  name: Bytes,
  outerName?: Bytes,
): Task<number> {
  return task.add<number>({
    onValue: (status) => endBuiltin(shell, name, outerName, status as number),
    onError: (error) => failBuiltin(shell, builtin, outerName, error),
  })
}

export function runBuiltin(shell: Shell, builtin: FoundBuiltin, args: Bytes[], call: BuiltinCall): Task<number> {
  const outerName = shell.builtinName
  shell.builtinName = call.name
  let task: Task<number>
  try {
    task = builtin.run(shell, args, call)
  } catch (error) {
    failBuiltin(shell, builtin, outerName, error)
  }
  if (typeof task === 'number') return endBuiltin(shell, call.name, outerName, task)
  return endBuiltinLater(shell, task, builtin, call.name, outerName)
}

function rememberLater(shell: Shell, task: Pending<number>, lastArgument: Bytes): Task<number> {
  return task.next((status) => {
    shell.lastArgument = lastArgument
    return status
  })
}

/** What the caller has arranged for a command. */
export interface Arranged {
  command?: Command
  redirections?: SavedDescriptors
  /** A function's body without the redirections that have been performed for it. */
  body?: Command
}

/** After `declare a=(1 2)` it is only the name. */
function lastArgumentOf({ fields, assignments }: Arguments): Bytes {
  const assignment = assignments?.[fields.length - 2]
  return assignment && typeof assignment.value !== 'string' ? assignment.name : fields[fields.length - 1]
}

export function runTarget(
  shell: Shell,
  target: Target,
  expanded: Arguments,
  { command, redirections, body }: Arranged,
): Task<number> {
  const { fields, assignments } = expanded
  const name = fields[0]
  const lastArgument = lastArgumentOf(expanded)
  shell.startedArgument = assignments ? fields[assignments.findIndex(Boolean)] : lastArgument
  const task =
    target.kind === 'builtin'
      ? runBuiltin(shell, target.builtin, fields.slice(1), { name, assignments, redirections })
      : target.kind === 'function'
        ? callFunction(shell, name, target.callee, fields.slice(1), body)
        : runProgram(shell, fields, { command })
  if (typeof task !== 'number') return rememberLater(shell, task, lastArgument)
  shell.lastArgument = lastArgument
  return task
}

/** Runs a command that is already a list of words. It is part of the step under way. */
export function runCommand(
  shell: Shell,
  words: Bytes[],
  options: { skipFunctions?: boolean; path?: Bytes; asLogin?: boolean } = {},
): Task<number> {
  const target = findTarget(shell, words[0], options.skipFunctions)
  return target.kind === 'program' ? runProgram(shell, words, options) : runTarget(shell, target, { fields: words }, {})
}
