// Time zones as POSIX's TZ strings describe them. The machine has no zone database.
import type { Bytes } from './bytes.ts'
import { type CalendarTime, calendarTime, daysInMonth, modulo, SECONDS_PER_DAY, startOfDay } from './time-calendar.ts'

export interface ZoneState {
  abbreviation: Bytes
  /** Seconds east of Greenwich. */
  offset: number
  isDaylight: boolean
}

export interface LocalTime extends CalendarTime, ZoneState {
  /** Since 1970. */
  seconds: number
}

/** When, by the clock on the wall, a change happens in a year. */
type Change = (year: number) => number

export interface Zone {
  standard: ZoneState
  daylight?: { state: ZoneState; start: Change; end: Change }
}

const NAME = '([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)'
const OFFSET = '([+-]?\\d{1,9}(?::\\d{1,9}){0,2})'
const CHANGE = `(J?\\d{1,3}|M\\d{1,2}\\.[1-5]\\.[0-6])(?:/${OFFSET})?`
const ZONE = new RegExp(`^:?${NAME}(?:${OFFSET}(?:${NAME}${OFFSET}?(?:,${CHANGE}(?:,${CHANGE})?)?)?)?`)

function durationOf(text: string, maximumHours: number): number {
  const [hours, minutes = 0, seconds = 0] = text.replace(/^[+-]/, '').split(':').map(Number)
  const duration = Math.min(hours, maximumHours) * 3600 + Math.min(minutes, 59) * 60 + Math.min(seconds, 59)
  return text[0] === '-' ? -duration : duration
}

function dayOfChange(rule: string, year: number): number {
  if (rule[0] === 'J') {
    const day = Number(rule.slice(1))
    return day < 60 ? startOfDay(year, 1, day) : startOfDay(year, 3, day - 59)
  }
  if (rule[0] !== 'M') return startOfDay(year, 1, Number(rule) + 1)
  const [month, week, weekday] = rule.slice(1).split('.').map(Number)
  const first = startOfDay(year, month, 1)
  const days = modulo(weekday - calendarTime(first).weekday, 7) + (week - 1) * 7
  return first + (days < daysInMonth(year, month) ? days : days - 7) * SECONDS_PER_DAY
}

const changeOf =
  (rule: string, time = '2'): Change =>
  (year) =>
    dayOfChange(rule, year) + durationOf(time, 167)

/** As glibc reads TZ: a name with no offset, such as `Europe/Paris`, is UTC under the name's first letters. */
export function parseZone(tz: Bytes | undefined): Zone {
  const match: (string | undefined)[] = ZONE.exec(tz === '' ? 'Universal' : (tz ?? 'UTC')) ?? []
  const [, name = '', offset = '0', daylightName, daylightOffset, start, startTime, end, endTime] = match
  const state = (written: string, east: number, isDaylight: boolean): ZoneState => ({
    abbreviation: written.replace(/[<>]/g, ''),
    offset: east,
    isDaylight,
  })
  const standard = state(name, 0 - durationOf(offset, 24), false)
  if (!daylightName) return { standard }
  const summerOffset = daylightOffset ? 0 - durationOf(daylightOffset, 24) : standard.offset + 3600
  return {
    standard,
    daylight: {
      state: state(daylightName, summerOffset, true),
      start: changeOf(start ?? 'M3.2.0', startTime),
      end: changeOf(end ?? 'M11.1.0', endTime),
    },
  }
}

function stateAt({ standard, daylight }: Zone, seconds: number): ZoneState {
  if (!daylight) return standard
  const { year } = calendarTime(seconds)
  const start = daylight.start(year) - standard.offset
  const end = daylight.end(year) - daylight.state.offset
  const isDaylight = start > end ? seconds < end || seconds >= start : seconds >= start && seconds < end
  return isDaylight ? daylight.state : standard
}

export function localTime(zone: Zone, seconds: number): LocalTime {
  const { abbreviation, offset, isDaylight } = stateAt(zone, seconds)
  return Object.assign(calendarTime(seconds + offset), { abbreviation, offset, isDaylight, seconds })
}

/** As `mktime`: the moment at which the wall clock shows `wall` (see `civilSeconds`). */
export function momentOf(zone: Zone, wall: number, isDaylight?: boolean): number {
  const { standard, daylight } = zone
  if (!daylight) return wall - standard.offset
  const inSummer = wall - daylight.state.offset
  return (isDaylight ?? stateAt(zone, inSummer).isDaylight) ? inSummer : wall - standard.offset
}
