// POSIX bracket expressions.
import { type CharacterTest, characterClass } from '../unicode.ts'
import type { PosixSyntax } from './options.ts'
import type { Scanner } from './scanner.ts'
import { RegexError, type RegexNode } from './tree.ts'

export const BARE_CLASS = 'character class syntax is [[:space:]], not [:space:]'
const UNMATCHED = 'Unmatched [, [^, [:, [., or [='
const BAD_RANGE = 'Invalid range end'
const BAD_COLLATION = 'Invalid collation character'

/** A character, which can bound a range, or a class, which cannot. */
function readElement(scanner: Scanner, syntax: PosixSyntax): number | CharacterTest {
  const mark = scanner.takeMatch(/\[([:.=])/y)?.[1]
  if (!mark && syntax.awkBrackets) scanner.take('\\')
  if (scanner.atEnd) throw new RegexError(UNMATCHED)
  if (!mark) return scanner.takeCharacter()
  const end = scanner.source.indexOf(`${mark}]`, scanner.at)
  if (end < 0) throw new RegexError(UNMATCHED)
  const name = scanner.source.slice(scanner.at, end)
  scanner.at = end + 2
  if (mark === ':') {
    const test = characterClass(scanner.options.ignoreCase && /^(upper|lower)$/.test(name) ? 'alpha' : name)
    if (!test) throw new RegexError('Invalid character class name')
    return test
  }
  if (name.length !== 1) throw new RegexError(BAD_COLLATION)
  return mark === '.' ? name.charCodeAt(0) : (point) => point === name.charCodeAt(0)
}

const seesRangeDash = (scanner: Scanner): boolean => scanner.sees('-') && !scanner.sees('-]')

function readMember(scanner: Scanner, syntax: PosixSyntax): CharacterTest {
  const first = readElement(scanner, syntax)
  if (!seesRangeDash(scanner)) return typeof first === 'number' ? (point) => point === first : first
  scanner.at++
  const last = readElement(scanner, syntax)
  if (typeof first !== 'number' || typeof last !== 'number') throw new RegexError(BAD_RANGE)
  // C.UTF-8 has no collation table, so glibc orders single bytes only.
  if (scanner.options.utf8 && !syntax.awkBrackets && Math.max(first, last) >= 0x80) throw new RegexError(BAD_COLLATION)
  if (first > last || seesRangeDash(scanner)) throw new RegexError(BAD_RANGE)
  return (point) => point >= first && point <= last
}

/** Reads from just after the `[`. */
export function readPosixBracket(scanner: Scanner, syntax: PosixSyntax): RegexNode {
  const negated = scanner.take('^')
  if (scanner.atEnd) throw new RegexError('Invalid regular expression')
  const start = scanner.at
  const members: CharacterTest[] = []
  do members.push(readMember(scanner, syntax))
  while (!scanner.take(']'))
  const written = scanner.source.slice(start, scanner.at - 1)
  if (syntax.refusesBareClass && /^:[^[-]*:$/.test(written) && /[^:]/.test(written)) throw new RegexError(BARE_CLASS)
  return scanner.bracket(members, negated, scanner.options.ignoreCase === true)
}
