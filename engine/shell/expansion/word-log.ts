// Tells the trace how a word became arguments. Only a traced run makes a log.
import type { Span, Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { ProcessRecorder } from '../../trace/recorder.ts'
import type { ExpansionStage, WordExpansion } from '../../trace/types.ts'
import type { Shell } from '../shell.ts'
import { type Field, isFromExpansion, type Piece } from './pieces.ts'

const MOST_WORDS = 50
const LONGEST_PATH = 4096
const RECORD_BYTES = 256
const WORD_BYTES = 48

/** The points at which a word's state is noted, in the order that they are passed. */
const POINTS = {
  'written-braces': 'braces',
  substituted: 'substitutions',
  split: 'splitting',
  braced: 'braces',
  tildes: 'substitutions',
  globbed: 'globs',
} as const satisfies Record<string, ExpansionStage>

type Point = keyof typeof POINTS

interface State {
  words: Bytes[]
  count: number
}

const POINT_ORDER = Object.keys(POINTS) as Point[]

/** A piece with the quotes that still protect it. */
function showPiece({ kind, text, span }: Piece): Bytes {
  if (kind !== 'quoted' || ('type' in span && (span.type === 'literal' || span.type === 'process-substitution')))
    return text
  const style = 'style' in span ? span.style : undefined
  return style === 'backslash' ? `\\${text}` : style === 'single' || style === 'ansi-c' ? `'${text}'` : `"${text}"`
}

function showField(field: Field): Bytes {
  let shown = ''
  let isOpen = false
  for (const piece of field) {
    const text = showPiece(piece)
    const isDouble = text !== piece.text && text[0] === '"'
    shown = isOpen && isDouble ? shown.slice(0, -1) + text.slice(1) : shown + text
    isOpen = isDouble
  }
  return shown
}

interface WaitingWord extends Span {
  expansion: WordExpansion | Bytes
}

/** The words of a `for` loop are expanded before its first step opens, and wait here for it. */
const waiting = new WeakMap<ProcessRecorder, WaitingWord[]>()

const isInside = (inner: Span, outer: Span | undefined): boolean =>
  outer !== undefined && inner.start >= outer.start && inner.end <= outer.end

function store(shell: Shell, word: Word, expansion: WordExpansion | Bytes, bytes: number): void {
  const { recorder } = shell.process
  const { start, end } = word
  // A word that came from an alias has the span of the alias's name.
  if (!recorder || end - start < word.text.length) return
  if (isInside(word, recorder.place)) recorder.expanded(start, end, expansion)
  else {
    const earlier = waiting.get(recorder)?.filter((each) => each.end <= word.start) ?? []
    waiting.set(recorder, [...earlier.slice(1 - MOST_WORDS), { start, end, expansion }])
  }
  recorder.run.keep(bytes)
}

/** Gives the open step the expansions of its words that took place before it opened. */
export function adoptExpansions(shell: Shell): void {
  const { recorder } = shell.process
  const words = recorder && waiting.get(recorder)
  if (!recorder || !words) return
  waiting.delete(recorder)
  for (const word of words) if (isInside(word, recorder.place)) recorder.expanded(word.start, word.end, word.expansion)
}

/** For a word that became one text with no splitting, braces or globs. */
export function logText(shell: Shell, word: Word, text: Bytes): void {
  if (text !== word.text) store(shell, word, text, text.length)
}

export class WordLog {
  /** By the place of each point in `POINT_ORDER`. */
  private states: (State | undefined)[] | undefined
  private unquoted: WordExpansion['unquoted']
  private unmatched: Bytes | undefined

  constructor(private readonly word: Word) {}

  private add<Item>(point: Point, items: readonly Item[], show: (item: Item) => Bytes): void {
    const before = this.stateAt(point)
    const room = MOST_WORDS - (before?.words.length ?? 0)
    const words = (items.length > room ? items.slice(0, room) : items).map(show)
    this.states ??= new Array(POINT_ORDER.length)
    this.states[POINT_ORDER.indexOf(point)] = before
      ? { words: before.words.concat(words), count: before.count + items.length }
      : { words, count: items.length }
  }

  private stateAt(point: Point): State | undefined {
    return this.states?.[POINT_ORDER.indexOf(point)]
  }

  fields(point: Point, fields: readonly Field[]): void {
    this.add(point, fields, showField)
  }

  /** Nothing happens to these fields after splitting. */
  finished(fields: readonly Field[]): void {
    // Only a word whose braces gave several words has later points that these must keep in step with.
    if (!this.stateAt('written-braces')) return
    for (const point of ['braced', 'tildes', 'globbed'] as const) this.fields(point, fields)
  }

  /** The word was one quoted list. */
  listed(items: readonly Bytes[]): void {
    this.add('substituted', items, (item) => `"${item}"`)
  }

  writtenBraces(alternatives: readonly WordPart[][]): void {
    const { text, start } = this.word
    const show = (part: WordPart): Bytes =>
      part.type === 'literal'
        ? part.value
        : part.type === 'parameter'
          ? part.text
          : text.slice(part.start - start, part.end - start)
    this.add('written-braces', alternatives, (parts) => parts.map(show).join(''))
  }

  substituted(pieces: readonly Piece[]): void {
    const fields: Field[] = pieces.length ? [[]] : []
    for (const piece of pieces) {
      if (piece.kind === 'boundary') fields.push([])
      else fields[fields.length - 1].push(piece)
      if (!isFromExpansion(piece)) continue
      this.unquoted ??= []
      if (this.unquoted.length < MOST_WORDS)
        this.unquoted.push({ start: piece.span.start, end: piece.span.end, value: piece.text })
    }
    this.fields('substituted', fields)
  }

  /** What one field gave when it was matched against files. */
  globbed(field: Field, text: Bytes, results: readonly Bytes[], isUnmatched: boolean): void {
    if (isUnmatched) this.unmatched ??= text
    const isSame = results.length === 1 && results[0] === text
    this.add('globbed', results, (result) => (isSame ? showField(field) : result))
  }

  /** The word's fields are those of `fields` from `from` on. */
  commit(shell: Shell, fields: readonly Bytes[], from: number): void {
    const { word, states, unquoted, unmatched } = this
    if (!states && fields.length === from + 1) {
      logText(shell, word, fields[from])
      return
    }
    const stages: WordExpansion['stages'] = []
    let previous = { words: [word.text], count: 1 }
    const pass = (stage: ExpansionStage, state = previous): void => {
      const { words, count } = state
      if (count !== previous.count || words.some((each, at) => each !== previous.words[at]))
        stages.push({ stage, words, count })
      previous = state
    }
    for (let index = 0; index < POINT_ORDER.length; index++)
      if (states?.[index]) pass(POINTS[POINT_ORDER[index]], states[index])
    pass('quotes', { words: fields.slice(from, from + MOST_WORDS), count: fields.length - from })
    if (!stages.length && unmatched === undefined) return
    if (previous.count === 1 && stages.length === 1 && stages[0].stage === 'substitutions' && unmatched === undefined) {
      logText(shell, word, fields[from])
      return
    }
    const isSplit = stages.some(({ stage }) => stage === 'splitting')
    const brokenPath = isSplit ? this.brokenPath(shell, fields, from) : undefined
    let bytes = RECORD_BYTES
    for (const { words } of stages) for (const each of words) bytes += each.length + WORD_BYTES
    store(
      shell,
      word,
      { start: word.start, end: word.end, stages: stages.slice(), unquoted: unquoted?.slice(), unmatched, brokenPath },
      bytes,
    )
  }

  /** A line of the unsplit word that names a file, and that no field has kept whole. */
  private brokenPath(shell: Shell, fields: readonly Bytes[], from: number): Bytes | undefined {
    for (const line of this.stateAt('substituted')?.words.join('\n').split('\n', MOST_WORDS) ?? []) {
      if (line.length > LONGEST_PATH || !/\S\s+\S/.test(line)) continue
      const path = line.includes('"') ? line.replaceAll('"', '') : line
      if (shell.budget.unmetered(() => shell.process.files.find(path)) && !fields.includes(path, from)) return path
    }
    return undefined
  }
}
