// Where sed writes: stdout, the files of `w`, and the new text of a file edited in place.
import { systemError } from '../../../kernel/errors.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'

export const BAD_SCRIPT = 1
export const BAD_INPUT = 2
export const FAILED_TO_WORK = 4
export const STDIO_BUFFER = 4096

/** sed's complaints overtake what it has buffered for stdout. */
export function abort(io: Invocation, message: Bytes, status = FAILED_TO_WORK): never {
  io.printError(`${io.name}: ${message}\n`)
  throw new ProgramExit(status)
}

export class Output {
  private buffered: Bytes = ''
  /** The last line written had no delimiter, and gets one only if more follows. */
  private owesDelimiter = false

  constructor(
    private readonly io: Invocation,
    readonly name: Bytes,
    public descriptor: number,
    private readonly delimiter: Bytes,
    private readonly bufferSize = 0,
    /** `w /dev/stdout` goes through stdout's buffer, but keeps its own account of a missing delimiter. */
    private readonly through?: Output,
  ) {}

  write(text: Bytes): void {
    const target = this.through ?? this
    target.buffered += this.owesDelimiter ? this.delimiter + text : text
    this.owesDelimiter = false
    if (target.buffered.length >= target.bufferSize) target.flush()
  }

  writeLine(text: Bytes, terminated = true): void {
    this.write(terminated ? text + this.delimiter : text)
    this.owesDelimiter = !terminated
  }

  flush(name = this.name): void {
    const data = this.buffered
    this.buffered = ''
    try {
      if (data) this.io.process.io.send(this.descriptor, data)
    } catch (caught) {
      const error = systemError(caught)
      const count = data.indexOf(this.delimiter) < 0 ? data.length : data.indexOf(this.delimiter)
      const writing = `write ${count} item${count === 1 ? '' : 's'} to`
      const action = data.length >= STDIO_BUFFER ? writing : error.code === 'EBADF' ? 'close' : 'flush'
      abort(this.io, `couldn't ${action} ${name}: ${error.message}`)
    }
  }
}
