import type { Bytes } from '../text/bytes.ts'
import type { Meter } from '../text/meter.ts'

const WORK_PER_ENTRY = 16

/** A map that a subshell shares with its parent until either changes it. */
export class SharedMap<Value> {
  private map: Map<Bytes, Value>
  private isShared = false

  constructor(
    private readonly meter: Meter,
    original?: SharedMap<Value>,
  ) {
    this.map = original?.map ?? new Map()
    if (original) this.isShared = original.isShared = true
  }

  get size(): number {
    return this.map.size
  }

  get(key: Bytes): Value | undefined {
    return this.map.get(key)
  }

  has(key: Bytes): boolean {
    return this.map.has(key)
  }

  /** In the order of insertion. */
  entries(): [Bytes, Value][] {
    this.meter.work(this.map.size * WORK_PER_ENTRY)
    return [...this.map]
  }

  set(key: Bytes, value: Value): void {
    this.own().set(key, value)
  }

  delete(key: Bytes): boolean {
    return this.own().delete(key)
  }

  clear(): void {
    this.map = new Map()
  }

  private own(): Map<Bytes, Value> {
    if (!this.isShared) return this.map
    this.meter.work(this.map.size * WORK_PER_ENTRY)
    this.map = new Map(this.map)
    this.isShared = false
    return this.map
  }
}
