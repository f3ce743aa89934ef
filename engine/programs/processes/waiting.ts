// sleep, timeout and nohup.
import { systemError } from '../../kernel/errors.ts'
import type { Process } from '../../kernel/process.ts'
import { SIGCONT, SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM, signalName } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { execFailureStatus, startCommand } from '../support/child.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { becomeCommand, LAUNCH_FAILURE, parseDuration, parseSignal } from './launch.ts'

const SIGALRM = 14
const TIMED_OUT = 124
/** Beyond this many microseconds the clock would lose its precision, so a longer wait never ends. */
const FOREVER = 2 ** 52

function pointToHelp(io: Invocation, status: number): never {
  io.printError(`Try '${io.name} --help' for more information.\n`)
  throw new ProgramExit(status)
}

export function* sleep(io: Invocation): Routine<number> {
  const { operands } = parseOptions(io, { options: '' })
  if (!operands.length) io.failUsage('missing operand')
  const invalid = operands.filter((operand) => parseDuration(operand) === undefined)
  for (const operand of invalid) io.warn(`invalid time interval ${quote(io, operand)}`)
  if (invalid.length) pointToHelp(io, 1)
  const total = operands.reduce((sum, operand) => sum + (parseDuration(operand) ?? 0), 0)
  yield* settle(io.process.sleep(total < FOREVER ? total : Infinity))
  return 0
}

export function* nohup(io: Invocation): Routine<number> {
  const { operands } = parseOptions(io, { options: '', stopAtOperand: true, usageStatus: LAUNCH_FAILURE })
  if (!operands.length) io.failUsage('missing operand', LAUNCH_FAILURE)
  io.process.signals.set(SIGHUP, 'ignore')
  const error = yield* becomeCommand(io, operands, io.environment)
  return io.fail(`failed to run command ${quoteName(io, operands[0])}: ${error.message}`, execFailureStatus(error))
}

interface TimeLimit {
  command: Bytes[]
  /** In microseconds; 0 is no limit. */
  duration: number
  killAfter: number
  signal: number
  inForeground: boolean
  preservesStatus: boolean
  verbose: boolean
}

function readTimeLimit(io: Invocation): TimeLimit {
  const options = parseOptions(io, {
    options: 'k|kill-after= s|signal= v|verbose foreground preserve-status',
    stopAtOperand: true,
    usageStatus: LAUNCH_FAILURE,
  })
  const durationOf = (text: Bytes): number =>
    parseDuration(text) ?? io.failUsage(`invalid time interval ${quote(io, text)}`, LAUNCH_FAILURE)
  const name = options.value('s') ?? 'TERM'
  const signal = parseSignal(name) ?? io.failUsage(`${quote(io, name)}: invalid signal`, LAUNCH_FAILURE)
  const killAfter = durationOf(options.value('k') ?? '0')
  const [duration, ...command] = options.operands
  if (!command.length) pointToHelp(io, LAUNCH_FAILURE)
  return {
    command,
    duration: durationOf(duration),
    killAfter,
    signal,
    inForeground: options.has('foreground'),
    preservesStatus: options.has('preserve-status'),
    verbose: options.has('v'),
  }
}

/** Signals the command and, unless it is in the foreground, all that it started. KILL ends timeout too. */
function passOn(io: Invocation, limit: TimeLimit, child: Process, signal: number): void {
  const { process } = io
  if (limit.verbose) io.warn(`sending signal ${signalName(signal) ?? signal} to command ${quote(io, limit.command[0])}`)
  if (limit.inForeground || child.group !== process.group) process.kernel.kill(process, child.pid, signal)
  if (limit.inForeground) return
  process.signals.set(signal, 'ignore')
  process.kernel.kill(process, 0, signal)
  if (signal !== SIGKILL) process.kernel.kill(process, 0, SIGCONT)
}

export function* timeout(io: Invocation): Routine<number> {
  const limit = readTimeLimit(io)
  io.caveat('timeout', 'macOS has no timeout program.')
  const { process } = io
  const after = (duration: number): number =>
    duration && duration < FOREVER ? process.kernel.clock.elapsed + duration : Infinity
  if (!limit.inForeground) process.group = process.pid
  for (const signal of [SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, limit.signal]) process.signals.set(signal, 'catch')
  const child = startCommand(io, limit.command, (error) => {
    io.warn(`failed to run command ${quote(io, limit.command[0])}: ${error.message}`)
    return execFailureStatus(error)
  })
  let { signal, killAfter } = limit
  let deadline = after(limit.duration)
  let hasTimedOut = false
  for (;;) {
    try {
      const ending = yield* settle(process.waitFor(child, { deadline, interruptible: true }))
      if (hasTimedOut) return limit.preservesStatus || ending.signal === SIGKILL ? ending.status : TIMED_OUT
      if (ending.signal) {
        process.signals.set(ending.signal, 'default')
        process.signals.receive(ending.signal)
      }
      return ending.status
    } catch (error) {
      const received = systemError(error).code === 'EINTR' ? (process.signals.pending.shift() as number) : SIGALRM
      if (received === SIGALRM) [hasTimedOut, deadline] = [true, Infinity]
      passOn(io, limit, child, received === SIGALRM ? signal : received)
      if (killAfter) [signal, deadline, killAfter] = [SIGKILL, after(killAfter), 0]
      yield* settle(process.obeySignals())
    }
  }
}
