// The escapes and bracket expressions of Perl's syntax. As in PCRE by default, classes hold ASCII only.
import { type CharacterTest, characterClass, isWordCharacter } from '../unicode.ts'
import type { Scanner } from './scanner.ts'
import { NEWLINE, RegexError, type RegexNode } from './tree.ts'

const inAscii =
  (test: CharacterTest | undefined): CharacterTest =>
  (point) =>
    point < 0x80 && test?.(point) === true

const negation =
  (test: CharacterTest): CharacterTest =>
  (point) =>
    !test(point)

export const isPerlWordCharacter = inAscii(isWordCharacter)

const CLASS_ESCAPES = new Map<string, CharacterTest>([
  ['d', inAscii(characterClass('digit'))],
  ['s', inAscii(characterClass('space'))],
  ['w', isPerlWordCharacter],
  ['h', (point) => /[\t\p{Zs}]/u.test(String.fromCodePoint(point))],
  ['v', (point) => /[\n-\r\x85\u2028\u2029]/.test(String.fromCodePoint(point))],
])

const CONTROL_ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: NEWLINE, f: 12, r: 13, e: 27 }

function readProperty(scanner: Scanner): CharacterTest {
  const [, caret, long, short] = scanner.takeMatch(/\{(\^?)([\w&]+)\}|([A-Za-z])/y) ?? []
  const name = (long ?? short)?.replace('L&', 'LC')
  if (!name) throw new RegexError('malformed \\P or \\p sequence')
  try {
    const members = new RegExp(name.length <= 2 || name === 'Any' ? `\\p{${name}}` : `\\p{Script=${name}}`, 'u')
    return (point) => members.test(String.fromCodePoint(point)) === !caret
  } catch {
    throw new RegexError(`the Unicode property ${name}`, true)
  }
}

function readNumericEscape(scanner: Scanner): number | undefined {
  const hexadecimal = scanner.takeMatch(/x(?:\{([\da-f]+)\}|([\da-f]{0,2}))/iy)
  if (hexadecimal) return Number.parseInt(hexadecimal[1] ?? (hexadecimal[2] || '0'), 16)
  const octal = scanner.takeMatch(/o\{([0-7]+)\}|([0-7]{1,3})/y)
  return octal ? Number.parseInt(octal[1] ?? octal[2], 8) : undefined
}

/** Reads from just after a backslash: a character, or a class. */
export function readPerlEscape(scanner: Scanner): number | CharacterTest {
  if (scanner.atEnd) throw new RegexError('\\ at end of pattern')
  const value = scanner.sees('X') ? undefined : readNumericEscape(scanner)
  if (value !== undefined) return scanner.characterOfValue(value)
  const letter = scanner.takeMatch(/[A-Za-z]/y)?.[0]
  if (!letter) return scanner.takeCharacter()
  const lower = letter.toLowerCase()
  const test = lower === 'p' ? readProperty(scanner) : CLASS_ESCAPES.get(lower)
  if (test) return letter === lower ? test : negation(test)
  if (letter in CONTROL_ESCAPES) return CONTROL_ESCAPES[letter]
  if (letter === 'c' && !scanner.atEnd) return scanner.source[scanner.at++].toUpperCase().charCodeAt(0) ^ 0x40
  if ('CGXgk'.includes(letter)) throw new RegexError(`the escape \\${letter}`, true)
  if ('FLlUu'.includes(letter)) throw new RegexError('PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u')
  throw new RegexError('unrecognized character follows \\')
}

function readElement(scanner: Scanner): number | CharacterTest {
  if (scanner.atEnd) throw new RegexError('missing terminating ] for character class')
  const [, caret, name] = scanner.takeMatch(/\[:(\^?)(\w+):\]/y) ?? []
  if (!name) return scanner.take('\\') ? readPerlEscape(scanner) : scanner.takeCharacter()
  const test = name === 'word' ? isWordCharacter : name === 'ascii' ? () => true : characterClass(name)
  if (!test) throw new RegexError('unknown POSIX class name')
  return caret ? negation(inAscii(test)) : inAscii(test)
}

function readMember(scanner: Scanner): CharacterTest {
  const first = readElement(scanner)
  if (!scanner.takeMatch(/-(?!\])/y)) return typeof first === 'number' ? (point) => point === first : first
  const last = readElement(scanner)
  if (typeof first !== 'number' || typeof last !== 'number') throw new RegexError('invalid range in character class')
  if (first > last) throw new RegexError('range out of order in character class')
  return (point) => point >= first && point <= last
}

/** Reads from just after the `[`. */
export function readPerlBracket(scanner: Scanner, ignoreCase: boolean): RegexNode {
  if (scanner.takeMatch(/:\w+:\]/y)) throw new RegexError('POSIX named classes are supported only within a class')
  const negated = scanner.take('^')
  const members: CharacterTest[] = []
  do members.push(readMember(scanner))
  while (!scanner.take(']'))
  return scanner.bracket(members, negated, ignoreCase)
}
