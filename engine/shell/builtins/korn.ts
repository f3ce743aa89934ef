// Builtins of the Korn shells that are programs elsewhere: ksh's `sleep`, and mksh's `realpath` and `rename`.
import { systemError } from '../../kernel/errors.ts'
import { go, type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { runSignalTraps } from '../jobs/run-traps.ts'
import type { Shell } from '../shell.ts'
import { readOptions } from './arguments.ts'
import type { Builtin, BuiltinCall } from './builtin.ts'
import { joinPath } from './directories/paths.ts'

const SECONDS = new Map(Object.entries({ '': 1, ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 }))

function* sleepFor(shell: Shell, microseconds: number, endsAtSignal: boolean): Routine<number> {
  const { process } = shell
  const deadline = process.kernel.clock.elapsed + microseconds
  while (!shell.jump) {
    try {
      yield* settle(process.sleep(deadline - process.kernel.clock.elapsed, { interruptible: true }))
      break
    } catch (error) {
      systemError(error)
    }
    if (endsAtSignal) break
    yield* settle(runSignalTraps(shell))
  }
  return 0
}

export const sleep: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 's')
  const refuse = (message: Bytes): number => {
    shell.printError(`sleep: ${message}\n`)
    return 1
  }
  if (operands.length > 1 || !(operands.length || options.size)) return refuse('one operand expected')
  const [, number, unit] = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf)?(.*)$/s.exec(operands[0] ?? 'inf') ?? []
  const scale = SECONDS.get(unit)
  if (number === undefined) return refuse(`${operands[0]}: bad number`)
  if (scale === undefined) return shell.unsupported('a duration in words for sleep')
  return go(sleepFor(shell, (number === 'inf' ? Infinity : Number(number)) * scale * 1e6, options.has('-s')))
}

function exactOperands(shell: Shell, call: BuiltinCall, args: Bytes[], count: number): Bytes[] {
  const { operands } = readOptions(shell, call, args, '')
  return operands.length === count ? operands : shell.fail('syntax error', 'command', 1, call.name)
}

const ERROR_NUMBERS = new Map(
  Object.entries({
    ENOENT: 2,
    EACCES: 13,
    EEXIST: 17,
    ENOTDIR: 20,
    EISDIR: 21,
    EINVAL: 22,
    EROFS: 30,
    ENOTEMPTY: 39,
    ELOOP: 40,
  }),
)

export const realpath: Builtin = (shell, args, call) => {
  const [path] = exactOperands(shell, call, args, 1)
  const { files } = shell.process
  const resolve = (): Bytes => {
    const [, directory, name] = /^(.*\/)?([^/]+)$/s.exec(path) ?? []
    // Only the last name may be missing.
    const isNew = name && !files.find(path) && files.find(directory ?? '.')
    return isNew ? joinPath(files.realPath(directory ?? '.'), name) : files.realPath(path)
  }
  try {
    shell.print(`${resolve()}\n`)
    return 0
  } catch (error) {
    const { code, message } = systemError(error)
    return shell.fail(`${path}: ${message}`, 'command', ERROR_NUMBERS.get(code) ?? 1, call.name)
  }
}

export const rename: Builtin = (shell, args, call) => {
  const [from, to] = exactOperands(shell, call, args, 2)
  try {
    shell.process.files.rename(from, to)
    return 0
  } catch (error) {
    return shell.fail(
      `failed: ${systemError(error).message}`,
      'command',
      ERROR_NUMBERS.get(systemError(error).code) ?? 1,
      call.name,
    )
  }
}
