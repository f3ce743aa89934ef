// The tokens of an awk program, one at a time, and syntax errors as gawk shows them.
import type { Bytes } from '../../../text/bytes.ts'
import type { Diagnostics } from './diagnostics.ts'
import { BUILTINS, type Place } from './tree.ts'

export interface Source {
  /** A file's name, or `cmd. line`. */
  name: Bytes
  text: Bytes
}

export interface Token {
  /** `number`, `string`, `name`, `call`, `builtin` or `end`; or else the keyword or operator itself. */
  type: string
  text: Bytes
  start: number
}

export const COMMAND_LINE = 'cmd. line'

const KEYWORDS = new Set(
  `BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for func function getline if in next
  nextfile print printf return switch while`.split(/\s+/),
)
const SPACE = /[ \t\r]+|\\\r?\n|#[^\n]*/y
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y
const NAME = /[A-Za-z_]\w*/y
const OPERATOR = /\*\*=?|\+\+|--|&&|\|[|&]|>>|!~|[-+*/%^<>=!]=?|[\n{}()[\],;?:~|$&.]/y
const CLASS_IN_BRACKETS = /\[:[a-z]*:\]/y
const WORK_PER_TOKEN = 32

export class Lexer {
  token: Token = { type: '\n', text: '', start: 0 }
  private readonly text: Bytes
  private offset = 0
  private line = 1

  constructor(
    private readonly source: Source,
    private readonly diagnostics: Diagnostics,
  ) {
    this.text = source.text.endsWith('\n') ? source.text : `${source.text}\n`
    this.advance()
  }

  get place(): Place {
    return `${this.source.name}:${this.line}`
  }

  is(...types: string[]): boolean {
    return types.includes(this.token.type)
  }

  /** Moves on, and gives the token that it leaves. */
  advance(): Token {
    const { token } = this
    this.diagnostics.io.budget.work(WORK_PER_TOKEN)
    if (token.text === '\n' && token.type === '\n' && this.offset < this.text.length) this.line++
    for (let space = this.take(SPACE); space; space = this.take(SPACE)) if (space.endsWith('\n')) this.line++
    this.diagnostics.place = this.place
    this.token = this.scan()
    return token
  }

  accept(type: string): boolean {
    const matches = this.token.type === type
    if (matches) this.advance()
    return matches
  }

  expect(type: string): Token {
    return this.token.type === type ? this.advance() : this.refuse()
  }

  skipNewlines(): void {
    while (this.token.type === '\n') this.advance()
  }

  /** Reads the current `/` or `/=` again, as the start of a regular expression, and gives its text. */
  rescanAsRegex(): Bytes {
    const { text } = this
    const start = this.token.start + 1
    let bracketStart = -1
    for (this.offset = start; text[this.offset] !== '/' || bracketStart >= 0; this.offset++) {
      if (bracketStart >= 0 && this.take(CLASS_IN_BRACKETS)) {
        this.offset--
        continue
      }
      const character = text[this.offset]
      if (character === '\n' || character === undefined) this.refuse('unterminated regexp', start)
      if (character === '\\') this.offset++
      else if (character === '[' && bracketStart < 0)
        bracketStart = this.offset + (text[this.offset + 1] === '^' ? 2 : 1)
      else if (character === ']' && this.offset > bracketStart) bracketStart = -1
    }
    return text.slice(start, this.offset++).replace(/\\./gs, (pair) => (pair === '\\\n' ? '' : pair))
  }

  /** Ends the program, pointing at a place in the line. By default it blames the current token. */
  refuse(message?: Bytes, at = this.token.start): never {
    const { text, source } = this
    const isAtNewline = message === undefined && this.is('\n', 'end')
    if (isAtNewline && this.is('\n')) this.line++
    const position = Math.min(at, text.length - 1)
    const start = position && text.lastIndexOf('\n', position - 1) + 1
    let shown = text.slice(start, text.indexOf('\n', position))
    let column = position - start
    let problem = message ?? (isAtNewline ? 'unexpected newline or end of string' : 'syntax error')
    const comment = shown.search(/#[^"/]*$/)
    if (isAtNewline && comment >= 0) {
      column = comment
      problem = 'syntax error'
    }
    const indent = shown.slice(0, column).replace(/[^\t]/g, ' ')
    const isCutShort = this.is('end') && message === undefined && (source.name !== COMMAND_LINE || comment >= 0)
    if (isCutShort) {
      shown = '(END OF FILE)'
      problem = 'source files / command-line arguments must contain complete functions or rules'
    }
    this.diagnostics.io.warn(`${this.place}: ${shown}`)
    return this.diagnostics.io.fail(`${this.place}: ${isCutShort && comment < 0 ? '' : indent}^ ${problem}`)
  }

  private take(pattern: RegExp): Bytes {
    pattern.lastIndex = this.offset
    const taken = pattern.exec(this.text)?.[0] ?? ''
    this.offset += taken.length
    return taken
  }

  private scan(): Token {
    const start = this.offset
    const character = this.text[start]
    if (character === undefined) return { type: 'end', text: '', start }
    if (character === '"') return { type: 'string', text: this.scanString(), start }
    const number = this.take(NUMBER)
    if (number) return { type: 'number', text: number, start }
    const name = this.take(NAME)
    if (name) return { type: this.typeOfName(name), text: name, start }
    const operator = this.take(OPERATOR)
    if (operator === '|&') this.diagnostics.io.unsupported('the operator |&')
    if (operator) return { type: operator.replace('**', '^'), text: operator, start }
    if (character === '@') this.diagnostics.io.unsupported('the @ syntax')
    if (character === '\\') this.refuse('backslash not last character on line', start)
    return this.refuse(`invalid char '${character}' in expression`, start)
  }

  private typeOfName(name: Bytes): string {
    if (KEYWORDS.has(name)) return name === 'func' ? 'function' : name
    if (name === 'SYMTAB' || name === 'FUNCTAB') this.diagnostics.io.unsupported(`the array ${name}`)
    if (BUILTINS.has(name)) return 'builtin'
    return this.text[this.offset] === '(' ? 'call' : 'name'
  }

  private scanString(): Bytes {
    const { text } = this
    const start = this.offset
    for (this.offset++; text[this.offset] !== '"'; this.offset++) {
      if (text[this.offset] === '\n' || this.offset >= text.length) this.refuse('unterminated string', start)
      if (text[this.offset] === '\\' && text[++this.offset] === '\n') this.line++
    }
    return this.diagnostics.unescape(text.slice(start + 1, this.offset++))
  }
}
