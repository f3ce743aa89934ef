// The text of an ed command, read from left to right.
import type { Bytes } from '../../../text/bytes.ts'
import { ByteCursor } from '../cursor.ts'
import { refuse } from './buffer.ts'

/** Under a global command, the text holds the whole list: further lines are commands, or text to insert. */
export class CommandLine extends ByteCursor {
  get atLineEnd(): boolean {
    return this.peek() === '\n' || this.peek() === ''
  }

  /** The letters `l`, `n` and `p` that may end a command, which must end there. */
  suffix(): string {
    const letters = this.takeMatch(/[lnp]*/y)
    if (!this.atLineEnd || new Set(letters).size < letters.length) refuse('Invalid command suffix')
    this.next()
    return letters
  }

  /** A file name or `!command`, or ''. */
  fileName(): Bytes {
    if (!/^\s?$/.test(this.peek())) refuse('Unexpected command suffix')
    return this.skipBlanks().restOfLine()
  }

  markName(): string {
    const name = this.next()
    return /[a-z]/.test(name) ? name : refuse('Invalid mark character')
  }

  delimiter(): Bytes {
    return this.atLineEnd || this.peek() === ' ' ? refuse('Invalid pattern delimiter') : this.next()
  }

  /** A regular expression, up to but not including `delimiter` or the end of the line. */
  pattern(delimiter: Bytes): Bytes {
    const start = this.at
    while (!this.atLineEnd && this.peek() !== delimiter) {
      if (this.peek() === '[') {
        if (!this.skipBracket()) refuse('Unbalanced brackets ([])')
      } else {
        if (this.take('\\') && this.atLineEnd) refuse('Trailing backslash (\\)')
        this.next()
      }
    }
    return this.text.slice(start, this.at)
  }
}
