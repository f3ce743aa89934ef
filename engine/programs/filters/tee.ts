// tee: copies stdin to stdout and to files.
import { systemError } from '../../kernel/errors.ts'
import { SIGINT, SIGPIPE } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { choose } from '../files/choice.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { plainComplaint } from './inputs.ts'

const READ_SIZE = 8192
const ERROR_MODES = 'warn warn-nopipe exit exit-nopipe'

function* readChunk(io: Invocation): Routine<Bytes> {
  try {
    return yield* io.stdin.chunk(READ_SIZE)
  } catch (error) {
    return io.fail(`read error: ${systemError(error).message}`)
  }
}

export function* tee(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'a|append i|ignore-interrupts p output-error=?' })
  const { process } = io
  const append = options.has('a')
  const mode = choose(io, '--output-error', options.value('output-error') ?? 'warn-nopipe', ERROR_MODES)
  if (options.has('i')) process.signals.set(SIGINT, 'ignore')
  if (options.last('p', 'output-error')) process.signals.set(SIGPIPE, 'ignore')
  const excusesPipes = options.last('p', 'output-error') && mode.endsWith('nopipe')
  const outputs = new Map<number, Bytes>([[1, 'standard output']])
  let status = 0

  function report(name: Bytes, error: unknown): void {
    const { code, message } = systemError(error)
    if (code === 'EPIPE' && excusesPipes) return
    if (mode.startsWith('exit')) io.fail(plainComplaint(io, name, message))
    io.warn(plainComplaint(io, name, message))
    status = 1
  }

  for (const path of options.operands) {
    try {
      outputs.set(yield* settle(process.io.open(path, { write: true, create: true, append, truncate: !append })), path)
    } catch (error) {
      report(path, error)
    }
  }
  while (outputs.size) {
    const chunk = yield* readChunk(io)
    if (!chunk) break
    for (const [descriptor, name] of outputs) {
      try {
        yield* settle(process.io.write(descriptor, chunk))
      } catch (error) {
        outputs.delete(descriptor)
        report(name, error)
      }
    }
  }
  return status
}
