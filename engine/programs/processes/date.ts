// date.
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { formatTime } from '../../text/time.ts'
import { splitMilliseconds } from '../../text/time-calendar.ts'
import { type Moment, parseDate, parseTimestamp } from '../../text/time-parse.ts'
import { localTime, parseZone } from '../../text/time-zone.ts'
import { choose } from '../files/choice.ts'
import { complain, outcome } from '../files/outcome.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteNameIfNeeded } from '../support/quote.ts'

const DEFAULT_FORMAT = '%a %b %e %H:%M:%S %Z %Y'
const ISO_CLOCKS: Record<string, string> = { hours: '%H', minutes: '%H:%M', seconds: '%T', ns: '%T,%N' }

function formatOfOption(io: Invocation, name: string, value: Bytes | undefined): Bytes | undefined {
  if (name === 'R') return '%a, %d %b %Y %H:%M:%S %z'
  if (name === 'I') {
    const clock = ISO_CLOCKS[choose(io, '--iso-8601', value ?? 'date', 'hours minutes date seconds ns')]
    return clock ? `%Y-%m-%dT${clock}%:z` : '%Y-%m-%d'
  }
  if (name !== 'rfc-3339') return undefined
  const clock = ISO_CLOCKS[choose(io, '--rfc-3339', value ?? '', 'date seconds ns')]
  return clock ? `%Y-%m-%d ${clock.replace(',', '.')}%:z` : '%Y-%m-%d'
}

function readFormat(io: Invocation, options: ParsedOptions): Bytes {
  const formats = options.given.flatMap(({ name, value }) => formatOfOption(io, name, value) ?? [])
  const [operand, extra] = options.operands
  const sources = ['d', 'f', 'r'].filter((name) => options.has(name)).length
  if (sources > 1) io.failUsage('the options to specify dates for printing are mutually exclusive')
  if (sources && options.has('s')) io.failUsage('the options to print and set the time may not be used together')
  if (extra !== undefined) io.failUsage(`extra operand ${quote(io, extra)}`)
  if (operand?.[0] === '+') formats.push(operand.slice(1))
  else if (operand !== undefined && (sources || options.has('s')))
    io.failUsage(
      `the argument ${quote(io, operand)} lacks a leading '+';\nwhen using an option to specify date(s), any non-option\n` +
        "argument must be a format string beginning with '+'",
    )
  if (formats.length > 1) io.fail('multiple output formats specified')
  return formats[0] ?? DEFAULT_FORMAT
}

function warnOfDifferences(io: Invocation, options: ParsedOptions, format: Bytes, tz: Bytes | undefined): void {
  if (options.has('d'))
    io.caveat(
      'date -d',
      "macOS's date has no -d: it takes -j -f FORMAT, -r SECONDS or -v. BusyBox's reads only a few fixed forms.",
    )
  if (/%\d*N/.test(format)) io.caveat('date +%N', "BusyBox's date and older macOS's have no nanoseconds.")
  const named =
    /^:?([A-Za-z_]+\/[\w/+-]+)$/.exec(tz ?? '') ?? /^\s*TZ="([A-Za-z_]+\/[^"]+)"/.exec(options.value('d') ?? '')
  if (named) io.process.unsupported(`the time zone ${named[1]}, as there is no zone database`)
}

function* showEachLine(io: Invocation, path: Bytes, show: (text: Bytes) => boolean): Routine<number> {
  let status = 0
  try {
    const reader = yield* io.open(path)
    for (let line = yield* reader.line(); line !== undefined; line = yield* reader.line())
      if (!show(line.replace(/\n$/, ''))) status = 1
  } catch (error) {
    io.fail(`${quoteNameIfNeeded(io, path)}: ${systemError(error).message}`)
  }
  return status
}

export function* date(io: Invocation): Routine<number> {
  if (io.args.some((argument) => /^-u?[vj]/.test(argument)))
    io.caveat('date -v or -j', "-v and -j are options of macOS's date. GNU's takes -d, as in date -d '1 day ago'.")
  const options = parseOptions(io, {
    options:
      'd|date= f|file= I|iso-8601=? R|rfc-email|rfc-822|rfc-2822 rfc-3339= r|reference= s|set= u|utc|universal|uct',
    unsupported: 'debug resolution',
  })
  const format = readFormat(io, options)
  const tz = options.has('u') ? 'UTC0' : io.environment.get('TZ')
  warnOfDifferences(io, options, format, tz)
  const { now } = io.process.kernel.clock
  const [operand] = options.operands
  const stamp = operand?.[0] === '+' ? undefined : operand

  function show(moment: Moment | undefined, text: Bytes = ''): boolean {
    if (!moment) return complain(io, `invalid date ${quote(io, text)}`)
    const isSetting = options.has('s') || stamp !== undefined
    if (isSetting) io.warn('cannot set date: Operation not permitted')
    const { seconds, nanoseconds } = moment
    io.print(`${formatTime(format, localTime(parseZone(tz), seconds), { nanoseconds, meter: io.budget })}\n`)
    return !isSetting
  }
  const showText = (text: Bytes): boolean => show(parseDate(text, now, tz, io.budget), text)

  const [list, reference, text = options.value('s')] = ['f', 'r', 'd'].map((name) => options.value(name))
  if (list !== undefined) return yield* showEachLine(io, list, showText)
  if (text !== undefined) return showText(text) ? 0 : 1
  // Here the year comes last.
  if (stamp !== undefined) return show(parseTimestamp(stamp.replace(/^(\d{8})(\d*)/, '$2$1'), now, tz), stamp) ? 0 : 1
  const time = reference === undefined ? now : outcome(() => io.files.stat(reference).modified)
  if (time instanceof SystemError) io.fail(`${quoteNameIfNeeded(io, reference ?? '')}: ${time.message}`)
  return show(splitMilliseconds(time)) ? 0 : 1
}
