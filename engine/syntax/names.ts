// Names and reserved words.
import type { Rules } from '../dialects/index.ts'
import type { Bytes } from '../text/bytes.ts'
import { characterAt, encodedSize, isWordCharacter } from '../text/unicode.ts'
import type { Feature, Scanner } from './scanner.ts'

/** How many bytes at `at` are a letter beyond ASCII, where this shell takes those into names. */
export function wideLetterSize(text: Bytes, at: number, rules: Rules): number {
  if (!(text.charCodeAt(at) >= 0xc0)) return 0
  const point = characterAt(text, at, true)
  return isWordCharacter(point) && rules.lettersInNames ? encodedSize(point) : 0
}

/** Where the characters of a name that go on at `from` end. */
export function nameEnd(text: Bytes, from: number, rules: Rules): number {
  for (let at = from; ; ) {
    const size = /\w/.test(text.charAt(at)) ? 1 : wideLetterSize(text, at, rules)
    if (!size) return at
    at += size
  }
}

/** Without `rules`, only ASCII counts. */
export const isName = (text: Bytes, rules?: Rules): boolean =>
  /^[A-Za-z_]\w*$/.test(text) || (rules !== undefined && /^\D/.test(text) && nameEnd(text, 0, rules) === text.length)

export const NAME_START = /[A-Za-z_]/y
export const NAME_CHARACTERS = /\w+/y
export const DIGITS = /\d+/y

export function readName(scanner: Scanner): Bytes {
  const ascii = scanner.peek() && scanner.sees(NAME_START) ? scanner.run(NAME_CHARACTERS) : ''
  const { text, at, rules } = scanner
  if (!wideLetterSize(text, at, rules)) return ascii
  scanner.at = nameEnd(text, at, rules)
  return ascii + text.slice(at, scanner.at)
}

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
