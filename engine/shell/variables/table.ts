// Variables by name, in two layers so that a fork copies only what has changed lately.
import type { Bytes } from '../../text/bytes.ts'
import type { Variable } from './variable.ts'

const SMALLEST_MERGE = 24

export class Table {
  /** Shared with other processes, and never changed. */
  private settled: ReadonlyMap<Bytes, Variable>
  /** `null` hides a settled variable that has been removed. */
  private recent: Map<Bytes, Variable | null>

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
    if (variable) this.recent.set(name, variable)
    else if (this.settled.has(name)) this.recent.set(name, null)
    else this.recent.delete(name)
  }

  all(): Variable[] {
    const found: Variable[] = []
    for (const [name, variable] of this.settled) if (!this.recent.has(name)) found.push(variable)
    for (const variable of this.recent.values()) if (variable) found.push(variable)
    return found
  }

  /** At the square root, the cost of merging and the cost of copying at each fork balance. */
  private settleIfLarge(): void {
    if (this.recent.size < SMALLEST_MERGE + Math.sqrt(this.settled.size)) return
    this.settled = new Map(this.all().map((variable) => [variable.name, variable]))
    this.recent = new Map()
  }
}
