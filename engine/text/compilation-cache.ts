// Remembers what was compiled from a text.
import type { Meter } from './meter.ts'

const MOST_ENTRIES = 256
const LONGEST_KEY = 4096

/** Each run has entries of its own, so that what one is charged never depends on the runs before it. */
export class CompilationCache<Compiled> {
  private readonly runs = new WeakMap<Meter, Map<string, Compiled>>()

  get(meter: Meter, key: string): Compiled | undefined {
    return this.runs.get(meter)?.get(key)
  }

  add(meter: Meter, key: string, compiled: Compiled): Compiled {
    const entries = this.runs.get(meter) ?? new Map<string, Compiled>()
    this.runs.set(meter, entries)
    if (entries.size >= MOST_ENTRIES) entries.clear()
    if (key.length <= LONGEST_KEY) entries.set(key, compiled)
    return compiled
  }
}
