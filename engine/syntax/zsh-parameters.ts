// What zsh adds to parameter expansions: flags, nesting, modifiers, and subscripts without braces.
import type { Bytes } from '../text/bytes.ts'
import { readDollar } from './dollar.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { DIGITS } from './names.ts'
import { readOperand, readPattern, readReplacement, takeSign } from './parameter-operators.ts'
import { Parts } from './parts.ts'
import { readDoubleQuotes } from './quotes.ts'
import type { Scanner } from './scanner.ts'
import type { Modifier, Parameter, ParameterOperator, Subscript, Word, WordPart } from './tree.ts'
import { readWordParts } from './words.ts'

type Flags = NonNullable<Parameter['flags']>

const PLAIN_FLAGS = '#%@AabcCDefFikLnoOPqQtuUvVwWXz0p~mSBEMNR*-'
/** How many delimited arguments each takes at most. */
const FLAG_ARGUMENTS = new Map(Object.entries({ g: 1, j: 1, s: 1, Z: 1, I: 1, _: 1, l: 3, r: 3 }))
const PAIRS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '<': '>' }))

function readFlagArgument(scanner: Scanner): Bytes | undefined {
  const opener = scanner.peek()
  const end = opener ? scanner.text.indexOf(PAIRS.get(opener) ?? opener, scanner.at + 1) : -1
  scanner.reading.host.meter.work((end < 0 ? scanner.text.length : end) - scanner.at)
  if (end < 0) return undefined
  const argument = scanner.text.slice(scanner.at + 1, end)
  scanner.at = end + 1
  return argument
}

/** The scanner is at the parenthesis. On a fault it stops there and gives false. */
export function readFlags(scanner: Scanner, flags: Flags): boolean {
  for (scanner.at++; !scanner.take(')'); ) {
    const letter = scanner.peek()
    const most = FLAG_ARGUMENTS.get(letter) ?? 0
    if (!letter || (!most && !PLAIN_FLAGS.includes(letter))) return false
    scanner.at++
    const name = letter === 'q' ? letter + (takeSign(scanner, '-', '+') ?? '') : letter
    const args: Bytes[] = []
    for (const opener = scanner.peek(); args.length < most && scanner.peek() === opener; ) {
      const argument = readFlagArgument(scanner)
      if (argument === undefined) return false
      args.push(argument)
    }
    flags.push({ name, args })
  }
  return true
}

export function readSwitches(scanner: Scanner, flags: Flags): void {
  for (;;) {
    const name = takeSign(scanner, '==', '=', '~~', '~', '^^', '^')
    if (!name) return
    flags.push({ name, args: [] })
  }
}

export const INNER_EXPANSION = /"?\$[{(]/y

export function readInner(scanner: Scanner, quoting: Quoting): WordPart {
  if (scanner.peek() === '"') return readDoubleQuotes(scanner)
  const parts = new Parts(scanner)
  readDollar(scanner, parts, quoting)
  return parts.list[0]
}

function withQuotesAsText(part: WordPart): WordPart[] {
  const text = (value: Bytes): WordPart => ({
    type: 'quoted',
    style: 'double',
    value,
    start: part.start,
    end: part.end,
  })
  if (part.type === 'double-quoted') return [text('"'), ...part.parts, text('"')]
  if (part.type !== 'quoted') return [part]
  if (part.style === 'single') return [text(`'${part.value}'`)]
  return part.style === 'backslash' && /\w/.test(part.value) ? [text(`\\${part.value}`)] : [part]
}

export function asSubscript(scanner: Scanner, word: Word): Subscript {
  const isQuoted = word.parts.some(({ type }) => type === 'quoted' || type === 'double-quoted')
  if (!isQuoted || !scanner.rules.quotesInSubscriptsAreText) return word
  return { ...word, parts: word.parts.flatMap(withQuotesAsText) }
}

/** The scanner is at the `[` of `$name[...]`. Gives nothing if the word ends first. */
export function readBareSubscript(scanner: Scanner, quoting: Quoting): Subscript | undefined {
  scanner.enter('$x[', scanner.at++)
  const parts = new Parts(scanner)
  if (quoting === 'none') readWordParts(scanner, parts, 'subscript')
  else parts.addAll(readEnclosed(scanner, { quoting: 'arithmetic', stops: ']"}', nests: '[' }))
  const subscript = parts.word()
  scanner.leave()
  return scanner.take(']') ? asSubscript(scanner, subscript) : undefined
}

const MODIFIER = /:g?(?:[aAcehlPqQrtu&]|s[^\s"}])/y
const MANNER = /f|w(?![ul])|F:\d{1,9}:/y
const BRACED_MODIFIER = new RegExp(`:(?:${MANNER.source})?${MODIFIER.source.slice(1)}`, 'y')
/** Without braces and quotes, a `&` is an operator. */
const UNQUOTED_MODIFIER = /:g?(?:[aAcehlPqQrtu]|s[^\s"};&|<>()])/y

function readSubstitution(scanner: Scanner, modifier: Modifier, quoting: Quoting, ends: string): void {
  const delimiter = scanner.text[scanner.at++]
  modifier.pattern = readPattern(scanner, quoting, delimiter + ends)
  scanner.take(delimiter)
  modifier.replacement = readPattern(scanner, quoting, delimiter + ends)
  scanner.take(delimiter)
}

/** As many modifiers as come next, each with its colon. */
export function readModifiers(scanner: Scanner, quoting: Quoting, braced: boolean): Modifier[] {
  const modifiers: Modifier[] = []
  const unquoted = !braced && quoting === 'none'
  while (
    scanner.sees(unquoted ? UNQUOTED_MODIFIER : braced ? BRACED_MODIFIER : MODIFIER) &&
    scanner.has('modifierSyntax')
  ) {
    scanner.at++
    const manner = braced && scanner.sees(MANNER) ? scanner.match(MANNER) : ''
    const global = scanner.take('g')
    const modifier: Modifier = { letter: scanner.text[scanner.at++], global }
    if (manner === 'w') modifier.eachWord = true
    else if (manner) modifier.times = manner === 'f' ? Infinity : Number(manner.slice(2, -1))
    if (modifier.letter === 's') {
      scanner.enter('$x:')
      readSubstitution(scanner, modifier, quoting, braced ? '}' : unquoted ? ' \t\n;&|<>()}' : '"')
      scanner.leave()
    } else if (braced && 'ht'.includes(modifier.letter) && scanner.sees(DIGITS))
      modifier.count = Number(scanner.match(DIGITS))
    modifiers.push(modifier)
  }
  if (braced && scanner.sees(/:[fFwW]/y)) scanner.unsupported(`the modifier :${scanner.peekSecond()}`)
  return modifiers
}

/** The operators after a colon that only zsh has. The scanner is at the colon. */
export function readColonOperator(scanner: Scanner, quoting: Quoting): ParameterOperator | undefined {
  if (!scanner.sees(/:(?:[#|*^/]|:=)/y) || !scanner.has('filterOperatorSyntax')) return undefined
  if (scanner.take('::=')) return { type: 'assign-always', word: readOperand(scanner, quoting) }
  const sign = takeSign(scanner, ':#', ':|', ':*', ':^^', ':^')
  if (sign) return { type: 'filter', sign, word: readPattern(scanner, quoting) }
  scanner.take(':/')
  return readReplacement(scanner, quoting, ':/')
}
