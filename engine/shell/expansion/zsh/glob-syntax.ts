// The parts of a zsh pattern that concern whole paths: qualifiers at its end, and exclusions after `~`.
import type { Bytes } from '../../../text/bytes.ts'
import type { PatternPiece } from '../../../text/pattern/index.ts'
import type { Shell } from '../../shell.ts'

const QUALIFIERS = /\((#q)?([^()|~#]*)\)$/
const REPEATED_DIRECTORY = /^\(([^/]+)\/\)(##?)/
const NESTING = /\[[^\]]{0,64}\]|[()~]/g

/** The text, with an ordinary character in place of each quoted one. */
const syntaxOf = (pieces: readonly PatternPiece[]): string =>
  pieces.map(({ text, quoted }) => (quoted ? '_'.repeat(text.length) : text)).join('')

export function slicePieces(pieces: readonly PatternPiece[], start: number, end = Infinity): PatternPiece[] {
  let offset = 0
  return pieces.flatMap(({ text, quoted }) => {
    const kept = text.slice(Math.max(0, start - offset), Math.max(0, end - offset))
    offset += text.length
    return kept ? [{ text: kept, quoted }] : []
  })
}

export const patternText = (pieces: readonly PatternPiece[]): Bytes => pieces.map(({ text }) => text).join('')

export function findQualifiers(
  shell: Shell,
  pieces: PatternPiece[],
): { pattern: PatternPiece[]; text: Bytes } | undefined {
  if (!pieces.at(-1)?.text.endsWith(')')) return undefined
  const match = QUALIFIERS.exec(syntaxOf(pieces))
  if (!match || !(match[1] ? shell.options.extendedglob : shell.rules.globQualifiers)) return undefined
  const text = patternText(pieces).slice(match.index + (match[1] ? 3 : 1), -1)
  return { pattern: slicePieces(pieces, 0, match.index), text }
}

/** Under `globstarshort`, two stars before the rest of a name search every depth. */
export const withStarsInFull = (pieces: readonly PatternPiece[]): PatternPiece[] =>
  pieces.map((piece) =>
    piece.quoted ? piece : { ...piece, text: piece.text.replace(/(^|\/)(\*{2,3})(?![*/])/g, '$1$2/*') },
  )

/** Takes apart a path component that starts with repeated directories, as `(../)#name` does. */
export function findRepeatedDirectory(
  pieces: readonly PatternPiece[],
): { name: PatternPiece[]; least: number; rest: PatternPiece[] } | undefined {
  const [written, name, marks] = REPEATED_DIRECTORY.exec(syntaxOf(pieces)) ?? []
  if (!written) return undefined
  return {
    name: slicePieces(pieces, 1, name.length + 1),
    least: marks.length - 1,
    rest: slicePieces(pieces, written.length),
  }
}

/** The pattern itself, followed by each that it excludes. */
export function splitExclusions(shell: Shell, written: readonly PatternPiece[]): (readonly PatternPiece[])[] {
  if (!shell.options.extendedglob) return [written]
  const pieces = written.map((piece) =>
    piece.quoted ? piece : { ...piece, text: piece.text.replace(/(^|\/)\(\*\/\)#(?!#)/g, '$1**/') },
  )
  const syntax = syntaxOf(pieces)
  const cuts = [-1]
  let depth = 0
  for (const { 0: mark, index } of syntax.matchAll(NESTING)) {
    depth += Number(mark === '(') - Number(mark === ')')
    if (mark === '~' && !depth && index > 0 && index < syntax.length - 1) cuts.push(index)
  }
  return cuts.map((cut, at) => slicePieces(pieces, cut + 1, cuts[at + 1]))
}
