// bc's tokens. The text may be only the start of the input, since bc answers each line before it reads the next.
import type { Bytes } from '../../../text/bytes.ts'
import type { Meter } from '../../../text/meter.ts'

/** Thrown when the text ends inside a statement, and more may come. */
export class NeedsInput {}

export class UnexpectedToken {}

export interface Position {
  offset: number
  line: number
}

const KEYWORDS = new Set(
  `auto break continue define else for halt if length limits print quit read return sqrt void warranty while`.split(
    ' ',
  ),
)
const SKIPPED = /[ \t]+|\\\n|#[^\n]*/y
const NUMBER = /\.?[\dA-Z](?:[\dA-Z.]|\\\n)*/y
const NAME = /[a-z][a-z\d_]*/y
const OPERATOR = /\+\+|--|&&|\|\||[-+*/%^=<>!]=?|[\n;,(){}[\]&.]/y
const WORK_PER_TOKEN = 16

function shownByte(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0)
  return code < 32 ? `^${String.fromCharCode(code + 64)}` : code > 126 ? `\\${code.toString(8)}` : byte
}

export class Lexer {
  readonly position: Position
  /** What is to be said on stderr. */
  readonly complaints: Bytes[] = []
  /** Tokens taken since the last syntax error. */
  sinceError = Infinity
  private lookahead: { type: string; text: Bytes } | undefined
  private hasEnded = false

  constructor(
    private readonly text: Bytes,
    start: Position,
    private readonly source: { name: Bytes; isComplete: boolean },
    private readonly meter: Meter,
  ) {
    this.position = { ...start }
  }

  /** `number`, `string`, `name` or `end`; or else the keyword or operator itself. */
  get type(): string {
    this.lookahead ??= this.scan()
    return this.lookahead.type
  }

  is(...types: string[]): boolean {
    return types.includes(this.type)
  }

  /** Gives the text of the token that it leaves. */
  advance(): Bytes {
    const { text } = this.lookahead ?? this.scan()
    this.lookahead = undefined
    this.sinceError++
    return text
  }

  accept(type: string): boolean {
    const matches = this.type === type
    if (matches) this.advance()
    return matches
  }

  expect(type: string): Bytes {
    if (this.type !== type) throw new UnexpectedToken()
    return this.advance()
  }

  /** At the end of any file, bc has already moved on to the start of stdin. */
  complain(message: Bytes): void {
    this.complaints.push(
      `${this.hasEnded ? '(standard_in) 1' : `${this.source.name} ${this.position.line}`}: ${message}\n`,
    )
  }

  private peek(pattern: RegExp): Bytes {
    pattern.lastIndex = this.position.offset
    return pattern.exec(this.text)?.[0] ?? ''
  }

  private take(text: Bytes): Bytes {
    this.meter.work(WORK_PER_TOKEN + text.length)
    this.position.offset += text.length
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.position.line++
    return text
  }

  /** The text from here through `closer`, or '' if that never comes. */
  private through(closer: Bytes): Bytes {
    const { offset } = this.position
    const end = this.text.indexOf(closer, offset + closer.length)
    if (end < 0 && !this.source.isComplete) throw new NeedsInput()
    return end < 0 ? '' : this.text.slice(offset, end + closer.length)
  }

  private scan(): { type: string; text: Bytes } {
    const { text, position } = this
    while (position.offset < text.length) {
      if (this.take(this.peek(SKIPPED))) continue
      if (text.startsWith('/*', position.offset)) {
        if (this.take(this.through('*/'))) continue
        this.complaints.push('EOF encountered in a comment.\n')
        position.offset = text.length
        break
      }
      const string = text[position.offset] === '"' && this.take(this.through('"'))
      if (string) return { type: 'string', text: string.slice(1, -1) }
      const number = this.take(/^[^.]*\.?[^.]*/.exec(this.peek(NUMBER))?.[0] ?? '')
      if (number) return { type: 'number', text: number.replaceAll('\\\n', '') }
      const word = this.take(this.peek(NAME) || this.peek(OPERATOR))
      if (word === '.') return { type: 'name', text: 'last' }
      if (word) return { type: /^[a-z]/.test(word) && !KEYWORDS.has(word) ? 'name' : word, text: word }
      this.complain(`illegal character: ${shownByte(this.take(text[position.offset]))}`)
    }
    if (!this.source.isComplete) throw new NeedsInput()
    this.hasEnded = true
    return { type: 'end', text: '' }
  }
}
