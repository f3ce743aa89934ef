// `=~`, and the variables in which each shell leaves the match.
import type { Bytes } from '../../text/bytes.ts'
import { compileRegex, type Regex, RegexError } from '../../text/regex/index.ts'
import { characterCount } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { GLOBAL_SCOPE, IndexedArray } from '../variables/index.ts'

type Span = readonly [start: number, end: number]

/** One more of the forms that ksh takes from Perl. */
const IGNORE_CASE = '(?i)'

function setZshMatch(shell: Shell, subject: Bytes, [whole, ...groups]: Span[]): void {
  const { variables, options } = shell
  const first = options.ksharrays ? 0 : 1
  const position = (offset: number, shift: number): Bytes =>
    `${offset < 0 ? -1 : characterCount(subject.slice(0, offset), variables.utf8) + first + shift}`
  const parts: [string, string, (span: Span) => Bytes][] = [
    ['MATCH', 'match', (span) => subject.slice(...span)],
    ['MBEGIN', 'mbegin', ([start]) => position(start, 0)],
    ['MEND', 'mend', ([, end]) => position(end, -1)],
  ]
  for (const [scalar, array, pick] of parts) {
    variables.set(scalar, pick(whole))
    if (groups.length) variables.setArray(array, groups.map(pick))
  }
}

/** A local variable of that name hides the match. */
function setGlobalArray({ variables }: Shell, name: Bytes, values: Bytes[]): void {
  const variable = variables.findIn(GLOBAL_SCOPE, name) ?? variables.create(name)
  variables.by('shell', () => variables.write(variable, new IndexedArray(values)))
}

function recordMatch(shell: Shell, subject: Bytes, offsets: number[] | undefined): void {
  const spans: Span[] = []
  for (let index = 0; offsets && index < offsets.length; index += 2) spans.push([offsets[index], offsets[index + 1]])
  const texts = spans.map((span) => subject.slice(...span))
  const place = shell.rules.regexMatchVariable
  if (place === 'BASH_REMATCH') setGlobalArray(shell, place, texts)
  else if (place === 'match' && offsets) setZshMatch(shell, subject, spans)
  else if (place === '.sh.match' && offsets) shell.variables.setArray(place, texts)
}

/** ksh's expressions also have `\d` and `\D`. */
function withDigitClasses(shell: Shell, source: Bytes): Bytes {
  if (!/\\d/i.test(source) || !shell.rules.regexDigitEscape) return source
  return source.replace(/\\./gs, (pair) => (pair === '\\d' ? '[0-9]' : pair === '\\D' ? '[^0-9]' : pair))
}

function compile(shell: Shell, source: Bytes): Regex | RegexError {
  const { options, variables } = shell
  const isInline = source.startsWith(IGNORE_CASE) && shell.rules.regexDigitEscape
  const ignoreCase = isInline || options.nocasematch || options.casematch === false
  try {
    return compileRegex(
      withDigitClasses(shell, isInline ? source.slice(IGNORE_CASE.length) : source),
      { syntax: 'extended', utf8: variables.utf8, ignoreCase },
      shell.budget,
    )
  } catch (error) {
    if (error instanceof RegexError) return error
    throw error
  }
}

/** The status of `subject =~ source`. */
export function matchesRegex(shell: Shell, subject: Bytes, source: Bytes): number {
  if (shell.options.rematchpcre) shell.unsupported('the option rematchpcre')
  const regex = compile(shell, source)
  if (regex instanceof RegexError) {
    const message = shell.messages.badRegex(regex.message)
    if (message) shell.warn(message)
    return shell.rules.badRegexStatus
  }
  const offsets = regex.exec(subject)
  recordMatch(shell, subject, offsets)
  return offsets ? 0 : 1
}
