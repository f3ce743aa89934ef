// Divides a file's bytes into records, as RS says.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Span } from '../../../text/pattern/index.ts'
import type { Reader } from '../../support/reader.ts'
import type { Runtime } from './runtime.ts'
import { findNonEmpty } from './splitting.ts'

const WORK_PER_RECORD = 6

export class RecordReader {
  private buffer: Bytes = ''
  private position = 0
  private hasEnded = false

  constructor(
    private readonly runtime: Runtime,
    private readonly reader: Reader,
  ) {}

  /** The next record, if all of it has been read. It sets RT. */
  buffered(): Bytes | undefined {
    const { runtime, buffer } = this
    const separator = runtime.text(runtime.special('RS'))
    if (!separator) while (buffer[this.position] === '\n') this.position++
    if (this.position === buffer.length) return undefined
    const span = this.findEnd(separator) ?? this.endOfLast(separator)
    if (!span) return undefined
    const record = buffer.slice(this.position, span.start)
    runtime.specials.RT.value = buffer.slice(span.start, span.end)
    runtime.io.budget.work(WORK_PER_RECORD)
    this.position = span.end
    return record
  }

  /** Gives `undefined` at the end. Throws a `SystemError` if reading fails. */
  *next(): Routine<Bytes | undefined> {
    for (;;) {
      const record = this.buffered()
      if (record !== undefined || this.hasEnded) return record
      const rest = this.buffer.slice(this.position)
      const chunk = yield* this.reader.chunk(Math.max(this.reader.readSize, rest.length))
      this.runtime.io.budget.checkSize(rest.length + chunk.length)
      this.buffer = this.runtime.scanned(rest + chunk)
      this.position = 0
      this.hasEnded = !chunk
    }
  }

  close(): void {
    this.reader.close()
  }

  private findEnd(separator: Bytes): Span | undefined {
    const { buffer, position } = this
    if (separator.length === 1) {
      const start = buffer.indexOf(separator, position)
      return start < 0 ? undefined : { start, end: start + 1 }
    }
    const span = findNonEmpty(this.runtime.regex(separator || '\n\n+'), buffer, position)
    // More input could make the match longer.
    const mayGrow = span?.end === buffer.length && !this.hasEnded && /^$|[+*?|{]/.test(separator)
    return mayGrow ? undefined : span
  }

  private endOfLast(separator: Bytes): Span | undefined {
    const end = this.buffer.length
    return this.hasEnded ? { start: !separator && this.buffer.endsWith('\n') ? end - 1 : end, end } : undefined
  }
}
