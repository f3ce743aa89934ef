// comm: the lines that two sorted files have to themselves and in common.
import type { Routine } from '../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { limitOperands } from './arguments.ts'
import { lineDelimiter, orFail, withoutDelimiter } from './inputs.ts'

const OPTIONS = '1 2 3 check-order nocheck-order output-delimiter= total z|zero-terminated'
const WORK_PER_LINE = 24
const COMMON = 2

interface Side {
  path: Bytes
  reader: Reader
  /** Absent at the end. */
  line?: Bytes
  /** The two lines before `line`, latest first. */
  earlier: (Bytes | undefined)[]
  isDisordered?: boolean
}

function columnOf([{ line: left }, { line: right }]: Side[]): number {
  const order = left === undefined ? 1 : right === undefined ? -1 : compareBytes(left, right)
  return order < 0 ? 0 : order > 0 ? 1 : COMMON
}

export function* comm(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS })
  const { operands } = options
  if (operands.length < 2) io.failUsage(`missing operand${operands.length ? ` after ${quote(io, operands[0])}` : ''}`)
  limitOperands(io, operands, 2)
  const delimiter = lineDelimiter(options)
  const separator = (options.value('output-delimiter') ?? '\t') || '\0'
  const checking = options.last('check-order', 'nocheck-order')
  const shown = [0, 1, COMMON].filter((column) => !options.has(`${column + 1}`))
  const totals = [0, 0, 0]
  const sides: Side[] = []

  function* advance(side: Side): Routine<void> {
    io.budget.work(WORK_PER_LINE)
    const line = yield* orFail(io, side.path, side.reader.line(delimiter))
    side.earlier = [side.line, side.earlier[0]]
    side.line = line && withoutDelimiter(line, delimiter)
    // By default, order matters only once some line has had no partner.
    if (side.isDisordered || (checking ? checking !== 'check-order' : !totals[0] && !totals[1])) return
    const [later, former] = line ? [side.line, side.earlier[0]] : side.earlier
    if (later === undefined || former === undefined || former <= later) return
    const complaint = `file ${sides.indexOf(side) + 1} is not in sorted order`
    if (checking) io.fail(complaint)
    io.warn(complaint)
    side.isDisordered = true
  }

  for (const path of operands) {
    sides.push({ path, reader: yield* orFail(io, path, io.open(path)), earlier: [] })
    yield* advance(sides[sides.length - 1])
  }
  while (sides.some(({ line }) => line !== undefined)) {
    const column = columnOf(sides)
    totals[column]++
    if (shown.includes(column)) io.print(separator.repeat(shown.indexOf(column)) + sides[column % 2].line + delimiter)
    for (const side of column === COMMON ? sides : [sides[column]]) yield* advance(side)
  }
  if (options.has('total')) io.print([...totals, 'total'].join(separator) + delimiter)
  if (sides.some((side) => side.isDisordered)) io.fail('input is not in sorted order')
  return 0
}
