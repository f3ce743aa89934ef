// What `a`, `r` and `R` queue to be written at the end of the cycle.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Reader } from '../../support/reader.ts'
import { readFile } from '../text.ts'
import { abort, type Output } from './output.ts'

const BYTES_PER_ENTRY = 32

const operandFor = (path: Bytes): Bytes => (path === '/dev/stdin' ? '-' : path === '-' ? './-' : path)

export class Appendix {
  private queue: { text?: Bytes; path?: Bytes }[] = []
  private readonly readers = new Map<Bytes, Reader>()

  constructor(private readonly io: Invocation) {}

  get isEmpty(): boolean {
    return this.queue.length === 0
  }

  add(entry: { text?: Bytes; path?: Bytes }): void {
    this.io.budget.checkSize(this.queue.push(entry) * BYTES_PER_ENTRY)
  }

  *addLineOf(path: Bytes, delimiter: Bytes): Routine<void> {
    try {
      if (!this.readers.has(path)) this.readers.set(path, yield* this.io.open(operandFor(path)))
      const text = yield* (this.readers.get(path) as Reader).line(delimiter)
      if (text !== undefined) this.add({ text })
    } catch (error) {
      this.ignoreUnlessDirectory(path, error)
    }
  }

  /** Makes `R` start its files again. */
  rewind(): void {
    for (const reader of this.readers.values()) reader.close()
    this.readers.clear()
  }

  *writeTo(output: Output): Routine<void> {
    for (const { text = '', path } of this.queue) output.write(path ? yield* this.contentOf(path) : text)
    this.queue = []
  }

  *contentOf(path: Bytes): Routine<Bytes> {
    try {
      return yield* readFile(this.io, operandFor(path))
    } catch (error) {
      this.ignoreUnlessDirectory(path, error)
      return ''
    }
  }

  /** A file that cannot be opened counts as empty. */
  private ignoreUnlessDirectory(path: Bytes, caught: unknown): void {
    const error = systemError(caught)
    if (error.code === 'EISDIR') abort(this.io, `read error on ${path}: ${error.message}`)
  }
}
