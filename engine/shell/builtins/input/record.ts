// Takes one record from a descriptor for `read`, and no byte more.
import { type SystemError, systemError } from '../../../kernel/errors.ts'
import type { WaitOptions } from '../../../kernel/process.ts'
import { chain, Pending, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { characterSize } from '../../../text/utf8.ts'
import { runSignalTraps } from '../../jobs/run-traps.ts'
import type { Shell } from '../../shell.ts'

export interface RecordRequest {
  readonly descriptor: number
  /** Absent when only the count ends the record. */
  readonly delimiter: Bytes | undefined
  /** Backslashes are ordinary. */
  readonly raw: boolean
  readonly count?: number
  /** Even in a shell that skips NUL bytes. */
  readonly keepsNul?: boolean
  /** In microseconds. */
  readonly timeout?: number
}

export type Outcome = 'complete' | 'end' | 'timeout' | 'interrupted' | SystemError

const INTERRUPTIBLE: WaitOptions = { interruptible: true }
const CHUNK = 65536

export class InputRecord {
  text: Bytes = ''
  /** The offsets of the bytes that a backslash protects from splitting. */
  escaped: Set<number> | undefined = undefined
  outcome: Outcome = 'complete'
  private afterBackslash = false
  private counted = 0
  /** The bytes so far of a character that is to count as one. */
  private partial: Bytes = ''
  private readonly wait: WaitOptions

  constructor(
    private readonly shell: Shell,
    private readonly request: RecordRequest,
  ) {
    const { timeout } = request
    const deadline = timeout === undefined ? undefined : shell.process.kernel.clock.elapsed + timeout
    this.wait = deadline === undefined ? INTERRUPTIBLE : { interruptible: true, deadline }
  }

  read(): Task<InputRecord> {
    if (this.request.count === 0) return this
    for (;;) {
      let chunk: Task<Bytes>
      try {
        chunk = this.nextChunk()
      } catch (error) {
        return this.recover(error)
      }
      if (chunk instanceof Pending)
        return chunk.add({
          onValue: (data) => (this.add(data as Bytes) ? this : this.read()),
          onError: (error) => this.recover(error),
        })
      if (this.add(chunk)) return this
    }
  }

  private nextChunk(): Task<Bytes> {
    const { descriptor, delimiter, count } = this.request
    const size = count === undefined ? CHUNK : Math.min(count - this.counted, CHUNK)
    return this.shell.process.io.read(descriptor, size, delimiter, this.wait)
  }

  private recover(thrown: unknown): Task<InputRecord> {
    const { shell } = this
    const error = systemError(thrown)
    if (error.code === 'EINTR' && !shell.rules.trapInterruptsRead)
      return chain(runSignalTraps(shell), () => (shell.jump ? this.end('interrupted') : this.read()))
    return this.end(error.code === 'EINTR' ? 'interrupted' : error.code === 'ETIMEDOUT' ? 'timeout' : error)
  }

  private end(outcome: Outcome): InputRecord {
    this.outcome = outcome
    return this
  }

  /** Says whether the record is finished. */
  private add(chunk: Bytes): boolean {
    if (!chunk) return Boolean(this.end('end'))
    const { delimiter, raw, count } = this.request
    this.shell.budget.checkSize(this.text.length + chunk.length)
    const isPlain = count === undefined && (raw || !(this.afterBackslash || chunk.includes('\\')))
    if (!isPlain) return chunk.split('').some((byte) => this.addByte(byte))
    const isComplete = chunk[chunk.length - 1] === delimiter
    const data = isComplete ? chunk.slice(0, -1) : chunk
    this.text += data.includes('\0') && this.skipsNul() ? data.replaceAll('\0', '') : data
    return isComplete
  }

  private skipsNul(): boolean {
    return !this.request.keepsNul && this.shell.rules.readNulBytes === 'skipped'
  }

  private addByte(byte: Bytes): boolean {
    const { shell, request } = this
    const isEscaped = this.afterBackslash
    this.afterBackslash = !isEscaped && byte === '\\' && !request.raw
    if (!isEscaped && byte === request.delimiter) return true
    const joinsLines = isEscaped && byte === (shell.rules.readBackslashJoinsAtDelimiter ? request.delimiter : '\n')
    if (this.afterBackslash || joinsLines || (byte === '\0' && this.skipsNul()))
      return request.count !== undefined && shell.rules.readCounts === 'input-bytes' && ++this.counted >= request.count
    if (isEscaped) this.escaped = (this.escaped ?? new Set<number>()).add(this.text.length)
    this.text += byte
    return request.count !== undefined && this.completesCharacter(byte) && ++this.counted >= request.count
  }

  private completesCharacter(byte: Bytes): boolean {
    const { shell } = this
    if (byte < '\x80' || !shell.variables.utf8 || shell.rules.readCounts !== 'characters') return true
    this.partial += byte
    if (this.partial.length < characterSize(`${this.partial}\xa0\x80\x80`, 0) || /^[\xed\xf4]$/.test(this.partial))
      return false
    this.partial = ''
    return true
  }
}
