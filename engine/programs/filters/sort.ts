// sort: orders, merges and checks lines.
import { systemError } from '../../kernel/errors.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { choose } from '../files/choice.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { redirectOutput } from './arguments.ts'
import { countOf, lineDelimiter, orStdin, plainComplaint } from './inputs.ts'
import { type Key, keyText, parseKey, SORT_TROUBLE, wholeLineKey, withDefaults } from './sort-keys.ts'
import { bytewise, type Comparison, ORDERS, randomOrder } from './sort-orders.ts'

const OPTIONS = `b|ignore-leading-blanks d|dictionary-order f|ignore-case g|general-numeric-sort h|human-numeric-sort
  i|ignore-nonprinting M|month-sort n|numeric-sort R|random-sort r|reverse V|version-sort sort= c C check=? k|key=
  m|merge o|output= s|stable t|field-separator= u|unique z|zero-terminated S|buffer-size= T|temporary-directory=
  parallel= batch-size=`
const ORDER_WORDS: Record<string, string> = {
  'general-numeric': 'g',
  'human-numeric': 'h',
  month: 'M',
  numeric: 'n',
  random: 'R',
  version: 'V',
}
const OUTPUT_BUFFER = 4096
const LEAST_REPEATS = 16
const BYTES_PER_LINE = 48
const WORK_PER_COMPARISON = 3

interface Settings {
  /** None when whole lines are compared as bytes. */
  keys: Key[]
  separator?: Bytes
  isReversed: boolean
  /** Whether lines with equal keys are then compared whole. */
  breaksTies: boolean
}

function readSeparator(io: Invocation, options: ParsedOptions): Bytes | undefined {
  const separators = options.values('t').map((text) => (text === '\\0' ? '\0' : text))
  for (const separator of separators) {
    if (!separator) io.fail('empty tab', SORT_TROUBLE)
    if (separator.length > 1) io.fail(`multi-character tab ${quote(io, separator)}`, SORT_TROUBLE)
    if (separator !== separators[0]) io.fail('incompatible tabs', SORT_TROUBLE)
  }
  return separators[0]
}

function readSettings(io: Invocation, options: ParsedOptions): Settings {
  const words = Object.keys(ORDER_WORDS).join(' ')
  const named = options.values('sort').map((word) => ORDER_WORDS[choose(io, '--sort', word, words)])
  const defaults = [...named, ...[...'bdfghiMnRrV'].filter((letter) => options.has(letter))].join('')
  const keys = options.values('k').map((specification) => parseKey(io, specification))
  if (!keys.length && /[^r]/.test(defaults)) keys.push(wholeLineKey())
  return {
    separator: readSeparator(io, options),
    keys: keys.map((key) => withDefaults(io, key, defaults)),
    isReversed: options.has('r'),
    breaksTies: !keys.length || !options.last('s', 'u'),
  }
}

function comparisonOf(io: Invocation, lines: Bytes[], settings: Settings): Comparison {
  const directed = (compare: Comparison, isReversed: boolean): Comparison =>
    isReversed ? (a, b) => compare(b, a) : compare
  const comparisons = settings.keys.map((key) => {
    const { modifiers } = key
    const texts = lines.map((line) => keyText(line, key, settings.separator))
    const order = modifiers.includes('R')
      ? randomOrder(() => io.process.kernel.random.next())
      : (ORDERS[/[ghMnV]/.exec(modifiers)?.[0] ?? ''] ?? bytewise)
    return directed(order(texts), modifiers.includes('r'))
  })
  if (settings.breaksTies) comparisons.push(directed(bytewise(lines), settings.isReversed))
  return (a, b) => {
    let order = 0
    for (let index = 0; !order && index < comparisons.length; index++) order = comparisons[index](a, b)
    return order
  }
}

/** Reads a file, and pays for sorting it. */
function* readLines(io: Invocation, path: Bytes, delimiter: Bytes, keys: number, opening: string): Routine<Bytes[]> {
  let stage = opening
  try {
    const reader = yield* io.open(path)
    stage = io.process.descriptors.find(reader.descriptor) ? 'read failed' : 'stat failed'
    const text = yield* reader.all()
    reader.close()
    const count = countOf(text, delimiter) + 1
    io.process.hold(text.length + count * BYTES_PER_LINE * (keys + 1))
    io.budget.work((count * Math.log2(count) * WORK_PER_COMPARISON + text.length) * (keys + 1))
    const lines = text.split(delimiter)
    if (!lines.at(-1)) lines.pop()
    return lines
  } catch (error) {
    return io.fail(`${stage}: ${plainComplaint(io, path, systemError(error).message)}`, SORT_TROUBLE)
  }
}

