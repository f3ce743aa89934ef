// What all of ed's commands share: the buffer, the settings, what was last used, and stdin.
import { systemError } from '../../../kernel/errors.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { compileRegex, type Regex, RegexError } from '../../../text/regex/index.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Replacement } from '../replacement.ts'
import { visibleByte } from '../text.ts'
import { refuse, TextBuffer } from './buffer.ts'
import type { CommandLine } from './command-line.ts'

export interface Settings {
  extended: boolean
  /** No byte counts, and no `!` after a shell command. */
  script: boolean
  /** No complaints on stderr. */
  quiet: boolean
  verbose: boolean
  prompt: Bytes
  prompting: boolean
}

const LIST_WIDTH = 72
const WORK_PER_INPUT_LINE = 192

function listing(text: Bytes, startColumn: number): Bytes {
  let shown = ''
  let column = startColumn
  for (const byte of text) {
    if (column >= LIST_WIDTH) {
      shown += '\\\n'
      column = 0
    }
    const visible = byte === '$' ? '\\$' : visibleByte(byte)
    shown += visible
    column += visible.length
  }
  return `${shown}$`
}

export class Session {
  readonly buffer: TextBuffer
  fileName: Bytes = ''
  lastError = ''
  lastRegex: Regex | undefined
  lastSubstitution: (Replacement & { regex: Regex; suffix: string }) | undefined
  lastShellCommand: Bytes | undefined
  /** The previous command failed only because of unsaved changes, so it may now be repeated. */
  warned = false
  inGlobal = false
  /** The last line of a binary file, if it had no newline: it is written back without one. */
  unterminated: object | undefined
  windowLines = 22
  linesRead = 0

  constructor(
    readonly io: Invocation,
    readonly settings: Settings,
  ) {
    this.buffer = new TextBuffer(io)
  }

  /** A whole line of stdin, without its newline. ed takes no more than that, and leaves the rest to `!` commands. */
  *readLine(): Routine<Bytes | undefined> {
    const { io } = this
    let line = ''
    yield* io.flush()
    while (!line.endsWith('\n')) {
      yield* io.pace()
      try {
        const piece = yield* settle(io.process.io.read(0, undefined, '\n'))
        if (!piece) return undefined
        line += piece
      } catch (error) {
        systemError(error)
        return undefined
      }
      io.budget.checkSize(line.length)
    }
    this.linesRead++
    io.budget.work(WORK_PER_INPUT_LINE)
    return line.slice(0, -1)
  }

  /** `first` and the lines that backslashes join to it, which lose those backslashes. */
  *readContinued(first: Bytes): Routine<Bytes> {
    let joined = ''
    let line = first
    while (endsInBackslash(line)) {
      joined += `${line.slice(0, -1)}\n`
      line = (yield* this.readLine()) ?? refuse('Unexpected end-of-file')
    }
    return joined + line
  }

  /** Reads an expression, its closing delimiter and its `I`. */
  readRegex(line: CommandLine, delimiter: Bytes): Regex {
    const source = line.pattern(delimiter)
    return this.compile(source, line.take(delimiter) && line.take('I'))
  }

  compile(source: Bytes, ignoreCase: boolean): Regex {
    if (!source && ignoreCase) refuse("Suffix 'I' not allowed on empty regexp")
    if (!source) return this.lastRegex ?? refuse('No previous pattern')
    const { utf8, budget } = this.io
    try {
      this.lastRegex = compileRegex(
        source,
        { syntax: this.settings.extended ? 'extended' : 'basic', utf8, ignoreCase },
        budget,
      )
      return this.lastRegex
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      refuse(error.message)
    }
  }

  /** `style` holds `n` for numbers and `l` for escapes. */
  *printLines(first: number, last: number, style: string): Routine<void> {
    const { buffer, io } = this
    if (!first) refuse('Invalid address')
    for (let number = first; number <= last; number++) {
      const { text } = buffer.line(number)
      const head = style.includes('n') ? `${number}\t` : ''
      if (style.includes('l')) {
        io.budget.work(4 * text.length)
        io.budget.checkSize(8 * text.length)
      }
      yield* io.flush(`${head}${style.includes('l') ? listing(text, head ? 8 : 0) : text}\n`)
      buffer.current = number
    }
  }

  beginChange(): void {
    if (!this.inGlobal) this.buffer.beginChange()
  }
}

function endsInBackslash(line: Bytes): boolean {
  let count = 0
  while (line[line.length - 1 - count] === '\\') count++
  return count % 2 === 1
}
