// tac: each file's records, last first.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { eachInput, plainComplaint } from './inputs.ts'

const WORK_PER_RECORD = 8

function printReversed(io: Invocation, text: Bytes, separator: Bytes, separatorLeads: boolean): void {
  let end = text.length
  for (let found = text.length; found >= separator.length; ) {
    found = text.lastIndexOf(separator, found - separator.length)
    if (found < 0) break
    const start = separatorLeads ? found : found + separator.length
    io.budget.work(WORK_PER_RECORD)
    io.print(text.slice(start, end))
    end = start
  }
  io.print(text.slice(0, end))
}

export function* tac(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'b|before s|separator=', unsupported: 'r|regex' })
  io.caveat('tac', 'macOS has no tac; there, `tail -r` does the same.')
  const separator = (options.value('s') ?? '\n') || '\0'
  return yield* eachInput(
    io,
    options.operands,
    function* (reader) {
      printReversed(io, yield* reader.all(), separator, options.has('b'))
    },
    (path, reason, stage) =>
      stage === 'open'
        ? `failed to open ${quoteName(io, path)} for reading: ${reason}`
        : plainComplaint(io, path, `read error: ${io.files.find(path)?.entries ? 'Invalid argument' : reason}`),
  )
}
