// How each shell words the errors of arithmetic.
import { wording } from '../define.ts'

export type ArithmeticProblem =
  | 'operand-expected'
  | 'operator-expected'
  | 'expression-expected'
  | 'colon-expected'
  | 'parenthesis-expected'
  | 'missing-bracket'
  | 'invalid-character'
  | 'invalid-number'
  | 'invalid-base'
  | 'missing-digits'
  | 'digit-too-great'
  | 'not-assignable'
  | 'not-incrementable'
  | 'not-a-number'
  | 'division-by-zero'
  | 'negative-exponent'
  | 'float-operand'
  | 'unknown-function'
  | 'argument-count'
  | 'recursion'
  | 'read-only'

export interface ArithmeticFailure {
  problem: ArithmeticProblem
  text: string
  /** Where the token at fault starts or, at the end of the text, the last token. */
  at: number
  /** Empty at the end of the text. */
  token: string
}

type Wordings = { [Problem in ArithmeticProblem]?: string }

const BAD_CONSTANTS = ['invalid-number', 'invalid-base', 'missing-digits', 'digit-too-great']

function bashError({ problem, text, at, token }: ArithmeticFailure): string {
  const wordings: Wordings = {
    'operand-expected': 'syntax error: operand expected',
    'expression-expected': 'expression expected',
    'colon-expected': "`:' expected for conditional expression",
    'parenthesis-expected': "missing `)'",
    'missing-bracket': 'bad array subscript',
    'invalid-character': 'syntax error: invalid arithmetic operator',
    'invalid-number': 'invalid number',
    'invalid-base': 'invalid arithmetic base',
    'missing-digits': 'invalid integer constant',
    'digit-too-great': 'value too great for base',
    'not-assignable': 'attempted assignment to non-variable',
    'not-incrementable': `${token}: assignment requires lvalue`,
    'division-by-zero': 'division by 0',
    'negative-exponent': 'exponent less than 0',
    recursion: 'expression recursion level exceeded',
  }
  const shown = BAD_CONSTANTS.includes(problem) ? text.slice(0, at + token.length) : text
  const reason = wordings[problem] ?? 'syntax error in expression'
  return `${shown.replace(/^[ \t]+/, '')}: ${reason} (error token is "${shown.slice(at)}")`
}

/** bash 3.2 shows the text from the token that it has read ahead, or else its last character. */
function bash3Error(failure: ArithmeticFailure): string {
  const { problem, text, at, token } = failure
  const ahead =
    problem === 'division-by-zero'
      ? at + (/^\s*(\w+|\([^)]*\))\s*/.exec(text.slice(at))?.[0].length ?? 0)
      : token
        ? at
        : text.length
  return bashError({ ...failure, at: Math.min(ahead, text.length - 1) })
}

function dashError({ problem, text, token }: ArithmeticFailure): string {
  if (problem === 'not-a-number') return `Illegal number: ${token}`
  const wordings: Wordings = {
    'operand-expected': 'expecting primary',
    'expression-expected': 'expecting primary',
    'colon-expected': "expecting ':'",
    'parenthesis-expected': "expecting ')'",
    'division-by-zero': 'division by zero',
  }
  return `arithmetic expression: ${wordings[problem] ?? 'expecting EOF'}: "${text}"`
}

function ashError({ problem, token }: ArithmeticFailure): string {
  const wordings: Wordings = {
    'colon-expected': 'malformed ?: operator',
    'operator-expected': token === ':' ? 'malformed ?: operator' : undefined,
    'division-by-zero': 'divide by zero',
    'negative-exponent': 'exponent less than 0',
    recursion: 'expression recursion loop detected',
  }
  return wordings[problem] ?? 'arithmetic syntax error'
}

