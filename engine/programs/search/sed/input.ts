// sed's input: the lines of its files as one stream, and the replacement of each file that is edited in place.
import { systemError } from '../../../kernel/errors.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import { Reader } from '../../support/reader.ts'
import { abort, BAD_INPUT, Output, STDIO_BUFFER } from './output.ts'
import type { Settings } from './script.ts'

export class Input {
  /** The line just read, without its delimiter, and whether it had one. */
  line: Bytes = ''
  terminated = true
  lineNumber = 0
  path: Bytes = '-'
  /** Unknown until `lookAhead`, which may have to wait, and so is put off until a command asks. */
  isLast: boolean | undefined
  status = 0
  /** Where the results for the current file go. */
  output: Output
  private reader: Reader | undefined
  private nextPath = 0

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly paths: Bytes[],
    private readonly stdout: Output,
  ) {
    this.output = stdout
  }

  /** Moves to the next line if that needs no waiting. */
  advanceInBuffer(): boolean {
    return this.accept(this.reader?.bufferedLine(this.settings.delimiter))
  }

  /** Moves to the next line, if there is one. */
  *advance(): Routine<boolean> {
    for (;;) {
      if (this.reader && this.accept(yield* this.reading(this.reader.line(this.settings.delimiter)))) return true
      this.close()
      if (this.nextPath === this.paths.length) return false
      yield* this.open(this.paths[this.nextPath++])
    }
  }

  *lookAhead(): Routine<void> {
    if (this.isLast !== undefined) return
    this.isLast = !(this.reader && (yield* this.reading(hasMore(this.reader))))
    if (this.settings.separate) return
    for (let index = this.nextPath; this.isLast && index < this.paths.length; index++) {
      const path = this.paths[index]
      const inode = this.io.files.find(path)
      if (path === '-') this.isLast = !(yield* this.reading(hasMore(this.io.stdin)))
      else if (inode?.allows('read')) this.isLast = inode.kind === 'file' && !inode.size
    }
  }

  /** Ends the current file, putting its new text in its place. */
  close(): void {
    this.reader?.close()
    this.reader = undefined
    const { output, io, path } = this
    if (output === this.stdout) return
    this.output = this.stdout
    output.flush()
    io.process.descriptors.close(output.descriptor)
    const suffix = this.settings.inPlace
    try {
      if (suffix) io.files.rename(path, suffix.includes('*') ? suffix.split('*').join(path) : path + suffix)
      io.files.rename(output.name, path)
    } catch (error) {
      this.output = output
      abort(io, `cannot rename ${path}: ${systemError(error).message}`)
    }
  }

  /** After a failure, leaves the file being edited as it was. */
  abandon(): void {
    if (this.output !== this.stdout && this.io.files.find(this.output.name)) this.io.files.unlink(this.output.name)
  }

  private accept(line: Bytes | undefined): boolean {
    if (line === undefined) return false
    this.terminated = line[line.length - 1] === this.settings.delimiter
    this.line = this.terminated ? line.slice(0, -1) : line
    this.lineNumber++
    this.isLast = undefined
    return true
  }

  private *reading<Value>(routine: Routine<Value>): Routine<Value> {
    try {
      return yield* routine
    } catch (error) {
      abort(this.io, `read error on ${this.path === '-' ? 'stdin' : this.path}: ${systemError(error).message}`)
    }
  }

  private *open(path: Bytes): Routine<void> {
    const { io, settings } = this
    const inPlace = settings.inPlace !== undefined
    try {
      const isStdin = path === '-' && !inPlace
      this.reader = isStdin ? io.stdin : new Reader(io, yield* settle(io.process.io.open(path, { read: true })))
    } catch (error) {
      io.printError(`${io.name}: can't read ${path}: ${systemError(error).message}\n`)
      this.status = BAD_INPUT
      return
    }
    if (settings.unbuffered) this.reader.readSize = 1
    if (settings.separate) this.lineNumber = 0
    this.path = settings.followLinks && io.files.find(path, false)?.kind === 'symlink' ? io.files.realPath(path) : path
    if (inPlace) this.output = yield* this.createReplacement()
  }

  private *createReplacement(): Routine<Output> {
    const { io, path } = this
    const original = io.files.stat(path)
    if (original.kind !== 'file') abort(io, `couldn't edit ${path}: not a regular file`)
    const directory = path.slice(0, path.lastIndexOf('/') + 1) || './'
    const name = `${directory}sed${io.process.pid.toString(36).padStart(6, 'X')}`
    try {
      const descriptor = yield* settle(io.process.io.open(name, { write: true, create: true, exclusive: true }))
      io.files.update(io.files.stat(name), { mode: original.mode })
      return new Output(io, name, descriptor, this.settings.delimiter, STDIO_BUFFER)
    } catch (error) {
      abort(io, `couldn't open temporary file ${name}: ${systemError(error).message}`)
    }
  }
}

function* hasMore(reader: Reader): Routine<boolean> {
  const chunk = yield* reader.chunk()
  reader.unread(chunk)
  return chunk !== ''
}
