// The zsh flags that rewrite, order and pad the words of a result.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../../text/escapes.ts'
import {
  compactSingleQuote,
  doubleQuote,
  singleQuote,
  zshBackslashQuote,
  zshDollarQuote,
  zshQuote,
} from '../../../text/quoting.ts'
import { displayWidth, lowerCase, upperCase } from '../../../text/unicode.ts'
import { characters } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { abbreviateHome } from '../prompt-facts.ts'
import type { Flags } from './flags.ts'
import { expandPercentEscapes } from './prompt.ts'
import { unquote } from './words.ts'

const NEEDS_QUOTES = /[\s#$^*()|{}[\]`<>?;&\\"]|^[=~]/
const WORD = /[A-Za-z\d\x80-\xff]+/g

const capitalize = (text: Bytes, utf8: boolean): Bytes =>
  text.replace(WORD, (word) => {
    const [first] = characters(word, utf8)
    return upperCase(first, utf8) + lowerCase(word.slice(first.length), utf8)
  })

const quoteMinimally = (text: Bytes): Bytes =>
  text.replace(/[^']+|'/g, (run) => (run === "'" || NEEDS_QUOTES.test(run) ? compactSingleQuote(run) : run)) || "''"

function quote(text: Bytes, flags: Flags, utf8: boolean): Bytes {
  if (flags.has('q-') || (flags.has('q') && flags.has('-'))) return quoteMinimally(text)
  if (flags.has('q+') || flags.has('+')) return zshQuote(text, utf8)
  const style = [zshBackslashQuote, singleQuote, doubleQuote][flags.count('q') - 1] ?? zshDollarQuote
  return style(text, utf8)
}

const makeVisible = (text: Bytes): Bytes =>
  text.replace(/[\x00-\x1f\x7f]/g, (control) =>
    control === '\n' ? '\\n' : control === '\t' ? '\\t' : `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`,
  )

export const CONVERSION_FLAGS = 'LUCg%qQbDV'

/** Case, escapes, prompt sequences and quoting, in zsh's order. */
export function convert(shell: Shell, word: Bytes, flags: Flags): Bytes {
  const { utf8 } = shell.variables
  let text = word
  shell.budget.work(text.length)
  if (flags.has('L')) text = lowerCase(text, utf8)
  if (flags.has('U')) text = upperCase(text, utf8)
  if (flags.has('C')) text = capitalize(text, utf8)
  if (flags.has('g'))
    text = expandEscapes(text, ESCAPE_STYLES[flags.text(shell, 'g') ? 'zsh-print' : 'zsh-echo'], utf8).text
  if (flags.has('%')) text = expandPercentEscapes(shell, text)
  if (flags.has('q') || flags.has('q-') || flags.has('q+')) text = quote(text, flags, utf8)
  if (flags.has('b')) text = text.replace(/[#^*()|[\]<>?~\\]/g, '\\$&')
  if (flags.has('Q')) text = unquote(text, utf8)
  if (flags.has('D')) text = abbreviateHome(shell, text)
  return flags.has('V') ? makeVisible(text) : text
}

/** Byte order, except that where two texts first differ within numbers, the numbers decide. */
export function compareNumerically(a: Bytes, b: Bytes, signed = false): number {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  while (at > 0 && /\d/.test(a[at - 1])) at--
  if (signed && a[at - 1] === '-') at--
  const [first, second] = [a, b].map((text) => (signed ? /^-?\d+/ : /^\d+/).exec(text.slice(at))?.[0])
  return (first && second && Number(BigInt(first) - BigInt(second))) || compareBytes(a, b)
}

export function order(shell: Shell, words: readonly Bytes[], flags: Flags): readonly Bytes[] {
  const items = flags.has('u') ? [...new Set(words)] : words
  const signed = flags.has('-') && !flags.has('q')
  if (flags.has('a')) return flags.has('O') ? items.toReversed() : items
  if (!flags.hasAny('oOin') && !signed) return items
  shell.budget.work(items.length * Math.ceil(Math.log2(items.length + 1)))
  const compare = flags.has('n') || signed ? compareNumerically : compareBytes
  const keyed = items.map((item) => ({ item, key: flags.has('i') ? lowerCase(item, shell.variables.utf8) : item }))
  const direction = flags.has('O') ? -1 : 1
  return keyed.sort((a, b) => direction * compare(a.key, b.key, signed)).map(({ item }) => item)
}

function padSide(shell: Shell, text: Bytes[], width: number, side: 'l' | 'r', flags: Flags): Bytes[] {
  shell.budget.checkSize(width)
  shell.budget.work(width)
  const split = (filler: Bytes): Bytes[] => characters(filler, shell.variables.utf8)
  const filler = split(flags.text(shell, side, 1) || ' ')
  const once = split(flags.text(shell, side, 2) ?? '')
  const fill = Array.from({ length: Math.ceil(width / filler.length) }, () => filler).flat()
  return side === 'l' ? [...fill, ...once, ...text].slice(-width) : [...text, ...once, ...fill].slice(0, width)
}

/** With both widths, each applies to its half of the word. */
export function pad(shell: Shell, word: Bytes, left: number, right: number, flags: Flags): Bytes {
  const text = characters(word, shell.variables.utf8)
  const middle = !left ? 0 : right ? Math.floor(text.length / 2) : text.length
  const excess = (part: Bytes[]): number =>
    flags.has('m') ? displayWidth(part.join(''), shell.variables.utf8) - part.length : 0
  const [before, after] = [text.slice(0, middle), text.slice(middle)]
  const start = left ? padSide(shell, before, Math.max(1, left - excess(before)), 'l', flags) : []
  const end = right ? padSide(shell, after, Math.max(1, right - excess(after)), 'r', flags) : after
  return start.join('') + end.join('')
}
