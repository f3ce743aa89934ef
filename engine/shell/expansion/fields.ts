// Words that become arguments: braces, expansions, splitting, tildes and pathnames, in each shell's order.
import { chain, each, Pending, type Task } from '../../kernel/task.ts'
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { expandFieldBraces, expandWordBraces } from './brace-words.ts'
import { List } from './list.ts'
import { expandPathnames, mayBePattern } from './pathnames.ts'
import { contextOf, type Expanded, type Field, isUnquotedSource, type Piece, textOf } from './pieces.ts'
import { append, compileConcatenation, compileSegments, runSegments, type Segment } from './segments.ts'
import { separatorsOf, splitFields } from './splitting.ts'
import { expandTildes, mayHaveTilde } from './tilde.ts'

/** Adds a word's fields to those of the words before it. */
type FieldWriter = (shell: Shell, fields: Bytes[]) => Task<void>

const ASSIGNMENT_FORM = /^[A-Za-z_]\w*(\[.*\])?\+?=/s
const ACTIVE_CHARACTER = /[*?[(<^~#{]|^=./s
const WORK_PER_FIELD = 4

/** Repeats a word for each alternative of zsh's `${^array}`. */
function distribute(shell: Shell, pieces: Piece[]): Piece[] {
  const at = pieces.findIndex(({ alternatives }) => alternatives)
  if (at < 0) return pieces
  const { kind, span, alternatives = [] } = pieces[at]
  const start = pieces.slice(0, at).findLastIndex((piece) => piece.kind === 'boundary') + 1
  const boundary: Piece = { kind: 'boundary', text: ' ', span }
  const tails: Piece[][] = [[]]
  for (const piece of distribute(shell, pieces.slice(at + 1))) {
    if (piece.kind === 'boundary') tails.push([])
    else tails[tails.length - 1].push(piece)
  }
  if (pieces.slice(at + 1).some((piece) => piece.alternatives?.length === 0)) tails.length = 0
  shell.budget.work(alternatives.length * tails.length * pieces.length * WORK_PER_FIELD)
  shell.budget.checkSize(alternatives.length * tails.length * pieces.length * WORK_PER_FIELD)
  const head = pieces.slice(start, at)
  const words = alternatives.flatMap((text) =>
    tails.flatMap((tail) => [...head, { kind, text, span }, ...tail, boundary]),
  )
  return [...pieces.slice(0, start), ...words.slice(0, -1)]
}

function withTildes(shell: Shell, field: Field, word: Word): Field {
  if (!mayHaveTilde(field)) return field
  const isAssignment = ASSIGNMENT_FORM.test(word.text) && shell.rules.tildeInAssignmentArgument
  const isOption = shell.options.magicequalsubst && field[0].text.includes('=')
  return expandTildes(shell, field, isAssignment || isOption ? 'value' : 'start')
}

/** Everything that follows the expansions. `hasBraces` says that the script's own braces are still to be expanded. */
function finish(shell: Shell, word: Word, pieces: Piece[], fields: Bytes[], hasBraces: boolean): Task<void> {
  const split = splitFields(shell, distribute(shell, pieces))
  shell.budget.work(split.length * WORK_PER_FIELD)
  const startsWord = pieces.length > 0 && pieces[0].kind === 'literal'
  const ready: Field[] = []
  for (const [index, field] of split.entries())
    for (const braced of expandFieldBraces(shell, field, hasBraces))
      ready.push(startsWord && index === 0 ? withTildes(shell, braced, word) : braced)
  return each(ready, (field) => {
    if (field.some(mayBePattern)) return expandPathnames(shell, field, fields)
    const isEmptyHome = field.length === 1 && field[0].kind === 'plain' && !field[0].text
    if (!isEmptyHome) fields.push(textOf(field))
  })
}

function writeAnything(word: Word, segments: Segment[], hasBraces: boolean): FieldWriter {
  return (shell, fields) =>
    chain(runSegments(shell, segments), (pieces) => finish(shell, word, pieces, fields, hasBraces))
}

const isInert = (shell: Shell, text: Bytes): boolean =>
  separatorsOf(shell).find(text, 0) === text.length && !ACTIVE_CHARACTER.test(text)

/** A word that is one expansion, such as `$x`, `"$x"` or `"$@"`. */
function writeSingle(word: Word, segment: Segment, expand: NonNullable<Segment['expand']>): FieldWriter {
  const quoted = segment.kind === 'quoted'
  function write(shell: Shell, fields: Bytes[], expanded: Expanded): Task<void> {
    if (typeof expanded === 'string' && (quoted || isInert(shell, expanded))) {
      if (quoted || expanded) fields.push(expanded)
    } else if (quoted && expanded instanceof List) {
      for (const item of expanded.items(shell)) fields.push(item)
    } else {
      const pieces: Piece[] = []
      append(shell, pieces, segment, expanded)
      return finish(shell, word, pieces, fields, false)
    }
  }
  return (shell, fields) => {
    const expanded = expand(shell)
    return expanded instanceof Pending
      ? expanded.next((late) => write(shell, fields, late))
      : write(shell, fields, expanded)
  }
}

/** A word whose expansions are all quoted, and whose other text is not special. */
function writeJoined(word: Word, segments: Segment[]): FieldWriter {
  const expand = compileConcatenation(segments, (_, pieces) => pieces)
  function write(shell: Shell, fields: Bytes[], expanded: Bytes | Piece[]): Task<void> {
    if (typeof expanded !== 'string') return finish(shell, word, expanded, fields, false)
    fields.push(expanded)
  }
  return (shell, fields) => chain(expand(shell), (expanded) => write(shell, fields, expanded))
}

const isSettled = ({ kind, text }: Segment): boolean =>
  kind === 'quoted' || (kind === 'literal' && !ACTIVE_CHARACTER.test(text))

/** Where braces come first, each of their results is a word of its own, with its own expansions. */
function writeBraced(word: Word, segments: Segment[]): FieldWriter {
  const late = writeAnything(word, segments, true)
  if (segments.every(({ expand }) => !expand)) return late
  const unchanged = writeAnything(word, segments, false)
  return (shell, fields) => {
    if (shell.rules.braceTiming !== 'first') return late(shell, fields)
    const alternatives = expandWordBraces(shell, word)
    if (!alternatives) return unchanged(shell, fields)
    const write = (parts: WordPart[]): Task<void> =>
      writeAnything({ ...word, text: '' }, compileSegments(parts, contextOf(word, 'fields')), false)(shell, fields)
    return each(alternatives, write)
  }
}

/** Gives the text itself for a word that is always one field of that text. */
function compileWord(word: Word): Bytes | FieldWriter {
  const segments = compileSegments(word.parts, contextOf(word, 'fields'))
  const isFixed = segments.every(({ expand }) => !expand)
  if (isFixed && (segments.every(isSettled) || word.text === '[')) return textOf(segments)
  const [first] = segments
  if (segments.length === 1 && first.expand) return writeSingle(word, first, first.expand)
  if (segments.every(isSettled)) return writeJoined(word, segments)
  const hasBraces = segments.some((segment) => isUnquotedSource(segment) && segment.text.includes('{'))
  return hasBraces ? writeBraced(word, segments) : writeAnything(word, segments, false)
}

function writeFrom(shell: Shell, writers: (Bytes | FieldWriter)[], fields: Bytes[], from: number): Task<Bytes[]> {
  for (let index = from; index < writers.length; index++) {
    const writer = writers[index]
    if (typeof writer === 'string') {
      fields.push(writer)
      continue
    }
    const task = writer(shell, fields)
    if (task instanceof Pending) return resume(task, shell, writers, fields, index + 1)
  }
  return fields
}

/** Apart from the loop, whose variables would otherwise be captured at every turn. */
const resume = (task: Pending<void>, ...rest: Parameters<typeof writeFrom>): Task<Bytes[]> =>
  task.next(() => writeFrom(...rest))

/** All expansions of a command's words. The result is always a fresh array. */
export function compileWords(words: readonly Word[]): (shell: Shell) => Task<Bytes[]> {
  const writers = words.map(compileWord)
  if (writers.every((writer) => typeof writer === 'string')) return () => writers.slice()
  return (shell) => writeFrom(shell, writers, [], 0)
}
