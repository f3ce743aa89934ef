// awk's variables and arrays, which account for the memory that they hold.
import type { Process } from '../../../kernel/process.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { smallInteger, textSize, UNSET, type Value } from './values.ts'

const BYTES_PER_ELEMENT = 112
const BYTES_PER_ARRAY = 256
const WORK_PER_NEW_ELEMENT = 12
const LARGEST_INTEGER_KEY = 2 ** 31 - 1

/** A subscript that is written as a 32-bit integer is kept as a number, and any other as its text. */
export type Key = number | Bytes
export type Element = Value | AwkArray

export const isIntegerKey = (value: number): boolean => (value | 0) === value

export function keyOfText(text: Bytes): Key {
  const first = text.charCodeAt(0)
  if (first > 57 || text.length > 11) return text
  if (first === 48) return text.length === 1 ? 0 : text
  if (first === 45) return String(Number(text) | 0) === text ? Number(text) : text
  const value = smallInteger(text)
  return value < 0 || value > LARGEST_INTEGER_KEY ? text : value
}

const sizeOf = (element: Element): number => (element instanceof AwkArray ? BYTES_PER_ARRAY : textSize(element))

export class AwkArray {
  /** In the order that they were added. */
  readonly elements = new Map<Key, Element>()

  constructor(
    private readonly process: Process,
    readonly name: Bytes,
    readonly depth = 0,
  ) {
    process.kernel.budget.checkNesting(depth)
  }

  /** Referring to an element creates it. */
  get(key: Key): Element {
    const element = this.elements.get(key)
    if (element !== undefined) return element
    this.process.kernel.budget.work(WORK_PER_NEW_ELEMENT)
    this.process.hold(BYTES_PER_ELEMENT + textSize(key))
    this.elements.set(key, UNSET)
    return UNSET
  }

  set(key: Key, element: Element, old = this.get(key)): void {
    const growth = sizeOf(element) - sizeOf(old)
    if (growth) this.process.hold(growth)
    this.elements.set(key, element)
  }

  nameOf(key: Key): Bytes {
    return `${this.name}["${key}"]`
  }

  addSubarray(key: Key): AwkArray {
    const subarray = new AwkArray(this.process, this.nameOf(key), this.depth + 1)
    this.set(key, subarray)
    return subarray
  }

  delete(key: Key): void {
    const element = this.elements.get(key)
    if (element === undefined) return
    this.release(key, element)
    this.elements.delete(key)
  }

  clear(): void {
    if (!this.elements.size) return
    for (const [key, element] of this.elements) this.release(key, element)
    this.elements.clear()
  }

  /** Replaces the contents with a list, counted from `first`. */
  fill(elements: readonly Element[], first = 1): void {
    this.clear()
    for (let index = 0; index < elements.length; index++) this.set(first + index, elements[index])
  }

  private release(key: Key, element: Element): void {
    if (element instanceof AwkArray) element.clear()
    this.process.hold(-(BYTES_PER_ELEMENT + textSize(key) + sizeOf(element)))
  }
}

export class Cell {
  /** Absent until its first use makes it a scalar or an array. */
  value: Element | undefined = undefined
  /** The caller's variable, if a parameter was given one that is or may yet become an array. */
  origin: Cell | undefined = undefined
  /** For a special variable. */
  onAssign: (() => void) | undefined = undefined

  constructor(readonly name: Bytes) {}

  /** As messages name it: `list (from names)`. */
  get description(): Bytes {
    const origins: Bytes[] = []
    for (let cell = this.origin; cell; cell = cell.origin) origins.push(`from ${cell.name}`)
    return origins.length ? `${this.name} (${origins.join(', ')})` : this.name
  }
}
