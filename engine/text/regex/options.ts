// The syntaxes of regular expression, and how an expression is to match.

export type RegexSyntax =
  // As `regcomp` reads them.
  | 'basic'
  | 'extended'
  // Each program sets the library's switches in its own way.
  | 'awk'
  | 'grep'
  | 'egrep'
  | 'sed-basic'
  | 'sed-extended'
  | 'expr'
  | 'fixed'
  | 'perl'

export interface RegexOptions {
  syntax: RegexSyntax
  utf8?: boolean
  ignoreCase?: boolean
  /** `^` and `$` also match at a newline, and `.` and `[^a]` do not match one. */
  multiline?: boolean
  /** A match must be a whole word, the whole text, or a prefix of the text. */
  extent?: 'word' | 'text' | 'prefix'
}

export interface PosixSyntax {
  /** Operators need no backslash. */
  extended?: boolean
  /** What a repetition operator with nothing before it does, if not stand for itself. */
  leadingRepetition?: 'error' | 'warning'
  /** A `{` that starts no interval stands for itself. */
  looseIntervals?: boolean
  /** A `)` that closes nothing stands for itself. */
  looseParentheses?: boolean
  /** `a**` is an error. */
  refusesDoubleRepetition?: boolean
  /** `[:space:]` is an error. */
  refusesBareClass?: boolean
  /** Backslashes escape within brackets, and any characters can bound a range. */
  awkBrackets?: boolean
}

export const POSIX_SYNTAXES: Record<Exclude<RegexSyntax, 'fixed' | 'perl'>, PosixSyntax> = {
  basic: { refusesDoubleRepetition: true },
  extended: { extended: true, leadingRepetition: 'error', looseParentheses: true },
  awk: { extended: true, looseIntervals: true, looseParentheses: true, awkBrackets: true },
  grep: { refusesBareClass: true },
  egrep: {
    extended: true,
    leadingRepetition: 'warning',
    looseIntervals: true,
    looseParentheses: true,
    refusesBareClass: true,
  },
  'sed-basic': { refusesDoubleRepetition: true, refusesBareClass: true },
  'sed-extended': { extended: true, leadingRepetition: 'error', refusesBareClass: true },
  expr: {},
}
