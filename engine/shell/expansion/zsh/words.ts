// How zsh's flags cut a text into words, and take its quotes away.
import type { Bytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../../text/escapes.ts'
import type { Shell } from '../../shell.ts'
import { textOf } from '../pieces.ts'
import { separatorsOf, splitFields } from '../splitting.ts'

const QUOTED = /\\(.)|\$'((?:\\.|[^\\'])*)'|'([^']*)'|"((?:\\.|[^\\"])*)"/gs
const OPERATOR = /\d?(?:<<<|<<-?|<[>&]?(?!\()|>>?[&|!]?(?!\())|&>>?|&&|\|\||\|&|;[;&|]|&[!|]|\(\)|[;&|)\n]/y
const WORD_END = /[ \t\n;&|<>)]/
const CLOSERS = new Map(Object.entries({ '(': ')', '{': '}', '"': '"', '`': '`' }))

/** Splits at IFS. White space at either end gives an empty word there, unless the expansion is nested. */
export function splitAtSeparators(shell: Shell, text: Bytes, nested = false): Bytes[] {
  const words = splitFields(shell, [{ kind: 'substitution', text, span: { start: 0, end: 0 } }]).map(textOf)
  const separators = separatorsOf(shell)
  if (!nested && separators.isWhiteSpace(text, 0)) words.unshift('')
  if (!nested && separators.isWhiteSpace(text, text.length - 1)) words.push('')
  return words.length ? words : ['']
}

/** `(Q)`: one level of quoting. */
export const unquote = (text: Bytes, utf8: boolean): Bytes =>
  text.replace(QUOTED, (_, escaped?: Bytes, dollar?: Bytes, single?: Bytes, double = '') => {
    if (dollar !== undefined) return expandEscapes(dollar, ESCAPE_STYLES['zsh-quote'], utf8).text
    return escaped ?? single ?? double.replace(/\\([$`"\\])/g, '$1')
  })

function wordEnd(text: Bytes, start: number): number {
  const closers: string[] = []
  let at = start
  for (; at < text.length; at++) {
    const character = text[at]
    const inQuotes = closers.at(-1) === '"'
    const closer = CLOSERS.get(character)
    if (character === '\\') at++
    else if (character === closers.at(-1)) closers.pop()
    else if (character === "'" && !inQuotes) at = text.includes("'", at + 1) ? text.indexOf("'", at + 1) : text.length
    else if (closer && (text[at - 1] === '$' || (!inQuotes && character !== '{'))) closers.push(closer)
    else if (!closers.length && at > start && WORD_END.test(character)) break
  }
  return at
}

/** `(z)`: the words and operators of a command line, with their quotes. `options` are the letters of `(Z)`. */
export function splitCommandLine(text: Bytes, options: string): Bytes[] {
  const words: Bytes[] = []
  for (let at = 0; at < text.length; ) {
    OPERATOR.lastIndex = at
    const startsCommand = /^(|[;&|(]+)$/.test(words.at(-1) ?? '')
    const opensGroup = text[at] === '(' && text[at + 1] !== '(' && startsCommand
    const operator = OPERATOR.exec(text)?.[0] ?? (opensGroup ? '(' : undefined)
    const isComment = text[at] === '#' && /c/i.test(options)
    const isBlank = text[at] === ' ' || text[at] === '\t' || (text[at] === '\n' && options.includes('n'))
    const end = isBlank
      ? at + 1
      : isComment
        ? `${text}\n`.indexOf('\n', at)
        : operator
          ? at + operator.length
          : wordEnd(text, at)
    if (!isBlank && !(isComment && options.includes('C'))) words.push(operator === '\n' ? ';' : text.slice(at, end))
    at = end
  }
  return words
}
