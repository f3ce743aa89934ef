// Variables by name, in two layers so that a fork copies only what has changed lately.
import type { Bytes } from '../../text/bytes.ts'
import type { Variable } from './variable.ts'

const SMALLEST_MERGE = 24
const SMALLEST_SWEEP = 1024

export class Table {
  /** Shared with other processes, and never changed. */
  private settled: ReadonlyMap<Bytes, Variable>
  /** `null` marks a removed variable. Deleting would make a Map slow for names that come and go, as locals do. */
  private recent: Map<Bytes, Variable | null>
  private sizeToSweep = SMALLEST_SWEEP

  constructor(parent?: Table) {
    parent?.settleIfLarge()
    this.settled = parent?.settled ?? new Map()
    this.recent = new Map(parent?.recent)
  }

  get(name: Bytes): Variable | undefined {
    const variable = this.recent.get(name)
    return variable === undefined ? this.settled.get(name) : (variable ?? undefined)
  }

  set(name: Bytes, variable: Variable | undefined): void {
    this.recent.set(name, variable ?? null)
    if (!variable && this.recent.size > this.sizeToSweep) this.sweep()
  }

  all(): Variable[] {
    const found: Variable[] = []
    for (const [name, variable] of this.settled) if (!this.recent.has(name)) found.push(variable)
    for (const variable of this.recent.values()) if (variable) found.push(variable)
    return found
  }

  private sweep(): void {
    this.recent = new Map([...this.recent].filter(([name, variable]) => variable || this.settled.has(name)))
    this.sizeToSweep = SMALLEST_SWEEP + 2 * this.recent.size
  }

  /** At the square root, the cost of merging and the cost of copying at each fork balance. */
  private settleIfLarge(): void {
    if (this.recent.size < SMALLEST_MERGE + Math.sqrt(this.settled.size)) return
    this.settled = new Map(this.all().map((variable) => [variable.name, variable]))
    this.recent = new Map()
  }
}
