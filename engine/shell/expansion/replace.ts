// Pattern substitution: `${name/pattern/replacement}` and its relatives.
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Pattern, Span } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { isEmptyList, type List, mapValue, mapValueInTurn } from './list.ts'
import { setMatchVariables, setsMatchVariables } from './match-variables.ts'
import { type Matches, matchesOf, Replacer, type Sign } from './matches.ts'
import type { Operator, OperatorOf } from './operators.ts'
import { compilePatternFor, patternOf } from './patterns.ts'
import { contextOf, type Expander, isBackslashed, type Piece, textOf } from './pieces.ts'
import { compileSegments, runSegments } from './segments.ts'
import { expandTildes } from './tilde.ts'
import type { Flags } from './zsh/flags.ts'

/** Text, and the numbers of the groups whose matches go between it. Group 0 is the whole match. */
type Template = (Bytes | number)[]

interface Search {
  pattern: Pattern
  sign: Sign
}

const ANCHOR = /^(#%?|%)/
const ANCHORED_SIGNS = new Map<string, Sign>(Object.entries({ '#': '/#', '%': '/%', '#%': ':/' } as const))

function ampersandTemplate(pieces: readonly Piece[]): Template {
  const escaped = pieces.map(({ kind, text }) => (kind === 'quoted' ? text.replace(/[&\\]/g, '\\$&') : text))
  return escaped
    .join('')
    .split(/(&|\\[&\\])/)
    .map((run, index) => (index % 2 === 0 ? run : run === '&' ? 0 : run[1]))
}

/** ksh's `\1`, which the parser has made a quoted digit when it stands in the script. */
function backReferenceTemplate(pieces: readonly Piece[]): Template {
  return pieces.flatMap((piece): Template => {
    const { kind, text } = piece
    if (kind === 'quoted') return [isBackslashed(piece) && /\d/.test(text) ? Number(text) : text]
    return text.split(/\\(\d)/).map((run, index) => (index % 2 ? Number(run) : run))
  })
}

function templateOf(shell: Shell, pieces: readonly Piece[]): Template {
  const text = textOf(pieces)
  if (/[&\\]/.test(text) && shell.rules.ampersandInReplacement) return ampersandTemplate(pieces)
  const numbered = /\d/.test(text) ? backReferenceTemplate(pieces) : []
  return numbered.some((item) => typeof item === 'number') && shell.rules.backReferencesInReplacement
    ? numbered
    : [text]
}

function fill(template: Template, text: Bytes, pattern: Pattern, match: Span): Bytes {
  let filled = ''
  for (const item of template) {
    const span = typeof item === 'string' ? undefined : item ? pattern.groups(text, match)[item - 1] : match
    filled += typeof item === 'string' ? item : span ? text.slice(span.start, span.end) : ''
  }
  return filled
}

/** Where the replacement may use what the pattern matched, it is expanded again for each match. */
function* replaceInTurn(
  shell: Shell,
  text: Bytes,
  pattern: Pattern,
  next: Matches,
  expand: Expander<Piece[]>,
): Routine<Bytes> {
  const replacer = new Replacer(shell, text)
  for (let match = next(); match; match = next()) {
    shell.budget.step()
    setMatchVariables(shell, pattern, text, match)
    replacer.replace(match, fill(templateOf(shell, yield* settle(expand(shell))), text, pattern, match))
  }
  return replacer.finish()
}

function replaceAtOnce(shell: Shell, text: Bytes, pattern: Pattern, next: Matches, template: Template): Bytes {
  const replacer = new Replacer(shell, text)
  for (let match = next(); match; match = next()) replacer.replace(match, fill(template, text, pattern, match))
  return replacer.finish()
}

/** `expandsTilde` is asked only if the word starts with one. */
function compileOperand(word: Word, expandsTilde: (shell: Shell) => boolean): Expander<Piece[]> {
  const segments = compileSegments(word.parts, contextOf(word, 'pattern'))
  if (word.text[0] !== '~') return (shell) => runSegments(shell, segments)
  return (shell) =>
    chain(runSegments(shell, segments), (pieces) =>
      expandsTilde(shell) ? expandTildes(shell, pieces, 'start') : pieces,
    )
}

/** Expands the pattern, and settles which anchor it has in this shell. */
function compileSearch({ sign, pattern: word }: OperatorOf<'replace'>): Expander<Search> {
  const usual = compilePatternFor(word, 'replace')
  const hasTilde = word.text[0] === '~'
  const [first] = word.parts
  const mayHaveAnchor = first?.type === 'parameter' || (first?.type === 'literal' && ANCHOR.test(first.value))
  const isAnchored = sign === '/#' || sign === '/%'
  const asWritten: Expander<Search> = (shell) => chain(usual(shell), (pattern) => ({ pattern, sign }))
  if (!mayHaveAnchor && !isAnchored && !hasTilde) return asWritten
  const expand = compileOperand(word, (shell) => {
    const where = shell.rules.tildeInReplacedPattern
    return where === 'always' || (where === 'unanchored' && !isAnchored)
  })
  const search = (shell: Shell, pieces: Piece[], actual: Sign): Search => ({
    pattern: patternOf(shell, pieces, 'replace'),
    sign: actual,
  })
  return (shell) =>
    chain(expand(shell), (pieces) => {
      if (isAnchored && shell.rules.replacementAnchors === 'nowhere')
        return search(shell, [{ kind: 'literal', text: sign[1], span: word }, ...pieces], '/')
      const [head, ...rest] = pieces
      const found = head && head.kind !== 'quoted' ? ANCHOR.exec(head.text)?.[0] : undefined
      if (!found) return search(shell, pieces, sign)
      const anchors = shell.rules.replacementAnchors
      const anchor = anchors === 'expanded' ? found[0] : found
      const written = isAnchored ? sign[1] + anchor : anchor
      const counts = anchors === 'expanded' ? sign === '/' : anchors === 'any-form' && head.kind === 'literal'
      const actual = counts ? ANCHORED_SIGNS.get(written) : undefined
      if (!actual) return search(shell, pieces, sign)
      return search(shell, [{ ...head, text: head.text.slice(anchor.length) }, ...rest], actual)
    })
}

export function compileReplace(operator: OperatorOf<'replace'>, flags: Flags, quoted: boolean): Operator {
  const { replacement } = operator
  const expandSearch = compileSearch(operator)
  const expand = replacement
    ? compileOperand(replacement, (shell) => !(quoted && shell.rules.replacementInOuterQuotes))
    : (): Piece[] => []
  const shortest = flags.has('S')
  function replace(
    shell: Shell,
    value: Bytes | List,
    { pattern, sign }: Search,
    nth: number | undefined,
  ): Task<Bytes | List> {
    const find = (text: Bytes): Matches => matchesOf(shell, text, pattern, sign, shortest, nth)
    const inTurn = (replacementOf: Expander<Piece[]>): Task<Bytes | List> =>
      mapValueInTurn(shell, value, (text) => go(replaceInTurn(shell, text, pattern, find(text), replacementOf)))
    const notesMatches = setsMatchVariables(shell, pattern)
    if (operator.eachMatch || (notesMatches && !shell.rules.eachMatchReplacementSyntax)) return inTurn(expand)
    return chain(expand(shell), (pieces) => {
      if (notesMatches) return inTurn(() => pieces)
      const template = templateOf(shell, pieces)
      return mapValue(shell, value, (text) => replaceAtOnce(shell, text, pattern, find(text), template))
    })
  }
  return (shell, value) => {
    if ((value === undefined || isEmptyList(shell, value)) && !shell.rules.replacesInUnsetValue) return value
    return chain(flags.number(shell, 'I'), (nth) =>
      chain(expandSearch(shell), (search) => replace(shell, value ?? '', search, nth)),
    )
  }
}
