// What xargs is asked to do.
import type { Bytes } from '../../text/bytes.ts'
import { escapedByte } from '../files/directives.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'

const DEFAULT_BYTES = 131072

/** How many items make a command. Only one of these holds. */
export interface Grouping {
  maxArguments?: number
  maxLines?: number
  placeholder?: Bytes
}

export interface XargsSettings extends Grouping {
  options: ParsedOptions
  command: Bytes[]
  delimiter?: Bytes
  endMarker?: Bytes
  maxBytes: number
  maxProcesses: number
}

const GROUPING_NAMES = { maxArguments: '--max-args', maxLines: '--max-lines', placeholder: '--replace' }

function readCount(io: Invocation, letter: string, text: Bytes, least: number): number {
  if (!/^\s*[+-]?\d+$/.test(text)) io.failUsage(`invalid number "${text}" for -${letter} option`)
  if (Number(text) < least) io.failUsage(`value ${text} for -${letter} option should be >= ${least}`)
  return Number(text)
}

function readGrouping(io: Invocation, options: ParsedOptions): Grouping {
  let grouping: Grouping = {}
  const change = (key: keyof Grouping, value: number | Bytes, shown: string): void => {
    const [old] = Object.keys(grouping) as (keyof Grouping)[]
    if (old === 'placeholder' && key === 'maxArguments' && value === 1) return
    if (old && old !== key) {
      const name = GROUPING_NAMES[old]
      io.warn(`warning: options ${name} and ${shown} are mutually exclusive, ignoring previous ${name} value`)
    }
    grouping = { [key]: value }
  }
  for (const { name, value } of options.given) {
    if (name === 'n') change('maxArguments', readCount(io, name, value ?? '', 1), '--max-args/-n')
    if (name === 'L' || name === 'l')
      change('maxLines', readCount(io, name, value ?? '1', 1), name === 'L' ? '-L' : '--max-lines/-l')
    if (name === 'I' || name === 'i') change('placeholder', value ?? '{}', '--replace/-I/-i')
  }
  return grouping
}

function readDelimiter(io: Invocation, text: Bytes): Bytes {
  io.caveat('xargs -d', "Only GNU's xargs has -d. The portable form is tr '\\n' '\\0' | xargs -0.")
  if (text.length === 1) return text
  if (text[0] !== '\\')
    io.fail(
      `Invalid input delimiter specification ${text}: the delimiter must be either a single character or an escape sequence starting with \\.`,
    )
  if (/^\\x[\da-fA-F]{1,2}$/.test(text)) return String.fromCharCode(Number.parseInt(text.slice(2), 16))
  const byte = escapedByte(/^\\\d/.test(text) ? text.slice(1) : text[1])
  return byte ?? io.fail(`Invalid escape sequence ${text} in input delimiter specification.`)
}

export function readXargsSettings(io: Invocation): XargsSettings {
  const options = parseOptions(io, {
    options: `0|null a|arg-file= d|delimiter= E= e|eof=? I= i|replace=? L= l|max-lines=? n|max-args= P|max-procs=
      r|no-run-if-empty s|max-chars= t|verbose x|exit`,
    unsupported: 'o|open-tty p|interactive process-slot-var= show-limits',
    stopAtOperand: true,
  })
  const divider = options.last('0', 'd')
  const endMarker = options.value(options.last('E', 'e') ?? 'E') || undefined
  if (divider && endMarker) io.warn('warning: the -E option has no effect if -0 or -d is used.\n')
  return {
    ...readGrouping(io, options),
    options,
    command: options.operands.length ? options.operands : ['echo'],
    delimiter: divider && (divider === '0' ? '\0' : readDelimiter(io, options.value('d') ?? '')),
    endMarker: divider ? undefined : endMarker,
    maxBytes: readCount(io, 's', options.value('s') ?? String(DEFAULT_BYTES), 1),
    maxProcesses: readCount(io, 'P', options.value('P') ?? '1', 0) || Infinity,
  }
}
