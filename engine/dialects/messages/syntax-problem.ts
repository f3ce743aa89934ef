// The facts about a syntax error, from which each shell words its report.

export interface Found {
  kind: 'word' | 'reserved' | 'operator' | 'redirection' | 'newline' | 'end'
  text: string
  /** The `2` of `2>`. */
  descriptor?: string
}

/** A construct that has begun and not ended. */
export interface Opening {
  readonly keyword: string
  /** Its latest keyword, such as the `then` of an `if`. */
  part: string
  readonly line: number
  /** The source text from its start. */
  readonly excerpt: () => string
}

/** A token that the grammar cannot take. */
export interface Problem {
  found: Found
  /** The only token that could have come here, if there is just one. */
  expecting?: string
  /** The line on which the token ends, and that line's text. */
  line: number
  lineText: string
  /** The offset in `lineText` of the token's last character. */
  column: number
  /** The token before it. */
  previous: string
  newlineAllowed: boolean
  /** The line of the `<<` whose here-document took all the rest of the text. */
  unendedDocumentLine?: number
  /** Outermost first. */
  open: readonly Opening[]
}

/** The text ended inside quotes or an expansion. */
export interface Unclosed {
  opener: string
  line: number
  endLine: number
  endsInNewline: boolean
  /** The here-document or prompt that it is in, and its offset there. */
  document?: { text: string; at: number }
  /** The first of the text from the opener on. */
  text: string
  open: readonly Opening[]
}

/** The lines of a message, and the line number for the shell's prefix. */
export interface SyntaxReport {
  lines: string[]
  line: number
  /** One for each of `lines`, where they are not all `line`. */
  lineNumbers?: number[]
}

export const report = (line: number, ...lines: string[]): SyntaxReport => ({ lines, line })

export const isSubstitution = ({ keyword }: Opening): boolean => /^[$<>=]\($/.test(keyword)

export const kshReport = (line: number, message: string): SyntaxReport =>
  report(line, `syntax error at line ${line}: ${message}`)
