// Array literals, and ksh's nested arrays and compound values.

import { substituteAliases } from './aliases.ts'
import { finishWord, readSign, readSubscript } from './assignments.ts'
import { parseCommand } from './commands.ts'
import { failure, problemHere } from './errors.ts'
import type { ParseError } from './host.ts'
import { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, isDelimiter, skipBlanks, skipNewlines, takeOperator } from './tokens.ts'
import type { ArrayElement, SimpleCommand, Word } from './tree.ts'
import { atArgument, readWord, readWordHere } from './words.ts'

/** What is in a pair of parentheses, and the whole as one word. Neither field is set if it is only a string. */
type Parenthesized = Pick<ArrayElement, 'word' | 'nested' | 'members'>

const MEMBER =
  /[A-Za-z_][\w.]*(?:\[[^\]\n]{0,256}\])?\+?=|(?:typeset|integer|float|compound|nameref|export|readonly)[ \t]/y

const atNested = (scanner: Scanner): boolean => scanner.peek() === '(' && scanner.has('compoundValueSyntax')

function readElement(scanner: Scanner): ArrayElement {
  if (atNested(scanner)) return readArray(scanner)
  if (scanner.peek() !== '[' || !scanner.has('keyedElementSyntax')) return { word: readWord(scanner) }
  const parts = new Parts(scanner)
  const subscript = readSubscript(scanner, parts, true)
  const sign = subscript && readSign(scanner, parts)
  if (!subscript || !sign) return { word: finishWord(scanner, parts) }
  const { word: value, ...inner } = atNested(scanner) ? readArray(scanner) : { word: readWordHere(scanner, 'ordinary') }
  parts.addAll(value)
  return { ...inner, word: parts.word(), keyed: { subscript, append: sign === '+=', value } }
}

function breaksKeyedForm(scanner: Scanner, [first]: ArrayElement[]): boolean {
  if (!first?.keyed || !atWord(scanner)) return false
  return (scanner.peek() !== '[' || scanner.sees(/\[[^\]]{0,256}\]\+=/y)) && scanner.rules.keyedLiteralIsStrict
}

function readElements(scanner: Scanner): ArrayElement[] {
  const elements: ArrayElement[] = []
  for (; ; skipNewlines(scanner)) {
    substituteAliases(scanner, 'argument')
    if (breaksKeyedForm(scanner, elements)) return elements
    if (atArgument(scanner) || atNested(scanner)) elements.push(readElement(scanner))
    else if (scanner.peek() !== ';' || !scanner.has('semicolonInArraySyntax') || !takeOperator(scanner, ';'))
      return elements
  }
}

function readMembers(scanner: Scanner): SimpleCommand[] {
  const members: SimpleCommand[] = []
  for (; atWord(scanner); skipNewlines(scanner)) {
    const member = parseCommand(scanner)
    if (member.type === 'simple') members.push(member)
    else scanner.unsupported('a function or compound command inside a compound value')
    takeOperator(scanner, ';')
  }
  return members
}

function refuse(scanner: Scanner): ParseError {
  const problem = problemHere(scanner, ')')
  const error = failure(scanner, scanner.reading.host.messages.unexpectedInArray(problem), problem.start)
  const reach = scanner.rules.arraySyntaxErrorReach
  if (reach !== 'as-any') error.status = 1
  if (reach === 'line' && problem.found.kind !== 'end') error.recoverable = true
  return error
}

/** With a space between elements, this is what `eval` and `let` get, and what bash prints. */
function joined(scanner: Scanner, parts: Parts, elements: ArrayElement[]): Word {
  const opening = scanner.startOf(parts.start)
  parts.add({ type: 'literal', value: '(', start: opening, end: opening + 1 })
  for (const [index, { word }] of elements.entries()) {
    if (index) parts.add({ type: 'quoted', style: 'double', value: ' ', start: word.start, end: word.start })
    parts.addAll(word)
  }
  parts.text(')', scanner.at - 1)
  return { ...parts.word(), text: `(${elements.map(({ word }) => word.text).join(' ')})` }
}

/** The scanner is at the opening parenthesis. */
export function readArray(scanner: Scanner): Parenthesized {
  const parts = new Parts(scanner)
  scanner.enter('a=(')
  consume(scanner, '(')
  skipNewlines(scanner)
  const members = scanner.sees(MEMBER) && scanner.has('compoundValueSyntax') ? readMembers(scanner) : undefined
  const nested = members ? [] : readElements(scanner)
  if (skipBlanks(scanner) !== ')') throw refuse(scanner)
  consume(scanner, ')')
  scanner.leave()
  const word = joined(scanner, parts, nested)
  if (members) return { word: { ...word, text: scanner.textFrom(parts.start) }, nested, members }
  if (isDelimiter(scanner.peek()) || !scanner.rules.textAfterArrayMakesString) return { word, nested }
  const rest = readWordHere(scanner, 'ordinary')
  parts.addAll(rest)
  return { word: { ...parts.word(), text: word.text + rest.text } }
}
