// yes: one line, over and over.
import { systemError } from '../../kernel/errors.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'

const WRITE_SIZE = 8192

export function* yes(io: Invocation): Routine<number> {
  const { operands } = parseOptions(io, { options: '' })
  const line = `${operands.length ? operands.join(' ') : 'y'}\n`
  const block = line.repeat(Math.max(1, Math.floor(WRITE_SIZE / line.length)))
  try {
    for (;;) {
      yield* settle(io.process.io.write(1, block))
      yield* io.pace()
    }
  } catch (error) {
    return io.fail(`standard output: ${systemError(error).message}`)
  }
}
