// Buffered input for programs.
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from './invocation.ts'

const WORK_PER_LINE = 4

/** Each method throws a `SystemError` if the read fails. Waiting for input also waits for room in stdout. */
export class Reader {
  /** How much one read asks for, which is how much the program takes from a pipe that it shares. */
  readSize = 4096
  private buffer: Bytes = ''
  private position = 0

  constructor(
    private readonly io: Invocation,
    readonly descriptor: number,
  ) {}

  /** What is buffered, or else one read; '' at the end. */
  *chunk(size = this.readSize): Routine<Bytes> {
    if (this.position === this.buffer.length) return yield* this.read(size)
    const chunk = this.buffer.slice(this.position, this.position + size)
    this.position += chunk.length
    return chunk
  }

  /** A line with its delimiter if one is buffered. In a hot loop: `reader.bufferedLine() ?? (yield* reader.line())`. */
  bufferedLine(delimiter: Bytes = '\n'): Bytes | undefined {
    const end = this.buffer.indexOf(delimiter, this.position) + 1
    if (!end) return undefined
    this.io.budget.work(WORK_PER_LINE)
    const line = this.buffer.slice(this.position, end)
    this.position = end
    return line
  }

  /** The next line with its delimiter, which the last one may lack; `undefined` at the end. */
  *line(delimiter: Bytes = '\n'): Routine<Bytes | undefined> {
    let start = ''
    for (;;) {
      const rest = this.bufferedLine(delimiter)
      if (rest !== undefined) return start + rest
      start += this.buffer.slice(this.position)
      this.io.budget.checkSize(start.length)
      this.position = this.buffer.length
      this.buffer = yield* this.read(this.readSize)
      this.position = 0
      if (!this.buffer) return start || undefined
    }
  }

  *all(): Routine<Bytes> {
    let all = ''
    for (let chunk = yield* this.chunk(65536); chunk; chunk = yield* this.chunk(65536)) {
      all += chunk
      this.io.budget.checkSize(all.length)
    }
    return all
  }

  /** Puts bytes back, to be read again. */
  unread(data: Bytes): void {
    this.buffer = data + this.buffer.slice(this.position)
    this.position = 0
  }

  /** Forgets what is buffered, so that `close` does not give it back. */
  discard(): void {
    this.buffer = ''
    this.position = 0
  }

  /** Closes a file. Stdin stays open and, if it is a file, gets back what was buffered but not used. */
  close(): void {
    const { descriptors } = this.io.process
    const file = descriptors.find(this.descriptor)
    if (this.descriptor !== 0) descriptors.close(this.descriptor)
    else if (file?.inode.kind === 'file') {
      file.offset -= this.buffer.length - this.position
      this.discard()
    }
  }

  private *read(size: number): Routine<Bytes> {
    yield* this.io.pace()
    return yield* settle(this.io.process.io.read(this.descriptor, size))
  }
}
