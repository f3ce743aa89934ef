// A position in the text of a sed script or an ed command.
import type { Bytes } from '../../text/bytes.ts'

const BRACKET_OPENING = /\[\^?\]?/y
const BRACKET_MEMBER = /\[([:.=])[^\n]{0,32}?\1\]|(?!\[[:.=])[^\n]/y

export class ByteCursor {
  at = 0

  constructor(public text: Bytes) {}

  /** The next byte, or '' at the end. */
  peek(): Bytes {
    return this.text.charAt(this.at)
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
    const taken = expression.exec(this.text)?.[0] ?? ''
    this.at += taken.length
    return taken
  }

  skipBlanks(): this {
    this.takeMatch(/[ \t]*/y)
    return this
  }

  number(): number | undefined {
    const digits = this.takeMatch(/\d*/y)
    return digits ? Number(digits) : undefined
  }

  /** Passes the newline too. */
  restOfLine(): Bytes {
    const rest = this.takeMatch(/[^\n]*/y)
    this.next()
    return rest
  }

  /** Passes a bracket expression or, if it is not closed, the rest of the line. Says whether it was closed. */
  skipBracket(): boolean {
    this.takeMatch(BRACKET_OPENING)
    while (!this.take(']')) {
      if (this.takeMatch(BRACKET_MEMBER)) continue
      this.takeMatch(/[^\n]*/y)
      return false
    }
    return true
  }
}
