// Searches one input: which lines are selected, which are context, and when to stop reading.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Reader } from '../../support/reader.ts'
import type { Line, Printer } from './printer.ts'
import type { Settings } from './settings.ts'

export const READ_SIZE = 96 * 1024
const WORK_PER_LINE = 4
const BYTES_PER_WORK = 4
const BYTES_PER_KEPT_LINE = 32

export class Scan {
  count = 0
  /** A line was selected in data that is not printed. */
  matchedBinary = false
  /** The offset just after the last selected line. */
  selectedEnd = 0
  reachedEnd = false
  private isBinary = false
  private done = false
  private number = 0
  private offset = 0
  private afterLeft = 0
  /** Lines that may yet be printed as context before a selected one. */
  private earlier: Line[] = []

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly regex: Regex,
    private readonly printer: Printer,
  ) {}

  /** Throws a `SystemError` if a read fails. */
  *run(reader: Reader): Routine<void> {
    const { io } = this
    const { delimiter, binaryFiles, lineBuffered } = this.settings
    let partial = ''
    while (!this.done) {
      let chunk = yield* reader.chunk(READ_SIZE)
      if (!chunk) {
        this.reachedEnd = true
        if (partial) this.scanLines(partial + delimiter)
        this.selectedEnd = Math.min(this.selectedEnd, this.offset - (partial ? 1 : 0))
        return
      }
      io.budget.work(chunk.length / BYTES_PER_WORK)
      if (binaryFiles !== 'text' && delimiter === '\n' && chunk.includes('\0')) {
        if (binaryFiles === 'without-match') {
          this.count = 0
          return
        }
        this.isBinary = true
        chunk = chunk.replaceAll('\0', '\n')
      }
      const end = chunk.lastIndexOf(delimiter) + 1
      if (end) this.scanLines(partial + chunk.slice(0, end))
      partial = end ? chunk.slice(end) : partial + chunk
      io.budget.checkSize(partial.length)
      if (lineBuffered) yield* io.flush()
    }
  }

  private scanLines(lines: Bytes): void {
    const { delimiter, invert, maxCount } = this.settings
    for (let start = 0; start < lines.length && !this.done; ) {
      const end = lines.indexOf(delimiter, start)
      const text = lines.slice(start, end)
      this.io.budget.work(WORK_PER_LINE)
      this.number++
      if (this.count < maxCount && this.regex.test(text) !== invert) this.select(text)
      else this.pass(text)
      this.done ||= this.count >= maxCount && !this.afterLeft
      this.offset += text.length + 1
      start = end + 1
    }
  }

  private select(text: Bytes): void {
    const { report, before, after } = this.settings
    this.count++
    this.selectedEnd = this.offset + text.length + 1
    if (report === 'count') return
    if (report !== 'lines' || this.isBinary) {
      this.matchedBinary = report === 'lines'
      this.done = true
      return
    }
    if (this.earlier.length) {
      for (const line of this.earlier.slice(-before)) this.printer.printLine(line, false)
      this.earlier = []
    }
    this.printer.printLine({ text, number: this.number, offset: this.offset }, true)
    this.afterLeft = after
  }

  private pass(text: Bytes): void {
    const { before } = this.settings
    if (!this.afterLeft && !before) return
    const line = { text, number: this.number, offset: this.offset }
    if (this.afterLeft) {
      this.afterLeft--
      if (!this.isBinary) this.printer.printLine(line, false)
    } else if (this.earlier.push(line) > 2 * before) this.earlier = this.earlier.slice(-before)
    else this.io.budget.checkSize(this.offset - this.earlier[0].offset + this.earlier.length * BYTES_PER_KEPT_LINE)
  }
}
