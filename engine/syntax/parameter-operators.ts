// The operators inside `${...}`, with their operands.

import type { Bytes } from '../text/bytes.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import type { ParameterOperator, Word, WordPart } from './tree.ts'
import { readColonOperator, readModifiers } from './zsh-parameters.ts'

function readUntil(scanner: Scanner, quoting: Quoting, stops: string, role: 'word' | 'pattern'): Word {
  const parts = new Parts(scanner)
  for (;;) {
    parts.addAll(readEnclosed(scanner, { quoting, stops: `${stops}{`, inBraces: true }))
    if (scanner.peek() !== '{') return parts.word()
    parts.character()
    const where = scanner.rules.bracesNestInOperands
    if (where === 'unquoted' ? quoting !== 'none' : where === 'nowhere' || role === 'word') continue
    parts.addAll(readEnclosed(scanner, { quoting, stops: '}', nests: '{', inBraces: true }))
    if (scanner.peek()) parts.character()
  }
}

/** A word such as that of `${x:-word}`, which the quotes around the expansion reach into. */
export const readOperand = (scanner: Scanner, quoting: Quoting): Word =>
  readUntil(scanner, quoting === 'none' || quoting === 'pattern' ? quoting : 'operand', '}', 'word')

export const readPattern = (scanner: Scanner, quoting: Quoting, stops = '}'): Word =>
  readUntil(scanner, quoting === 'none' ? 'none' : 'pattern', stops, 'pattern')

/** Consumes the first of `signs` that comes next. */
export const takeSign = <Sign extends string>(scanner: Scanner, ...signs: Sign[]): Sign | undefined =>
  signs.find((sign) => scanner.take(sign))

const QUOTING_AHEAD = /[^}]{0,256}['\\]/y
const QUOTED_SLASH = /([^/}'"\\$`]{0,256})(['"])([^/}'"\\$`]{0,256})\/([^}'"\\$`]{0,256})\2/y

/** Where a quoted slash ends the pattern, the opening quote stays in it. Gives the quoted text after the slash. */
function readToQuotedSlash(scanner: Scanner, parts: Parts): Bytes | undefined {
  const { at } = scanner
  if (!scanner.sees(QUOTED_SLASH) || scanner.rules.quotesHideSlash) return undefined
  const written = scanner.match(QUOTED_SLASH)
  const slash = written.indexOf('/')
  parts.text(written.slice(0, slash), at)
  return written.slice(slash + 1, -1)
}

function withQuotesKept(scanner: Scanner, word: Word): Word {
  if (!word.parts.some(({ type }) => type === 'double-quoted') || !scanner.rules.quotesKeptInReplacement) return word
  const quote: WordPart = { type: 'literal', value: '"', start: word.start, end: word.end }
  return {
    ...word,
    parts: word.parts.flatMap<WordPart>((part) => (part.type === 'double-quoted' ? [quote, part, quote] : part)),
  }
}

export function readReplacement(
  scanner: Scanner,
  quoting: Quoting,
  sign: Extract<ParameterOperator, { type: 'replace' }>['sign'],
): Extract<ParameterOperator, { type: 'replace' }> {
  const parts = new Parts(scanner)
  if (sign === '//' && scanner.peek() === '/' && scanner.rules.slashStartsPattern) parts.character()
  const afterSlash = readToQuotedSlash(scanner, parts)
  if (afterSlash === undefined) parts.addAll(readPattern(scanner, quoting, '/}'))
  const pattern = parts.word()
  if (afterSlash === undefined && !scanner.take('/')) return { type: 'replace', sign, pattern }
  const asOperand = quoting !== 'none' && scanner.sees(QUOTING_AHEAD) && scanner.rules.replacementInOuterQuotes
  const written = (asOperand ? readOperand : readPattern)(scanner, quoting)
  const replacement = quoting === 'double' ? withQuotesKept(scanner, written) : written
  if (afterSlash)
    replacement.parts.unshift({ type: 'literal', value: afterSlash, start: pattern.end, end: pattern.end })
  for (const part of replacement.parts)
    if (
      part.type === 'quoted' &&
      part.style === 'backslash' &&
      part.value === '/' &&
      scanner.rules.escapedSlashKeptInReplacement
    )
      part.value = '\\/'
  return { type: 'replace', sign, pattern, replacement }
}

