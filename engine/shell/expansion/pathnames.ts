// Pathname expansion of one field, and what becomes of a pattern that matches nothing.
import type { Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compilePattern, type PatternPiece } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { failExpansion } from './errors.ts'
import { Glob, splitAtSlashes } from './glob.ts'
import { patternOptions, patternPieces } from './patterns.ts'
import { type Field, type Piece, textOf } from './pieces.ts'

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
export function matchPaths(shell: Shell, pieces: readonly PatternPiece[], withDots = false): Bytes[] | undefined {
  const ignore = shell.variables.get('GLOBIGNORE')
  const ignores = ignore && shell.rules.globIgnoreVariable
  const dots = Boolean(withDots || ignores || shell.options.dotglob)
  const glob = new Glob(shell, pieces, { ...patternOptions(shell, pieces, 'file'), dots })
  if (!glob.isPattern) return undefined
  const paths = ignores ? withoutIgnored(shell, glob.paths(), ignore) : glob.paths()
  if (!shell.options.markdirs) return paths
  return paths.map((path) => (!path.endsWith('/') && shell.process.files.find(path)?.entries ? `${path}/` : path))
}

export function addUnmatched(shell: Shell, text: Bytes, fields: Bytes[]): void {
  if (shell.options.failglob) shell.fail(`no match: ${text}`, 'line', 1)
  if (shell.options.nullglob) return
  if (shell.rules.unmatchedGlob === 'error') failExpansion(shell, `no matches found: ${text}`)
  fields.push(text)
}

export function expandPathnames(shell: Shell, field: Field, fields: Bytes[]): Task<void> {
  const text = textOf(field)
  const pieces = shell.options.noglob || text === '[' ? [] : patternPieces(shell, field, 'file')
  const paths = pieces.some(({ quoted }) => !quoted) ? matchPaths(shell, pieces) : undefined
  if (!paths) fields.push(text)
  else if (!paths.length) addUnmatched(shell, text, fields)
  else for (const path of paths) fields.push(path)
}

/** The paths that a pattern matches, as for `compgen -G`. */
export function globPaths(shell: Shell, pattern: Bytes): Bytes[] {
  const paths = matchPaths(shell, [{ text: pattern, quoted: false }])
  return paths ?? (shell.process.files.find(pattern, false) ? [pattern] : [])
}
