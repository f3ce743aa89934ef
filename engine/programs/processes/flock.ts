// flock, as util-linux has it.
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { OpenFile } from '../../kernel/open-file.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { outcome } from '../files/outcome.ts'
import { baseName } from '../files/paths.ts'
import { startCommand } from '../support/child.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { becomeCommand, parseDuration } from './launch.ts'

// The statuses of sysexits.h.
const USAGE = 64
const BAD_DATA = 65
const NO_INPUT = 66
const UNAVAILABLE = 69
const CANNOT_CREATE = 73

interface LockRequest {
  options: ParsedOptions
  /** In microseconds. */
  patience: number
  conflictStatus: number
  command: Bytes[]
}

function readRequest(io: Invocation): LockRequest {
  const fail = (message: Bytes): never => io.fail(message, USAGE)
  io.name = baseName(io.name)
  if (!io.args.length) io.failUsage('not enough arguments', USAGE)
  const options = parseOptions(io, {
    options:
      's|shared x|e|exclusive u|unlock n|nb|nonblocking w|timeout|wait= E|conflict-exit-code= o|close F|no-fork verbose',
    stopAtOperand: true,
    usageStatus: USAGE,
  })
  const [wait, code = '1'] = [options.value('w'), options.value('E')]
  const seconds = wait !== undefined && /[\d.]$/.test(wait) ? parseDuration(wait) : undefined
  if (wait !== undefined && seconds === undefined) fail(`invalid timeout value: '${wait}'`)
  if (!/^[+-]?\d+$/.test(code)) fail(`invalid exit code: '${code}'`)
  if (Number(code) < 0 || Number(code) > 255) fail('exit code out of range (expected 0 to 255)')
  if (options.has('F') && options.has('o')) fail('the --no-fork and --close options are incompatible')
  if (!options.operands.length) fail('requires file descriptor, file or directory')
  let command = options.operands.slice(1)
  if (command[0] === '-c' || command[0] === '--command') {
    if (command.length !== 2) fail(`${command[0]} requires exactly one command argument`)
    command = [io.environment.get('SHELL') || '/bin/sh', '-c', command[1]]
  }
  return { options, patience: options.has('n') ? 0 : (seconds ?? Infinity), conflictStatus: Number(code), command }
}

function descriptorOf(io: Invocation, { options, command }: LockRequest): number {
  const [target] = options.operands
  if (!command.length)
    return /^[+-]?\d+$/.test(target) ? Number(target) : io.fail(`bad file descriptor: '${target}'`, USAGE)
  const file = outcome(() => io.files.openFile(target, { read: true, create: true }))
  if (!(file instanceof SystemError)) return io.process.descriptors.add(file)
  return io.fail(`cannot open lock file ${target}: ${file.message}`, file.code === 'EROFS' ? CANNOT_CREATE : NO_INPUT)
}

function* acquire(io: Invocation, { options, patience }: LockRequest, file: OpenFile): Routine<boolean> {
  const { process } = io
  const choice = options.last('s', 'x', 'u')
  const kind = choice === 's' ? 'shared' : 'exclusive'
  const { clock } = process.kernel
  const start = clock.elapsed
  // As in Linux, changing the kind of a lock gives up the old one first.
  if (choice === 'u' || file.inode.lockTable().holders.get(file) !== kind) file.unlock()
  try {
    const isTaken = (): true | undefined => choice === 'u' || file.tryLock(kind) || undefined
    const { waiting } = file.inode.lockTable()
    yield* settle(process.waitUntil(isTaken, `for the lock on ${file.path}`, waiting, { deadline: start + patience }))
  } catch (error) {
    systemError(error)
    if (options.has('verbose')) io.warn(patience ? 'timeout while waiting to get lock' : 'failed to get lock')
    return false
  }
  if (options.has('verbose'))
    io.print(`flock: getting lock took ${((clock.elapsed - start) / 1e6).toFixed(6)} seconds\n`)
  return true
}

export function* flock(io: Invocation): Routine<number> {
  const request = readRequest(io)
  const { options, command } = request
  io.caveat('flock', 'macOS has no flock program. mkdir makes a portable lock.')
  const descriptor = descriptorOf(io, request)
  const file = io.process.descriptors.find(descriptor) ?? io.fail(`${descriptor}: Bad file descriptor`, BAD_DATA)
  if (!(yield* acquire(io, request, file))) return request.conflictStatus
  if (!command.length) return 0
  if (options.has('verbose')) io.print(`flock: executing ${command[0]}\n`)
  const refuse = (error: SystemError): number => {
    io.printError(`${io.name}: failed to execute ${command[0]}: ${error.message}\n`)
    return UNAVAILABLE
  }
  if (options.has('F')) return refuse(yield* becomeCommand(io, command, io.environment))
  const child = startCommand(io, command, refuse)
  if (options.has('o')) child.descriptors.close(descriptor)
  return (yield* settle(io.process.waitFor(child))).status
}
