// rev: each line backwards.
import type { Routine } from '../../kernel/task.ts'
import { characters } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { eachInput, eachLine } from './inputs.ts'

const WORK_PER_BYTE = 3

export function* rev(io: Invocation): Routine<number> {
  const { operands } = parseOptions(io, { options: '', unsupported: 'h V' })
  let status = 0
  const openStatus = yield* eachInput(
    io,
    operands,
    function* (reader, path) {
      let lineNumber = 0
      let isInvalid = false
      yield* eachLine(io, reader, '\n', (line, terminated) => {
        io.budget.work(line.length * WORK_PER_BYTE)
        const all = characters(line, io.utf8)
        isInvalid ||= all.some((character) => character.length === 1 && character > '\x7f')
        if (isInvalid) return
        io.print(all.reverse().join('') + (terminated ? '\n' : ''))
        lineNumber++
      })
      if (!isInvalid) return
      const name = operands.length ? path : 'stdin'
      io.printError(`${io.name}: ${name}: ${lineNumber}: Invalid or incomplete multibyte or wide character\n`)
      status = 1
    },
    (path, reason, stage) => (stage === 'open' ? `cannot open ${path}: ${reason}` : `${path}: 0: ${reason}`),
  )
  return status | openStatus
}
