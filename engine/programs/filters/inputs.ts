// Going through a filter's input files, and through their lines.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import { quoteNameIfNeeded } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'

export const CHUNK_SIZE = 65536
const WORK_PER_LINE = 12

/** Words the failure to open or read a file. */
export type Complaint = (path: Bytes, reason: Bytes, stage: 'open' | 'read') => Bytes

export const orStdin = (paths: Bytes[]): Bytes[] => (paths.length ? paths : ['-'])

export const lineDelimiter = (options: ParsedOptions): Bytes => (options.has('z') ? '\0' : '\n')

export const plainComplaint = (io: Invocation, path: Bytes, reason: Bytes): Bytes =>
  `${quoteNameIfNeeded(io, path)}: ${reason}`

/** Runs `action` on each file, or on stdin if there is none. Gives 1 if any could not be opened or read. */
export function* eachInput(
  io: Invocation,
  paths: Bytes[],
  action: (reader: Reader, path: Bytes) => Routine<void>,
  complain: Complaint = (path, reason) => plainComplaint(io, path, reason),
): Routine<number> {
  let status = 0
  for (const path of orStdin(paths)) {
    let reader: Reader | undefined
    try {
      reader = yield* io.open(path)
      yield* action(reader, path)
    } catch (error) {
      io.warn(complain(path, systemError(error).message, reader ? 'read' : 'open'))
      status = 1
    }
    reader?.close()
  }
  return status
}

/** Fails as the real programs do when they close a stdin that was never open. */
export function closeStdin(io: Invocation, paths: Bytes[], name = '-'): void {
  if (!io.process.descriptors.find(0) && orStdin(paths).includes('-')) io.fail(`${name}: Bad file descriptor`)
}

/** Waits for an operation on a file, and ends the program if it fails. */
export function* orFail<Value>(io: Invocation, path: Bytes, operation: Routine<Value>, status = 1): Routine<Value> {
  try {
    return yield* operation
  } catch (error) {
    return io.fail(plainComplaint(io, path, systemError(error).message), status)
  }
}

/** Gives each piece of input to `action`, and charges for looking at every byte of it. */
export function* eachChunk(io: Invocation, reader: Reader, action: (chunk: Bytes) => void): Routine<void> {
  for (let chunk = yield* reader.chunk(CHUNK_SIZE); chunk; chunk = yield* reader.chunk(CHUNK_SIZE)) {
    io.budget.work(chunk.length)
    action(chunk)
  }
}

/** Gives each line to `action`, without its delimiter. Only the last one can be unterminated. */
export function* eachLine(
  io: Invocation,
  reader: Reader,
  delimiter: Bytes,
  action: (line: Bytes, terminated: boolean) => void,
): Routine<void> {
  let partial = ''
  yield* eachChunk(io, reader, (chunk) => {
    const lines = chunk.split(delimiter)
    const last = lines.length - 1
    io.budget.work(last * WORK_PER_LINE)
    lines[0] = partial + lines[0]
    io.budget.checkSize(lines[0].length)
    partial = lines[last]
    for (let index = 0; index < last; index++) action(lines[index], true)
  })
  if (partial) action(partial, false)
}

export function countOf(text: Bytes, byte: Bytes): number {
  let count = 0
  for (let at = text.indexOf(byte); at >= 0; at = text.indexOf(byte, at + 1)) count++
  return count
}

export const withoutDelimiter = (line: Bytes, delimiter: Bytes): Bytes =>
  line.endsWith(delimiter) ? line.slice(0, -1) : line

export const isBlank = (code: number): boolean => code === 32 || code === 9 || code === 10

export const upperCased = (text: Bytes): Bytes => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())
