// The wording of running commands.
import { ashTraceQuote, bashTraceQuote, kshQuote, mkshQuote, zshQuote } from '../../text/quoting.ts'
import { type ErrorReach, wording } from '../define.ts'
import { numberMessages } from './execution-numbers.ts'
import { prefixMessages } from './execution-prefix.ts'
import { programMessages } from './execution-program.ts'
import { redirectionMessages } from './execution-redirection.ts'
import { startupMessages } from './execution-startup.ts'

const ASH_RESERVED = /^(case|do|done|elif|else|esac|fi|for|function|if|in|then|until|while)$/
const TAB = 8
const DEFAULT_COLUMNS = 80

const numbered = (choices: readonly string[], width = String(choices.length).length): string[] =>
  choices.map((choice, index) => `${String(index + 1).padStart(width)}) ${choice}`)

/** Columns that are filled downwards and joined by tabs. A menu that fits on one row is one column. */
function bashMenu(choices: readonly string[], columns = DEFAULT_COLUMNS): string {
  const digits = String(choices.length).length
  const width = Math.max(...choices.map((choice) => choice.length)) + digits + 4
  const rowsNeeded = Math.ceil(choices.length / Math.max(1, Math.floor(columns / width)))
  const rows = rowsNeeded === 1 ? choices.length : rowsNeeded
  const [first, later] = [numbered(choices, String(rows).length), numbered(choices)]
  let menu = ''
  for (let row = 0; row < rows; row++) {
    for (let index = row, start = 0; index < choices.length; index += rows, start += width) {
      const item = (start ? later : first)[index]
      menu += item
      if (index + rows >= choices.length) break
      const [from, to] = [start + item.length, start + width]
      const tabs = Math.floor(to / TAB) - Math.floor(from / TAB)
      menu += '\t'.repeat(tabs) + ' '.repeat(tabs ? to % TAB : to - from)
    }
    menu += '\n'
  }
  return menu
}

/** Without a terminal or `COLUMNS`, all the choices are on one row. */
/** No more columns than rows, spread over the whole width. */
function mkshMenu(choices: readonly string[], width = 80): string {
  const items = numbered(choices)
  const widest = items.reduce((most, item) => Math.max(most, item.length), 0)
  const fitting = Math.max(1, Math.floor(width / (widest + 2)))
  const columns = Math.min(fitting, Math.ceil(items.length / fitting))
  const rows = Array.from({ length: Math.ceil(items.length / columns) }, () => '')
  for (const [index, item] of items.entries())
    rows[index % rows.length] += index + rows.length < items.length ? item.padEnd(Math.floor(width / columns)) : item
  return `${rows.join('\n')}\n`
}

function zshMenu(choices: readonly string[], columns?: number): string {
  const longest = Math.max(...choices.map((choice) => choice.length)) + 1 + String(choices.length).length
  const across = columns ? Math.max(1, Math.floor((columns - 1) / (longest + 3))) : choices.length
  const width = columns ? Math.floor((columns - 1) / across) : longest + 3
  const rows = Math.ceil(choices.length / across)
  const items = numbered(choices, 0).map((item) => item.padEnd(width))
  return Array.from(
    { length: rows },
    (_, row) => `${items.filter((_, index) => index % rows === row).join('')}\n`,
  ).join('')
}

