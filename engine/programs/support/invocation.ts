// What a program is given: its arguments, and the kernel behind something like C's stdio.
import type { Budget } from '../../kernel/budget.ts'
import { SystemError } from '../../kernel/errors.ts'
import type { FileSystem } from '../../kernel/file-system.ts'
import type { Environment, Main, Process } from '../../kernel/process.ts'
import { go, type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { isUtf8Locale } from '../../text/utf8.ts'
import { Reader } from './reader.ts'

export type Program = (io: Invocation) => Routine<number>

/** Thrown to leave a program from any depth. */
export class ProgramExit {
  constructor(readonly status: number) {}
}

/** As stdio buffers a pipe or a file. It decides the order of stdout and stderr where they go to one place. */
const OUTPUT_BUFFER = 4096

export class Invocation {
  /** What its messages start with: the name that it was called by. */
  name: Bytes
  readonly args: Bytes[]
  readonly environment: Environment
  readonly files: FileSystem
  readonly budget: Budget
  readonly utf8: boolean
  /** The status when stdout cannot be written. */
  writeErrorStatus = 1
  private buffered: Bytes = ''
  private stdinReader?: Reader

  constructor(readonly process: Process) {
    this.name = process.argv[0]
    this.args = process.argv.slice(1)
    this.environment = process.environment
    this.files = process.files
    this.budget = process.kernel.budget
    this.utf8 = isUtf8Locale((name) => this.environment.get(name))
  }

  /** Buffered output. It never waits: a loop that does not read must call `pace` now and then. */
  print(data: Bytes): void {
    this.buffered += data
    if (this.buffered.length >= OUTPUT_BUFFER) this.sendBuffered()
  }

  /** Writes out the buffer and `data`, and waits for room in the pipe. */
  *flush(data: Bytes = ''): Routine<void> {
    this.buffered += data
    this.sendBuffered()
    yield* this.drain()
  }

  /** Waits for room in the pipe, obeys signals, and lets time pass. For loops that may not end. */
  *pace(): Routine<void> {
    yield* this.drain()
    yield* settle(this.process.pace())
  }

  /** Writes to stderr as it is, ahead of any buffered output. */
  printError(text: Bytes): void {
    try {
      this.process.io.send(2, text)
    } catch (error) {
      // There is nowhere left to say that stderr failed.
      if (!(error instanceof SystemError)) throw error
    }
  }

  /** As glibc's `error`: flushes stdout, then writes `name: message`. */
  warn(message: Bytes): void {
    this.sendBuffered()
    this.printError(`${this.name}: ${message}\n`)
  }

  fail(message: Bytes, status = 1): never {
    this.warn(message)
    throw new ProgramExit(status)
  }

  /** Ends with a message and coreutils' pointer to `--help`. */
  failUsage(message: Bytes, status = 1): never {
    this.fail(`${message}\nTry '${this.name} --help' for more information.`, status)
  }

  /** Ends because of something that the real program can do and this one cannot, such as `the option -x`. */
  unsupported(what: string): never {
    const description = `${what} of ${this.name.replace(/.*\//, '')}`
    this.process.unsupported(description)
    this.sendBuffered()
    this.printError(`shellscope: ${description} is not simulated\n`)
    throw new ProgramExit(2)
  }

  /** Says that the result holds for GNU's program, and what macOS's or BusyBox's does instead. */
  caveat(what: string, message: string): void {
    const { kernel, line } = this.process
    kernel.caveats.set(`${line} ${what}`, { what, line, message })
  }

  get stdin(): Reader {
    this.stdinReader ??= new Reader(this, 0)
    return this.stdinReader
  }

  /** Opens a file operand, where `-` is stdin. Throws a `SystemError`; for a directory, only the first read does. */
  *open(path: Bytes): Routine<Reader> {
    if (path === '-') return this.stdin
    return new Reader(this, yield* settle(this.process.io.open(path, { read: true })))
  }

  *run(program: Program): Routine<number> {
    const status = yield* statusOf(() => program(this))
    // As C's `exit` does, so that the next command finds the rest of a shared file.
    this.stdinReader?.close()
    return (yield* statusOf(() => this.flush())) ?? status ?? 0
  }

  private *drain(): Routine<void> {
    try {
      yield* settle(this.process.io.drain())
    } catch (error) {
      this.failToWrite(error)
    }
  }

  private sendBuffered(): void {
    const data = this.buffered
    this.buffered = ''
    try {
      if (data) this.process.io.send(1, data)
    } catch (error) {
      this.failToWrite(error)
    }
  }

  private failToWrite(error: unknown): never {
    if (!(error instanceof SystemError)) throw error
    this.fail(`write error: ${error.message}`, this.writeErrorStatus)
  }
}

function* statusOf(start: () => Routine<unknown>): Routine<number | undefined> {
  try {
    return (yield* start()) as number | undefined
  } catch (error) {
    if (error instanceof ProgramExit) return error.status
    throw error
  }
}

export const mainOf =
  (program: Program): Main =>
  (process) =>
    go(new Invocation(process).run(program))
