// Names and reserved words.
import type { Rules } from '../dialects/index.ts'
import type { Bytes } from '../text/bytes.ts'
import type { Feature, Scanner } from './scanner.ts'

export const isName = (text: Bytes): boolean => /^[A-Za-z_]\w*$/.test(text)

export const NAME_START = /[A-Za-z_]/y
export const NAME_CHARACTERS = /\w+/y
export const DIGITS = /\d+/y

export const readName = (scanner: Scanner): Bytes =>
  scanner.peek() && scanner.sees(NAME_START) ? scanner.run(NAME_CHARACTERS) : ''

/** Each with the rule that a shell needs for it, in the order in which bash lists them. */
export const RESERVED_WORDS: ReadonlyMap<string, Feature | true> = new Map<string, Feature | true>([
  ['if', true],
  ['then', true],
  ['else', true],
  ['elif', true],
  ['fi', true],
  ['case', true],
  ['esac', true],
  ['for', true],
  ['select', 'selectSyntax'],
  ['while', true],
  ['until', true],
  ['do', true],
  ['done', true],
  ['in', 'reservedIn'],
  ['function', 'functionKeywordSyntax'],
  ['time', 'timeKeywordSyntax'],
  ['{', true],
  ['}', true],
  ['!', true],
  ['[[', 'doubleBracketSyntax'],
  [']]', 'reservedClosingBrackets'],
  ['coproc', 'coprocSyntax'],
  ['foreach', 'shortCommandSyntax'],
  ['end', 'shortCommandSyntax'],
  ['repeat', 'repeatSyntax'],
  ['namespace', 'namespaceSyntax'],
  ['nocorrect', 'nocorrectSyntax'],
])

export function isReservedWord(text: Bytes, rules: Rules): boolean {
  const feature = RESERVED_WORDS.get(text)
  return feature === true || (feature !== undefined && rules[feature])
}

export const reservedWords = (rules: Rules): string[] =>
  [...RESERVED_WORDS.keys()].filter((word) => isReservedWord(word, rules))

const DOTTED_NAME = /\.?[A-Za-z_]\w*(?:\.\w+)+\.?|\.[A-Za-z_]\w*|[A-Za-z_]\w*\.(?=[*@]\})/y

/** A name, which in ksh may have dots in it. */
export const readDottedName = (scanner: Scanner): Bytes =>
  scanner.peek() && scanner.sees(DOTTED_NAME) && scanner.has('dottedNameSyntax')
    ? scanner.match(DOTTED_NAME)
    : readName(scanner)
