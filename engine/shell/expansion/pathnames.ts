// Pathname expansion of one field, and what becomes of a pattern that matches nothing.
import { go, type Routine, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compilePattern, type PatternPiece } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { failExpansion } from './errors.ts'
import { Glob, splitAtSlashes } from './glob.ts'
import { patternOptions, patternPieces } from './patterns.ts'
import { type Field, type Piece, textOf } from './pieces.ts'
import { compareNumerically } from './zsh/conversions.ts'
import { Qualifiers } from './zsh/qualifiers.ts'

const WILDCARD = /[*?[(<^~#]/

export const mayBePattern = ({ kind, text }: Piece): boolean =>
  kind !== 'quoted' && kind !== 'plain' && WILDCARD.test(text)

/** The patterns in GLOBIGNORE, whose colons do not count inside brackets or groups. */
const ignoredPatterns = (list: Bytes): Bytes[] => list.match(/(?:\\.|\[(?:\[:\w*:\]|[^\]])*\]|\([^)]*\)|[^:])+/gs) ?? []

function withoutIgnored(shell: Shell, paths: Bytes[], list: Bytes): Bytes[] {
  const ignored = ignoredPatterns(list).map((text) => {
    const pieces = [{ text, quoted: false }]
    const options = patternOptions(shell, pieces, 'file')
    return splitAtSlashes(pieces, false).map((component) => compilePattern(component, options, shell.budget))
  })
  return paths.filter((path) => {
    const names = path.split('/')
    if (/(^|\/)\.\.?$/.test(path)) return false
    return !ignored.some((parts) => parts.length === names.length && parts.every((part, at) => part.matches(names[at])))
  })
}

/** The matching paths, or `undefined` if the pieces are not a pattern. */
function matchPaths(shell: Shell, pieces: readonly PatternPiece[], withDots = false): Bytes[] | undefined {
  const ignore = shell.variables.get('GLOBIGNORE')
  const ignores = ignore && shell.rules.globIgnoreVariable
  const dots = Boolean(withDots || ignores || shell.options.dotglob)
  const glob = new Glob(shell, pieces, { ...patternOptions(shell, pieces, 'file'), dots })
  if (!glob.isPattern) return undefined
  const paths = ignores ? withoutIgnored(shell, glob.paths(), ignore) : glob.paths()
  if (!shell.options.markdirs) return paths
  return paths.map((path) => (!path.endsWith('/') && shell.process.files.find(path)?.entries ? `${path}/` : path))
}

function addUnmatched(shell: Shell, text: Bytes, fields: Bytes[]): void {
  if (shell.options.failglob) shell.fail(`no match: ${text}`, 'line', 1)
  if (shell.options.nullglob) return
  if (shell.rules.unmatchedGlob === 'error') failExpansion(shell, `no matches found: ${text}`)
  fields.push(text)
}

/** Takes zsh's qualifiers off the end of a pattern. */
function takeQualifiers(shell: Shell, pieces: PatternPiece[]): Bytes | undefined {
  const syntax = pieces.map(({ text, quoted }) => (quoted ? '_'.repeat(text.length) : text)).join('')
  const match = syntax.endsWith(')') ? /\((#q)?([^()|~#]*)\)$/.exec(syntax) : null
  if (!match?.index || !(match[1] ? shell.options.extendedglob : shell.rules.globQualifiers)) return undefined
  let removed = ''
  for (let piece = pieces.pop(); piece; piece = removed.length < match[0].length ? pieces.pop() : undefined) {
    const kept = Math.max(0, piece.text.length - (match[0].length - removed.length))
    removed = piece.text.slice(kept) + removed
    if (kept) pieces.push({ ...piece, text: piece.text.slice(0, kept) })
  }
  return removed.slice(match[1] ? 3 : 1, -1)
}

function* addQualified(
  shell: Shell,
  pieces: PatternPiece[],
  written: Bytes,
  text: Bytes,
  fields: Bytes[],
): Routine<void> {
  const qualifiers = new Qualifiers(shell, written)
  const matched = matchPaths(shell, pieces, qualifiers.switches.has('D')) ?? [
    pieces.map((piece) => piece.text).join(''),
  ]
  const paths = yield* qualifiers.apply(matched)
  if (!paths.length && !qualifiers.switches.has('N')) addUnmatched(shell, text, fields)
  for (const path of paths) fields.push(path)
}

export function expandPathnames(shell: Shell, field: Field, fields: Bytes[]): Task<void> {
  const text = textOf(field)
  const pieces = shell.options.noglob || text === '[' ? [] : patternPieces(shell, field, 'file')
  const qualifiers = takeQualifiers(shell, pieces)
  if (qualifiers !== undefined) return go(addQualified(shell, pieces, qualifiers, text, fields))
  const paths = pieces.some(({ quoted }) => !quoted) ? matchPaths(shell, pieces) : undefined
  if (!paths) fields.push(text)
  else if (!paths.length) addUnmatched(shell, text, fields)
  else for (const path of shell.options.numericglobsort ? paths.sort(compareNumerically) : paths) fields.push(path)
}

/** The paths that a pattern matches, as for `compgen -G`. */
export function globPaths(shell: Shell, pattern: Bytes): Bytes[] {
  const paths = matchPaths(shell, [{ text: pattern, quoted: false }])
  return paths ?? (shell.process.files.find(pattern, false) ? [pattern] : [])
}
