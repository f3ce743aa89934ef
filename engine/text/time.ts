// `strftime` in the C locale, with GNU's flags and field widths.
import type { Bytes } from './bytes.ts'
import type { Meter } from './meter.ts'
import {
  calendarTime,
  MONTH_NAMES,
  modulo,
  SECONDS_PER_DAY,
  splitMilliseconds,
  WEEKDAY_NAMES,
} from './time-calendar.ts'
import { type LocalTime, localTime, parseZone } from './time-zone.ts'

export interface TimeFormatOptions {
  /** Adds what `date` has and the C library lacks: `%N`, `%q`, `%:z` and the flag `+`. */
  nanoseconds?: number
  /** Pays for the result. Without one, a field is at most `UNMETERED_WIDTH` wide. */
  meter?: Meter
}

interface Field {
  /** The last of the flags `-`, `_`, `0` and `+`, or ''. */
  padding: string
  width?: number
}

const UNMETERED_WIDTH = 1024
const WORK_PER_FIELD = 64
const WORK_PER_TIME = 192
const LIBRARY_FIELD = /%([-_0^#]*)(\d*)[EO]?()(.?)/gs
const DATE_FIELD = /%([-_0^#+]*)(\d*)[EO]?(:{1,3}(?=z)|)(.?)/gs

const COMPOSITES: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
}

const TEXTS: Record<string, (time: LocalTime) => Bytes> = {
  '%': () => '%',
  a: (time) => WEEKDAY_NAMES[time.weekday].slice(0, 3),
  A: (time) => WEEKDAY_NAMES[time.weekday],
  b: (time) => MONTH_NAMES[time.month - 1].slice(0, 3),
  B: (time) => MONTH_NAMES[time.month - 1],
  h: (time) => TEXTS.b(time),
  n: () => '\n',
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  t: () => '\t',
  Z: (time) => time.abbreviation,
}

const daysSinceMonday = (time: LocalTime): number => (time.weekday + 6) % 7
const twelveHour = (time: LocalTime): number => time.hour % 12 || 12

/** An ISO 8601 week belongs to the year of its Thursday. */
const thursday = (time: LocalTime): { year: number; yearDay: number } =>
  calendarTime(time.seconds + time.offset + (3 - daysSinceMonday(time)) * SECONDS_PER_DAY)

const NUMBERS: Record<string, [digits: number, padding: string, value: (time: LocalTime) => number]> = {
  C: [2, '0', (time) => Math.floor(time.year / 100)],
  d: [2, '0', (time) => time.day],
  e: [2, '_', (time) => time.day],
  g: [2, '0', (time) => modulo(thursday(time).year, 100)],
  G: [4, '0', (time) => thursday(time).year],
  H: [2, '0', (time) => time.hour],
  I: [2, '0', twelveHour],
  j: [3, '0', (time) => time.yearDay + 1],
  k: [2, '_', (time) => time.hour],
  l: [2, '_', twelveHour],
  m: [2, '0', (time) => time.month],
  M: [2, '0', (time) => time.minute],
  s: [1, '0', (time) => time.seconds],
  S: [2, '0', (time) => time.second],
  u: [1, '0', (time) => time.weekday || 7],
  U: [2, '0', (time) => Math.floor((time.yearDay + 7 - time.weekday) / 7)],
  V: [2, '0', (time) => Math.floor(thursday(time).yearDay / 7) + 1],
  w: [1, '0', (time) => time.weekday],
  W: [2, '0', (time) => Math.floor((time.yearDay + 7 - daysSinceMonday(time)) / 7)],
  y: [2, '0', (time) => modulo(time.year, 100)],
  Y: [4, '0', (time) => time.year],
}

function padNumber(sign: string, digits: string, padding: string, width: number): Bytes {
  if (padding === '-') return sign + digits
  return padding === '_' ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, '0')
}

function padText(text: Bytes, { padding, width = 0 }: Field): Bytes {
  return padding === '-' ? text : text.padStart(width, padding === '0' || padding === '+' ? '0' : ' ')
}

function formatNumber(time: LocalTime, letter: string, field: Field, isLibrary: boolean): Bytes {
  const [digits, padding, valueOfField] = NUMBERS[letter]
  const value = valueOfField(time)
  const isYear = 'CGY'.includes(letter)
  const natural = isLibrary && isYear ? 1 : digits
  const width = isLibrary ? Math.max(natural, field.width ?? 0) : (field.width ?? natural)
  const showsPlus = field.padding === '+' && isYear && (width > digits || value >= 10 ** digits)
  return padNumber(value < 0 ? '-' : showsPlus ? '+' : '', String(Math.abs(value)), field.padding || padding, width)
}

function formatOffset(offset: number, colons: number, { padding, width }: Field): Bytes {
  const total = Math.abs(offset)
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60]
  const sign = offset < 0 ? '-' : '+'
  if (!colons) return padNumber(sign, String(hours * 100 + minutes), padding, width ?? 5)
  const shown = colons < 3 ? colons : seconds ? 2 : minutes ? 1 : 0
  const rest = [minutes, seconds].slice(0, shown).map((part) => `:${String(part).padStart(2, '0')}`)
  return padNumber(sign, hours + rest.join(''), padding, width ?? 3 + 3 * shown)
}

function formatFraction(nanoseconds: number, { padding, width = 9 }: Field): Bytes {
  const digits = String(nanoseconds)
    .padStart(9, '0')
    .slice(0, width)
    .replace(/(?<=.)0+$/, '')
  return padding === '-' && width !== 9 ? digits : digits.padEnd(width, padding === '_' ? ' ' : '0')
}

function changeCase(text: Bytes, letter: string, flags: string): Bytes {
  if (letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter))) return text.toLowerCase()
  return flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter)) ? text.toUpperCase() : text
}

