// The kinds of argument that several filters take.
import { systemError } from '../../kernel/errors.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'

export const LARGEST_COUNT = 2 ** 64

/** A count with an optional multiplier, such as `10`, `2K`, `1MB` or `4b`. */
export function parseSize(text: Bytes): number | undefined {
  const match = /^\s*\+?(\d*)(?:(b)|([kKmMGTPEZY])(B|iB)?)?$/.exec(text)
  if (!match) return undefined
  const [, digits, blocks, unit, base] = match
  if (!digits && text !== (blocks ?? `${unit}${base ?? ''}`)) return undefined
  const count = digits ? Number(digits) : 1
  if (!unit) return blocks ? count * 512 : count
  return count * (base === 'B' ? 1000 : 1024) ** ('KMGTPEZY'.indexOf(unit.toUpperCase()) + 1)
}

/** As `parseSize`, but a leading `0x` means hexadecimal and a leading `0` octal. */
export function parseOffset(text: Bytes): number | undefined {
  const decimal = text
    .replace(/^0[0-7]+/, (digits) => String(Number.parseInt(digits, 8)))
    .replace(/^0x[\da-f]+/i, (digits) => String(Number(digits)))
  return parseSize(decimal)
}

export function limitOperands(io: Invocation, operands: Bytes[], most: number): void {
  if (operands.length > most) io.failUsage(`extra operand ${quote(io, operands[most])}`)
}

/** Makes a file the program's stdout, or ends it with the message that `complain` gives. */
export function* redirectOutput(
  io: Invocation,
  path: Bytes,
  complain: (reason: Bytes) => Bytes,
  status = 1,
): Routine<void> {
  try {
    const descriptor = yield* settle(io.process.io.open(path, { write: true, create: true, truncate: true }))
    io.process.descriptors.move(descriptor, 1)
  } catch (error) {
    io.fail(complain(systemError(error).message), status)
  }
}
