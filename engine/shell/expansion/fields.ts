// Compiles the words that become arguments, with a direct path for each common shape.

import { attempt, chain, each, Pending, type Task } from '../../kernel/task.ts'
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { findBuiltin } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { weighted } from '../weight.ts'
import { expandExposedBraces, expandWordBraces, hasExposedBraces } from './brace-words.ts'
import { chargeForPassing, LONGEST_FREE_TEXT } from './characters.ts'
import { Unmatched } from './errors.ts'
import { ACTIVE_CHARACTER, finishWord, type WordShape } from './finishing.ts'
import { List } from './list.ts'
import { checkCount, contextOf, type Expanded, type Expander, isUnquotedSource, type Piece, textOf } from './pieces.ts'
import { append, compileConcatenation, compileSegments, runSegments, type Segment } from './segments.ts'
import { separatorsOf } from './splitting.ts'
import { logText, WordLog } from './word-log.ts'

/** Adds a word's fields to those of the words before it. One that makes a single field may leave the log alone. */
type FieldWriter = (shell: Shell, fields: Bytes[], log?: WordLog) => Task<void>

/** A word that is always one field of the same text is compiled to that text. */
type CompiledWord = Bytes | FieldWriter

function writeAnything(shape: WordShape, segments: Segment[]): FieldWriter {
  return (shell, fields, log) =>
    chain(runSegments(shell, segments), (pieces) => finishWord(shell, shape, pieces, fields, log))
}

function isInert(shell: Shell, text: Bytes): boolean {
  if (text.length > LONGEST_FREE_TEXT) shell.budget.work(text.length)
  return separatorsOf(shell).find(text, 0) === text.length && !ACTIVE_CHARACTER.test(text)
}

/** A word that is one expansion, such as `$x` or `"$@"`, or whose expansions are all quoted. */
function writeWhole(shape: WordShape, segment: Segment, expand: Expander<Expanded>): FieldWriter {
  const quoted = segment.kind === 'quoted'
  function write(shell: Shell, fields: Bytes[], expanded: Expanded, log?: WordLog): Task<void> {
    if (typeof expanded === 'string' && (quoted || (expanded && isInert(shell, expanded)))) fields.push(expanded)
    else if (quoted && expanded instanceof List) {
      const items = expanded.items(shell)
      checkCount(shell, fields.length + items.length)
      for (const item of items) fields.push(item)
      log?.listed(items)
    } else if (expanded !== '' || log) {
      const pieces: Piece[] = []
      append(shell, pieces, segment, expanded)
      return finishWord(shell, shape, pieces, fields, log)
    }
  }
  const writeLater = (task: Pending<Expanded>, shell: Shell, fields: Bytes[], log?: WordLog): Task<void> =>
    task.next((expanded) => write(shell, fields, expanded, log))
  return (shell, fields, log) => {
    const expanded = expand(shell)
    return expanded instanceof Pending ? writeLater(expanded, shell, fields, log) : write(shell, fields, expanded, log)
  }
}

/** Where braces come first, each of their results is a word of its own, with its own expansions. */
function writeBraced(word: Word, segments: Segment[]): FieldWriter {
  const late = writeAnything({ word, hasBraces: true }, segments)
  if (segments.every(({ expand }) => !expand)) return late
  const unchanged = writeAnything({ word, hasBraces: false }, segments)
  const compileAlternative = (parts: WordPart[]): FieldWriter =>
    writeAnything(
      { word: { ...word, parts, text: '', assignment: undefined }, hasBraces: false },
      compileSegments(parts, contextOf(word, 'fields')),
    )
  return (shell, fields, log) => {
    if (shell.rules.braceTiming !== 'first') return late(shell, fields, log)
    const alternatives = expandWordBraces(shell, word)
    if (!alternatives) return unchanged(shell, fields, log)
    log?.writtenBraces(alternatives)
    return each(alternatives, (parts) => compileAlternative(parts)(shell, fields, log))
  }
}

/** The `==` of a test is plain text in every shell but zsh. */
function writeEquals(general: FieldWriter): FieldWriter {
  return (shell, fields, log) => {
    if (shell.rules.equalsExpansion) return general(shell, fields, log)
    fields.push('==')
  }
}

