// A parsed sed script.
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import type { Replacement } from '../replacement.ts'
import type { Output } from './output.ts'

export interface Settings {
  quiet: boolean
  extended: boolean
  /** Each file has its own line numbers and its own last line. */
  separate: boolean
  /** The suffix of backups, which may be empty; absent unless files are edited in place. */
  inPlace: Bytes | undefined
  followLinks: boolean
  unbuffered: boolean
  sandbox: boolean
  /** `N` on the last line prints nothing. */
  posix: boolean
  lineLength: number
  delimiter: Bytes
}

export type Address =
  | { kind: 'line'; line: number }
  | { kind: 'step'; line: number; step: number }
  | { kind: 'last' }
  /** Without `regex`, the last one used. */
  | { kind: 'match'; regex: Regex | undefined }
  /** `+N` and `~N`, which only end a range. */
  | { kind: 'following' | 'multiple'; count: number }

export interface Substitution extends Replacement {
  regex: Regex | undefined
  print: boolean
  evaluate: boolean
}

export const invalidReference = (group: number): string => `invalid reference \\${group} on \`s' command's RHS`

/** Each command has every field, so that the loop that runs them sees one shape. */
export class Command {
  name = ''
  first: Address | undefined = undefined
  last: Address | undefined = undefined
  negated = false
  /** The text of `a`, `i` and `c`, a label, a file to read, or a shell command. */
  text: Bytes = ''
  /** Where a branch or a skipped block leads, the status of `q`, or the width of `l`. */
  number: number | undefined = undefined
  output: Output | undefined = undefined
  substitution: Substitution | undefined = undefined
  translation: Map<Bytes, Bytes> | undefined = undefined
  range: 'waiting' | 'open' | 'closed' = 'waiting'
  /** The last line of an open range that ends by count. */
  rangeEnd = 0
}
