// The record of which stretches of the scanned text are the values of aliases.

import type { Bytes } from '../text/bytes.ts'
import { lastStartingBy } from './positions.ts'
import type { Span } from './tree.ts'

/** Replaced text, and where the name that it replaced was before any replacement. */
interface Splice {
  readonly start: number
  readonly end: number
  readonly nameStart: number
  readonly nameEnd: number
}

interface ActiveAlias {
  readonly name: Bytes
  readonly end: number
  readonly endsInBlank: boolean
}

export class Splices {
  private readonly outermost: Splice[] = []
  private active: ActiveAlias[] = []

  /** Notes that `value` now stands where `name` stood, from `start` to `end`. */
  add(name: Bytes, value: Bytes, start: number, end: number, endsInBlank: boolean): void {
    const growth = value.length - (end - start)
    const last = this.outermost.at(-1)
    if (last && start < last.end) {
      this.outermost[this.outermost.length - 1] = { ...last, end: Math.max(last.end, end) + growth }
    } else {
      const nameStart = this.original(start, 'start')
      this.outermost.push({ start, end: end + growth, nameStart, nameEnd: nameStart + end - start })
    }
    this.active = this.active
      .filter((alias) => alias.end > start)
      .map((alias) => ({ ...alias, end: alias.end + growth }))
    this.active.push({ name, end: end + growth, endsInBlank })
  }

  get depth(): number {
    return this.active.length
  }

  isExpanding(name: Bytes, offset: number): boolean {
    return this.active.some((alias) => alias.name === name && offset < alias.end)
  }

  /** Whether an alias whose value ends in a blank ends between two words. */
  endsInBlankBetween(previousEnd: number, nextStart: number): boolean {
    return this.active.some(({ end, endsInBlank }) => endsInBlank && end > previousEnd && end <= nextStart)
  }

  /** The outermost value that `offset` is in. */
  valueAt(offset: number): Span | undefined {
    const splice = lastStartingBy(this.outermost, offset)
    return splice && offset < splice.end ? splice : undefined
  }

  original(offset: number, side: 'start' | 'end'): number {
    const splice = lastStartingBy(this.outermost, side === 'start' ? offset : offset - 1)
    if (!splice) return offset
    if (offset >= splice.end) return splice.nameEnd + offset - splice.end
    return side === 'start' ? splice.nameStart : splice.nameEnd
  }

  /** Gives a function that forgets whatever is added after this call. */
  checkpoint(): () => void {
    const { active, outermost } = this
    const { length } = outermost
    const last = outermost.at(-1)
    return (): void => {
      this.active = active
      outermost.length = length
      if (last) outermost[length - 1] = last
    }
  }
}
