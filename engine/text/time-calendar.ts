// The proleptic Gregorian calendar, without zones.

export const SECONDS_PER_DAY = 86400
export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ')
export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ')

/** The calendar repeats every 400 years, which takes it beyond the range of `Date`. */
const CYCLE_YEARS = 400
const CYCLE_SECONDS = 146097 * SECONDS_PER_DAY

/** What a clock on the wall shows. Months and days count from 1. */
export interface CivilTime {
  year: number
  month: number
  day: number
  hour: number
  minute: number
  second: number
}

export interface CalendarTime extends CivilTime {
  /** 0 is Sunday. */
  weekday: number
  /** 0 is January 1st. */
  yearDay: number
}

export const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor

/** Seconds since 1970 at the start of a day. A month or day out of range carries over. */
export function startOfDay(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 1) / 12) - 2000
  const startOfMonth = Date.UTC(2000 + modulo(years, CYCLE_YEARS), modulo(month - 1, 12)) / 1000
  return Math.floor(years / CYCLE_YEARS) * CYCLE_SECONDS + startOfMonth + (day - 1) * SECONDS_PER_DAY
}

export const daysInMonth = (year: number, month: number): number =>
  (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / SECONDS_PER_DAY

export const civilSeconds = ({ year, month, day, hour, minute, second }: CivilTime): number =>
  startOfDay(year, month, day) + hour * 3600 + minute * 60 + second

export function calendarTime(seconds: number): CalendarTime {
  const date = new Date(modulo(seconds, CYCLE_SECONDS) * 1000)
  const year = date.getUTCFullYear() + Math.floor(seconds / CYCLE_SECONDS) * CYCLE_YEARS
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((seconds - startOfDay(year, 1, 1)) / SECONDS_PER_DAY),
  }
}

/** Splits the machine's time. A number of that size is exact only to the microsecond. */
export function splitMilliseconds(milliseconds: number): { seconds: number; nanoseconds: number } {
  const seconds = Math.floor(milliseconds / 1000)
  const microseconds = Math.min(Math.round((milliseconds - seconds * 1000) * 1000), 999_999)
  return { seconds, nanoseconds: microseconds * 1000 }
}
