// Words that become arguments: braces, expansions, splitting, tildes and pathnames, in each shell's order.
import { attempt, chain, each, Pending, type Task } from '../../kernel/task.ts'
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { findBuiltin } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { expandExposedBraces, expandFieldBraces, expandWordBraces, hasExposedBraces } from './brace-words.ts'
import { expandAlternatives, List } from './list.ts'
import { expandPathnames, mayBePattern, Unmatched } from './pathnames.ts'
import { contextOf, type Expanded, type Field, isUnquotedSource, type Piece, textOf } from './pieces.ts'
import { append, compileConcatenation, compileSegments, runSegments, type Segment } from './segments.ts'
import { separatorsOf, splitFields } from './splitting.ts'
import { expandTildes, mayHaveTilde, type TildePlaces } from './tilde.ts'

/** Adds a word's fields to those of the words before it. */
type FieldWriter = (shell: Shell, fields: Bytes[]) => Task<void>

const ASSIGNMENT_FORM = /^[A-Za-z_]\w*(\[.*\])?\+?=/s
const ACTIVE_CHARACTER = /[*?[(<^~#{]|^=./s
const WORK_PER_FIELD = 4

const isActive = ({ kind, text, alternatives }: Piece): boolean =>
  kind !== 'quoted' &&
  (alternatives !== undefined || ACTIVE_CHARACTER.test(text) || (kind === 'literal' && text === '='))

function tildePlaces(shell: Shell, field: Field, word: Word): TildePlaces {
  const equals = field.find((piece) => piece.text.includes('='))
  if (!equals || /^[~=]/.test(field[0].text)) return 'start'
  if (shell.options.magicequalsubst) return 'value'
  const where = shell.rules.tildeAfterEquals
  if (where === 'any-equals') return 'equals'
  const isAssignment = where === 'arguments' ? word.assignment : where === 'words' && ASSIGNMENT_FORM.test(word.text)
  return isAssignment ? 'value' : 'start'
}

const withTildes = (shell: Shell, field: Field, word: Word): Field =>
  mayHaveTilde(field) ? expandTildes(shell, field, tildePlaces(shell, field, word)) : field

/** The Korn shells expand a word's tilde before its braces, and the others after. */
function expandFirstField(shell: Shell, field: Field, word: Word, hasBraces: boolean): Field[] {
  if (!mayHaveTilde(field)) return expandFieldBraces(shell, field, hasBraces)
  if (hasBraces && shell.rules.braceTiming === 'last')
    return expandFieldBraces(shell, withTildes(shell, field, word), true)
  return expandFieldBraces(shell, field, hasBraces).map((braced) => withTildes(shell, braced, word))
}

/** Everything that follows the expansions. `hasBraces` says that the script's own braces are still to be expanded. */
function finish(shell: Shell, word: Word, pieces: Piece[], fields: Bytes[], hasBraces: boolean): Task<void> {
  const split = splitFields(shell, expandAlternatives(shell, pieces))
  shell.budget.work(split.length * WORK_PER_FIELD)
  if (pieces.some(isActive)) return finishActive(shell, word, split, fields, hasBraces)
  for (const field of split) fields.push(textOf(field))
}

/** Fields that may have braces, tildes or wildcards. */
function finishActive(shell: Shell, word: Word, split: Field[], fields: Bytes[], hasBraces: boolean): Task<void> {
  const startsWord = word.parts[0]?.type !== 'parameter'
  const ready = split.flatMap((field, index) =>
    startsWord && index === 0
      ? expandFirstField(shell, field, word, hasBraces)
      : expandFieldBraces(shell, field, hasBraces),
  )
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
      writeAnything(
        { ...word, parts, text: '', assignment: undefined },
        compileSegments(parts, contextOf(word, 'fields')),
        false,
      )(shell, fields)
    return each(alternatives, write)
  }
}

/** The `==` of a test is plain text in every shell but zsh. */
function writeEquals(word: Word, segments: Segment[]): FieldWriter {
  const write = writeAnything(word, segments, false)
  return (shell, fields) => {
    if (shell.rules.equalsExpansion) return write(shell, fields)
    fields.push(word.text)
  }
}

function writeExposed(word: Word, usual: Bytes | FieldWriter): FieldWriter {
  return (shell, fields) => {
    const words = expandExposedBraces(shell, word)
    if (!words) return chain(writeFrom(shell, [usual], fields, 0), () => undefined)
    return chain(writeFrom(shell, words.map(compileWord), fields, 0), () => undefined)
  }
}

/** Gives the text itself for a word that is always one field of that text. */
function compileWord(word: Word): Bytes | FieldWriter {
  const segments = compileSegments(word.parts, contextOf(word, 'fields'))
  const isFixed = segments.every(({ expand }) => !expand)
  if (isFixed && (segments.every(isSettled) || word.text === '[')) return textOf(segments)
  if (word.text === '==') return writeEquals(word, segments)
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

/** zsh matches a program's arguments against files in the program's own process, so a failure ends only that. */
function containUnmatched(shell: Shell, error: unknown, [name]: Bytes[]): never {
  const isProgram = name !== undefined && !shell.functions.get(name) && !findBuiltin(shell, name)
  throw error instanceof Unmatched && isProgram ? new Abort('command', error.status) : error
}

/** All expansions of some words. The result is always a fresh array. `isCommand` says that they are a command's. */
export function compileWords(words: readonly Word[], isCommand = false): (shell: Shell) => Task<Bytes[]> {
  const writers = words.map((word) =>
    hasExposedBraces(word) ? writeExposed(word, compileWord(word)) : compileWord(word),
  )
  if (writers.every((writer) => typeof writer === 'string')) return () => writers.slice()
  const hasPattern = words.some(({ parts }) =>
    parts.some((part) => part.type === 'literal' && /[*?(]|\[./.test(part.value)),
  )
  if (!isCommand || !hasPattern) return (shell) => writeFrom(shell, writers, [], 0)
  return (shell) => {
    const fields: Bytes[] = []
    return attempt(
      () => writeFrom(shell, writers, fields, 0),
      (error) => containUnmatched(shell, error, fields),
    )
  }
}
