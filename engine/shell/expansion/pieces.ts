// What a word is made of once its expansions are done, before it is split and matched against files.
import type { Task } from '../../kernel/task.ts'
import type { Span, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { List } from './list.ts'

/** Where a piece came from, which decides what may still happen to it. */
export type PieceKind =
  /** Unquoted text of the script: a pattern, but never split. */
  | 'literal'
  /** Unquoted text inside `${name:-...}`: a pattern, and split like a parameter. */
  | 'operand'
  /** The value of an unquoted parameter. */
  | 'parameter'
  /** The result of an unquoted command substitution or arithmetic expansion. */
  | 'substitution'
  /** Neither split nor a pattern, but it makes no field when it is empty. */
  | 'plain'
  /** Neither split nor a pattern, and it makes a field even when it is empty. */
  | 'quoted'
  /** The gap between two elements of a list. */
  | 'boundary'

export interface Piece {
  readonly kind: PieceKind
  readonly text: Bytes
  readonly span: Span
  /** zsh's `${^array}`: the word is repeated with each of these in place of the text. */
  readonly alternatives?: readonly Bytes[]
}

/** The pieces of one argument-to-be. */
export type Field = Piece[]

/** The result of one part of a word: text or elements of the part's own kind, or pieces that each have theirs. */
export type Expanded = Bytes | List | Piece[]

export type Expander<Result> = (shell: Shell) => Task<Result>

/** What is known about a part's surroundings when it is compiled. */
export interface Context {
  /** Whether the word becomes fields, one text, the value of an assignment, or a pattern. */
  readonly use: 'fields' | 'text' | 'assignment' | 'pattern'
  readonly quoted: boolean
  /** Inside the word of `${name:-word}` and its like. */
  readonly operand: boolean
  /** In place of the name of a zsh expansion. */
  readonly nested?: boolean
  /** In a here-document. */
  readonly document?: boolean
  readonly hereString?: boolean
  /** The pattern or replacement of `${name#pattern}` and its like, where `=name` is only text. */
  readonly inBraces?: boolean
  /** The text that bash names when a part of it is a bad substitution. */
  readonly enclosing: Bytes
  readonly word: Word
}

export const contextOf = (word: Word, use: Context['use'], quoted = false): Context => ({
  use,
  quoted,
  operand: false,
  enclosing: word.text,
  word,
})

export function textOf(pieces: readonly Piece[]): Bytes {
  let text = ''
  for (const piece of pieces) text += piece.text
  return text
}

export const isFromExpansion = ({ kind }: Piece): boolean => kind === 'parameter' || kind === 'substitution'

export const isUnquotedSource = ({ kind }: Piece): boolean => kind === 'literal' || kind === 'operand'

/** Whether it is one character that the script quotes with a backslash. */
export const isBackslashed = ({ span }: Piece): boolean => 'style' in span && span.style === 'backslash'

const BYTES_PER_FIELD = 16

/** A command's words count as one value, so that their number is bounded even when each is empty. */
export function checkCount({ budget }: Shell, count: number): void {
  budget.checkSize(count * BYTES_PER_FIELD)
}
