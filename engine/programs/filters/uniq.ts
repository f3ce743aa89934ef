// uniq: reports or leaves out lines that repeat the one before.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { choose } from '../files/choice.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { limitOperands, redirectOutput } from './arguments.ts'
import { eachInput, eachLine, lineDelimiter, plainComplaint, upperCased } from './inputs.ts'
import { endOfField } from './sort-keys.ts'

const OPTIONS = `c|count d|repeated D all-repeated=? f|skip-fields= group=? i|ignore-case s|skip-chars= u|unique
  w|check-chars= z|zero-terminated 0 1 2 3 4 5 6 7 8 9`

/** What is printed as a run of equal lines goes by. `count` is the length of the run so far. */
interface Report {
  onLine?(line: Bytes, first: Bytes, count: number): void
  onRunEnd?(first: Bytes, count: number): void
  onEnd?(): void
}

function keyReader(io: Invocation, options: ParsedOptions): (line: Bytes) => Bytes {
  function count(name: string, what: string): number | undefined {
    const text = options.value(name)
    if (text !== undefined && !/^\+?\d+$/.test(text)) io.fail(`${text}: invalid number of ${what}`)
    return text === undefined ? text : Number(text)
  }
  const digits = options.given.map(({ name }) => (/\d/.test(name) ? name : '')).join('')
  const fields = count('f', 'fields to skip') ?? Number(digits)
  const skipped = count('s', 'bytes to skip') ?? 0
  const width = count('w', 'bytes to compare') ?? Infinity
  const ignoresCase = options.has('i')
  if (!fields && !skipped && width === Infinity && !ignoresCase) return (line) => line
  return (line) => {
    let start = 0
    for (let field = 0; field < fields && start < line.length; field++) start = endOfField(line, start)
    const key = line.slice(start + skipped, start + skipped + width)
    return ignoresCase ? upperCased(key) : key
  }
}

/** Prints every line of the runs that reach `least` lines, with empty lines where `method` puts them. */
function wholeRuns(io: Invocation, method: string, least: number, delimiter: Bytes): Report {
  let runs = 0
  return {
    onLine(line, first, count) {
      if (count === least) {
        if (method === 'prepend' || method === 'both' || (runs && method !== 'none')) io.print(delimiter)
        if (count > 1) io.print(first + delimiter)
        runs++
      }
      if (count >= least) io.print(line + delimiter)
    },
    onEnd() {
      if (runs && (method === 'append' || method === 'both')) io.print(delimiter)
    },
  }
}

function readReport(io: Invocation, options: ParsedOptions, delimiter: Bytes): Report {
  if (options.has('group')) {
    const method = choose(io, '--group', options.value('group') ?? 'separate', 'prepend append separate both')
    if (options.last('c', 'd', 'D', 'all-repeated', 'u')) io.failUsage('--group is mutually exclusive with -c/-d/-D/-u')
    return wholeRuns(io, method, 1, delimiter)
  }
  const [counts, hidesSingle, hidesRepeated] = [...'cdu'].map((letter) => options.has(letter))
  if (options.last('D', 'all-repeated')) {
    const method = choose(io, '--all-repeated', options.value('all-repeated') ?? 'none', 'none prepend separate')
    if (counts) io.failUsage('printing all duplicated lines and repeat counts is meaningless')
    if (hidesRepeated) io.unsupported('-D together with -u')
    return wholeRuns(io, method, 2, delimiter)
  }
  if (!counts && !hidesSingle && !hidesRepeated) {
    return {
      onLine(line, _first, count) {
        if (count === 1) io.print(line + delimiter)
      },
    }
  }
  return {
    onRunEnd(first, count) {
      if (count > 1 ? hidesRepeated : hidesSingle) return
      io.print(`${counts ? `${String(count).padStart(7)} ` : ''}${first}${delimiter}`)
    },
  }
}

export function* uniq(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS })
  limitOperands(io, options.operands, 2)
  const [input = '-', output = '-'] = options.operands
  const delimiter = lineDelimiter(options)
  const keyOf = keyReader(io, options)
  const report = readReport(io, options, delimiter)
  let first = ''
  let firstKey: Bytes | undefined
  let count = 0

  function takeLine(line: Bytes): void {
    const key = keyOf(line)
    if (key !== firstKey) {
      if (count) report.onRunEnd?.(first, count)
      first = line
      firstKey = key
      count = 0
    }
    count++
    report.onLine?.(line, first, count)
  }

  return yield* eachInput(
    io,
    [input],
    function* (reader) {
      if (output !== '-') yield* redirectOutput(io, output, (reason) => plainComplaint(io, output, reason))
      yield* eachLine(io, reader, delimiter, takeLine)
      if (count) report.onRunEnd?.(first, count)
      report.onEnd?.()
    },
    (path, reason, stage) =>
      stage === 'open' ? plainComplaint(io, path, reason) : `error reading ${quoteName(io, path)}`,
  )
}
