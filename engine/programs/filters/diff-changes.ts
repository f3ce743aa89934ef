// Which lines differ between two files, chosen among the equally good answers as GNU diff chooses.
import type { Bytes } from '../../text/bytes.ts'
import type { Meter } from '../../text/meter.ts'
import { shortestEdit } from './diff-search.ts'

/** Lines counted from 0, without `end`. */
export interface Range {
  start: number
  end: number
}

/** The old lines that go, and the new lines that take their place. */
export type Change = [old: Range, new: Range]

/** How a line occurs in the other file. */
type Occurrence = 'never' | 'often' | 'sometimes'

/** A power of two near the square root. */
const roughRoot = (value: number): number => 2 ** Math.floor(Math.log2(Math.max(value, 1)) / 2)

/** Common lines near the edge of a stretch of unmatched ones may still pair up. */
function keepEdge(stretch: Occurrence[]): void {
  let unmatched = 0
  for (let at = 0; at < stretch.length && unmatched < 3 && !(at >= 8 && stretch[at] === 'never'); at++) {
    unmatched = stretch[at] === 'never' ? unmatched + 1 : 0
    if (!unmatched) stretch[at] = 'sometimes'
  }
}

/** Of a stretch that starts and ends with unmatched lines, which lines are worth trying to pair. */
function worthPairingWithin(stretch: Occurrence[]): boolean[] {
  const common = stretch.filter((occurrence) => occurrence === 'often').length
  if (common * 4 > stretch.length) return stretch.map((occurrence) => occurrence === 'often')
  const longestDropped = roughRoot(stretch.length >> 2)
  for (let start = stretch.indexOf('often'); start >= 0; ) {
    const end = stretch.indexOf('never', start)
    if (end - start > longestDropped) stretch.fill('sometimes', start, end)
    start = stretch.indexOf('often', end)
  }
  keepEdge(stretch)
  keepEdge(stretch.reverse())
  return stretch.reverse().map((occurrence) => occurrence === 'sometimes')
}

/** The positions left after dropping lines that the other file lacks, and very common lines in the midst of those. */
function worthPairing(lines: number[], others: number[]): number[] {
  const counts = new Map<number, number>()
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1)
  const many = 5 * roughRoot(lines.length >> 6)
  const occurrences = lines.map((line): Occurrence => {
    const count = counts.get(line) ?? 0
    return count > many ? 'often' : count ? 'sometimes' : 'never'
  })
  const positions: number[] = []
  for (let start = 0; start < lines.length; ) {
    let end = start
    if (occurrences[start] === 'never')
      for (let at = start; at < lines.length && occurrences[at] !== 'sometimes'; at++)
        if (occurrences[at] === 'never') end = at + 1
    for (const isWorth of end > start ? worthPairingWithin(occurrences.slice(start, end)) : [true]) {
      if (isWorth) positions.push(start)
      start++
    }
  }
  return positions
}

/** Slides each run of changed lines over equal ones: to join other runs, to face a change, or else to the last place. */
function slideRuns(lines: number[], changed: Uint8Array, otherChanged: Uint8Array, meter: Meter): void {
  /** For each count of unchanged lines, whether the other file has a change after that many. */
  const facesChange = [false]
  for (const flag of otherChanged) {
    if (flag) facesChange[facesChange.length - 1] = true
    else facesChange.push(false)
  }
  let [start, end, unchanged] = [0, 0, 0]
  const slide = (by: 1 | -1): void => {
    meter.work(1)
    changed[by > 0 ? start : end - 1] = 0
    changed[by > 0 ? end : start - 1] = 1
    start += by
    end += by
    unchanged += by
  }
  const absorb = (): void => {
    while (changed[start - 1]) start--
    while (changed[end]) end++
  }
  for (start = changed.indexOf(1); start >= 0; start = changed.indexOf(1, end)) {
    unchanged += start - end
    end = start
    absorb()
    let facingEnd = Infinity
    for (let length = 0; length !== end - start; ) {
      length = end - start
      for (; start > 0 && lines[start - 1] === lines[end - 1]; absorb()) slide(-1)
      facingEnd = facesChange[unchanged] ? end : Infinity
      while (end < lines.length && lines[start] === lines[end]) {
        slide(1)
        absorb()
        if (facesChange[unchanged]) facingEnd = end
      }
    }
    while (facingEnd < end) slide(-1)
  }
}

function changedLines(files: number[][], isMinimal: boolean, meter: Meter): Uint8Array[] {
  const positions = files.map((lines, side) => (isMinimal ? [...lines.keys()] : worthPairing(lines, files[1 - side])))
  const [a, b] = positions.map((kept, side) => kept.map((position) => files[side][position]))
  const changed = shortestEdit(a, b, meter).map((flags, side) => {
    const all = new Uint8Array(files[side].length).fill(1)
    for (const [index, position] of positions[side].entries()) all[position] = flags[index]
    return all
  })
  slideRuns(files[0], changed[0], changed[1], meter)
  slideRuns(files[1], changed[1], changed[0], meter)
  return changed
}

export interface Comparing {
  /** Lines with the same key count as the same. */
  keyOf(line: Bytes): Bytes
  /** The identical lines at each end that changes may slide into. */
  horizon: number
  isMinimal: boolean
}

export function findChanges(older: Bytes[], newer: Bytes[], comparing: Comparing, meter: Meter): Change[] {
  const shorter = Math.min(older.length, newer.length)
  let [prefix, suffix] = [0, 0]
  while (prefix < shorter && older[prefix] === newer[prefix]) prefix++
  prefix = Math.max(0, prefix - comparing.horizon)
  while (prefix + suffix < shorter && older.at(-1 - suffix) === newer.at(-1 - suffix)) suffix++
  suffix = Math.max(0, suffix - comparing.horizon)

  const numbers = new Map<Bytes, number>()
  const numberOf = (line: Bytes): number => {
    const key = comparing.keyOf(line)
    if (!numbers.has(key)) numbers.set(key, numbers.size)
    return numbers.get(key) ?? 0
  }
  const files = [older, newer].map((lines) => lines.slice(prefix, lines.length - suffix).map(numberOf))
  const [removed, added] = changedLines(files, comparing.isMinimal, meter)
  const changes: Change[] = []
  for (let x = 0, y = 0; x < removed.length || y < added.length; x++, y++) {
    const [fromX, fromY] = [x, y]
    while (removed[x]) x++
    while (added[y]) y++
    if (x === fromX && y === fromY) continue
    changes.push([
      { start: prefix + fromX, end: prefix + x },
      { start: prefix + fromY, end: prefix + y },
    ])
  }
  return changes
}
