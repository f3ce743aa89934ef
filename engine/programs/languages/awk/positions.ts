// Positions in characters. The last string's are remembered, so that walking along it with `substr` stays linear.
import { type Bytes, isAscii } from '../../../text/bytes.ts'
import { characterCount, characterSize } from '../../../text/utf8.ts'
import type { Runtime } from './runtime.ts'

/** Shorter strings are cheap to look at, and would only push out the one worth remembering. */
const LONG_TEXT = 64

export class CharacterPositions {
  private remembered: Bytes = ''
  private rememberedOffsets: Int32Array | undefined

  constructor(private readonly runtime: Runtime) {}

  count(text: Bytes): number {
    const offsets = this.offsets(text)
    return offsets ? offsets.length - 1 : text.length
  }

  /** The characters before a byte offset. */
  countBefore(text: Bytes, offset: number): number {
    return characterCount(this.runtime.scanned(text.slice(0, offset)), this.runtime.utf8)
  }

  slice(text: Bytes, start: number, end: number): Bytes {
    const offsets = this.offsets(text)
    return offsets ? text.slice(offsets[start] ?? text.length, offsets[end] ?? text.length) : text.slice(start, end)
  }

  /** Where each character starts, and the last one ends; absent when characters are bytes. */
  private offsets(text: Bytes): Int32Array | undefined {
    if (text.length < LONG_TEXT) return this.measure(text)
    if (text !== this.remembered) this.rememberedOffsets = this.measure(text)
    // Telling equal copies apart takes a pass over them, though a fast one.
    else this.runtime.io.budget.work(text.length / 1024)
    this.remembered = text
    return this.rememberedOffsets
  }

  private measure(text: Bytes): Int32Array | undefined {
    if (isAscii(this.runtime.scanned(text)) || !this.runtime.utf8) return undefined
    this.runtime.io.budget.work(text.length)
    const offsets = new Int32Array(characterCount(text, true) + 1)
    for (let index = 1; index < offsets.length; index++)
      offsets[index] = offsets[index - 1] + characterSize(text, offsets[index - 1])
    return offsets
  }
}
