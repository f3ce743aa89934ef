// cut: some bytes or fields of each line.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import { LARGEST_COUNT } from './arguments.ts'
import { eachInput, eachLine, lineDelimiter } from './inputs.ts'

const OPTIONS =
  'b|bytes= c|characters= d|delimiter= f|fields= n s|only-delimited z|zero-terminated complement output-delimiter='

/** As `slice` takes them: from 0, and without `end`. */
interface Range {
  start: number
  end: number
}

/** Gives `undefined` for a line that is left out. */
type Selector = (line: Bytes) => Bytes | undefined

function parseRange(io: Invocation, item: Bytes, rest: Bytes, ofFields: boolean): Range {
  const stray = item.search(/[^\d-]/)
  const bounds = (stray < 0 ? item : item.slice(0, stray)).split('-')
  const fromOne = `${ofFields ? 'fields' : 'byte/character positions'} are numbered from 1`
  if (bounds.length > 2) io.failUsage(`invalid ${ofFields ? 'field' : 'byte or character'} range`)
  if (stray >= 0)
    io.failUsage(`invalid ${ofFields ? 'field value' : 'byte/character position'} ${quote(io, rest.slice(stray))}`)
  const huge = bounds.find((bound) => Number(bound) >= LARGEST_COUNT)
  if (huge) io.failUsage(`${ofFields ? 'field number' : 'byte/character offset'} ${quote(io, huge)} is too large`)
  if (item === '-') io.failUsage('invalid range with no endpoint: -')
  const [low, high = low] = bounds
  if (/^0+$/.test(low) || !item) io.failUsage(fromOne)
  const range = { start: Number(low || 1) - 1, end: high ? Number(high) : Infinity }
  if (range.end <= range.start) io.failUsage('invalid decreasing range')
  return range
}

/** In order, with overlapping ones merged. */
function parseRanges(io: Invocation, list: Bytes, ofFields: boolean): Range[] {
  const ranges = Array.from(`${list},`.matchAll(/([^, \t]*)[, \t]/g), (match) =>
    parseRange(io, match[1], list.slice(match.index), ofFields),
  )
  const merged: Range[] = []
  for (const range of ranges.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    if (last && range.start < last.end) last.end = Math.max(last.end, range.end)
    else merged.push(range)
  }
  return merged
}

function complementOf(ranges: Range[]): Range[] {
  const gaps = [...ranges, { start: Infinity }].map(({ start }, index) => ({
    start: ranges[index - 1]?.end ?? 0,
    end: start,
  }))
  return gaps.filter(({ start, end }) => start < end)
}

function byteSelector(ranges: Range[], joiner: Bytes): Selector {
  return (line) => {
    let selected = ''
    for (const { start, end } of ranges) {
      if (start >= line.length) break
      selected += (selected && joiner) + line.slice(start, end)
    }
    return selected
  }
}

function fieldSelector(ranges: Range[], separator: Bytes, joiner: Bytes, dropsUndivided: boolean): Selector {
  return (line) => {
    if (!line.includes(separator)) return dropsUndivided ? undefined : line
    let selected: Bytes | undefined
    let field = 0
    let at = 0
    for (const { start, end } of ranges) {
      for (; field < end && at <= line.length; field++) {
        const found = line.indexOf(separator, at)
        const stop = found < 0 ? line.length : found
        if (field >= start) selected = (selected === undefined ? '' : selected + joiner) + line.slice(at, stop)
        at = stop + 1
      }
      if (at > line.length) break
    }
    return selected ?? ''
  }
}

function readSelector(io: Invocation, options: ParsedOptions): Selector {
  const lists = options.given.filter(({ name }) => /^[bcf]$/.test(name))
  const separator = options.value('d')
  if (lists.length > 1) io.failUsage('only one list may be specified')
  if (separator && separator.length > 1) io.failUsage('the delimiter must be a single character')
  if (!lists.length) io.failUsage('you must specify a list of bytes, characters, or fields')
  const ofFields = options.has('f')
  if (!ofFields && separator !== undefined)
    io.failUsage('an input delimiter may be specified only when operating on fields')
  if (!ofFields && options.has('s'))
    io.failUsage('suppressing non-delimited lines makes sense\n\tonly when operating on fields')
  const listed = parseRanges(io, lists[0].value ?? '', ofFields)
  const ranges = options.has('complement') ? complementOf(listed) : listed
  if (options.last('complement', 'output-delimiter'))
    io.caveat('cut with long options', "macOS's and BusyBox's cut have no --complement or --output-delimiter.")
  const joiner = options.has('output-delimiter') ? options.value('output-delimiter') || '\0' : undefined
  if (!ofFields) return byteSelector(ranges, joiner ?? '')
  const byte = (separator ?? '\t') || '\0'
  return fieldSelector(ranges, byte, joiner ?? byte, options.has('s'))
}

export function* cut(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS })
  const select = readSelector(io, options)
  const delimiter = lineDelimiter(options)
  const joinerLength = options.value('output-delimiter')?.length ?? 0
  const printSelected = (line: Bytes): void => {
    if (joinerLength > 1) io.budget.checkSize(line.length * joinerLength)
    const selected = select(line)
    if (selected !== undefined) io.print(selected + delimiter)
  }
  return yield* eachInput(io, options.operands, function* (reader) {
    if (options.value('d') !== delimiter) return yield* eachLine(io, reader, delimiter, printSelected)
    // When lines are the fields, the whole input is one record.
    const all = yield* reader.all()
    if (all) printSelected(all.endsWith(delimiter) ? all.slice(0, -1) : all)
  })
}
