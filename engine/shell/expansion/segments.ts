// Compiles the parts of a word, and runs them from left to right into one text or into pieces.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { BadSubstitution, DoubleQuoted, Parameter, ParameterOperator, Span, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileArithmetic, formatNumber } from '../arithmetic/index.ts'
import { substituteCommand, substituteProcess } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { weighted } from '../weight.ts'
import { failBadSubstitution } from './errors.ts'
import { describeAttributes } from './korn.ts'
import { hasBareForm, isBareForm, withCurrentAliases } from './late-syntax.ts'
import { appendList, List } from './list.ts'
import { compileParameter } from './parameter.ts'
import { type Context, type Expanded, type Expander, type Piece, type PieceKind, textOf } from './pieces.ts'
import { parseValue } from './reparse.ts'

/** A compiled part. One without `expand` is a finished piece. */
export interface Segment extends Piece {
  readonly expand: Expander<Expanded> | undefined
}

const fixed = (kind: PieceKind, text: Bytes, span: Span): Segment => ({ kind, text, span, expand: undefined })

const computed = (kind: PieceKind, expand: Expander<Expanded>, span: Span): Segment => ({
  kind,
  text: '',
  span,
  expand,
})

export function compileSegment(part: WordPart, context: Context): Segment {
  const kind = (unquoted: PieceKind): PieceKind => (context.quoted ? 'quoted' : unquoted)
  switch (part.type) {
    case 'literal':
      return fixed(kind(context.operand ? 'operand' : 'literal'), part.value, part)
    case 'quoted':
      return fixed('quoted', part.value, part)
    case 'double-quoted':
      return compileDoubleQuoted(part, context)
    case 'parameter':
      return computed(kind('parameter'), (isBareForm(part) ? compileBareForm : compileParameter)(part, context), part)
    case 'bad-substitution':
      return computed(kind('parameter'), compileBadSubstitution(part, context), part)
    case 'command-substitution':
      return computed(kind('substitution'), (shell) => substituteCommand(shell, withCurrentAliases(shell, part)), part)
    case 'process-substitution':
      return computed('quoted', (shell) => substituteProcess(shell, part), part)
    case 'arithmetic-expansion': {
      const evaluate = compileArithmetic(part.expression, 'expansion')
      const expand: Expander<Bytes> = (shell) => {
        const result = evaluate(shell)
        return result instanceof Pending
          ? result.next((late) => formatNumber(shell, late))
          : formatNumber(shell, result)
      }
      return computed(kind('parameter'), expand, part)
    }
  }
}

const WORK_PER_PART = 24

/** The first part that is computed pays for them all. */
export function compileSegments(parts: readonly WordPart[], context: Context): Segment[] {
  const segments = parts.map((part) => compileSegment(part, context))
  const index = segments.findIndex(({ expand }) => expand)
  const first: Segment | undefined = segments[index]
  if (first?.expand)
    segments[index] = computed(first.kind, weighted(parts.length * WORK_PER_PART, first.expand), first.span)
  return segments
}

function compileBareForm(part: Parameter, context: Context): Expander<Expanded> {
  const expand = compileParameter(part, context)
  return (shell) => {
    const word = !hasBareForm(shell, part) && parseValue(shell, part.text, context.quoted ? 'double-quoted' : 'word')
    if (!word) return expand(shell)
    const parts = word.parts.map((each) => ({ ...each, start: part.start, end: part.end }))
    const pieces = runSegments(shell, compileSegments(parts, context))
    return context.use === 'fields' || context.use === 'pattern' ? pieces : chain(pieces, textOf)
  }
}

