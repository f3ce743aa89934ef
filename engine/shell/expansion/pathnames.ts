// Pathname expansion of one field, and what becomes of a pattern that matches nothing.
import { go, type Routine, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compilePattern, type Pattern, type PatternPiece } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { failGlob } from './errors.ts'
import { Glob, splitAtSlashes } from './glob.ts'
import { patternOptions, patternPieces } from './patterns.ts'
import { type Field, type Piece, textOf } from './pieces.ts'
import { compareNumerically } from './zsh/conversions.ts'
import { findQualifiers, patternText, slicePieces, splitExclusions, withStarsInFull } from './zsh/glob-syntax.ts'
import { Qualifiers } from './zsh/qualifiers.ts'

const WILDCARD = /[*?[(<^~#]/
/** Colons do not separate inside brackets or groups. */
const LISTED_PATTERN = /(?:\\.|\[(?:\[:\w*:\]|[^\]]){0,64}\]|\([^)]{0,256}\)|[^:])+/gs
const KORN_MAY_VANISH = '~(N)'

export const mayBePattern = ({ kind, text }: Piece): boolean =>
  kind !== 'quoted' && kind !== 'plain' && WILDCARD.test(text)

const filePattern = (shell: Shell, pieces: readonly PatternPiece[]): Pattern =>
  compilePattern(pieces, patternOptions(shell, pieces, 'file'), shell.budget)

/** What bash's GLOBIGNORE or ksh's FIGNORE leaves out, if it is set. */
function ignoredPaths(shell: Shell): ((path: Bytes) => boolean) | undefined {
  const [list, single] = [shell.variables.get('GLOBIGNORE'), shell.variables.get('FIGNORE')]
  if (single && shell.rules.ignoredNamesVariable === 'FIGNORE') {
    const pattern = filePattern(shell, [{ text: single, quoted: false }])
    return (path) => pattern.matches(path.slice(path.lastIndexOf('/') + 1))
  }
  if (!list || shell.rules.ignoredNamesVariable !== 'GLOBIGNORE') return undefined
  const patterns = (list.match(LISTED_PATTERN) ?? []).map((text) =>
    splitAtSlashes([{ text, quoted: false }], false).map((component) => filePattern(shell, component)),
  )
  return (path) => {
    const names = path.split('/')
    const matches = (parts: Pattern[]): boolean =>
      parts.length === names.length && parts.every((part, at) => part.matches(names[at]))
    return /(^|\/)\.\.?$/.test(path) || patterns.some(matches)
  }
}

/** The matching paths, or `undefined` if the pieces are not a pattern. */
function matchPaths(shell: Shell, pieces: readonly PatternPiece[], withDots = false): Bytes[] | undefined {
  const [wanted, ...unwanted] = splitExclusions(shell, shell.options.globstarshort ? withStarsInFull(pieces) : pieces)
  const isIgnored = ignoredPaths(shell)
  const dots = Boolean(withDots || isIgnored || shell.options.dotglob)
  const glob = new Glob(shell, wanted, { ...patternOptions(shell, wanted, 'file'), dots })
  const exclusions = unwanted.map((each) => filePattern(shell, each))
  if (!glob.isPattern && exclusions.every(({ literal }) => literal !== undefined)) return undefined
  const paths = glob.paths().filter((path) => !isIgnored?.(path) && !exclusions.some((each) => each.matches(path)))
  if (shell.options.numericglobsort) paths.sort(compareNumerically)
  if (!shell.options.markdirs) return paths
  return paths.map((path) => (!path.endsWith('/') && shell.process.files.find(path)?.entries ? `${path}/` : path))
}

function addUnmatched(shell: Shell, text: Bytes, fields: Bytes[]): boolean {
  if (shell.options.failglob) shell.fail(`no match: ${text}`, 'line', 1)
  if (shell.options.nullglob) return false
  if (shell.options.cshnullglob) shell.unsupported('the option cshnullglob')
  if (shell.rules.unmatchedGlob === 'error') failGlob(shell, `no matches found: ${text}`)
  fields.push(text)
  return true
}

function* addQualified(
  shell: Shell,
  pieces: PatternPiece[],
  qualifiers: Qualifiers,
  text: Bytes,
  fields: Bytes[],
): Routine<boolean> {
  const paths = yield* qualifiers.apply(
    matchPaths(shell, pieces, qualifiers.switches.has('D')) ?? [patternText(pieces)],
  )
  if (!paths.length && !qualifiers.switches.has('N')) return addUnmatched(shell, text, fields)
  for (const path of paths) fields.push(path)
  return false
}

/** Gives whether the field was a pattern that matched nothing and stays as text. */
export function expandPathnames(shell: Shell, field: Field, fields: Bytes[]): Task<boolean> {
  const text = textOf(field)
  let pieces = shell.options.noglob || text === '[' ? [] : patternPieces(shell, field, 'file')
  const qualified = findQualifiers(shell, pieces)
  if (qualified) return go(addQualified(shell, qualified.pattern, new Qualifiers(shell, qualified.text), text, fields))
  const mayVanish = field[0].kind === 'literal' && text.startsWith(KORN_MAY_VANISH) && shell.rules.kornPatternGroups
  if (mayVanish) pieces = slicePieces(pieces, KORN_MAY_VANISH.length)
  const paths = pieces.some(({ quoted }) => !quoted) ? matchPaths(shell, pieces) : undefined
  if (!paths) fields.push(text)
  else if (!paths.length && !mayVanish) return addUnmatched(shell, text, fields)
  else for (const path of paths) fields.push(path)
  return false
}

/** The paths that a pattern matches, as for `compgen -G`. */
export function globPaths(shell: Shell, pattern: Bytes): Bytes[] {
  const paths = matchPaths(shell, [{ text: pattern, quoted: false }])
  return paths ?? (shell.process.files.find(pattern, false) ? [pattern] : [])
}
