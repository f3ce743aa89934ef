// The grammar of GNU's date strings: a date, a time, a zone, a weekday and relative items, in any order.
import type { DateToken, Unit } from './time-words.ts'

export interface DateItems {
  date?: { year?: number; month: number; day: number }
  time?: { hour: number; minute: number; second: number; nanoseconds: number }
  /** Seconds east of Greenwich. */
  offset?: number
  /** The offset that one of the local zone's own names stands for. It must be in force on that date. */
  localOffset?: number
  weekday?: { day: number; ordinal: number }
  relative?: Record<Unit | 'nanoseconds', number>
}

const END: DateToken = { kind: 'end', value: 0 }

function yearOf({ value, digits }: DateToken): number {
  const year = Math.abs(value)
  return digits === 2 ? year + (year < 69 ? 2000 : 1900) : year
}

class ItemReader {
  readonly items: DateItems = {}
  isValid = true
  private position = 0

  constructor(private readonly tokens: DateToken[]) {}

  readAll(): void {
    while (this.isValid && this.position < this.tokens.length)
      this.isValid = (this.readRelative() || this.readTime() || this.readDate() || this.readOther()) && this.isValid
  }

  /** Whether the next tokens are of these kinds, where `a|b` is either. */
  private sees(...kinds: string[]): boolean {
    return kinds.every((kind, ahead) => kind.split('|').includes((this.tokens[this.position + ahead] ?? END).kind))
  }

  private take(...kinds: string[]): DateToken[] | undefined {
    if (!this.sees(...kinds)) return undefined
    this.position += kinds.length
    return this.tokens.slice(this.position - kinds.length, this.position)
  }

  /** Each item but a relative one may be given once. */
  private set<Name extends keyof DateItems>(name: Name, value: DateItems[Name]): true {
    if (this.items[name] !== undefined) this.isValid = false
    this.items[name] = value
    return true
  }

  private readRelative(): boolean {
    const shift = this.take('shift')
    const item = shift ?? this.take('ordinal|number|signed|decimal', 'unit') ?? this.take('unit')
    if (!item) return false
    const { unit = 'days', value } = item[item.length - 1]
    const count: DateToken = item.length > 1 ? item[0] : { kind: 'number', value: 1 }
    if (count.kind === 'decimal' && !(unit === 'seconds' && value === 1)) this.isValid = false
    const direction = (!shift && this.take('ago')?.[0].value) || 1
    this.items.relative ??= { years: 0, months: 0, days: 0, seconds: 0, nanoseconds: 0 }
    this.items.relative[unit] += direction * count.value * value
    this.items.relative.nanoseconds += direction * (count.nanoseconds ?? 0)
    return true
  }

  private readOffset(): number | undefined {
    const [signed] = this.take('signed') ?? []
    if (!signed) return undefined
    const written = Math.abs(signed.value)
    const extra = this.take(':', 'number')?.[1].value
    const isHours = extra !== undefined || (signed.digits ?? 0) <= 2
    const minutes = isHours ? written * 60 + (extra ?? 0) : Math.floor(written / 100) * 60 + (written % 100)
    if (minutes > 24 * 60) this.isValid = false
    return minutes * (signed.isNegative ? -60 : 60)
  }

  private readTime(followsT = false): boolean {
    const standsAlone = this.sees('number', followsT ? 'signed' : 'meridian')
    const clock = standsAlone ? this.take('number') : this.take('number', ':', 'number')
    if (!clock) return false
    const seconds = standsAlone ? undefined : this.take(':', 'number|decimal')?.[1]
    const meridian = followsT ? undefined : this.take('meridian')?.[0]
    const offset = meridian ? undefined : this.readOffset()
    if (offset !== undefined) this.set('offset', offset)
    const written = clock[0].value
    if (meridian && (written < 1 || written > 12)) this.isValid = false
    const hour = meridian ? (written % 12) + meridian.value : written
    const nanoseconds = seconds?.nanoseconds ?? 0
    return this.set('time', { hour, minute: clock[2]?.value ?? 0, second: seconds?.value ?? 0, nanoseconds })
  }

  private setDate(year: DateToken | undefined, month: DateToken, day: DateToken): true {
    const numberOf = ({ kind, value }: DateToken): number => (kind === 'signed' ? -value : value)
    return this.set('date', { year: year && yearOf(year), month: numberOf(month), day: numberOf(day) })
  }

  private readDate(): boolean {
    const iso = this.take('number', 'signed', 'signed')
    if (iso) return this.setDate(iso[0], iso[1], iso[2]) && (!this.take('T') || this.readTime(true))
    const slashed = this.take('number', '/', 'number')
    if (slashed) {
      const [first, , second] = slashed
      const third = this.take('/', 'number')?.[1]
      return third && (first.digits ?? 0) >= 4 ? this.setDate(first, second, third) : this.setDate(third, first, second)
    }
    const dayFirst = this.take('number', 'month')
    if (dayFirst) return this.setDate(this.take('number|signed')?.[0], dayFirst[1], dayFirst[0])
    const dashed = this.take('month', 'signed', 'signed')
    if (dashed) return this.setDate(dashed[2], dashed[0], dashed[1])
    const monthFirst = this.take('month', 'number')
    return monthFirst !== undefined && this.setDate(this.take(',', 'number')?.[1], monthFirst[0], monthFirst[1])
  }

  private readOther(): boolean {
    const counted = this.take('ordinal|number', 'weekday')
    if (counted) return this.set('weekday', { ordinal: counted[0].value, day: counted[1].value })
    const weekday = this.take('weekday', ',') ?? this.take('weekday')
    if (weekday) return this.set('weekday', { ordinal: 0, day: weekday[0].value })
    const local = this.take('local')
    if (local) return this.set('localOffset', local[0].value)
    const zone = this.take('zone|T')
    if (zone) {
      const correction = this.take('dst') ? 3600 : this.sees('signed', 'unit') ? 0 : (this.readOffset() ?? 0)
      return this.set('offset', zone[0].value + correction)
    }
    const bare = this.take('number')
    return bare !== undefined && this.readBareNumber(bare[0])
  }

  /** A year, a date as 20240309, or a time as 15 or 1504. */
  private readBareNumber(token: DateToken): true {
    const { value, digits = 0 } = token
    const { date, time, relative } = this.items
    const [hundreds, rest] = [Math.floor(value / 100), value % 100]
    if (date && date.year === undefined && !relative && (time || digits > 2)) {
      date.year = yearOf(token)
      return true
    }
    if (digits > 4) {
      const year = yearOf({ kind: 'number', value: Math.floor(hundreds / 100), digits: digits - 4 })
      return this.set('date', { year, month: hundreds % 100, day: rest })
    }
    const [hour, minute] = digits > 2 ? [hundreds, rest] : [value, 0]
    return this.set('time', { hour, minute, second: 0, nanoseconds: 0 })
  }
}

export function readDateItems(tokens: DateToken[]): DateItems | undefined {
  const reader = new ItemReader(tokens)
  reader.readAll()
  return reader.isValid ? reader.items : undefined
}
