// Running a command line with `sh`, as sed's `e` and ed's `!` do.
import { systemError } from '../../kernel/errors.ts'
import type { Process } from '../../kernel/process.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { execFailureStatus, startCommand } from '../support/child.ts'
import type { Invocation } from '../support/invocation.ts'

const startShell = (io: Invocation, command: Bytes): Process =>
  startCommand(io, ['sh', '-c', command], execFailureStatus)

/** Starts the command with a pipe as its stdin or stdout, and gives the other end. */
function startWithPipe(io: Invocation, command: Bytes, descriptor: 0 | 1): { child: Process; end: number } {
  const { process } = io
  const { read, write } = process.io.pipe(3)
  const child = startShell(io, command)
  child.descriptors.move(descriptor ? write : read, descriptor)
  process.descriptors.close(descriptor ? write : read)
  return { child, end: descriptor ? read : write }
}

export function* runCommandLine(io: Invocation, command: Bytes): Routine<void> {
  yield* settle(io.process.waitFor(startShell(io, command)))
}

export function* readFromCommand(io: Invocation, command: Bytes): Routine<{ output: Bytes; status: number }> {
  const { child, end } = startWithPipe(io, command, 1)
  const output = yield* settle(io.process.io.readAll(end))
  io.process.descriptors.close(end)
  const { status } = yield* settle(io.process.waitFor(child))
  return { output, status }
}

/** Gives the command's status. */
export function* writeToCommand(io: Invocation, command: Bytes, input: Bytes): Routine<number> {
  const { child, end } = startWithPipe(io, command, 0)
  try {
    yield* settle(io.process.io.write(end, input))
  } catch (error) {
    // The command need not read its input.
    systemError(error)
  }
  io.process.descriptors.close(end)
  return (yield* settle(io.process.waitFor(child))).status
}
