// Reads the pieces of one `-e` or `-f`, and says where in it an error is.
import type { Bytes } from '../../../text/bytes.ts'
import { characterSize } from '../../../text/utf8.ts'
import type { Invocation } from '../../support/invocation.ts'
import { ByteCursor } from '../cursor.ts'
import { abort, BAD_SCRIPT } from './output.ts'

export interface ScriptPart {
  text: Bytes
  /** The name of a file, or the number of an expression. */
  origin: Bytes | number
}

export class ScriptReader extends ByteCursor {
  constructor(
    private readonly io: Invocation,
    private readonly part: ScriptPart,
  ) {
    super(part.text)
  }

  /** Once the script has been read, GNU sed no longer knows the character, and says 0. */
  fail(message: Bytes, at = this.at, stillReading = true): never {
    const { text, origin } = this.part
    const place =
      typeof origin === 'number'
        ? `-e expression #${origin}, char ${stillReading ? at : 0}`
        : `file ${origin} line ${text.slice(0, at).split('\n').length}`
    abort(this.io, `${place}: ${message}`, BAD_SCRIPT)
  }

  override number(): number | undefined {
    this.skipBlanks()
    return super.number()
  }

  label(): Bytes {
    return this.skipBlanks().takeMatch(/[^\t-\r ;}#]*/y)
  }

  endCommand(): void {
    const byte = this.skipBlanks().peek()
    if (byte !== '}' && byte !== '#' && !'\n;'.includes(this.next())) this.fail('extra characters after command')
  }

  delimiter(): Bytes {
    const isWide = this.io.utf8 && characterSize(this.text, this.at) > 1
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
    return this.skipBracket() ? this.text.slice(start, this.at) : this.fail(unterminated)
  }
}
