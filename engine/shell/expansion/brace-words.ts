// Brace expansion at its two moments: on a word as written, as in bash, and on an expanded field, as in zsh and ksh.
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Shell } from '../shell.ts'
import { expandBraces, Skeleton } from './braces.ts'
import { type Field, isFromExpansion, isUnquotedSource, type Piece } from './pieces.ts'
import { parseValue } from './reparse.ts'

const RANGE_TEXT = /^[-\w.]+$/

/** bash expands braces in the text, so `{$a,b}c` refers to `$ac`. */
function extendNames(parts: WordPart[]): WordPart[] {
  for (let index = 1; index < parts.length; index++) {
    const [before, part] = [parts[index - 1], parts[index]]
    if (before.type !== 'parameter' || before.braced || !/^[A-Za-z_]/.test(before.name) || part.type !== 'literal')
      continue
    const more = /^\w*/.exec(part.value)?.[0] ?? ''
    parts[index - 1] = { ...before, name: before.name + more, text: before.text + more }
    parts[index] = { ...part, value: part.value.slice(more.length) }
  }
  return parts
}

/** The parts of each word that `word` stands for, or `undefined` if it stands only for itself. */
export function expandWordBraces(shell: Shell, word: Word): WordPart[][] | undefined {
  const skeleton = new Skeleton<WordPart>()
  for (const part of word.parts) {
    if (part.type === 'literal') skeleton.addText(part.value)
    else skeleton.addItem(part)
  }
  const { start, end } = word
  return expandBraces(shell, skeleton.text)?.map((text) =>
    extendNames(skeleton.restore(text, (value) => ({ type: 'literal', value, start, end }))),
  )
}

/** Whether braces can see a piece's text. */
function isVisible(shell: Shell, piece: Piece): boolean {
  if (isUnquotedSource(piece)) return true
  if (!piece.text || shell.rules.braceTiming === 'first') return false
  return RANGE_TEXT.test(piece.text) || (isFromExpansion(piece) && shell.rules.braceTiming === 'last')
}

/** `hasBraces` says that the script's own braces have not been expanded yet. */
export function expandFieldBraces(shell: Shell, field: Field, hasBraces: boolean): Field[] {
  const opens = (piece: Piece): boolean =>
    piece.kind !== 'quoted' &&
    piece.text.includes('{') &&
    (piece.kind === 'operand' ? shell.rules.braceTiming !== 'first' : isFromExpansion(piece) && isVisible(shell, piece))
  if (!field.length || (!hasBraces && !field.some(opens))) return [field]
  const skeleton = new Skeleton<Piece>()
  for (const piece of field) {
    if (isVisible(shell, piece)) skeleton.addText(piece.text)
    else skeleton.addItem(piece)
  }
  const [{ span }] = field
  // bash removes quotes after its braces, and so loses the backslash of `{Z..a}`.
  const fromRun = (text: string): Piece =>
    text === '\\' && shell.rules.braceTiming === 'first'
      ? { kind: 'quoted', text: '', span }
      : { kind: 'literal', text, span }
  const restore = (text: string): Field => skeleton.restore(text, fromRun)
  const exists = (pieces: Field): boolean =>
    pieces.some(({ kind, text }) => text || kind === 'quoted') || shell.rules.emptyBraceMakesField
  return expandBraces(shell, skeleton.text)?.map(restore).filter(exists) ?? [field]
}

const QUOTED_RUN = /("(?:\\.|[^"\\])*"|'[^']*'|\\.|\$\{[^}]*\})/s

/** Whether a word has braces inside the quotes of a command substitution that is itself in quotes. */
export const hasExposedBraces = ({ parts }: Word): boolean =>
  parts.some(
    (outer) =>
      outer.type === 'double-quoted' &&
      outer.parts.some(
        (part) => part.type === 'command-substitution' && /"[^{]*\{[^,]*,/.test(part.text.slice(0, 4096)),
      ),
  )

/** bash 3.2 pairs such a word's quotes from left to right, and expands the braces that then seem to be outside them. */
export function expandExposedBraces(shell: Shell, word: Word): Word[] | undefined {
  if (shell.rules.bracesSeeNestedQuotes) return undefined
  const skeleton = new Skeleton<string>()
  for (const [index, run] of word.text.split(QUOTED_RUN).entries()) {
    if (index % 2) skeleton.addItem(run)
    else skeleton.addText(run)
  }
  const texts = expandBraces(shell, skeleton.text)?.map((text) => skeleton.restore(text, (run) => run).join(''))
  return texts?.map((text) => parseValue(shell, text, 'word') ?? word)
}
