// What ls is asked to show, and how.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import { choose } from './choice.ts'
import { FULL_TIME, LISTING_TIME, type TimeName } from './describe.ts'

export interface ListSettings {
  options: ParsedOptions
  format: string
  sort: string
  time: TimeName
  timeFormats: typeof LISTING_TIME
  indicators: string
  quoting: string
  follows: 'always' | 'operands' | 'directories' | 'never'
  width: number
  /** The unit of sizes, where one was asked for. */
  unit?: 'human' | 'si' | { bytes: number; suffix: Bytes }
}

const SYNTAX = {
  options: `a|all A|almost-all b|escape B|ignore-backups c C color=? d|directory f F classify=? file-type format=
    full-time g group-directories-first G|no-group h|human-readable si H|dereference-command-line hide= block-size=
    indicator-style= i|inode I|ignore= k|kibibytes l L|dereference m n|numeric-uid-gid N|literal o p
    q|hide-control-chars show-control-chars Q|quote-name quoting-style= r|reverse R|recursive s|size S sort= time=
    time-style= t u U v w|width= x X zero 1`,
  unsupported: 'author D|dired dereference-command-line-symlink-to-dir hyperlink=? T|tabsize= Z|context',
  usageStatus: 2,
}

const WHEN = 'always|yes|force never|no|none auto|tty|if-tty'
const TIMES: Record<string, ListSettings['time']> = { atime: 'accessed', ctime: 'changed', birth: 'born' }
const TIME_STYLES: Record<string, [old: string, recent?: string]> = {
  'full-iso': [FULL_TIME],
  'long-iso': ['%Y-%m-%d %H:%M'],
  iso: ['%Y-%m-%d ', '%m-%d %H:%M'],
  locale: [LISTING_TIME.old, LISTING_TIME.recent],
}

/** A setting that a long option names outright and short options imply. The last of them wins. */
function select(
  io: Invocation,
  options: ParsedOptions,
  long: string,
  choices: string,
  implied: Record<string, string>,
): string | undefined {
  const name = options.last(long, ...Object.keys(implied))
  return name === long ? choose(io, `--${long}`, options.value(long) ?? '', choices) : name && implied[name]
}

function readTimeFormats(io: Invocation, options: ParsedOptions): typeof LISTING_TIME {
  const isFull = options.last('full-time', 'time-style') === 'full-time'
  const style = isFull ? 'full-iso' : (options.value('time-style') ?? io.environment.get('TIME_STYLE') ?? 'locale')
  if (style[0] !== '+' && !Object.hasOwn(TIME_STYLES, style)) io.unsupported(`the time style ${style}`)
  const [old, recent = old] = style[0] === '+' ? style.slice(1).split('\n') : TIME_STYLES[style]
  return { old, recent }
}

function readUnit(io: Invocation, options: ParsedOptions): ListSettings['unit'] {
  const name = options.last('h', 'si', 'block-size')
  if (name !== 'block-size') return name === 'h' ? 'human' : name === 'si' ? 'si' : undefined
  const text = options.value(name) ?? ''
  const [, count, letter = '', base] = /^([1-9]\d*)?(?:([KMGT])(B)?)?$/.exec(text.toUpperCase()) ?? []
  if (!count && !letter) io.unsupported(`the block size ${text}`)
  const bytes = Number(count ?? 1) * (base ? 1000 : 1024) ** (letter ? 'KMGT'.indexOf(letter) + 1 : 0)
  return { bytes, suffix: count ? '' : text.toUpperCase().replace('KB', 'kB') }
}

function readWidth(io: Invocation, options: ParsedOptions): number {
  const text = options.value('w')
  if (text === undefined) return Number(/^\d+$/.exec(io.environment.get('COLUMNS') ?? '') ?? 80) || Infinity
  return /^\d+$/.test(text) ? Number(text) || Infinity : io.fail(`invalid line width: ${quote(io, text)}`, 2)
}

function readFormat(io: Invocation, options: ParsedOptions): string {
  const long = { l: 'verbose', g: 'verbose', n: 'verbose', o: 'verbose', 'full-time': 'verbose' }
  const choices = 'verbose|long commas horizontal|across vertical single-column'
  const format = select(io, options, 'format', choices, { ...long, m: 'commas', x: 'horizontal', C: 'vertical' })
  return format === 'verbose' || (format && options.last('1', 'm', 'x', 'C') !== '1') ? format : 'single-column'
}

export function readListSettings(io: Invocation): ListSettings {
  const options = parseOptions(io, SYNTAX)
  if (options.has('color') && choose(io, '--color', options.value('color') ?? 'always', WHEN) === 'always')
    io.unsupported('the option --color')
  const format = readFormat(io, options)
  const time = select(io, options, 'time', 'atime|access|use ctime|status birth|creation', { u: 'atime', c: 'ctime' })
  const sorts = { U: 'none', f: 'none', t: 'time', S: 'size', X: 'extension', v: 'version' }
  const sort = select(io, options, 'sort', 'none time size extension version width', sorts)
  const classify =
    choose(io, '--classify', options.value('classify') ?? 'always', WHEN) === 'always' ? 'classify' : 'none'
  const marks = { p: 'slash', 'file-type': 'file-type', F: 'classify', classify }
  const indicators = select(io, options, 'indicator-style', 'none slash file-type classify', marks) ?? 'none'
  const styles = 'literal shell shell-always shell-escape shell-escape-always c c-maybe escape locale clocale'
  const showsLinks = options.has('d') || indicators === 'classify' || format === 'verbose'
  const follow = options.last('L', 'H')
  return {
    options,
    format,
    sort: sort ?? (time && format !== 'verbose' ? 'time' : 'name'),
    time: time ? TIMES[time] : 'modified',
    timeFormats: readTimeFormats(io, options),
    indicators,
    quoting: select(io, options, 'quoting-style', styles, { N: 'literal', Q: 'c', b: 'escape' }) ?? 'literal',
    follows: follow === 'L' ? 'always' : follow ? 'operands' : showsLinks ? 'never' : 'directories',
    width: readWidth(io, options),
    unit: readUnit(io, options),
  }
}
