// Takes the format of `printf` apart.
import type { Bytes } from './bytes.ts'
import { type EscapeStyle, readEscape } from './escapes.ts'

export interface FormatSyntax {
  readonly flags: string
  /** Length modifiers, which mean nothing here. Sticky. */
  readonly lengths: RegExp
  /** `%2$s`. */
  readonly positions?: boolean
  /** `%(format)T`. */
  readonly parentheses?: boolean
  /** ksh's `%..16d`. */
  readonly bases?: boolean
}

/** A number from the format, or one to take from an argument: the next one, unless it has a position. */
export type Amount = number | { position: number | undefined } | undefined

export interface Directive {
  readonly type: 'directive'
  /** As it was written. */
  readonly source: Bytes
  readonly start: number
  readonly position: number | undefined
  readonly flags: string
  readonly width: Amount
  readonly precision: Amount
  readonly base: number | undefined
  readonly parenthesized: Bytes | undefined
  /** Any character, or none where the format ends too soon. */
  readonly conversion: string
}

export type FormatPiece =
  | Directive
  | { readonly type: 'text'; readonly text: Bytes }
  | { readonly type: 'stop' }
  | { readonly type: 'incomplete-escape'; readonly letter: string }

const POSITION = /[1-9]\d*\$/y
const DIGITS = /\d+/y
const STAR = /\*/y
const POINT = /\./y
const NEGATIVE = /-\d*/y
const PLAIN_TEXT = /[^%\\]+/y

class DirectiveReader {
  at: number

  constructor(
    private readonly format: Bytes,
    private readonly start: number,
    private readonly syntax: FormatSyntax,
  ) {
    this.at = start + 1
  }

  read(): Directive {
    const { format, start, syntax } = this
    const position = this.position()
    let flags = ''
    while (this.at < format.length && syntax.flags.includes(format[this.at])) flags += format[this.at++]
    const width = this.amount()
    const precision = this.take(POINT) ? this.precision() : undefined
    const base = syntax.bases && this.take(POINT) ? Number(this.take(DIGITS)) : undefined
    this.take(syntax.lengths)
    const parenthesized = syntax.parentheses && format[this.at] === '(' ? this.parenthesized() : undefined
    const conversion = format.charAt(this.at++)
    const source = format.slice(start, this.at)
    return { type: 'directive', source, start, position, flags, width, precision, base, parenthesized, conversion }
  }

  private take(pattern: RegExp): Bytes {
    pattern.lastIndex = this.at
    const text = pattern.exec(this.format)?.[0] ?? ''
    this.at += text.length
    return text
  }

  private position(): number | undefined {
    return (this.syntax.positions && Number.parseInt(this.take(POSITION), 10)) || undefined
  }

  private amount(): Amount {
    if (this.take(STAR)) return { position: this.position() }
    const digits = this.take(DIGITS)
    return digits ? Number(digits) : undefined
  }

  private precision(): Amount {
    if (this.syntax.bases && this.format[this.at] === '.') return undefined
    return this.syntax.parentheses && this.take(NEGATIVE) ? undefined : (this.amount() ?? 0)
  }

  private parenthesized(): Bytes {
    const { format } = this
    const from = ++this.at
    for (let depth = 1; this.at < format.length; this.at++) {
      if (format[this.at] === '(') depth++
      else if (format[this.at] === ')' && --depth === 0) break
    }
    return format.slice(from, this.at++)
  }
}

export function parseFormat(format: Bytes, syntax: FormatSyntax, escapes: EscapeStyle, utf8: boolean): FormatPiece[] {
  const pieces: FormatPiece[] = []
  let text = ''
  const add = (piece?: FormatPiece): void => {
    if (text) pieces.push({ type: 'text', text })
    if (piece) pieces.push(piece)
    text = ''
  }
  for (let at = 0; at < format.length; ) {
    if (format[at] === '\\') {
      const found = readEscape(format, at, escapes, utf8)
      if (found.incomplete) add({ type: 'incomplete-escape', letter: found.incomplete })
      if (found.stops) add({ type: 'stop' })
      text += found.text
      at = found.end
    } else if (format.startsWith('%%', at)) {
      text += '%'
      at += 2
    } else if (format[at] === '%') {
      const reader = new DirectiveReader(format, at, syntax)
      add(reader.read())
      at = reader.at
    } else {
      PLAIN_TEXT.lastIndex = at
      PLAIN_TEXT.test(format)
      text += format.slice(at, PLAIN_TEXT.lastIndex)
      at = PLAIN_TEXT.lastIndex
    }
  }
  add()
  return pieces
}
