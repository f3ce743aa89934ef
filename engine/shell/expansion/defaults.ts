// The operators that ask whether a parameter is set: `-`, `=`, `?` and `+`, each with or without a colon.
import { chain, type Task } from '../../kernel/task.ts'
import type { Parameter, Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { assignDefault } from '../variables/index.ts'
import { failBadSubstitution, failExpansion, failMissing } from './errors.ts'
import { List, type ParameterValue } from './list.ts'
import type { Operator, OperatorOf, Outcome } from './operators.ts'
import type { Context, Expander, Piece } from './pieces.ts'
import { isPositionalList, isVariableName, type Reference } from './reference.ts'
import { compileSegment, compileSegments, runSegments } from './segments.ts'
import { firstSeparator } from './splitting.ts'
import { compilePieces, compileTextIn } from './text.ts'

function isNullList(shell: Shell, list: List, { name, label }: Reference, context: Context): boolean {
  if (!list.size) return true
  if (list.first) return false
  const items = list.items(shell)
  const isIndirectArray = label[0] === '!' && list.array !== undefined
  if (items[0] || isIndirectArray) return false
  const joinsToNothing = items.every((item) => !item) && (items.length === 1 || !firstSeparator(shell))
  const isJoined = list.star && (context.quoted || context.use !== 'fields')
  switch (shell.rules.nullListTest) {
    case 'first':
      return true
    case 'text':
      return list.star ? joinsToNothing : items.length === 1
    case 'one-element':
      return isJoined ? joinsToNothing : items.length === 1
    case 'positional':
      return items.length === 1 && (isPositionalList(name) || !context.quoted)
    case 'no-elements':
      return isJoined && joinsToNothing
  }
}

export function isMissing(
  shell: Shell,
  value: ParameterValue,
  reference: Reference,
  colon: boolean,
  context: Context,
): boolean {
  if (!(value instanceof List)) return value === undefined || (colon && !value)
  return colon ? isNullList(shell, value, reference, context) : !value.size && !shell.rules.emptyListCountsAsSet
}

/** In ksh, the inner quotes of `"${name:-"word"}"` take their text out of the outer ones. */
function compileUnquotingOperand(word: Word, context: Context): Expander<Piece[]> {
  const segments = word.parts.flatMap((part) =>
    part.type === 'double-quoted'
      ? compileSegments(part.parts.map(asLiteral), { ...context, quoted: false })
      : compileSegment(part, context),
  )
  const outerQuote: Piece = { kind: 'quoted', text: '', span: word }
  return (shell) => chain(runSegments(shell, segments, [outerQuote]), (pieces) => [...pieces, outerQuote])
}

function withoutLastQuotes(shell: Shell, pieces: Piece[]): Piece[] {
  const end = pieces.findLastIndex(({ text }) => text) + 1
  return end < pieces.length && shell.rules.emptyQuotedOperandVanishes ? pieces.slice(0, end) : pieces
}

const asLiteral = (part: WordPart): WordPart => (part.type === 'quoted' ? { ...part, type: 'literal' } : part)

/** The word keeps its own quoting where that matters, and is plain text elsewhere. */
function compileOperand(word: Word, outer: Context): Expander<Outcome> {
  const context = { ...outer, operand: true, nested: false, enclosing: word.text }
  if (context.use === 'text' || context.use === 'assignment') return compileTextIn(word, context)
  const expand = compilePieces(word, context)
  if (!context.quoted)
    return /["']$/.test(word.text) && !word.text.includes('@')
      ? (shell) => chain(expand(shell), (pieces) => withoutLastQuotes(shell, pieces))
      : expand
  const hasQuotes = word.parts.some(({ type }) => type === 'double-quoted')
  return (shell) => {
    if (hasQuotes && shell.rules.innerQuotesUndoOuter) return compileUnquotingOperand(word, context)(shell)
    return chain(expand(shell), (pieces) =>
      pieces.length > 1 || pieces[0]?.alternatives ? pieces : (pieces[0]?.text ?? ''),
    )
  }
}

const compileOperandText = (word: Word, context: Context): Expander<Bytes> =>
  compileTextIn(word, { ...context, use: 'text', operand: true, enclosing: word.text })

export function assignParameter(shell: Shell, part: Parameter, reference: Reference, text: Bytes): Task<Outcome> {
  const { name, subscript, label } = reference
  if (label[0] === '!' && shell.rules.indirectDefaultIsNotAssigned) return text
  if (isVariableName(name)) return assignDefault(shell, name, subscript, text)
  if (!/^[1-9]\d{0,3}$/.test(name) || !shell.rules.defaultAssignsPositional)
    return failExpansion(
      shell,
      name ? shell.messages.cannotAssignParameter(name, part.text) : `${label}: invalid indirect expansion`,
    )
  const length = Math.max(Number(name), shell.positional.length)
  shell.setPositional(
    Array.from({ length }, (_, at) => (at + 1 === Number(name) ? text : (shell.positional[at] ?? ''))),
  )
  return text
}

export function compileDefault(
  part: Parameter,
  { sign, colon, word }: OperatorOf<'default'>,
  context: Context,
): Operator {
  const isAbsent = (shell: Shell, value: ParameterValue, reference: Reference): boolean =>
    isMissing(shell, value, reference, colon, context)
  if (sign === '-' || sign === '+') {
    const expand = compileOperand(word, context)
    if (sign === '-') return (shell, value, reference) => (isAbsent(shell, value, reference) ? expand(shell) : value)
    return (shell, value, reference) => {
      if (!isAbsent(shell, value, reference)) return expand(shell)
      return value instanceof List && !value.size && !shell.rules.emptyListCountsAsSet ? value : ''
    }
  }
  const expand = compileOperandText(word, context)
  const hasList = !context.quoted && context.use === 'fields' && word.text.includes('@')
  return (shell, value, reference) => {
    if (value instanceof List && !shell.rules.operatorsTakeLists) failBadSubstitution(shell, part.text, context)
    if (!isAbsent(shell, value, reference)) return value
    if (sign === '=' && hasList && shell.rules.assignedDefaultKeepsFields)
      return chain(compilePieces(word, { ...context, operand: true })(shell), (pieces) => {
        const text = pieces.map((piece) => (piece.kind === 'boundary' ? ' ' : piece.text)).join('')
        return chain(assignParameter(shell, part, reference, text), () => pieces)
      })
    if (sign === '=') return chain(expand(shell), (text) => assignParameter(shell, part, reference, text))
    const complain = (message: Bytes): never => failMissing(shell, `${reference.label}: ${message}`)
    if (!word.parts.length) return complain(shell.messages.missingParameter(colon, value === undefined))
    return shell.rules.errorMessageIsExpanded ? chain(expand(shell), complain) : complain(word.text)
  }
}

/** zsh's `${name::=word}`. */
export function compileAssignAlways(part: Parameter, word: Word, context: Context): Operator {
  const expand = compileOperandText(word, context)
  return (shell, _, reference) => chain(expand(shell), (text) => assignParameter(shell, part, reference, text))
}
