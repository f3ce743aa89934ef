// Variables by name, in layers, so that a fork copies nothing: it reads its parent's layers and writes to its own.
import type { Bytes } from '../../text/bytes.ts'
import type { Variable } from './variable.ts'

/** `null` marks a removed variable. Deleting would make a Map slow for names that come and go, as locals do. */
type Layer = Map<Bytes, Variable | null>

const MOST_LAYERS = 6
/** Each layer is kept this many times smaller than the next, so that merging costs little over time. */
const GROWTH = 4
const SMALLEST_SWEEP = 1024

function withLayer(newest: Layer, older: readonly Layer[]): readonly Layer[] {
  if (!newest.size) return older
  const [next, ...rest] = older
  if (!next || (older.length < MOST_LAYERS && newest.size * GROWTH < next.size)) return [newest, ...older]
  const merged = new Map(next)
  for (const [name, variable] of newest) merged.set(name, variable)
  return withLayer(merged, rest)
}

export class Table {
  private own: Layer = new Map()
  /** Newest first. They never change while this table can read them. */
  private layers: readonly Layer[]
  /** Whether a fork has been given `own` to read since it was last changed. */
  private isLent = false
  private sizeToSweep = SMALLEST_SWEEP

  constructor(
    private readonly hasLiveForks: () => boolean,
    parent?: Table,
  ) {
    this.layers = parent?.lend() ?? []
  }

  get(name: Bytes): Variable | undefined {
    let variable = this.own.get(name)
    const { layers } = this
    for (let index = 0; variable === undefined && index < layers.length; index++) variable = layers[index].get(name)
    return variable ?? undefined
  }

  set(name: Bytes, variable: Variable | undefined): void {
    if (this.isLent && this.hasLiveForks()) this.freeze()
    this.isLent = false
    this.own.set(name, variable ?? null)
    if (!variable && this.own.size > this.sizeToSweep) this.sweep()
  }

  all(): Variable[] {
    const layers = [this.own, ...this.layers]
    const found: Variable[] = []
    for (const [depth, layer] of layers.entries()) {
      const newer = layers.slice(0, depth)
      for (const [name, variable] of layer) if (variable && !newer.some((each) => each.has(name))) found.push(variable)
    }
    return found
  }

  private lend(): readonly Layer[] {
    if (this.layers.length >= MOST_LAYERS) this.freeze()
    this.isLent = this.own.size > 0
    return this.isLent ? [this.own, ...this.layers] : this.layers
  }

  private freeze(): void {
    this.layers = withLayer(this.own, this.layers)
    this.own = new Map()
  }

  private sweep(): void {
    const hidesOlder = (name: Bytes): boolean => this.layers.some((layer) => layer.get(name))
    this.own = new Map([...this.own].filter(([name, variable]) => variable || hidesOlder(name)))
    this.sizeToSweep = SMALLEST_SWEEP + 2 * this.own.size
  }
}