function zshError({ problem, text, at, token }: ArithmeticFailure): string {
  if (/^\.\d/.test(token) && /[\d.]$/.test(text.slice(0, at))) return 'bad floating point constant'
  const plain: Wordings = {
    'invalid-base': `invalid base (must be 2 to 36 inclusive): ${token}`,
    'division-by-zero': 'division by zero',
    'unknown-function': `unknown function: ${token}`,
    'argument-count': `wrong number of arguments: ${/^[^)]*\)?/.exec(text.slice(at))?.[0]}`,
    'missing-bracket': 'invalid subscript',
    'invalid-character': token === '[' ? 'bad base syntax' : undefined,
    recursion: `math recursion limit exceeded: ${text}`,
  }
  const rest = text.length - at > 10 ? `${text.slice(at, at + 10)}...` : text.slice(at)
  const place = token ? `\`${rest}'` : 'end of string'
  const illegal =
    /^[^-\w+*/%<>=!&|^~?:(),]$/.test(token) && (token !== "'" || (/^\s*'/.test(text) && text.length > 3))
      ? `illegal character: ${token}`
      : undefined
  const stray = token === ')' ? "unexpected ')'" : token === ':' ? "':' without '?'" : undefined
  const wordings: Wordings = {
    'operand-expected': illegal ?? `operand expected at ${place}`,
    'expression-expected': `operand expected at ${place}`,
    'colon-expected': "':' expected",
    'parenthesis-expected': token ? undefined : "')' expected",
    'not-assignable': 'lvalue required',
    'not-incrementable':
      /^\s*[\w(]/.test(text.slice(at + 2)) && /[\w)]\s*$/.test(text.slice(0, at))
        ? `operator expected at \`${text.slice(at + 2).trimStart()}'`
        : 'lvalue required',
  }
  return (
    plain[problem] ?? `bad math expression: ${wordings[problem] ?? illegal ?? stray ?? `operator expected at ${place}`}`
  )
}

function kshError({ problem, text, at, token }: ArithmeticFailure): string {
  if (problem === 'operator-expected' && token === ':') return `:: invalid character in expression - ${text}`
  if (problem === 'unknown-function') return `${text.slice(at)}: unknown function`
  const wordings: Wordings = {
    'operand-expected': token ? undefined : 'more tokens expected',
    'expression-expected': 'more tokens expected',
    'operator-expected': token === ')' ? 'unbalanced parenthesis' : undefined,
    'colon-expected': "':' expected for '?' operator",
    'parenthesis-expected': token ? undefined : 'unbalanced parenthesis',
    'not-assignable': 'assignment requires lvalue',
    'not-incrementable': 'assignment requires lvalue',
    'division-by-zero': 'divide by zero',
    'float-operand': 'invalid floating point operation',
    'argument-count': 'function has wrong number of arguments',
    recursion: 'recursion too deep',
  }
  return `${text}: ${wordings[problem] ?? 'arithmetic syntax error'}`
}

function mkshError({ problem, text, token }: ArithmeticFailure): string {
  const wordings: Wordings = {
    'colon-expected': 'missing :',
    'parenthesis-expected': 'missing )',
    'missing-bracket': 'missing ]',
    'invalid-number': `bad number${token === text ? '' : ` '${token}'`}: Invalid argument`,
    'not-assignable': `${token} requires lvalue`,
    'not-incrementable': `${token} requires lvalue`,
    'division-by-zero': 'zero divisor',
    recursion: `expression recurses on parameter '${token}'`,
    'invalid-character': token === "'" ? 'multi-character character constant' : undefined,
    'operand-expected': token === "'" ? 'multi-character character constant' : undefined,
    'read-only': `${token} applied to read-only variable`,
  }
  return `${text}: ${wordings[problem] ?? `unexpected '${token || 'end of expression'}'`}`
}

export const arithmeticMessages = {
  arithmeticError: wording({
    bash: bashError,
    bash3: bash3Error,
    dash: dashError,
    ash: ashError,
    zsh: zshError,
    ksh: kshError,
    mksh: mkshError,
  }),
  /** The builtin that the prefix of an arithmetic error names, given the one that is running. */
  arithmeticErrorBuiltin: wording<(running: string | undefined) => string | undefined>({
    bash: (running) => running,
    zsh: () => undefined,
    mksh: () => undefined,
  }),
  arithmeticErrorStyle: wording<'warning' | false>({ bash: false, mksh: 'warning' }),
  unsetInArithmetic: wording<(name: string, written: string) => string>({
    bash: (name) => `${name}: unbound variable`,
    zsh: (_name, written) => `${written}: parameter not set`,
    ksh: (name) => `${name}: parameter not set`,
  }),
  numberTruncated: wording({
    bash: (digits: number, rest: string) => `number truncated after ${digits} digits: ${rest}`,
  }),
  nonFiniteNumber: wording<(value: number) => string>({
    bash: (value) => (Number.isNaN(value) ? '-nan' : value < 0 ? '-inf' : 'inf'),
    zsh: (value) => (Number.isNaN(value) ? 'NaN' : value < 0 ? '-Inf' : 'Inf'),
  }),
  /** The line of `set -x` for `(( ))`, or for a clause of `for (( ))`. */
  arithmeticTrace: wording<(text: string, inLoop: boolean) => string>({
    bash: (text, inLoop) => `(( ${inLoop ? text.trimStart() || '1' : text} ))`,
    zsh: (text, inLoop) => (inLoop ? text.trimStart() : `(( ${text} ))`),
    ksh: (text, inLoop) => `((${inLoop && !text ? '1' : text}))`,
    mksh: (text) => `let ${/^[\w+%,./:@!^-]+$/.test(text) ? text : `'${text}'`}`,
  }),
  letWithoutExpression: wording({
    bash: 'expression expected',
    zsh: 'not enough arguments',
    ksh: '',
    mksh: 'missing argument',
  }),
}
