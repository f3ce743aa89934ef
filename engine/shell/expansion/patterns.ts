// Turns pieces into patterns, with the syntax that this shell and its options allow.

import { chain } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import { compilePattern, type Pattern, type PatternOptions, type PatternPiece } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { LONGEST_FREE_TEXT } from './characters.ts'
import { failExpansion } from './errors.ts'
import { withMatchVariables } from './match-variables.ts'
import { contextOf, type Expander, isBackslashed, isFromExpansion, isUnquotedSource, type Piece } from './pieces.ts'
import { compileSegments } from './segments.ts'
import { piecesFrom } from './text.ts'
import { mayHaveTilde } from './tilde.ts'

export type PatternUse = 'case' | 'condition' | 'trim' | 'replace' | 'subscript' | 'file'

/** Every character that means something in some shell's patterns. */
const PATTERN_CHARACTER = /[-*?[\]\\(|<^~#!]/
const GROUP_CHARACTER = /([()|])/

function expansionPieces(shell: Shell, text: string, use: PatternUse): PatternPiece[] {
  if (!PATTERN_CHARACTER.test(text)) return [{ text, quoted: false }]
  if (use !== 'subscript' && !shell.rules.expansionsArePatterns) return [{ text, quoted: true }]
  const isEscape =
    !text.includes('\\') ||
    use === 'condition' ||
    (use === 'file' ? shell.rules.globBackslash : shell.rules.patternBackslash)
  const active = isEscape ? text : text.replaceAll('\\', '\\\\')
  if (use === 'condition' || !/[(|]/.test(text)) return [{ text: active, quoted: false }]
  const { groupsFromExpansions } = shell.rules
  if (
    groupsFromExpansions === 'everywhere' ||
    (groupsFromExpansions === 'matching' && (use !== 'file' || !text.includes('(')))
  )
    return [{ text: active, quoted: false }]
  return active.split(GROUP_CHARACTER).map((run, index) => ({ text: run, quoted: index % 2 === 1 }))
}

/** Says of each piece whether its pattern characters count. */
export function patternPieces(shell: Shell, pieces: readonly Piece[], use: PatternUse): PatternPiece[] {
  const found: PatternPiece[] = []
  for (const piece of pieces) {
    if (isFromExpansion(piece)) for (const each of expansionPieces(shell, piece.text, use)) found.push(each)
    else if (isBackslashed(piece) && /^[dsw]$/i.test(piece.text) && shell.rules.kornPatternGroups)
      found.push({ text: `\\${piece.text}`, quoted: false })
    else found.push({ text: piece.text, quoted: !isUnquotedSource(piece) })
  }
  return found
}

export function patternOptions(shell: Shell, pieces: readonly PatternPiece[], use: PatternUse): PatternOptions {
  const { options, rules } = shell
  let active = ''
  for (const { text, quoted } of pieces) if (!quoted) active += text
  const hasGroup = active.includes('(')
  const foldsCase = use === 'file' ? options.nocaseglob : options.nocasematch
  return {
    utf8: shell.variables.utf8 && rules.multibytePatterns,
    ignoreCase: foldsCase && use !== 'trim' && (use !== 'replace' || rules.replacementIgnoresCase),
    extglob:
      hasGroup &&
      (options.kshglob ||
        rules.patternGroupSyntax ||
        (use === 'condition' && rules.patternGroupsInConditions && !rules.barePatternGroups)),
    caretNegates: active.includes('[^') && rules.bracketCaretNegates,
    noCollatingSymbols: /\[[.=]/.test(active) && !rules.collatingSymbols,
    asciiClasses: active.includes('[:') && rules.classesAreAscii,
    zshGroups: /[(<|]/.test(active) && rules.barePatternGroups,
    kshGroups: (hasGroup || active.includes('\\')) && rules.kornPatternGroups,
    extendedGlob: options.extendedglob,
  }
}

export function checkPattern(shell: Shell, pattern: Pattern, pieces: readonly PatternPiece[]): Pattern {
  if (pattern.unsupported) shell.unsupported(pattern.unsupported)
  if (pattern.malformed && shell.rules.malformedPatternFails)
    failExpansion(shell, `bad pattern: ${pieces.map(({ text }) => text).join('')}`)
  return pattern
}

const hasBackReference = (pieces: readonly Piece[]): boolean =>
  pieces.some((piece) => isBackslashed(piece) && /^[1-9]$/.test(piece.text)) &&
  pieces.some((piece) => isUnquotedSource(piece) && piece.text.includes('('))

export function patternOf(shell: Shell, pieces: readonly Piece[], use: PatternUse): Pattern {
  const marked = patternPieces(shell, pieces, use)
  if (hasBackReference(pieces) && shell.rules.kornPatternGroups) shell.unsupported('a back-reference in a pattern')
  for (const { text } of marked) if (text.length > LONGEST_FREE_TEXT) shell.budget.work(text.length)
  return checkPattern(shell, compilePattern(marked, patternOptions(shell, marked, use), shell.budget), marked)
}

/** A pattern without expansions is compiled again only when something that it depends on has changed. */
function remembered(pieces: readonly Piece[], use: PatternUse): Expander<Pattern> {
  let known: (Pick<Shell, 'options' | 'rules' | 'budget'> & { utf8: boolean; pattern: Pattern }) | undefined
  return (shell) => {
    const { options, rules, budget } = shell
    const { utf8 } = shell.variables
    if (known?.options !== options || known.rules !== rules || known.budget !== budget || known.utf8 !== utf8)
      known = { options, rules, budget, utf8, pattern: patternOf(shell, pieces, use) }
    return withMatchVariables(shell, known.pattern)
  }
}

export function compilePatternFor(word: Word, use: PatternUse): Expander<Pattern> {
  const context = { ...contextOf(word, 'pattern'), inBraces: use !== 'case' && use !== 'condition' }
  const segments = compileSegments(word.parts, context)
  if (segments.every(({ expand }) => !expand) && !mayHaveTilde(segments)) return remembered(segments, use)
  const expand = piecesFrom(segments, context)
  return (shell) => chain(expand(shell), (pieces) => withMatchVariables(shell, patternOf(shell, pieces, use)))
}

/** For `case`. */
export const compilePatternWord = (word: Word): Expander<Pattern> => compilePatternFor(word, 'case')

/** For `[[ word == pattern ]]`. */
export const compileConditionPattern = (word: Word): Expander<Pattern> => compilePatternFor(word, 'condition')
