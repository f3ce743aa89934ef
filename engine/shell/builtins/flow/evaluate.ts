// `eval` and `.`.
import { SystemError, systemError } from '../../../kernel/errors.ts'
import { chain, go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { Source } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import { inFrame, takeReturn } from '../../execution/frames.ts'
import { callFunction } from '../../execution/functions.ts'
import { candidatePaths } from '../../execution/lookup.ts'
import { evaluate, readNested, withoutNul } from '../../execution/reader.ts'
import { withoutTraps } from '../../jobs/function-traps.ts'
import { runReturnTrap } from '../../jobs/run-traps.ts'
import type { Shell } from '../../shell.ts'
import { failUsage, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'

function operandsOf(shell: Shell, call: BuiltinCall, args: Bytes[]): Bytes[] {
  if (!args[0]?.startsWith('-') || !shell.rules.specialBuiltinsTakeOptions) return args
  if (args[0] === '--') return args.slice(1)
  return shell.rules.evalRejectsOptions ? readOptions(shell, call, args, '').operands : args
}

export const evaluateArguments: Builtin = (shell, args, call) => {
  const text = operandsOf(shell, call, args).join(' ')
  shell.budget.checkSize(text.length)
  return evaluate(shell, text)
}

function findFile(shell: Shell, name: Bytes, call: BuiltinCall): Bytes | undefined {
  if (name.includes('/')) return name
  const isFile = (path: Bytes): boolean => {
    const inode = shell.process.files.find(path)
    return inode?.kind === 'file' && inode.allows('read')
  }
  const isHere = shell.process.files.find(name) !== undefined
  const here = isHere && call.name === 'source' ? shell.rules.sourceTriesDirectory : 'as-dot'
  if (here === 'first') return name
  const onPath = shell.options.sourcepath === false ? undefined : candidatePaths(shell, name).find(isFile)
  return onPath ?? (here === 'last' || shell.rules.dotFallsBackToDirectory ? name : undefined)
}

function* readFile(shell: Shell, name: Bytes, call: BuiltinCall): Routine<Source> {
  const { descriptors, io } = shell.process
  const path = findFile(shell, name, call)
  let descriptor: number | undefined
  try {
    if (path === undefined) throw new SystemError('ENOENT')
    descriptor = yield* settle(io.open(path, { read: true }))
    const isPipe = descriptors.get(descriptor).inode.pipe !== undefined
    const text = isPipe && !shell.rules.dotReadsPipes ? '' : yield* settle(io.readAll(descriptor))
    if (text.startsWith('\x7fELF')) throw new SystemError('ENOEXEC')
    return { name: path, kind: 'file', text: withoutNul(shell, text) }
  } catch (error) {
    const complaint = shell.messages.cannotSource(name, systemError(error), path !== undefined)
    const builtin = complaint.unnamed ? undefined : call.name
    if (complaint.message) shell.report(complaint.message, { builtin, sourcing: name })
    throw new Abort(complaint.reach ?? 'command', complaint.status, 'reading')
  } finally {
    if (descriptor !== undefined) descriptors.close(descriptor)
  }
}

function* runFile(shell: Shell, call: BuiltinCall, name: Bytes, args: Bytes[]): Routine<number> {
  const file = yield* readFile(shell, name, call)
  const { positional, traps } = shell
  const setsArguments = args.length > 0 && shell.rules.dotTakesArguments
  const run = (): Task<number> => {
    if (shell.conditionDepth && !shell.rules.conditionReachesSourcedFile) shell.conditionDepth = 0
    if (shell.loopDepth && !shell.rules.breakCrossesSourcedFiles) shell.loopDepth = 0
    const reading = { source: file, whole: shell.rules.dotParsesAhead }
    return go(readNested(shell, reading, shell.messages.sourcedErrorStatus))
  }
  const hidden = traps.debug === undefined || traps.reaches('function', 'DEBUG') ? [] : ['DEBUG']
  if (setsArguments) shell.setPositional(args)
  try {
    const callee = { kind: 'source', name: file.name, file: file.name, args } as const
    const status = yield* settle(inFrame(shell, callee, () => withoutTraps(shell, hidden, run)))
    takeReturn(shell)
    return yield* settle(chain(runReturnTrap(shell), () => status))
  } finally {
    const wasSet = shell.positional !== args && !shell.onReturn && shell.positional.length >= args.length
    if (setsArguments && !(wasSet && shell.rules.dotKeepsSetArguments)) shell.setPositional(positional)
  }
}

export const source: Builtin = (shell, given, call) => {
  const [name, ...args] = operandsOf(shell, call, given)
  const callee = name === undefined ? undefined : shell.functions.get(name)
  if (callee?.definition.keyword && shell.rules.dotCallsFunctions)
    return callFunction(shell, name, { ...callee, definition: { ...callee.definition, keyword: false } }, args)
  if (name !== undefined) return go(runFile(shell, call, name, args))
  const complaint = shell.messages.sourceWithoutFile
  if (complaint.usage) failUsage(shell, call, complaint.message)
  if (complaint.message) shell.warn(complaint.message, call.name)
  throw new Abort(complaint.reach ?? 'command', complaint.status)
}
