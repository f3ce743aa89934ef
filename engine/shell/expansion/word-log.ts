// Tells the trace how a word became arguments. Only a traced run makes a log.
import type { Span, Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { ProcessRecorder } from '../../trace/recorder.ts'
import type { ExpansionStage, Step, WordExpansion } from '../../trace/types.ts'
import type { Shell } from '../shell.ts'
import { type Field, isFromExpansion, type Piece } from './pieces.ts'

const MOST_WORDS = 50
const RECORD_BYTES = 64
const WORD_BYTES = 48
const NO_STAGES: WordExpansion['stages'] = []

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

/** The words of a `for` loop are expanded before its first step opens, and wait here for it. */
const waiting = new WeakMap<ProcessRecorder, WordExpansion[]>()

const isInside = (span: Span, step: Step | undefined): step is Step =>
  step !== undefined && span.start >= step.start && span.end <= step.end

function store(shell: Shell, word: Word, expansion: WordExpansion, bytes: number): void {
  const { recorder } = shell.process
  // A word that came from an alias has the span of the alias's name.
  if (!recorder || word.end - word.start < word.text.length) return
  const { step } = recorder
  const isOwn = isInside(word, step)
  const list = (isOwn ? step.expansions : waiting.get(recorder)) ?? []
  if (isOwn) step.expansions = list
  else waiting.set(recorder, list)
  if (!isOwn && list.length && list[list.length - 1].end > word.start) list.length = 0
  if (list.length >= MOST_WORDS) {
    if (isOwn) return
    list.shift()
  }
  list.push(expansion)
  recorder.run.keep(RECORD_BYTES + bytes)
}

/** Gives the open step the expansions of its words that took place before it opened. */
export function adoptExpansions(shell: Shell): void {
  const { recorder } = shell.process
  const step = recorder?.step
  if (!recorder || !step) return
  const adopted = waiting.get(recorder)?.filter((expansion) => isInside(expansion, step))
  waiting.delete(recorder)
  if (adopted?.length) step.expansions = adopted
}

/** For a word that became one text with no splitting, braces or globs. */
export function logText(shell: Shell, word: Word, text: Bytes): void {
  if (text !== word.text) store(shell, word, { start: word.start, end: word.end, stages: NO_STAGES, text }, text.length)
}

export class WordLog {
  private states: Map<Point, { words: Bytes[]; count: number }> | undefined
  private unquoted: WordExpansion['unquoted']
  private unmatched: Bytes | undefined

  constructor(private readonly word: Word) {}

  private add<Item>(point: Point, items: readonly Item[], show: (item: Item) => Bytes): void {
    this.states ??= new Map()
    const state = this.states.get(point) ?? { words: [], count: 0 }
    this.states.set(point, state)
    for (const item of items.slice(0, MOST_WORDS - state.words.length)) state.words.push(show(item))
    state.count += items.length
  }

  fields(point: Point, fields: readonly Field[]): void {
    this.add(point, fields, showField)
  }

  /** Nothing happens to these fields after splitting. */
  finished(fields: readonly Field[]): void {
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
    for (const point of Object.keys(POINTS) as Point[]) pass(POINTS[point], states?.get(point))
    pass('quotes', { words: fields.slice(from, from + MOST_WORDS), count: fields.length - from })
    if (!stages.length && unmatched === undefined) return
    const bytes = stages.flatMap(({ words }) => words).reduce((size, each) => size + each.length + WORD_BYTES, 0)
    store(shell, word, { start: word.start, end: word.end, stages, unquoted, unmatched }, bytes)
  }
}
