// grep's options.
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../../support/options.ts'
import { quote } from '../../support/quote.ts'

export const TROUBLE = 2

const USAGE = "Usage: grep [OPTION]... PATTERNS [FILE]...\nTry 'grep --help' for more information."

const OPTIONS = `E|extended-regexp F|fixed-strings|fixed-regexp G|basic-regexp P|perl-regexp e|regexp= f|file=
  i|y|ignore-case no-ignore-case w|word-regexp x|line-regexp z|null-data s|no-messages m|max-count=
  b|byte-offset n|line-number line-buffered H|with-filename h|no-filename label= o|only-matching q|quiet|silent
  binary-files= a|text I d|directories= D|devices= r|recursive R|dereference-recursive include= exclude= exclude-from=
  exclude-dir= L|files-without-match l|files-with-matches c|count T|initial-tab v|invert-match Z|null B|before-context=
  A|after-context= C|context= group-separator= no-group-separator color|colour=? U|binary
  0=? 1=? 2=? 3=? 4=? 5=? 6=? 7=? 8=? 9=?`

export interface Settings {
  invert: boolean
  /** What is printed for each file. */
  report: 'lines' | 'count' | 'if-matched' | 'unless-matched' | 'nothing' | 'discarded'
  onlyMatching: boolean
  maxCount: number
  before: number
  after: number
  /** What goes between lines that are not adjacent, if any context was asked for. */
  groupSeparator: Bytes | undefined
  /** Absent when the number of files decides. */
  showNames: boolean | undefined
  lineNumbers: boolean
  byteOffsets: boolean
  initialTab: boolean
  nullAfterName: boolean
  color: boolean
  lineBuffered: boolean
  quietErrors: boolean
  binaryFiles: string
  directories: string
  skipDevices: boolean
  followLinks: boolean
  label: Bytes
  delimiter: Bytes
}

export function failWithUsage(io: Invocation, status = TROUBLE): never {
  io.printError(`${USAGE}\n`)
  throw new ProgramExit(status)
}

export function readOptions(io: Invocation): ParsedOptions {
  const syntax = { options: OPTIONS, unsupported: 'V u|unix-byte-offsets', usage: USAGE, usageStatus: TROUBLE }
  const options = parseOptions(io, syntax)
  // In `-12n`, the digits are the size of the context, and more options may follow them.
  for (let index = 0; index < options.given.length; index++) {
    const { name, value = '' } = options.given[index]
    const [, digits, rest] = /^(\d*)(.*)$/s.exec(name + value) as string[]
    if (!digits) continue
    const following = rest ? parseOptions(io, syntax, [`-${rest}`]).given : []
    options.given.splice(index, 1, { name: 'C', value: digits }, ...following)
  }
  return options
}

function contextLength(io: Invocation, options: ParsedOptions, name: string): number | undefined {
  const invalid = options.values(name).find((value) => !/^\s*\+?\d+$/.test(value))
  if (invalid !== undefined) io.fail(`${invalid}: invalid context length argument`, TROUBLE)
  return options.has(name) ? Number(options.value(name)) : undefined
}

function maxCountOf(io: Invocation, value: Bytes = '-1'): number {
  if (!/^\s*[-+]?\d+$/.test(value)) io.fail('invalid max count', TROUBLE)
  return Number(value) < 0 ? Infinity : Number(value)
}

function binaryFilesOf(io: Invocation, options: ParsedOptions): string {
  const option = options.last('a', 'I', 'binary-files')
  const type = option === 'a' ? 'text' : option === 'I' ? 'without-match' : (options.value('binary-files') ?? 'binary')
  return ['binary', 'text', 'without-match'].includes(type) ? type : io.fail('unknown binary-files type', TROUBLE)
}

function directoriesOf(io: Invocation, options: ParsedOptions): string {
  const option = options.last('d', 'r', 'R')
  if (option !== 'd') return option ? 'recurse' : 'read'
  const value = options.value('d') ?? ''
  const actions = ['read', 'recurse', 'skip']
  const candidates = actions.filter((action) => action.startsWith(value))
  if (candidates.length === 1) return candidates[0]
  const fault = `${candidates.length ? 'ambiguous' : 'invalid'} argument ${quote(io, value)}`
  const valid = actions.map((action) => `\n  - ${quote(io, action)}`).join('')
  io.warn(`${fault} for ${quote(io, '--directories')}\nValid arguments are:${valid}`)
  failWithUsage(io, 1)
}

function wantsColor(io: Invocation, when: Bytes = 'auto'): boolean {
  if (/^(never|no|none|auto|tty|if-tty)$/i.test(when)) return false
  return /^(always|yes|force)$/i.test(when) || io.unsupported('the option --help')
}

function reportOf(io: Invocation, options: ParsedOptions): Settings['report'] {
  if (options.has('q')) return 'nothing'
  // Unlike -q, this still reads all of stdin, so that the writer gets no SIGPIPE.
  if (io.process.descriptors.find(1)?.inode === io.files.find('/dev/null')) return 'discarded'
  const listing = options.last('l', 'L')
  if (listing) return listing === 'l' ? 'if-matched' : 'unless-matched'
  return options.has('c') ? 'count' : 'lines'
}

export function settingsOf(io: Invocation, options: ParsedOptions): Settings {
  const around = contextLength(io, options, 'C')
  const before = contextLength(io, options, 'B') ?? around
  const after = contextLength(io, options, 'A') ?? around
  const separates =
    (before ?? after) !== undefined && options.last('group-separator', 'no-group-separator') !== 'no-group-separator'
  const naming = options.last('H', 'h')
  const devices = options.value('D') ?? 'read'
  if (devices !== 'read' && devices !== 'skip') io.fail('unknown devices method', TROUBLE)
  return {
    invert: options.has('v'),
    report: reportOf(io, options),
    onlyMatching: options.has('o'),
    maxCount: maxCountOf(io, options.value('m')),
    before: before ?? 0,
    after: after ?? 0,
    groupSeparator: separates ? (options.value('group-separator') ?? '--') : undefined,
    showNames: naming === undefined ? undefined : naming === 'H',
    lineNumbers: options.has('n'),
    byteOffsets: options.has('b'),
    initialTab: options.has('T'),
    nullAfterName: options.has('Z'),
    color: wantsColor(io, options.value('color')),
    lineBuffered: options.has('line-buffered'),
    quietErrors: options.has('s'),
    binaryFiles: binaryFilesOf(io, options),
    directories: directoriesOf(io, options),
    skipDevices: devices === 'skip',
    followLinks: options.has('R'),
    label: options.value('label') ?? '(standard input)',
    delimiter: options.has('z') ? '\0' : '\n',
  }
}