const NO_CHANGE: ParameterOperator = { type: 'trim', sign: '#', pattern: { parts: [], text: '', start: 0, end: 0 } }
const JUNK_AFTER_SUBSCRIPT = /^(\$\{(?:!?\w+\[[^\]]*\](?=[@[])|#\w+\[[^\]]*\]))[^}]/

function compileBadSubstitution({ text, message }: BadSubstitution, context: Context): Expander<Expanded> {
  const described = /^\$\{@([\w.]+)\}$/.exec(text)?.[1]
  const wellFormed = JUNK_AFTER_SUBSCRIPT.exec(text)?.[1]
  return (shell) => {
    const [part] =
      (wellFormed && shell.rules.ignoresTextAfterSubscript && parseValue(shell, `${wellFormed}}`, 'word')?.parts) || []
    if (described && shell.rules.compoundVariables) return describeAttributes(shell, described)
    if (part?.type !== 'parameter') return failBadSubstitution(shell, text, context, message)
    // With text after it, `${!name[@]}` is no longer the list of keys.
    return compileParameter(part.prefix === 'indirect' ? { ...part, operator: NO_CHANGE } : part, context)(shell)
  }
}

function compileDoubleQuoted(group: DoubleQuoted, outer: Context): Segment {
  const written = outer.word.text.slice(group.start - outer.word.start, group.end - outer.word.start)
  const enclosing = written[0] === '"' ? written.slice(1, -1) : outer.enclosing
  const segments = compileSegments(group.parts, { ...outer, quoted: true, enclosing })
  if (segments.every(({ expand }) => !expand)) return fixed('quoted', textOf(segments), group)
  if (segments.length === 1) return segments[0]
  const keepField = (shell: Shell, pieces: Piece[]): Expanded =>
    pieces.some(({ text, alternatives }) => text || alternatives) ? pieces : emptyQuotes(shell, pieces)
  const emptyQuotes = (shell: Shell, pieces: Piece[]): Expanded =>
    pieces.length >= segments.length || !shell.rules.emptyListRemovesQuotes ? '' : []
  return computed('quoted', compileConcatenation(segments, keepField), group)
}

export function append(shell: Shell, pieces: Piece[], { kind, span }: Segment, expanded: Expanded): void {
  if (typeof expanded === 'string') pieces.push({ kind, text: expanded, span })
  else if (expanded instanceof List) appendList(shell, pieces, expanded, kind, span)
  else for (const piece of expanded) pieces.push(piece)
}

/** Adds the pieces of the segments from `from` on. */
export function runSegments(shell: Shell, segments: readonly Segment[], pieces: Piece[] = [], from = 0): Task<Piece[]> {
  for (let index = from; index < segments.length; index++) {
    const segment = segments[index]
    if (!segment.expand) {
      pieces.push(segment)
      continue
    }
    const expanded = segment.expand(shell)
    if (expanded instanceof Pending) return resumeSegments(shell, segments, pieces, index, expanded)
    append(shell, pieces, segment, expanded)
  }
  let size = 0
  for (const piece of pieces) size += piece.text.length
  shell.budget.checkSize(size)
  return pieces
}

function resumeSegments(
  shell: Shell,
  segments: readonly Segment[],
  pieces: Piece[],
  index: number,
  task: Task<Expanded>,
): Task<Piece[]> {
  return chain(task, (expanded) => {
    append(shell, pieces, segments[index], expanded)
    return runSegments(shell, segments, pieces, index + 1)
  })
}

/**
 * Joins segments whose text needs no more work, without making pieces. If one of them gives more than text,
 * all become pieces after all, and `finish` gets those.
 */
export function compileConcatenation<Result>(
  segments: readonly Segment[],
  finish: (shell: Shell, pieces: Piece[]) => Result,
): Expander<Bytes | Result> {
  function resume(shell: Shell, text: Bytes, index: number, task: Task<Expanded>): Task<Bytes | Result> {
    return chain(task, (expanded) => {
      if (typeof expanded === 'string') return run(shell, text + expanded, index + 1)
      const done = segments
        .slice(0, index)
        .map(({ span }, at): Piece => ({ kind: 'quoted', text: at ? '' : text, span }))
      return chain(resumeSegments(shell, segments, done, index, expanded), (pieces) => finish(shell, pieces))
    })
  }
  function run(shell: Shell, before: Bytes, from: number): Task<Bytes | Result> {
    let text = before
    for (let index = from; index < segments.length; index++) {
      const segment = segments[index]
      const expanded = segment.expand ? segment.expand(shell) : segment.text
      if (typeof expanded !== 'string') return resume(shell, text, index, expanded)
      text += expanded
      shell.budget.checkSize(text.length)
    }
    shell.budget.checkSize(text.length)
    return text
  }
  return (shell) => run(shell, '', 0)
}
