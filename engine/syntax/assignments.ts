// Words that have the form of an assignment, and array literals.
import { readEnclosed } from './enclosed.ts'
import { failure, problemHere, unclosed } from './errors.ts'
import { readName } from './names.ts'
import { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import { consume, isDelimiter, skipBlanks, skipNewlines } from './tokens.ts'
import type { ArrayElement, Subscript, Word } from './tree.ts'
import { atArgument, readWord, readWordHere, readWordParts } from './words.ts'

/** Before a command's name, among the arguments of `declare` or the like, or among any other command's. */
export type Position = 'prefix' | 'declaration' | 'argument'

const MAY_BE_ASSIGNMENT = /[A-Za-z_]\w*(?:[[=]|\+[=\\]|\\\n)/y

/** Reads `[subscript]` into `parts`. Gives nothing if the word ends first. */
function readSubscript(scanner: Scanner, parts: Parts, withBlanks: boolean): Subscript | undefined {
  const start = scanner.at
  parts.character()
  const inner = new Parts(scanner)
  readWordParts(scanner, inner, 'subscript')
  if (scanner.peek() !== ']' && withBlanks && scanner.rules.blanksInSubscripts) {
    const opened = inner.list.reduce(
      (count, part) => count + (part.type === 'literal' ? openBrackets(part.value) : 0),
      0,
    )
    for (let left = opened; ; left--) {
      inner.addAll(readEnclosed(scanner, { quoting: 'none', stops: ']', nests: '[' }))
      if (!scanner.peek()) throw unclosed(scanner, '[', start)
      if (left === 0) break
      inner.character()
    }
  }
  const subscript = inner.word()
  parts.addAll(subscript)
  if (scanner.peek() !== ']') return undefined
  parts.character()
  return subscript
}

const openBrackets = (text: string): number => text.split('[').length - text.split(']').length

/** Reads `=` or `+=` into `parts`, if one comes next. */
function readSign(scanner: Scanner, parts: Parts): '=' | '+=' | undefined {
  const start = scanner.at
  const appends = scanner.peek() === '+' && scanner.peekSecond() === '=' && scanner.has('appendSyntax')
  const sign = appends ? '+=' : '='
  if (!scanner.take(sign)) return undefined
  parts.text(sign, start)
  return sign
}

function finishWord(scanner: Scanner, parts: Parts): Word {
  readWordParts(scanner, parts, 'ordinary')
  scanner.tokenEnd = scanner.at
  return parts.word()
}

function readElement(scanner: Scanner): ArrayElement {
  if (scanner.peek() !== '[' || !scanner.has('keyedElementSyntax')) return { word: readWord(scanner) }
  const parts = new Parts(scanner)
  const subscript = readSubscript(scanner, parts, true)
  const sign = subscript && readSign(scanner, parts)
  if (!subscript || !sign) return { word: finishWord(scanner, parts) }
  const value = readWordHere(scanner, 'ordinary')
  parts.addAll(value)
  return { word: parts.word(), keyed: { subscript, append: sign === '+=', value } }
}

/** The scanner is at the opening parenthesis. */
export function readElements(scanner: Scanner): ArrayElement[] {
  const elements: ArrayElement[] = []
  scanner.enter('=(')
  consume(scanner, '(')
  for (skipNewlines(scanner); atArgument(scanner); skipNewlines(scanner)) elements.push(readElement(scanner))
  if (scanner.peek() !== ')') {
    const problem = problemHere(scanner, ')')
    throw failure(scanner, scanner.reading.host.messages.unexpectedInArray(problem), problem.start)
  }
  consume(scanner, ')')
  scanner.leave()
  return elements
}

/** The literal as one word, with a space between elements: what `eval` and `let` get, and what bash prints. */
function readArray(scanner: Scanner): { elements: ArrayElement[] | undefined; word: Word } {
  const parts = new Parts(scanner)
  const opening = scanner.startOf(scanner.at)
  const elements = readElements(scanner)
  parts.add({ type: 'literal', value: '(', start: opening, end: opening + 1 })
  for (const [index, { word }] of elements.entries()) {
    if (index) parts.add({ type: 'quoted', style: 'double', value: ' ', start: word.start, end: word.start })
    parts.addAll(word)
  }
  parts.text(')', scanner.at - 1)
  const text = `(${elements.map(({ word }) => word.text).join(' ')})`
  if (isDelimiter(scanner.peek()) || !scanner.rules.textAfterArrayMakesString)
    return { elements, word: { ...parts.word(), text } }
  const rest = readWordHere(scanner, 'ordinary')
  parts.addAll(rest)
  return { elements: undefined, word: { ...parts.word(), text: text + rest.text } }
}

/** Reads a word of a simple command, with `assignment` set if it has that form. */
export function readCommandWord(scanner: Scanner, position: Position): Word {
  skipBlanks(scanner)
  if (!scanner.sees(MAY_BE_ASSIGNMENT)) return readWordHere(scanner, position === 'prefix' ? 'name' : 'ordinary')
  const parts = new Parts(scanner)
  const name = readName(scanner)
  parts.text(name, parts.start)
  const subscripted = scanner.peek() === '[' && scanner.has('arraySyntax')
  const subscript = subscripted ? readSubscript(scanner, parts, position === 'prefix') : undefined
  const sign = subscripted && !subscript ? undefined : readSign(scanner, parts)
  if (!sign) return finishWord(scanner, parts)

  const target = scanner.textFrom(parts.start)
  const isArray = position !== 'argument' && scanner.peek() === '(' && scanner.has('arraySyntax')
  const array = isArray ? readArray(scanner) : undefined
  const value = array ? array.word : readWordHere(scanner, 'ordinary')
  parts.addAll(value)
  const word = parts.word()
  word.text = target + value.text
  const { text, start, end } = word
  word.assignment = {
    text,
    name,
    subscript,
    append: sign === '+=',
    value: array?.elements ?? value,
    start,
    end,
  }
  return word
}
