// From a date as people write it for `date -d` and `touch` to a moment.
import type { Bytes } from './bytes.ts'
import type { Meter } from './meter.ts'
import {
  type CivilTime,
  calendarTime,
  civilSeconds,
  modulo,
  SECONDS_PER_DAY,
  splitMilliseconds,
} from './time-calendar.ts'
import { type DateItems, readDateItems } from './time-items.ts'
import { dateTokens } from './time-words.ts'
import { localTime, momentOf, parseZone, type Zone } from './time-zone.ts'

export interface Moment {
  seconds: number
  nanoseconds: number
}

const BILLION = 1e9
const WORK_PER_BYTE = 16
const CIVIL_FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const

export const toMilliseconds = ({ seconds, nanoseconds }: Moment): number => seconds * 1000 + nanoseconds / 1e6

function normalMoment(seconds: number, nanoseconds: number): Moment | undefined {
  const whole = seconds + Math.floor(nanoseconds / BILLION)
  return Number.isSafeInteger(whole) ? { seconds: whole, nanoseconds: modulo(nanoseconds, BILLION) } : undefined
}

/** Neither February 30th does, nor the hour that is skipped in spring. */
function exists(zone: Zone, civil: CivilTime): boolean {
  const shown = localTime(zone, momentOf(zone, civilSeconds(civil)))
  return CIVIL_FIELDS.every((field) => shown[field] === civil[field])
}

function resolve(items: DateItems, now: Moment, local: Zone): Moment | undefined {
  const { date, time, localOffset, offset = localOffset, weekday, relative } = items
  const today = localTime(local, now.seconds)
  const zone: Zone = offset === undefined ? local : { standard: { abbreviation: '', offset, isDaylight: false } }
  const startsNow = relative && !date && !weekday && !time
  const clock = startsNow
    ? { nanoseconds: now.nanoseconds }
    : (time ?? { hour: 0, minute: 0, second: 0, nanoseconds: 0 })
  const civil = { ...today, ...clock, ...date, year: date?.year ?? today.year }
  if (!exists(zone, civil)) return undefined
  let wall = civilSeconds(civil)
  if (localOffset !== undefined && localTime(local, wall - localOffset).offset !== localOffset) return undefined
  const isDaylight = startsNow ? today.isDaylight : undefined
  if (weekday && !date) {
    const ahead = modulo(weekday.day - today.weekday, 7)
    wall += (ahead + 7 * (weekday.ordinal - (weekday.ordinal > 0 && ahead ? 1 : 0))) * SECONDS_PER_DAY
  }
  if (!relative) return { seconds: momentOf(zone, wall), nanoseconds: clock.nanoseconds }
  const start = calendarTime(wall)
  const { years, months, days, seconds, nanoseconds } = relative
  wall = civilSeconds({ ...start, year: start.year + years, month: start.month + months, day: start.day + days })
  return normalMoment(momentOf(zone, wall, isDaylight) + seconds, clock.nanoseconds + nanoseconds)
}

/** `now` is in milliseconds. Gives `undefined` for an invalid date. */
export function parseDate(text: Bytes, now: number, tz: Bytes | undefined, meter: Meter): Moment | undefined {
  meter.work(text.length * WORK_PER_BYTE)
  const [prefix = '', ownZone = tz] = /^\s*TZ="([^"]*)"/.exec(text) ?? []
  const zone = parseZone(ownZone)
  const tokens = dateTokens(text.slice(prefix.length), zone)
  if (tokens[0]?.kind === '@')
    return tokens.length === 2 && tokens[1].digits
      ? normalMoment(tokens[1].value, tokens[1].nanoseconds ?? 0)
      : undefined
  const items = readDateItems(tokens)
  return items && resolve(items, splitMilliseconds(now), zone)
}

/** POSIX's `[[CC]YY]MMDDhhmm[.ss]`. */
export function parseTimestamp(text: Bytes, now: number, tz: Bytes | undefined): Moment | undefined {
  const match = /^(\d\d|\d{4})?(\d\d)(\d\d)(\d\d)(\d\d)(?:\.([0-5]\d|60))?$/.exec(text)
  if (!match) return undefined
  const zone = parseZone(tz)
  const [written, month, day, hour, minute, second] = match.slice(1).map((digits) => Number(digits ?? 0))
  const century = match[1]?.length === 2 ? (written < 69 ? 2000 : 1900) : 0
  const year = match[1] ? century + written : localTime(zone, splitMilliseconds(now).seconds).year
  const civil = { year, month, day, hour, minute, second: 0 }
  return exists(zone, civil) ? { seconds: momentOf(zone, civilSeconds(civil)) + second, nanoseconds: 0 } : undefined
}
