// Reads a time that was written in a known format, as C's `strptime` does.
import type { Bytes } from './bytes.ts'
import { type CivilTime, MONTH_NAMES } from './time-calendar.ts'

interface NumericField {
  name: keyof CivilTime
  digits: RegExp
  least: number
  most: number
}

const TWO_DIGITS = /^ *\d{1,2}/
const DAY: NumericField = { name: 'day', digits: TWO_DIGITS, least: 1, most: 31 }
const FIELDS: Record<string, NumericField | undefined> = {
  Y: { name: 'year', digits: /^ *\d{1,4}/, least: 0, most: 9999 },
  m: { name: 'month', digits: TWO_DIGITS, least: 1, most: 12 },
  d: DAY,
  e: DAY,
  H: { name: 'hour', digits: TWO_DIGITS, least: 0, most: 23 },
  M: { name: 'minute', digits: TWO_DIGITS, least: 0, most: 59 },
  S: { name: 'second', digits: TWO_DIGITS, least: 0, most: 61 },
}
const SHORTHANDS: Record<string, Bytes> = { F: '%Y-%m-%d', T: '%H:%M:%S', R: '%H:%M' }
const MONTH = new RegExp(`^(${MONTH_NAMES.flatMap((name) => [name, name.slice(0, 3)]).join('|')})`, 'i')

type PartialTime = { -readonly [Name in keyof CivilTime]: number }

/** Takes what one piece of the format stands for from the start of the text, and gives that. */
function take(piece: Bytes, text: Bytes, time: PartialTime): Bytes | undefined {
  if (piece.length === 1) return piece === ' ' ? /^\s*/.exec(text)?.[0] : text.startsWith(piece) ? piece : undefined
  const field = FIELDS[piece[1]]
  const taken = (field?.digits ?? MONTH).exec(text)?.[0]
  if (taken === undefined) return undefined
  if (field) time[field.name] = Number(taken)
  else time.month = MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(taken.toLowerCase())) + 1
  return field && (Number(taken) < field.least || Number(taken) > field.most) ? undefined : taken
}

/** Gives nothing if the text does not follow the format. */
export function scanTime(
  format: Bytes,
  text: Bytes,
): { time: CivilTime; rest: Bytes } | 'unknown-directive' | undefined {
  const pieces = format.replace(/%(.)/gs, (written, letter) => SHORTHANDS[letter] ?? written).match(/%?./gs) ?? []
  if (pieces.some((piece) => piece.length > 1 && !FIELDS[piece[1]] && !'bBh'.includes(piece[1])))
    return 'unknown-directive'
  const time = { year: 1900, month: 1, day: 0, hour: 0, minute: 0, second: 0 }
  let rest = text
  for (const piece of pieces) {
    const taken = take(piece, rest, time)
    if (taken === undefined) return undefined
    rest = rest.slice(taken.length)
  }
  return { time, rest }
}
