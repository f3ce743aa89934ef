// Operators, reserved words and the space between tokens. The grammar looks at these before it reads a word.
import type { Bytes } from '../text/bytes.ts'
import { readDocuments } from './documents.ts'
import { RESERVED_WORDS } from './names.ts'
import type { Feature, Scanner } from './scanner.ts'

/** Those of more than one character. Each is a shorter operator and one character more. */
const LONG_OPERATORS = new Map<string, Feature | true>([
  ['&&', true],
  ['||', true],
  [';;', true],
  ['<<', true],
  ['<<-', true],
  ['<&', true],
  ['<>', true],
  ['>>', true],
  ['>&', true],
  ['>|', true],
  ['|&', 'pipeAmpersandSyntax'],
  [';&', 'caseFallThroughSyntax'],
  [';;&', 'caseContinueSyntax'],
  [';|', 'caseContinueBarSyntax'],
  ['<<<', 'hereStringSyntax'],
  ['&>', 'redirectBothSyntax'],
  ['&>>', 'appendBothSyntax'],
  ['&!', 'disownSyntax'],
  ['&|', 'disownSyntax'],
  ...['>!', '>>!', '>>|', '>&|', '>&!', '>>&', '>>&|', '>>&!', '&>|', '&>!', '&>>|', '&>>!'].map(
    (operator): [string, Feature] => [operator, 'clobberVariantSyntax'],
  ),
])

const PLAIN_CHARACTERS = /[^ \t\n;&|<>()'"`\\$]+/y
const COMMENT = /[^\n]*/y
export const NUMERIC_RANGE = /<\d*-\d*>/y

export const isDelimiter = (character: string): boolean => ' \t\n;&|<>()'.includes(character)

export const isRedirectionOperator = (operator: string): boolean =>
  operator[0] === '<' || operator[0] === '>' || operator.startsWith('&>')

function hasComments({ reading: { host, source }, rules }: Scanner): boolean {
  if (source.kind !== 'stdin' || !host.option('interactive')) return true
  return host.option('interactivecomments') || !rules.commentsOffAtPrompt
}

/** Skips blanks and a comment, and gives the character that follows them. */
export function skipBlanks(scanner: Scanner): string {
  for (;;) {
    const character = scanner.peek()
    if (character === '#' && hasComments(scanner)) scanner.match(COMMENT)
    else if (character === ' ' || character === '\t') scanner.at++
    else return character
  }
}

/** Whether the `<` or `>` that comes next is part of a word. */
export function angleStartsWord(scanner: Scanner): boolean {
  if (scanner.peekSecond() === '(') {
    const turnedOff = scanner.reading.host.option('posix') && scanner.rules.posixModeLacksProcessSubstitution
    return !turnedOff && scanner.has('processSubstitutionSyntax')
  }
  return scanner.sees(NUMERIC_RANGE) && scanner.has('numericRangeSyntax')
}

function scanOperator(scanner: Scanner, first: string): string {
  if (first === '\n' || first === '(' || first === ')') {
    scanner.at++
    return first
  }
  if (first === '<' || first === '>' ? angleStartsWord(scanner) : first !== ';' && first !== '&' && first !== '|')
    return ''
  let operator = first
  for (scanner.at++; ; scanner.at++) {
    const next = scanner.peek()
    const feature = next && LONG_OPERATORS.get(operator + next)
    if (!feature || (feature !== true && !scanner.has(feature))) return operator
    const endsInSubstitution = next === operator && '<>'.includes(next) && scanner.peekSecond() === '('
    if (endsInSubstitution && scanner.has('tightSubstitutionSyntax')) return operator
    operator += next
  }
}

/** The operator that comes next, a newline included, or nothing. */
export function peekOperator(scanner: Scanner): string {
  const first = skipBlanks(scanner)
  const { at } = scanner
  const operator = scanOperator(scanner, first)
  scanner.at = at
  return operator
}

/** Consumes the operator or plain word that has just been looked at. */
export function consume(scanner: Scanner, token: string): void {
  scanner.take(token)
  if (token !== '\n') scanner.tokenEnd = scanner.at
  else if (scanner.documents.length || scanner.readAhead) readDocuments(scanner)
}

export function takeOperator(scanner: Scanner, operator: string): boolean {
  if (skipBlanks(scanner) !== operator[0] || peekOperator(scanner) !== operator) return false
  consume(scanner, operator)
  return true
}

/** Gives whether there were any. */
export function skipNewlines(scanner: Scanner): boolean {
  let skipped = false
  for (; skipBlanks(scanner) === '\n'; skipped = true) consume(scanner, '\n')
  scanner.linebreakAt = scanner.at
  return skipped
}

export const atWord = (scanner: Scanner): boolean => skipBlanks(scanner) !== '' && !peekOperator(scanner)

/** The word that comes next if it has no quoting or expansion, or nothing. */
export function peekPlainWord(scanner: Scanner): Bytes {
  skipBlanks(scanner)
  const { at } = scanner
  const word = scanner.run(PLAIN_CHARACTERS)
  const next = scanner.peek()
  scanner.at = at
  if (next === '(' && /[?*+@!]$/.test(word) && scanner.rules.patternGroupSyntax) return ''
  return isDelimiter(next) ? word : ''
}

export function takePlainWord(scanner: Scanner, word: string): boolean {
  if (skipBlanks(scanner) !== word[0] || peekPlainWord(scanner) !== word) return false
  consume(scanner, word)
  return true
}

/** The reserved word that comes next, given that a command could begin here, or nothing. */
export function peekReservedWord(scanner: Scanner): string {
  const word = peekPlainWord(scanner)
  const feature = RESERVED_WORDS.get(word)
  if (feature) return feature === true || scanner.has(feature) ? word : ''
  const first = scanner.peek()
  if (first === '}' && scanner.reading.open.at(-1)?.keyword === '${') return first
  if (first === '{' && scanner.has('tightBraceSyntax')) return first
  return ''
}
