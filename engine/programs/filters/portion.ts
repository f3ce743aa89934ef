// What head and tail have in common: how much to take, where a file's last lines start, and the headers.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { LARGEST_COUNT, parseSize } from './arguments.ts'
import { type Complaint, lineDelimiter } from './inputs.ts'

export const PORTION_OPTIONS = 'c|bytes= n|lines= q|quiet|silent v|verbose z|zero-terminated 0 1 2 3 4 5 6 7 8 9'
export const READ_SIZE = 8192
const WORK_PER_LINE = 2

export interface Portion {
  count: number
  /** What ends a line. It is absent when bytes are counted. */
  delimiter?: Bytes
  /** The character before the count, which may turn its meaning around. */
  sign: Bytes
}

export function readPortion(io: Invocation, options: ParsedOptions): Portion {
  let portion: Portion = { count: 10, delimiter: lineDelimiter(options), sign: '' }
  for (const { name, value = '' } of options.given) {
    if (name !== 'c' && name !== 'n') continue
    const text = value.replace(/^-/, '')
    const count = parseSize(text)
    const complaint = `invalid number of ${name === 'c' ? 'bytes' : 'lines'}: ${quote(io, text)}`
    if (count === undefined) io.fail(complaint)
    if (count > LARGEST_COUNT) io.fail(`${complaint}: Value too large for defined data type`)
    portion = { count, delimiter: name === 'n' ? lineDelimiter(options) : undefined, sign: value[0] }
  }
  return portion
}

/** Reads the first lines or bytes of the input and no more, giving them to `take`. */
export function* takeStart(
  io: Invocation,
  reader: Reader,
  portion: Portion,
  take: (data: Bytes) => void,
): Routine<void> {
  const { delimiter } = portion
  for (let left = portion.count; left > 0; ) {
    const chunk = yield* reader.chunk(delimiter ? READ_SIZE : Math.min(left, READ_SIZE))
    if (!chunk) return
    let end = 0
    const leftBefore = left
    if (delimiter) {
      while (left > 0 && end < chunk.length) {
        const found = chunk.indexOf(delimiter, end)
        end = found < 0 ? chunk.length : found + 1
        if (found >= 0) left--
      }
      io.budget.work((leftBefore - left) * WORK_PER_LINE)
    } else {
      end = chunk.length
      left -= end
    }
    take(chunk.slice(0, end))
    reader.unread(chunk.slice(end))
  }
}

function startOfEnd(text: Bytes, { count, delimiter }: Portion): number {
  if (!delimiter) return Math.max(0, text.length - count)
  let start = text.length
  for (let left = count; left > 0 && start > 0; left--)
    start = start < 2 ? 0 : text.lastIndexOf(delimiter, start - 2) + 1
  return start
}

/** Reads all the input and gives its last lines or bytes. What comes before them goes to `pass`. */
export function* takeEnd(
  io: Invocation,
  reader: Reader,
  portion: Portion,
  pass: (data: Bytes) => void,
): Routine<Bytes> {
  let kept = ''
  let trimAt = READ_SIZE
  for (;;) {
    const chunk = yield* reader.chunk(8 * READ_SIZE)
    kept += chunk
    io.budget.checkSize(kept.length)
    if (chunk && kept.length < trimAt) continue
    const start = startOfEnd(kept, portion)
    pass(kept.slice(0, start))
    kept = kept.slice(start)
    io.budget.work(kept.length)
    trimAt = 2 * kept.length + READ_SIZE
    if (!chunk) return kept
  }
}

export const shownName = (path: Bytes): Bytes => (path === '-' ? 'standard input' : path)

/** Gives a function that prints the header for a file, if headers are wanted. */
export function headerPrinter(io: Invocation, options: ParsedOptions): (path: Bytes) => void {
  const choice = options.last('q', 'v')
  const isWanted = choice ? choice === 'v' : options.operands.length > 1
  let gap = ''
  return (path) => {
    if (isWanted) io.print(`${gap}==> ${shownName(path)} <==\n`)
    gap = '\n'
  }
}

export const portionComplaint =
  (io: Invocation): Complaint =>
  (path, reason, stage) => {
    const name = quoteName(io, shownName(path))
    return stage === 'open' ? `cannot open ${name} for reading: ${reason}` : `error reading ${name}: ${reason}`
  }
