// When each process ran and waited. Time is counted in steps, so that it lines up with stepping.
import type { History } from './history.ts'
import { countBelow } from './search.ts'
import type { TraceProcess } from './types.ts'

export interface Stretch {
  /** As fractions of the whole run. */
  from: number
  to: number
  /** Absent while it runs. */
  waitsFor?: string
}

/** A stretch shorter than this could not be seen, and joins the one before it. */
const SHORTEST = 1 / 400

export class Timeline {
  private readonly readyAt: Int32Array

  constructor(private readonly history: History) {
    const { steps } = history.trace
    this.readyAt = new Int32Array(steps.length).map((_, index) => steps.row(index + 1).ready)
  }

  /** Step n takes up the nth of as many equal parts as there are steps. */
  fractionAt(position: number): number {
    const { readyAt } = this
    const begun = countBelow(readyAt, position + 1)
    if (!begun) return 0
    const [start, end] = [readyAt[begun - 1], readyAt[begun] ?? this.history.trace.events.length]
    return (begun - 1 + (end > start ? (position - start) / (end - start) : 1)) / readyAt.length
  }

  stretchesOf(process: TraceProcess): Stretch[] {
    const { events } = this.history.trace
    const end = this.fractionAt(process.to ?? events.length)
    const stretches: Stretch[] = [{ from: this.fractionAt(process.from), to: end }]
    for (const image of this.history.imagesOf(process.pid))
      for (const position of image.settings.waiting ?? []) {
        const event = events.get(position)
        const from = this.fractionAt(position)
        const last = stretches[stretches.length - 1]
        const waitsFor = event.type === 'waiting' ? event.reason : undefined
        if (waitsFor === last.waitsFor) continue
        if (from - last.from < SHORTEST) last.waitsFor = waitsFor
        else {
          last.to = from
          stretches.push({ from, to: end, waitsFor })
        }
      }
    return stretches
  }
}
