// head: the start of each file.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { closeStdin, eachInput } from './inputs.ts'
import { headerPrinter, PORTION_OPTIONS, portionComplaint, readPortion, takeEnd, takeStart } from './portion.ts'

/** Rewrites a first argument such as `-5` or `-2c` as ordinary options. */
function modernArguments(io: Invocation): Bytes[] {
  const match = /^-(\d+)(.*)/s.exec(io.args[0] ?? '')
  if (!match) return io.args
  const [, digits, letters] = match
  const stray = /[^cbkmlqvz]/.exec(letters)
  if (stray) io.failUsage(`invalid trailing option -- ${stray[0]}`)
  const unit = letters.match(/[cbkml]/g)?.at(-1) ?? 'l'
  const flags = (letters.match(/[qvz]/g) ?? []).map((letter) => `-${letter}`)
  return [unit === 'l' ? '-n' : '-c', digits + unit.replace(/[cl]/, ''), ...flags, ...io.args.slice(1)]
}

export function* head(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: PORTION_OPTIONS }, modernArguments(io))
  const digit = options.given.find(({ name }) => /\d/.test(name))
  if (digit) io.failUsage(`invalid trailing option -- ${digit.name}`)
  const portion = readPortion(io, options)
  if (portion.sign === '-')
    io.caveat(
      'head with a negative count',
      "macOS's head refuses a negative count; `sed '$d'` drops a last line anywhere.",
    )
  const printHeader = headerPrinter(io, options)
  const print = (data: Bytes): void => io.print(data)
  const status = yield* eachInput(
    io,
    options.operands,
    function* (reader, path) {
      printHeader(path)
      if (portion.sign === '-') reader.unread(yield* takeEnd(io, reader, portion, print))
      else yield* takeStart(io, reader, portion, print)
      reader.close()
      reader.discard()
    },
    portionComplaint(io),
  )
  closeStdin(io, options.operands)
  return status
}
