// bc's variables and arrays. A function's own hide the others of the same name for as long as it runs.
import type { Process } from '../../../kernel/process.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Local } from './code.ts'
import { type Decimal, digitCount, ZERO } from './decimal.ts'

const BYTES_PER_VALUE = 96

/** An array; a simple variable is one with only the element 0. */
export type Store = Map<number, Decimal>

const sizeOf = (value: Decimal | undefined): number => (value ? BYTES_PER_VALUE + digitCount(value.units) / 2 : 0)

export class Memory {
  /** For each name, the innermost comes last. */
  private readonly variables = new Map<Bytes, Store[]>()
  private readonly arrays = new Map<Bytes, Store[]>()

  constructor(private readonly process: Process) {}

  find(name: Bytes, isArray: boolean): Store {
    return this.stack(name, isArray).at(-1) as Store
  }

  get(store: Store, index: number): Decimal {
    return store.get(index) ?? ZERO
  }

  set(store: Store, index: number, value: Decimal): void {
    const size = sizeOf(value)
    this.process.kernel.budget.work(size / 16)
    this.process.hold(size - sizeOf(store.get(index)))
    store.set(index, value)
  }

  /** A reference shares `given`; any other local starts as a copy of it. */
  open({ name, isArray, isReference }: Local, given: Store | undefined): void {
    const store: Store = isReference && given ? given : new Map()
    if (given && store !== given) for (const [index, value] of given) this.set(store, index, value)
    this.process.hold(BYTES_PER_VALUE)
    this.stack(name, isArray).push(store)
  }

  close({ name, isArray, isReference }: Local): void {
    const store = this.stack(name, isArray).pop() as Store
    this.process.hold(-BYTES_PER_VALUE)
    if (!isReference) for (const value of store.values()) this.process.hold(-sizeOf(value))
  }

  private stack(name: Bytes, isArray: boolean): Store[] {
    const table = isArray ? this.arrays : this.variables
    const stack = table.get(name) ?? [new Map()]
    table.set(name, stack)
    return stack
  }
}
