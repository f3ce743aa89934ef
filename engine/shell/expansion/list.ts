// The value of `$@`, `$*` and whole arrays, and how such a list enters a word.
import { chain, each, type Task } from '../../kernel/task.ts'
import type { Span } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { ShellArray } from '../variables/index.ts'
import { type Context, checkCount, type Expanded, type Piece, type PieceKind } from './pieces.ts'
import { firstSeparator, separatorsOf } from './splitting.ts'

/** `undefined` is unset. */
export type ParameterValue = Bytes | List | undefined

const WORK_PER_ITEM = 6
const BYTES_PER_PIECE = 8

export class List {
  private listed: readonly Bytes[] | undefined
  /** Kept so that a count or a slice need not list every element. */
  readonly array: ShellArray | undefined

  constructor(
    elements: readonly Bytes[] | ShellArray,
    /** Whether quotes join it into one word, as they do `$*`. */
    readonly star: boolean,
  ) {
    this.array = 'kind' in elements ? elements : undefined
    this.listed = 'kind' in elements ? undefined : elements
  }

  get size(): number {
    return this.listed?.length ?? this.array?.size ?? 0
  }

  /** The first element, where that is known without listing them. */
  get first(): Bytes | undefined {
    return this.listed ? this.listed[0] : this.array?.kind === 'indexed' ? this.array.get(0) : undefined
  }

  items(shell: Shell): readonly Bytes[] {
    shell.budget.work(this.size * WORK_PER_ITEM)
    this.listed ??= this.array?.values() ?? []
    return this.listed
  }

  joinedByQuotes(star: boolean): List {
    return new List(this.array ?? this.listed ?? [], star)
  }

  with(items: readonly Bytes[]): List {
    return new List(items, this.star)
  }
}

export const isEmptyList = (shell: Shell, value: ParameterValue): boolean =>
  value instanceof List && !value.size && !shell.rules.positionalListIsText

export function joinItems(shell: Shell, items: readonly Bytes[], separator: Bytes): Bytes {
  let size = separator.length * items.length
  for (const item of items) size += item.length
  shell.budget.checkSize(size)
  return items.join(separator)
}

/** A list as one text, as in an assignment or `"$*"`. */
export function joinList(shell: Shell, list: List): Bytes {
  const items = list.items(shell)
  if (items.length < 2) return items[0] ?? ''
  const separator = firstSeparator(shell)
  const usesSeparator = list.star || separator === ' ' || shell.rules.atJoinsWithSeparator
  return joinItems(shell, items, usesSeparator ? separator : ' ')
}

/** Applies `change` to a text, or to each element of a list. */
export function mapValue(shell: Shell, value: ParameterValue, change: (text: Bytes) => Bytes): Bytes | List {
  if (!(value instanceof List)) return change(value ?? '')
  let size = 0
  const changed = value.items(shell).map((item) => {
    const text = change(item)
    size += text.length
    shell.budget.checkSize(size)
    return text
  })
  return value.with(changed)
}

/** Like `mapValue`, for a change that may block. */
export function mapValueInTurn(
  shell: Shell,
  value: Bytes | List,
  change: (text: Bytes) => Task<Bytes>,
): Task<Bytes | List> {
  if (!(value instanceof List)) return change(value)
  const items: Bytes[] = []
  const done = each(value.items(shell), (item) => chain(change(item), (text) => items.push(text)))
  return chain(done, () => value.with(items))
}

/** What a list is where it stands: still a list only where it can become several fields. */
export function placeList(shell: Shell, list: List, context: Context, span: Span): Expanded {
  const isBareStar = list.star && !context.quoted && (context.use === 'fields' ? context.operand : list.array)
  if (isBareStar && !firstSeparator(shell) && !shell.rules.changedListStaysSeparate)
    return joinItems(shell, list.items(shell), context.use === 'fields' ? '' : ' ')
  if (context.use !== 'fields' || (context.quoted && list.star)) return joinList(shell, list)
  return shell.options.rcexpandparam && !context.nested
    ? distribute(shell, list, context.quoted ? 'quoted' : 'parameter', span)
    : list
}

export const distribute = (shell: Shell, list: List, kind: PieceKind, span: Span): Piece[] => [
  { kind, text: '', span, alternatives: list.items(shell) },
]

export function appendList(shell: Shell, pieces: Piece[], list: List, kind: PieceKind, span: Span): void {
  const items = list.items(shell)
  checkCount(shell, pieces.length + items.length)
  let gap: Piece = { kind: 'boundary', text: ' ', span }
  if (kind === 'parameter' && items.length > 1 && separatorsOf(shell).hasDelimiter && shell.rules.listJoinedToSplit)
    gap = { kind, text: firstSeparator(shell), span }
  for (let index = 0; index < items.length; index++) {
    if (index) pieces.push(gap)
    const stays = index > 0 && index === items.length - 1 && !items[index] && kind === 'parameter' && !list.star
    pieces.push({ kind: stays && shell.rules.lastEmptyElementStays ? 'quoted' : kind, text: items[index], span })
  }
}

/** Repeats each word among the pieces for every alternative of zsh's `${^array}` in it. */
export function expandAlternatives(shell: Shell, pieces: Piece[]): Piece[] {
  if (!pieces.some(({ alternatives }) => alternatives)) return pieces
  const boundary: Piece = { kind: 'boundary', text: ' ', span: pieces[0].span }
  const result: Piece[] = []
  let words: Piece[][] = [[]]
  for (const piece of [...pieces, boundary]) {
    const { kind, span, alternatives = [piece.text] } = piece
    const cost = words.length * alternatives.length * ((words[0]?.length ?? 0) + 1) * BYTES_PER_PIECE
    shell.budget.checkSize(cost)
    shell.budget.work(cost)
    words = words.flatMap((word) => alternatives.map((text) => [...word, { kind, text, span }]))
    if (kind !== 'boundary') continue
    for (const each of words.flat()) result.push(each)
    words = [[]]
  }
  return result
}
