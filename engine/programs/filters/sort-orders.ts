// The orders that sort knows. Each turns a key into something cheap to compare, once per line.
import { type Bytes, compareBytes } from '../../text/bytes.ts'

/** Compares the keys at two positions of a list. */
export type Comparison = (a: number, b: number) => number
export type Order = (keys: Bytes[]) => Comparison

const DECIMAL = /^[ \t\n]*(-?\d*\.?\d*)/
const FLOAT = /^\s*([-+]?)(?:(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(inf)|(nan))/i
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC']
const EXACT_DIGITS = 15

const compareNumbers = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0)

function byRank(keys: Bytes[], rank: (key: Bytes) => number): Comparison {
  const ranks = keys.map(rank)
  return (a, b) => compareNumbers(ranks[a], ranks[b])
}

/** For decimals of one sign, too long for a double to tell apart. */
function compareLongDecimals(a: Bytes, b: Bytes): number {
  const [[wholeA, fractionA = ''], [wholeB, fractionB = '']] = [a, b].map((text) =>
    text.replace(/^-?0*/, '').split('.'),
  )
  const width = Math.max(fractionA.length, fractionB.length)
  const order =
    wholeA.length - wholeB.length ||
    compareBytes(wholeA + fractionA.padEnd(width, '0'), wholeB + fractionB.padEnd(width, '0'))
  return a[0] === '-' ? -order : order
}

const numeric: Order = (keys) => {
  const decimals = keys.map((key) => DECIMAL.exec(key)?.[1] ?? '')
  const roughly = byRank(decimals, (decimal) => Number(decimal) || 0)
  if (decimals.every((decimal) => decimal.length <= EXACT_DIGITS)) return roughly
  return (a, b) => roughly(a, b) || compareLongDecimals(decimals[a], decimals[b])
}

const humanNumeric: Order = (keys) => {
  const byUnit = byRank(keys, (key) => {
    const [all, decimal] = DECIMAL.exec(key) ?? ['', '']
    const unit = key[all.length] === 'k' ? 'K' : key[all.length]
    return ([...'KMGTPEZY'].indexOf(unit) + 1) * Math.sign(Number(decimal) || 0)
  })
  const byNumber = numeric(keys)
  return (a, b) => byUnit(a, b) || byNumber(a, b)
}

/** What is no number comes first, then NaN, then the numbers. */
const generalNumeric: Order = (keys) => {
  const byKind = byRank(keys, (key) => (FLOAT.test(key) ? (FLOAT.exec(key)?.[4] ? 1 : 2) : 0))
  const byValue = byRank(keys, (key) => {
    const [, sign, digits, infinity] = FLOAT.exec(key) ?? []
    return (sign === '-' ? -1 : 1) * (infinity ? Infinity : Number(digits ?? 0))
  })
  return (a, b) => byKind(a, b) || byValue(a, b)
}

/** A string that sorts as the version does: `~` before the end, then letters, then the rest; digits by their value. */
function versionRank(text: Bytes): string {
  const weight = (byte: Bytes): string =>
    byte === '~' ? '\x01' : /[A-Za-z]/.test(byte) ? byte : String.fromCharCode(byte.charCodeAt(0) + 256)
  return text.replace(/(\D*)0*(\d*)/g, (_all, others: Bytes, digits: Bytes) => {
    return `${others.replace(/./gs, weight)}\x02${String.fromCharCode(digits.length)}${digits}`
  })
}

function withoutSuffixes(name: Bytes): Bytes {
  const parts = name.split('.')
  while (parts.length > 1 && /^[A-Za-z~][A-Za-z\d~]*$/.test(parts[parts.length - 1])) parts.pop()
  return parts.join('.')
}

const version: Order = (keys) => {
  const byKind = byRank(keys, (key) => (/^\.{0,2}$/.test(key) ? key.length : key[0] === '.' ? 3 : 4))
  const byStem = bytewise(keys.map((key) => versionRank(withoutSuffixes(key))))
  const byWhole = bytewise(keys.map(versionRank))
  return (a, b) => byKind(a, b) || byStem(a, b) || byWhole(a, b)
}

export const bytewise: Order = (keys) => (a, b) => compareBytes(keys[a], keys[b])

/** Equal keys stay together. */
export function randomOrder(draw: () => number): Order {
  return (keys) => {
    const ranks = new Map(keys.map((key) => [key, draw()]))
    return byRank(keys, (key) => ranks.get(key) ?? 0)
  }
}

export const ORDERS: Record<string, Order> = {
  g: generalNumeric,
  h: humanNumeric,
  M: (keys) => byRank(keys, (key) => MONTHS.indexOf(key.trimStart().slice(0, 3).toUpperCase())),
  n: numeric,
  V: version,
}
