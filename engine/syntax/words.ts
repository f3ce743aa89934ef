// Words outside any quotes, which end at a blank or an operator.
import { readDollar } from './dollar.ts'
import { readEnclosed } from './enclosed.ts'
import { unclosed } from './errors.ts'
import { Parts } from './parts.ts'
import { readBackslash, readDoubleQuotes, readSingleQuotes } from './quotes.ts'
import type { Scanner } from './scanner.ts'
import { readBackquotes, readProcessSubstitution } from './substitutions.ts'
import { angleStartsWord, atWord, isDelimiter, NUMERIC_RANGE, skipBlanks } from './tokens.ts'
import type { Word } from './tree.ts'

/**
 * `value` is an assignment's, which a `}` does not end. `pattern` and `regex` are the right-hand
 * operands in `[[ ]]`. `subscript` also ends at the `]` that closes it.
 */
export type WordKind = 'ordinary' | 'value' | 'pattern' | 'regex' | 'subscript'

const ORDINARY_CHARACTERS = /[^ \t\n;&|<>()'"`\\$[\]{}]+/y
const EMPTY_PARENTHESES = /\(\)/y

const KORN_REGEX = /^~\([a-z+-]{0,8}[EPX]/

/** ksh's `~(E)` makes the rest of a pattern in `[[ ]]` a regular expression. */
function isRegex(scanner: Scanner, { list: [first] }: Parts, kind: WordKind): boolean {
  if (kind !== 'pattern') return kind === 'regex'
  return first?.type === 'literal' && KORN_REGEX.test(first.value) && scanner.has('countedPatternSyntax')
}

function opensGroup(scanner: Scanner, parts: Parts, kind: WordKind): boolean {
  if (isRegex(scanner, parts, kind)) return true
  const last = parts.list.at(-1)
  const before = last?.type === 'literal' ? last.value.at(-1) : last?.type === 'parameter' && last.text.at(-1)
  if (before && '?*+@!'.includes(before)) {
    if (scanner.has('patternGroupSyntax')) return true
    if (kind === 'pattern' && scanner.rules.patternGroupsInConditions) return true
  }
  return !!before && '}~%'.includes(before) && scanner.has('countedPatternSyntax')
}

const atBareGroup = (scanner: Scanner): boolean => !scanner.sees(EMPTY_PARENTHESES) && scanner.has('bareGroupSyntax')

/** A parenthesized part of a pattern, in which blanks and operators are text. */
function readGroup(scanner: Scanner, parts: Parts): void {
  const start = scanner.at
  parts.character()
  parts.addAll(readEnclosed(scanner, { quoting: 'none', stops: ')', nests: '(' }))
  if (!scanner.peek()) throw unclosed(scanner, '(', start)
  parts.character()
}

/** Whether the `}` that comes next closes a group of commands, although it touches a word. */
function closesGroup(scanner: Scanner, parts: Parts): boolean {
  return parts.list.length > 0 && isDelimiter(scanner.peekSecond()) && scanner.has('tightBraceSyntax')
}

/** Adds the rest of a word to `parts`. */
export function readWordParts(scanner: Scanner, parts: Parts, kind: WordKind): void {
  let brackets = 0
  let braces = 0
  let bareGroups = 0
  for (;;) {
    const start = scanner.at
    const ordinary = scanner.match(ORDINARY_CHARACTERS)
    if (ordinary) parts.text(ordinary, start)
    const character = scanner.peek()
    switch (character) {
      case '':
      case ';':
      case '&':
        return
      case ' ':
      case '\t':
      case '\n':
      case '|':
      case ')':
        if (!bareGroups && (character !== '|' || !isRegex(scanner, parts, kind))) return
        if (character === ')') bareGroups--
        parts.character()
        break
      case '(':
        if (opensGroup(scanner, parts, kind)) readGroup(scanner, parts)
        else if (!atBareGroup(scanner)) return
        else {
          bareGroups++
          parts.character()
        }
        break
      case '<':
      case '>':
        if (!angleStartsWord(scanner)) return
        if (scanner.peekSecond() === '(') parts.add(readProcessSubstitution(scanner, character))
        else parts.text(scanner.match(NUMERIC_RANGE), start + ordinary.length)
        break
      case '[':
      case ']':
        brackets += character === '[' ? 1 : -1
        if (brackets < 0 && kind === 'subscript') return
        parts.character()
        break
      case '{':
      case '}':
        if (
          character === '}' &&
          braces === 0 &&
          kind !== 'subscript' &&
          kind !== 'value' &&
          closesGroup(scanner, parts)
        )
          return
        braces = Math.max(0, braces + (character === '{' ? 1 : -1))
        parts.character()
        break
      case '\\':
        readBackslash(scanner, parts)
        break
      case "'":
        readSingleQuotes(scanner, parts)
        break
      case '"':
        parts.add(readDoubleQuotes(scanner))
        break
      case '`':
        parts.add(readBackquotes(scanner, 'none'))
        break
      case '$':
        readDollar(scanner, parts, 'none')
        break
    }
  }
}

const FILE_SUBSTITUTION = /=\(/y

/** Reads a word that begins right here, and may be empty. */
export function readWordHere(scanner: Scanner, kind: WordKind): Word {
  const parts = new Parts(scanner)
  if (scanner.peek() === '=' && scanner.sees(FILE_SUBSTITUTION) && scanner.has('fileSubstitutionSyntax'))
    parts.add(readProcessSubstitution(scanner, '='))
  readWordParts(scanner, parts, kind)
  scanner.tokenEnd = scanner.at
  return parts.word()
}

export function readWord(scanner: Scanner, kind: WordKind = 'ordinary'): Word {
  skipBlanks(scanner)
  return readWordHere(scanner, kind)
}

/** Whether a word comes next, in a place where a parenthesis cannot begin a subshell. */
export function atArgument(scanner: Scanner): boolean {
  const first = skipBlanks(scanner)
  if (first === '}' && isDelimiter(scanner.peekSecond()) && scanner.has('tightBraceSyntax')) return false
  if (first === '}' && scanner.reading.open.at(-1)?.keyword === '${') return !scanner.rules.braceEndsSubstitution
  if (first !== '(') return atWord(scanner)
  return atBareGroup(scanner)
}
