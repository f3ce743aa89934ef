// The phrases that notes are made of.
import type { Dialect } from '../../dialects/index.ts'
import { type Bytes, decode, encode } from '../../text/bytes.ts'
import { showControls, showInline, showValue } from '../../trace/display.ts'
import type { Place, Step, TraceProcess, TraceValue } from '../../trace/types.ts'
import { listInWords, SHELL_NAMES } from '../shells.ts'
import type { Fix } from './note.ts'
import { textOf } from './traced-run.ts'

const WIDTH = 60
const FIX_WIDTH = 400
const MOST_LISTED = 4

/** A backquote of the user's would end the span, so its look-alike stands in. */
const span = (text: string): string => `\`${text.replaceAll('`', '\u02cb')}\``

export const code = (text: Bytes): string => (text ? span(showInline(text, WIDTH)) : 'an empty string')

/** As bytes, `à` would lose its second one, which JavaScript takes for a space. */
const trimmed = (text: Bytes): Bytes => encode(decode(text).trim())

/** The user's code for a fix: as it was written, so that it can be pasted, unless it is too long to show. */
export const plain = (text: Bytes): string =>
  text.length > FIX_WIDTH ? inOneLine(text) : showControls(decode(text).trim())

/** Joining its lines would make other code of it, so those between the first and a closing one are left out. */
function inOneLine(text: Bytes): string {
  const [first, ...rest] = trimmed(text)
    .replace(/ ?(?:\\|(?<=\||&&))\n\s*/g, ' ')
    .split('\n')
  if (!rest.length) return showInline(first, WIDTH)
  const opening = showInline(trimmed(first.replace(/ #[^'"#]*$/, '')), WIDTH).replace(/…$/, '')
  const closing = /^\s*(done|fi|esac|\}|\)+)(?!\w)/.exec(rest[rest.length - 1])
  return `${opening} …${closing ? ` ${closing[1]}` : ''}`
}

export const written = (place: Place): string => span(inOneLine(textOf(place)))

export function value(shown: TraceValue): string {
  if (shown === undefined) return 'no value'
  return typeof shown === 'string' ? code(shown) : span(showValue(shown))
}

export const listed = (words: readonly Bytes[], count = words.length): string =>
  listInWords([...words.slice(0, MOST_LISTED).map(code), ...(count > MOST_LISTED ? ['more'] : [])])

export const stepLink = ({ number }: Step): string => `step ${number}`

export const numbersOf = (...steps: (Step | undefined)[]): number[] => [
  ...new Set(steps.flatMap((step) => step?.number ?? [])),
]

export const nameOf = ({ id }: Dialect): string => SHELL_NAMES[id]

export const hasShopt = ({ messages }: Dialect, name: string): boolean =>
  messages.optionTable.shopts?.split(/\s+/).includes(name) ?? false

/** Lets a list of fixes leave out those that a shell cannot use. */
export const fixes = (...candidates: (Fix | false)[]): Fix[] => candidates.filter((fix) => fix !== false)

/** Why a process is a subshell, and what that means. */
export function subshellReason({ kind, place }: TraceProcess): string {
  const subject = place ? written(place) : 'That code'
  const reason =
    kind === 'pipeline'
      ? 'is a stage of a pipeline'
      : kind === 'background' || kind === 'coprocess'
        ? 'is a background job'
        : kind === 'subshell'
          ? 'is in parentheses'
          : 'has its output collected'
  return `${subject} ${reason}, so it ran in a subshell: a separate copy of the shell.`
}
