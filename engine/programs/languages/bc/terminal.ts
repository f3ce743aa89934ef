// What bc reads and writes: whole lines in, and lines of limited length out.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Reader } from '../../support/reader.ts'

const DEFAULT_LINE_LENGTH = 70
const READ_SIZE = 8192

/** At least one whole line, or the rest of the input; '' at its end. */
export function* readLines(io: Invocation, reader: Reader, least: number): Routine<Bytes> {
  try {
    const chunk = yield* reader.chunk(Math.max(READ_SIZE, least))
    return !chunk || chunk.endsWith('\n') ? chunk : chunk + ((yield* reader.line()) ?? '')
  } catch (error) {
    systemError(error)
    io.printError('read() in flex scanner failed\n')
    return ''
  }
}

export class WrappingOutput {
  /** Of the text on a line, before the backslash and the newline. */
  private readonly width: number
  private column = 0

  constructor(private readonly io: Invocation) {
    const length = Number.parseInt(io.environment.get('BC_LINE_LENGTH') ?? `${DEFAULT_LINE_LENGTH}`, 10) || 0
    this.width = length ? (length < 3 ? DEFAULT_LINE_LENGTH : length) - 2 : Infinity
  }

  write(text: Bytes): void {
    this.io.budget.work(8 + text.length)
    for (const [index, line] of text.split('\n').entries()) {
      if (index) this.endLine('\n')
      for (let at = 0; at < line.length; ) {
        if (this.column === this.width) this.endLine('\\\n')
        const piece = line.slice(at, at + this.width - this.column)
        this.io.print(piece)
        this.column += piece.length
        at += piece.length
      }
    }
  }

  private endLine(ending: Bytes): void {
    this.io.print(ending)
    this.column = 0
  }
}
