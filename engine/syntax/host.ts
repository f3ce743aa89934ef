// What the parser needs from a shell, and how it refuses a text.
import type { Messages, Rules } from '../dialects/index.ts'
import type { Bytes } from '../text/bytes.ts'
import type { Meter } from '../text/meter.ts'

export interface ParseHost {
  readonly rules: Rules
  readonly messages: Messages
  meter: Meter
  option(name: string): boolean
  /** Undefined when there is none, or when aliases are off. */
  alias(name: Bytes): Bytes | undefined
  /** Whether the alias is one of zsh's global ones, which are replaced in every position. */
  isGlobalAlias?(name: Bytes): boolean
  /** The line of the last command that ran. */
  runningLine?(): number
  warn(message: Bytes, line: number): void
  unsupported(what: string): void
}

export class ParseError {
  /** The rule for a construct that this shell lacks, if the command parses once that rule is changed. */
  feature?: string
  /** Set where the shell stops reading as if at the end of its input, so that `$?` stays what it was. */
  keepsStatus?: true
  /** The line number for each of `lines`, where they are not all `line`. */
  lineNumbers?: number[]
  /** Set when the text ended inside quotes or `${...}`, which does not end bash even in POSIX mode's `eval`. */
  unclosedQuote?: true
  /** Set where the shell drops the rest of the line and reads on. */
  recoverable?: true

  constructor(
    /** Each is printed after the shell's prefix. ksh's name their line themselves. */
    public lines: Bytes[],
    public line: number,
    readonly start: number,
    readonly end: number,
    public status: number,
  ) {}
}

/** For a `catch` that handles syntax errors and nothing else. */
export function parseError(thrown: unknown): ParseError {
  if (thrown instanceof ParseError) return thrown
  throw thrown
}