export function formatTime(format: Bytes, time: LocalTime, options: TimeFormatOptions = {}): Bytes {
  const { nanoseconds, meter } = options
  const isLibrary = nanoseconds === undefined
  let size = 0
  meter?.work(WORK_PER_TIME)

  function convert(written: Bytes, flags: string, digits: string, colons: string, letter: string): Bytes {
    const width = digits ? Math.min(Number(digits), meter ? Infinity : UNMETERED_WIDTH) : undefined
    const field: Field = { padding: flags.replace(/[#^]/g, '').slice(-1), width }
    size += width ?? written.length
    meter?.checkSize(size)
    meter?.work(WORK_PER_FIELD)
    if (letter in NUMBERS) return formatNumber(time, letter, field, isLibrary)
    if (letter === 'z') return formatOffset(time.offset, colons.length, field)
    if (!isLibrary && letter === 'N') return formatFraction(nanoseconds, field)
    if (!isLibrary && letter === 'q') return padNumber('', String(Math.ceil(time.month / 3)), field.padding, width ?? 1)
    if (!isLibrary && letter === 'F') {
      const year = field.padding || width ? { ...field, width: Math.max((width ?? 0) - 6, 0) } : { padding: '+' }
      return formatNumber(time, 'Y', year, false) + formatTime('-%m-%d', time)
    }
    const text = letter in COMPOSITES ? formatTime(COMPOSITES[letter], time, { meter }) : TEXTS[letter]?.(time)
    return padText(text === undefined ? written : changeCase(text, letter, flags), field)
  }

  return format.replace(isLibrary ? LIBRARY_FIELD : DATE_FIELD, convert)
}

/** The C library's `strftime` for a time in milliseconds since 1970, where `tz` is the value of TZ. */
export function strftime(format: Bytes, milliseconds: number, tz?: Bytes, meter?: Meter): Bytes {
  return formatTime(format, localTime(parseZone(tz), splitMilliseconds(milliseconds).seconds), { meter })
}