/** It ends at the first colon that does not belong to a `?`. */
function readOffset(scanner: Scanner): Word {
  const parts = new Parts(scanner)
  for (let conditionals = 0; ; parts.character()) {
    parts.addAll(readEnclosed(scanner, { quoting: 'arithmetic', stops: '?:}' }))
    const stop = scanner.peek()
    if (stop === '?') conditionals++
    else if (stop !== ':' || conditionals-- === 0) return parts.word()
  }
}

function withParenthesesEscaped(scanner: Scanner, word: Word): Word {
  for (const part of word.parts)
    if (part.type === 'literal' && /[()]/.test(part.value) && scanner.rules.offsetReadAsPattern)
      part.value = part.value.replace(/[()]/g, '\\$&')
  return word
}

function readSlice(scanner: Scanner): ParameterOperator | undefined {
  const first = scanner.peek()
  const isAllOffset = (first === '}' || first === ':') && scanner.rules.offsetReadAsPattern
  if ((first === '}' && !isAllOffset) || !scanner.has('substringSyntax')) return undefined
  const readRest = (): Word =>
    withParenthesesEscaped(scanner, readEnclosed(scanner, { quoting: 'arithmetic', stops: '}' }))
  const offset = isAllOffset ? readRest() : withParenthesesEscaped(scanner, readOffset(scanner))
  return scanner.take(':') ? { type: 'slice', offset, length: readRest() } : { type: 'slice', offset }
}

const MODIFIER_START = /:[A-Za-z&}]/y
const TRANSFORM = /@[A-Za-z#]\}/y

/** Gives nothing if there is no operator here that this shell has. */
export function readOperator(scanner: Scanner, quoting: Quoting): ParameterOperator | undefined {
  const colonOperator = readColonOperator(scanner, quoting)
  if (colonOperator) return colonOperator
  if (scanner.sees(MODIFIER_START) && scanner.rules.modifierSyntax)
    return { type: 'modifiers', modifiers: readModifiers(scanner, quoting, true) }
  const colon = scanner.take(':')
  const defaultSign = takeSign(scanner, '-', '=', '?', '+')
  if (defaultSign) return { type: 'default', sign: defaultSign, colon, word: readOperand(scanner, quoting) }
  if (colon && !(scanner.sees(/[#%]/y) && scanner.rules.colonBeforeTrim)) return readSlice(scanner)
  const trimSign = takeSign(scanner, '##', '#', '%%', '%')
  if (trimSign) return { type: 'trim', sign: trimSign, pattern: readPattern(scanner, quoting) }
  const replaces = scanner.peek() === '/' && scanner.has('replacementSyntax')
  const replaceSign = replaces && takeSign(scanner, '//', '/#', '/%', '/')
  if (replaceSign) return readReplacement(scanner, quoting, replaceSign)
  const changesCase = scanner.sees(/[~^,]/y) && scanner.has('caseChangeSyntax')
  const caseSign = changesCase && takeSign(scanner, '^^', '^', ',,', ',', '~~', '~')
  if (caseSign) return { type: 'case', sign: caseSign, pattern: readPattern(scanner, quoting) }
  if (scanner.sees(/@\//y) && scanner.has('eachMatchReplacementSyntax')) {
    scanner.take('@/')
    return { ...readReplacement(scanner, quoting, '//'), eachMatch: true }
  }
  if (!scanner.sees(TRANSFORM) || !scanner.has('transformSyntax')) return undefined
  scanner.at += 2
  return { type: 'transform', letter: scanner.text[scanner.at - 1] }
}
