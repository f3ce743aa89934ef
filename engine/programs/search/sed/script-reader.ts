// Reads the pieces of one `-e` or `-f`, and says where in it an error is.
import type { Bytes } from '../../../text/bytes.ts'
import { characterSize } from '../../../text/utf8.ts'
import type { Invocation } from '../../support/invocation.ts'
import { abort, BAD_SCRIPT } from './output.ts'

export interface ScriptPart {
  text: Bytes
  /** The name of a file, or the number of an expression. */
  origin: Bytes | number
}

const BRACKET_OPENING = /\[\^?\]?/y
const BRACKET_MEMBER = /\[([:.=])[^\n]{0,32}?\1\]|(?!\[[:.=])[^\n]/y

export class ScriptReader {
  at = 0

  constructor(
    private readonly io: Invocation,
    readonly part: ScriptPart,
  ) {}

  /** Once the script has been read, GNU sed no longer knows the character, and says 0. */
  fail(message: Bytes, at = this.at, stillReading = true): never {
    const { text, origin } = this.part
    const place =
      typeof origin === 'number'
        ? `-e expression #${origin}, char ${stillReading ? at : 0}`
        : `file ${origin} line ${text.slice(0, at).split('\n').length}`
    abort(this.io, `${place}: ${message}`, BAD_SCRIPT)
  }

  /** The next byte, or '' at the end. */
  peek(): Bytes {
    return this.part.text.charAt(this.at)
  }

  next(): Bytes {
    const byte = this.peek()
    this.at += byte.length
    return byte
  }

  take(byte: Bytes): boolean {
    const found = this.peek() === byte
    if (found) this.at++
    return found
  }

  /** Passes what a sticky expression matches next, if it does. */
  takeMatch(expression: RegExp): Bytes {
    expression.lastIndex = this.at
    const taken = expression.exec(this.part.text)?.[0] ?? ''
    this.at += taken.length
    return taken
  }

  skipBlanks(): this {
    this.takeMatch(/[ \t]*/y)
    return this
  }

  number(): number | undefined {
    const digits = this.skipBlanks().takeMatch(/\d*/y)
    return digits ? Number(digits) : undefined
  }

  label(): Bytes {
    return this.skipBlanks().takeMatch(/[^\t-\r ;}#]*/y)
  }

  restOfLine(): Bytes {
    const rest = this.skipBlanks().takeMatch(/[^\n]*/y)
    this.next()
    return rest
  }

  endCommand(): void {
    const byte = this.skipBlanks().peek()
    if (byte !== '}' && byte !== '#' && !'\n;'.includes(this.next())) this.fail('extra characters after command')
  }

  delimiter(): Bytes {
    const isWide = this.io.utf8 && characterSize(this.part.text, this.at) > 1
    const byte = this.next()
    return isWide ? this.fail('delimiter character is not a single-byte character') : byte
  }

  /** The text up to an unescaped `delimiter`. In a regular expression, one within brackets does not count. */
  delimited(delimiter: Bytes, isRegex: boolean, unterminated: string): Bytes {
    let text = ''
    for (;;) {
      const byte = this.peek()
      if (byte === '' || (byte === '\n' && delimiter !== '\n')) this.fail(unterminated)
      if (this.take(delimiter)) return text
      if (isRegex && byte === '[') text += this.bracket(unterminated)
      else if (this.take('\\')) {
        const escaped = this.next()
        const staysEscaped = escaped !== '\n' && (escaped !== delimiter || (!isRegex && escaped === '&'))
        text += staysEscaped ? `\\${escaped}` : escaped
      } else text += this.next()
    }
  }

  private bracket(unterminated: string): Bytes {
    const start = this.at
    this.takeMatch(BRACKET_OPENING)
    while (!this.take(']')) {
      if (this.takeMatch(BRACKET_MEMBER)) continue
      this.takeMatch(/[^\n]*/y)
      this.fail(unterminated)
    }
    return this.part.text.slice(start, this.at)
  }
}