function* check(io: Invocation, options: ParsedOptions, settings: Settings): Routine<number> {
  const how = choose(io, '--check', options.value('check') ?? 'diagnose-first', 'quiet|silent diagnose-first')
  const letter = options.has('C') || how !== 'diagnose-first' ? 'C' : 'c'
  const [path, extra] = orStdin(options.operands)
  if (extra !== undefined) io.fail(`extra operand ${quoteName(io, extra)} not allowed with -${letter}`, SORT_TROUBLE)
  if (options.has('o')) io.fail(`options '-${letter}o' are incompatible`, SORT_TROUBLE)
  const delimiter = lineDelimiter(options)
  const lines = yield* readLines(io, path, delimiter, settings.keys.length, 'open failed')
  const compare = comparisonOf(io, lines, settings)
  const isStrict = options.has('u')
  const index = lines.findIndex(
    (_line, at) => at > 0 && (isStrict ? compare(at - 1, at) >= 0 : compare(at - 1, at) > 0),
  )
  if (index < 0) return 0
  if (letter === 'c') io.printError(`${io.name}: ${path}:${index + 1}: disorder: ${lines[index]}${delimiter}`)
  return 1
}

/** The positions of all lines, taking the least of the files' first lines each time, whether or not they are in order. */
function merged(io: Invocation, files: Bytes[][], compare: Comparison): number[] {
  let total = 0
  const runs = files.map(({ length }) => {
    total += length
    return { next: total - length, end: total }
  })
  io.budget.work(total * runs.length * WORK_PER_COMPARISON)
  return Array.from({ length: total }, () => {
    const unfinished = runs.filter(({ next, end }) => next < end)
    return unfinished.reduce((least, run) => (compare(run.next, least.next) < 0 ? run : least)).next++
  })
}

/** Input for `sort | uniq -c` has few distinct lines, and counting them is much faster than comparing them. */
function sortedWhole(lines: Bytes[]): Bytes[] {
  const counts = new Map<Bytes, number>()
  for (const line of lines) {
    counts.set(line, (counts.get(line) ?? 0) + 1)
    if (counts.size * LEAST_REPEATS > lines.length) return lines.sort()
  }
  let end = 0
  for (const line of [...counts.keys()].sort()) {
    const start = end
    end += counts.get(line) ?? 0
    lines.fill(line, start, end)
  }
  return lines
}

function sorted(io: Invocation, files: Bytes[][], options: ParsedOptions, settings: Settings): Bytes[] {
  const lines = files.length === 1 ? files[0] : files.flat()
  if (!settings.keys.length && !options.has('m')) {
    const ordered = sortedWhole(lines)
    if (settings.isReversed) ordered.reverse()
    return options.has('u') ? ordered.filter((line, at) => !at || line !== ordered[at - 1]) : ordered
  }
  const compare = comparisonOf(io, lines, settings)
  const order = options.has('m') ? merged(io, files, compare) : lines.map((_line, at) => at).sort(compare)
  const kept = options.has('u') ? order.filter((index, at) => !at || compare(order[at - 1], index)) : order
  return kept.map((index) => lines[index])
}

export function* sort(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: OPTIONS,
    unsupported: 'debug files0-from= random-source= compress-program=',
    usageStatus: SORT_TROUBLE,
  })
  const settings = readSettings(io, options)
  if (options.last('c', 'C', 'check')) return yield* check(io, options, settings)
  const delimiter = lineDelimiter(options)
  const files: Bytes[][] = []
  for (const path of orStdin(options.operands))
    files.push(yield* readLines(io, path, delimiter, settings.keys.length, 'cannot read'))
  const lines = sorted(io, files, options, settings)
  const output = options.value('o')
  if (output !== undefined)
    yield* redirectOutput(io, output, (reason) => `open failed: ${plainComplaint(io, output, reason)}`, SORT_TROUBLE)
  const text = lines.length ? lines.join(delimiter) + delimiter : ''
  try {
    if (text) yield* settle(io.process.io.write(1, text))
  } catch (error) {
    const name = output ?? 'standard output'
    io.warn(
      `${text.length > OUTPUT_BUFFER ? 'write' : 'fflush'} failed: ${plainComplaint(io, name, systemError(error).message)}`,
    )
    io.fail('write error', SORT_TROUBLE)
  }
  return 0
}