function writeExposed(word: Word): FieldWriter {
  const usual = compileWord(word)
  return (shell, fields, log) => {
    const words = expandExposedBraces(shell, word)?.map(compileWord) ?? [usual]
    return each(words, (writer) => (typeof writer === 'string' ? fields.push(writer) : writer(shell, fields, log)))
  }
}

const isSettled = ({ kind, text }: Segment): boolean =>
  kind === 'quoted' || (kind === 'literal' && !ACTIVE_CHARACTER.test(text))

function compileWord(word: Word): CompiledWord {
  const segments = compileSegments(word.parts, contextOf(word, 'fields'))
  const isFixed = segments.every(({ expand }) => !expand)
  if (isFixed && (segments.every(isSettled) || word.text === '[')) return textOf(segments)
  const shape = { word, hasBraces: false }
  if (word.text === '==') return writeEquals(writeAnything(shape, segments))
  const [first] = segments
  if (segments.length === 1 && first.expand) return writeWhole(shape, first, first.expand)
  if (segments.every(isSettled))
    return writeWhole(
      shape,
      { ...first, kind: 'quoted' },
      compileConcatenation(segments, (_, pieces) => pieces),
    )
  const hasBraces = segments.some((segment) => isUnquotedSource(segment) && segment.text.includes('{'))
  return hasBraces ? writeBraced(word, segments) : writeAnything(shape, segments)
}

function writeFrom(shell: Shell, writers: CompiledWord[], fields: Bytes[], from: number): Task<Bytes[]> {
  for (let index = from; index < writers.length; index++) {
    const writer = writers[index]
    if (typeof writer === 'string') {
      // A traced run logs this word through a writer, which pays below.
      fields.push(chargeForPassing(shell, writer))
      continue
    }
    const task = writer(shell, fields)
    if (task instanceof Pending) return resume(task, shell, writers, fields, index + 1)
    if (fields.length) chargeForPassing(shell, fields[fields.length - 1])
  }
  return fields
}

/** Apart from the loop, whose variables would otherwise be captured at every turn. */
const resume = (task: Pending<void>, ...rest: Parameters<typeof writeFrom>): Task<Bytes[]> =>
  task.next(() => writeFrom(...rest))

function withLog(writer: CompiledWord, word: Word): CompiledWord {
  if (writer === word.text) return writer
  if (typeof writer === 'string')
    return (shell, fields) => {
      fields.push(writer)
      logText(shell, word, writer)
    }
  return (shell, fields) => {
    const log = new WordLog(word)
    const from = fields.length
    const task = writer(shell, fields, log)
    return task instanceof Pending ? task.next(() => log.commit(shell, fields, from)) : log.commit(shell, fields, from)
  }
}

/** zsh matches a program's arguments against files in the program's own process, so a failure ends only that. */
function containUnmatched(shell: Shell, error: unknown, [name]: Bytes[]): never {
  const isProgram =
    name === 'command' || (name !== undefined && !shell.functions.get(name) && !findBuiltin(shell, name))
  throw error instanceof Unmatched && isProgram ? new Abort('command', error.status) : error
}

const WORK_PER_LITERAL = 4
const WORK_PER_WORD = 64

/** All expansions of some words. The result is always a fresh array. `isCommand` says that they are a command's. */
export function compileWords(words: readonly Word[], isCommand = false): Expander<Bytes[]> {
  const plain = words.map((word) => (hasExposedBraces(word) ? writeExposed(word) : compileWord(word)))
  let logged: CompiledWord[] | undefined
  const writersFor = (shell: Shell): CompiledWord[] => {
    if (!shell.process.recorder) return plain
    logged ??= plain.map((writer, index) => withLog(writer, words[index]))
    return logged
  }
  const hasPattern = ({ parts }: Word): boolean =>
    parts.some((part) => part.type === 'literal' && /[*?(]|\[./.test(part.value))
  const work = plain.reduce((sum, writer) => sum + (typeof writer === 'string' ? WORK_PER_LITERAL : WORK_PER_WORD), 0)
  if (!isCommand || !words.some(hasPattern))
    return weighted(work, (shell) => writeFrom(shell, writersFor(shell), [], 0))
  return weighted(work, (shell) => {
    const fields: Bytes[] = []
    return attempt(
      () => writeFrom(shell, writersFor(shell), fields, 0),
      (error) => containUnmatched(shell, error, fields),
    )
  })
}
