// Words that have the form of an assignment.

import type { Bytes } from '../text/bytes.ts'
import { readArray } from './arrays.ts'
import { readEnclosed } from './enclosed.ts'
import { failure, unclosed } from './errors.ts'
import { DIGITS, readDottedName } from './names.ts'
import { Parts } from './parts.ts'
import type { Scanner } from './scanner.ts'
import { skipBlanks } from './tokens.ts'
import type { Assignment, Subscript, Word } from './tree.ts'
import { readWordHere, readWordParts } from './words.ts'
import { asSubscript } from './zsh-parameters.ts'

const MAY_BE_ASSIGNMENT = /[A-Za-z_.\xc0-\xff][\w.\x80-\xff]*(?:[[=]|\+[=\\]|\\\n)/y
const POSITIONAL_ASSIGNMENT = /\d+\+?=/y

/** The commands whose arguments may be array literals. */
const DECLARATIONS = {
  'declarations-eval-let': /^(?:alias|declare|export|local|readonly|typeset|eval|let)$/,
  declarations: /^(?:declare|export|float|integer|local|readonly|typeset)$/,
  typeset: /^(?:command )?(?:compound|enum|export|float|integer|nameref|readonly|typeset)$/,
  none: /^$/,
}

const openBrackets = (text: Bytes): number => text.split('[').length - text.split(']').length

/** Reads on, past blanks and operators, to the bracket that closes a subscript. */
function readRestOfSubscript(scanner: Scanner, inner: Parts, start: number): void {
  let open = inner.list.reduce((count, part) => count + (part.type === 'literal' ? openBrackets(part.value) : 0), 0)
  for (; ; inner.character()) {
    inner.addAll(readEnclosed(scanner, { quoting: 'none', stops: ']', nests: '[' }))
    if (!scanner.peek()) throw unclosed(scanner, '[', start)
    if (open-- <= 0) return
  }
}

/** Reads `[subscript]` into `parts`. Gives nothing if the word ends first. */
export function readSubscript(scanner: Scanner, parts: Parts, withBlanks: boolean): Subscript | undefined {
  const start = scanner.at
  parts.character()
  const inner = new Parts(scanner)
  readWordParts(scanner, inner, 'subscript')
  if (scanner.peek() !== ']' && withBlanks && scanner.rules.blanksInSubscripts)
    readRestOfSubscript(scanner, inner, start)
  const subscript = inner.word()
  parts.addAll(subscript)
  if (scanner.peek() !== ']') return undefined
  parts.character()
  return subscript
}

/** Reads `=` or `+=` into `parts`, if one comes next. */
export function readSign(scanner: Scanner, parts: Parts): '=' | '+=' | undefined {
  const start = scanner.at
  const appends = scanner.peek() === '+' && scanner.peekSecond() === '=' && scanner.has('appendSyntax')
  const sign = appends ? '+=' : '='
  if (!scanner.take(sign)) return undefined
  parts.text(sign, start)
  return sign
}

export function finishWord(scanner: Scanner, parts: Parts): Word {
  readWordParts(scanner, parts, 'ordinary')
  scanner.tokenEnd = scanner.at
  return parts.word()
}

type Target = Pick<Assignment, 'name' | 'subscript' | 'moreSubscripts' | 'member'>

/** Reads into `parts` what comes before the `=`. Gives nothing if a subscript is not closed. */
function readTarget(scanner: Scanner, parts: Parts, withBlanks: boolean): Target | undefined {
  const target: Target = { name: readDottedName(scanner) || scanner.match(DIGITS) }
  if (!target.name) return undefined
  parts.text(target.name, parts.start)
  while (scanner.peek() === '[' && scanner.has(target.subscript ? 'nestedSubscriptSyntax' : 'arraySyntax')) {
    const subscript = readSubscript(scanner, parts, withBlanks)
    if (!subscript) return undefined
    if (!subscript.text && withBlanks && scanner.rules.emptySubscriptFoundEarly)
      throw failure(
        scanner,
        scanner.reading.host.messages.emptySubscriptSyntax(scanner.lineOf(scanner.at)),
        parts.start,
      )
    if (target.subscript) target.moreSubscripts = [...(target.moreSubscripts ?? []), subscript]
    else target.subscript = asSubscript(scanner, subscript)
    scanner.reading.host.meter.checkNesting(target.moreSubscripts?.length ?? 0)
  }
  const { at } = scanner
  const member = target.subscript && scanner.peek() === '.' && readDottedName(scanner)
  if (member) parts.text(member, at)
  return member ? { ...target, member } : target
}

const atArray = (scanner: Scanner, command: Bytes | undefined): boolean =>
  scanner.peek() === '(' &&
  scanner.has('arraySyntax') &&
  (command === undefined || DECLARATIONS[scanner.rules.arrayArguments].test(command))

/** Reads a word of a simple command, with `assignment` set if it has that form. `command` is its name, once read. */
export function readCommandWord(scanner: Scanner, command: Bytes | undefined): Word {
  skipBlanks(scanner)
  const isPrefix = command === undefined
  const positional = isPrefix && scanner.sees(POSITIONAL_ASSIGNMENT) && scanner.has('positionalAssignmentSyntax')
  if (!positional && !scanner.sees(MAY_BE_ASSIGNMENT)) return readWordHere(scanner, 'ordinary')
  const parts = new Parts(scanner)
  const target = readTarget(scanner, parts, isPrefix)
  const sign = target && readSign(scanner, parts)
  if (!target || !sign) return finishWord(scanner, parts)

  const targetText = scanner.textFrom(parts.start)
  const array = atArray(scanner, command) ? readArray(scanner) : undefined
  const valueWord = array?.word ?? readWordHere(scanner, isPrefix ? 'value' : 'ordinary')
  parts.addAll(valueWord)
  const word = parts.word()
  word.text = targetText + valueWord.text
  const { text, start, end } = word
  const { name, subscript, moreSubscripts, member } = target
  const value = array?.nested ?? valueWord
  const append = sign === '+='
  word.assignment = {
    text,
    name,
    subscript,
    moreSubscripts,
    member,
    append,
    value,
    members: array?.members,
    start,
    end,
  }
  return word
}
