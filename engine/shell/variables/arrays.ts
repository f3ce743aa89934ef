// The two kinds of array. Only the store changes them; everyone else reads.
import type { Bytes } from '../../text/bytes.ts'
import type { Integer } from '../arithmetic/numbers.ts'
import { type KeyOrder, orderKeys } from './hash-order.ts'

/** An index of an indexed array, always from 0, or a key of an associative one. */
export type Key = Integer | Bytes
export type ShellArray = IndexedArray | AssociativeArray

const ELEMENT_BYTES = 16
/** How far past its end an array may be assigned to and still be kept as a list. */
const LARGEST_GAP = 1024

const byIndex = (a: Integer, b: Integer): number => (a < b ? -1 : 1)

function countBelow(sorted: readonly Integer[], index: Integer): number {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sorted[middle] < index) low = middle + 1
    else high = middle
  }
  return low
}

abstract class Elements {
  /** The number of elements that are set. */
  size = 0
  /** The memory that it is accounted for. */
  bytes = 0
  /** Which store may change it in place. */
  ownership: { readonly store: object } | undefined = undefined

  protected count(previous: Bytes | undefined, value: Bytes | undefined, keyBytes: number): void {
    if (previous !== undefined) {
      this.size--
      this.bytes -= previous.length + keyBytes + ELEMENT_BYTES
    }
    if (value !== undefined) {
      this.size++
      this.bytes += value.length + keyBytes + ELEMENT_BYTES
    }
  }
}

export class IndexedArray extends Elements {
  readonly kind = 'indexed'
  private sparse: Map<Integer, Bytes> | undefined = undefined
  private sortedIndices: Integer[] | undefined = undefined
  private list: (Bytes | undefined)[]

  /** Takes over `values`. */
  constructor(values: Bytes[] = []) {
    super()
    this.list = values
    for (const value of values) this.count(undefined, value, 0)
  }

  /** Whether it is kept as a list, which is quick to copy. */
  get isList(): boolean {
    return !this.sparse
  }

  /** The highest index that is set, or -1. */
  get lastIndex(): Integer {
    return this.sparse ? (this.sparseIndices(this.sparse).at(-1) ?? -1) : this.list.length - 1
  }

  get(index: Key): Bytes | undefined {
    if (this.sparse) return this.sparse.get(index as Integer)
    return (index as Integer) >= 0 && (index as Integer) < this.list.length ? this.list[index as number] : undefined
  }

  /** In order, as a fresh list. */
  indices(): Integer[] {
    if (this.sparse) return this.sparseIndices(this.sparse).slice()
    const indices: number[] = []
    for (let index = 0; index < this.list.length; index++) if (this.list[index] !== undefined) indices.push(index)
    return indices
  }

  keys(): Bytes[] {
    return this.indices().map(String)
  }

  /** In order, as a fresh list. */
  values(): Bytes[] {
    const { sparse, list } = this
    if (sparse) return this.sparseIndices(sparse).map((index) => sparse.get(index) as Bytes)
    return list.length === this.size ? (list.slice() as Bytes[]) : list.filter((value) => value !== undefined)
  }

  /** Up to `count` values, from the first element whose index is at least `start`. */
  slice(start: Integer, count = this.size): Bytes[] {
    const { sparse, list } = this
    if (sparse) {
      const indices = this.sparseIndices(sparse)
      const first = countBelow(indices, start)
      return indices.slice(first, first + count).map((index) => sparse.get(index) as Bytes)
    }
    const found: Bytes[] = []
    for (let index = Math.max(0, Number(start)); index < list.length && found.length < count; index++) {
      const value = list[index]
      if (value !== undefined) found.push(value)
    }
    return found
  }

  /** Without `value`, removes the element. */
  set(key: Key, value: Bytes | undefined): void {
    const index = key as Integer
    const previous = this.get(index)
    if (previous === undefined && value === undefined) return
    this.count(previous, value, 0)
    if (!this.sparse && index > this.list.length && index > 2 * this.size + LARGEST_GAP) this.becomeSparse()
    if (this.sparse) this.setSparse(this.sparse, index, value)
    else this.setInList(index as number, value)
  }

  copy(): IndexedArray {
    const copy = new IndexedArray()
    copy.list = this.list.slice()
    copy.sparse = this.sparse && new Map(this.sparse)
    copy.size = this.size
    copy.bytes = this.bytes
    return copy
  }

  private setInList(index: number, value: Bytes | undefined): void {
    const { list } = this
    while (list.length < index) list.push(undefined)
    list[index] = value
    while (list.length && list[list.length - 1] === undefined) list.pop()
  }

  private setSparse(sparse: Map<Integer, Bytes>, index: Integer, value: Bytes | undefined): void {
    const sorted = this.sortedIndices
    if (value === undefined) {
      sparse.delete(index)
      sorted?.splice(countBelow(sorted, index), 1)
      return
    }
    if (!sparse.has(index)) sorted?.splice(countBelow(sorted, index), 0, index)
    sparse.set(index, value)
  }

  private becomeSparse(): void {
    this.sparse = new Map(this.indices().map((index) => [index, this.get(index) as Bytes]))
    this.list = []
  }

  private sparseIndices(sparse: Map<Integer, Bytes>): Integer[] {
    this.sortedIndices ??= [...sparse.keys()].sort(byIndex)
    return this.sortedIndices
  }
}

export class AssociativeArray extends Elements {
  readonly kind = 'associative'
  readonly isList = false
  private map = new Map<Bytes, Bytes>()
  private orderedKeys: Bytes[] | undefined = undefined
  private peak = 0

  /** `order` is asked only when the order can be seen, and is told how many keys are to be put in it. */
  constructor(private readonly order: (size: number) => KeyOrder) {
    super()
  }

  get(key: Key): Bytes | undefined {
    return this.map.get(key as Bytes)
  }

  /** In this shell's order, as a fresh list. */
  keys(): Bytes[] {
    if (this.size < 2) return [...this.map.keys()]
    this.orderedKeys ??= orderKeys([...this.map.keys()], this.order(this.size), this.peak)
    return this.orderedKeys.slice()
  }

  /** Oldest first. */
  entries(): [Bytes, Bytes][] {
    return [...this.map]
  }

  values(): Bytes[] {
    return this.keys().map((key) => this.map.get(key) as Bytes)
  }

  /** Without `value`, removes the element. */
  set(key: Key, value: Bytes | undefined): void {
    const text = key as Bytes
    const previous = this.map.get(text)
    this.count(previous, value, text.length)
    if (value === undefined) this.map.delete(text)
    else this.map.set(text, value)
    if ((previous === undefined) !== (value === undefined)) this.orderedKeys = undefined
    if (this.size > this.peak) this.peak = this.size
  }

  copy(): AssociativeArray {
    const copy = new AssociativeArray(this.order)
    copy.map = new Map(this.map)
    copy.size = this.size
    copy.bytes = this.bytes
    copy.peak = this.peak
    return copy
  }
}

/** The keys that are set, in order, as `get` takes them. */
export const keysOf = (array: ShellArray): Key[] => (array.kind === 'indexed' ? array.indices() : array.keys())

/** The key that the array's name stands for on its own. */
export const firstKey = (array: ShellArray): Key => (array.kind === 'indexed' ? 0 : '0')