export const executionMessages = {
  ...prefixMessages,
  ...numberMessages,
  ...programMessages,
  ...redirectionMessages,
  ...startupMessages,
  tracedWord: wording<(word: string, utf8: boolean) => string>({
    bash: bashTraceQuote,
    bash3: (word, ...rest) => (word === "'" ? "''\\'''" : bashTraceQuote(word, ...rest)),
    dash: (word) => word,
    ash: (word) => (ASH_RESERVED.test(word) ? `'${word}'` : /^[\w\]]+$/.test(word) ? word : ashTraceQuote(word)),
    zsh: zshQuote,
    ksh: kshQuote,
    mksh: mkshQuote,
  }),
  refusedLoopVariable: wording<(name: string) => { message: string; status: number }>({
    bash: (name) => ({ message: `\`${name}': not a valid identifier`, status: 2 }),
    ksh: (name) => ({ message: `${name}: invalid variable name`, status: 1 }),
  }),
  /** `isAtEnd` gives the message the last line of the definition. */
  badFunctionName: wording<
    (problem: 'invalid' | 'special', name: string) => { message: string; status: number; isAtEnd?: boolean }
  >({
    bash: (problem, name) => ({
      message: `\`${name}': ${problem === 'special' ? 'is a special builtin' : 'not a valid identifier'}`,
      status: 2,
      isAtEnd: true,
    }),
    ksh: (_, name) => ({
      message: `${name}: invalid ${/^\w+\.[\w.]+$/.test(name) ? 'discipline function' : 'function name'}`,
      status: 1,
    }),
  }),
  functionNestingExceeded: wording<
    (name: string, limit: number) => { message: string; reach: ErrorReach; status: number }
  >({
    bash: (name, limit) => ({
      message: `${name}: maximum function nesting level exceeded (${limit})`,
      reach: 'line',
      status: 1,
    }),
    dash: (_, limit) => ({ message: `Maximum function recursion depth (${limit}) reached`, reach: 'shell', status: 2 }),
    zsh: () => ({ message: 'maximum nested function level reached; increase FUNCNEST?', reach: 'shell', status: 1 }),
    ksh: (name) => ({ message: `${name}: recursion too deep`, reach: 'shell', status: 1 }),
  }),
  /** What follows a syntax error in a substitution that is parsed only when it runs. */
  lateSyntaxAfterword: wording({ bash: '', zsh: 'parse error in command substitution' }),
  /** The file of a function that was not defined in one. */
  unnamedSource: wording<(input: string, shell: string) => string>({
    bash: (input) => (input === 'argument' ? 'environment' : 'main'),
    bash3: (input, shell) => (input === 'argument' ? shell : 'main'),
  }),
  secondCoprocess: wording({
    bash: '',
    ksh: 'coprocess is running; cannot create a new coprocess',
    mksh: 'coprocess already exists',
  }),
  notLoginShell: wording({ bash: "not login shell: use `exit'", zsh: 'not login shell' }),
  /** The status of `eval` or `.` after a syntax error, or 0 for the parser's own. */
  nestedSyntaxErrorStatus: wording({ bash: 0, bash3: 1 }),
  returnOutsideStatus: wording({ bash: 2, bash3: 1 }),
  notABuiltin: wording<(name: string) => { message: string; unnamed?: boolean }>({
    bash: (name) => ({ message: `${name}: not a shell builtin` }),
    zsh: (name) => ({ message: `no such builtin: ${name}`, unnamed: true }),
    ksh: (name) => ({ message: `${name}: not found` }),
  }),
  selectMenu: wording<(choices: readonly string[], columns?: number) => string>({
    bash: bashMenu,
    zsh: zshMenu,
    ksh: (choices) => `${numbered(choices).join('\n')}\n`,
    mksh: mkshMenu,
  }),
  selectPrompt: wording<(given: string | undefined) => string>({
    bash: (given) => given ?? '#? ',
    zsh: (given) => given ?? '?# ',
    ksh: () => '',
    mksh: (given) => given ?? '#? ',
  }),
  /** At the end of the input: where a newline goes, if anywhere, and the loop's status. */
  selectEnd: wording({
    bash: { descriptor: 1, status: 1 },
    zsh: { descriptor: 2, status: 0 },
    ksh: { descriptor: 0, status: 1 },
  }),
  timeReport: wording<{ format?: string; padSeconds: boolean; variable?: string }>({
    bash: { format: '\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS', padSeconds: false, variable: 'TIMEFORMAT' },
    zsh: { padSeconds: false },
    ksh: { format: '\nreal\t%2lR\nuser\t%2lU\nsys\t%2lS', padSeconds: true, variable: 'TIMEFORMAT' },
    mksh: { format: '    %2lR real     %2lU user     %2lS system', padSeconds: true },
  }),
  processorTimes: wording({
    bash: '0m0.000s 0m0.000s\n'.repeat(2),
    dash: '0m0.000000s 0m0.000000s\n'.repeat(2),
    ash: '0m0.000s 0m0.000s\n'.repeat(2),
    zsh: '0m0.00s 0m0.00s\n'.repeat(2),
    ksh: '0m00.000s 0m00.000s\n'.repeat(2),
    mksh: '0m00.00s 0m00.00s\n'.repeat(2),
  }),
}
