// zsh's subscripts: characters of a text, ranges such as `[2,-1]`, and searches such as `[(r)pattern]`.
import { go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { Word, WordPart } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Pattern } from '../../../text/pattern/index.ts'
import { characterCount } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { type AssociativeArray, type CompiledSubscript, compileSubscript } from '../../variables/index.ts'
import { charactersOf } from '../characters.ts'
import { failExpansion } from '../errors.ts'
import { List, type ParameterValue } from '../list.ts'
import { compilePatternFor, patternOf } from '../patterns.ts'
import type { Expander } from '../pieces.ts'
import { evaluateInteger } from './flags.ts'
import { splitAtSeparators } from './words.ts'

/** One side of a range, or a whole subscript. */
interface Bound {
  flags: string
  arguments: Map<string, Bytes>
  subscript: CompiledSubscript
  pattern: Expander<Pattern>
}

/** What an associative array gives for each pair, as the flags `(k)` and `(v)` ask. */
export interface Wanted {
  keys: boolean
  values: boolean
}

export type Selector = (shell: Shell, value: ParameterValue, wanted?: Wanted) => Task<ParameterValue>

const FLAGS = /^\(((?:[wpfrRiIkKe]|[snb](.)(?:(?!\2).)*\2)+)\)/s
const FLAG_WITH_ARGUMENT = /([snb])(.)(.*?)\2/gs
const NEITHER: Wanted = { keys: false, values: false }

function compileBound(whole: Word, parts: WordPart[]): Bound {
  const [first, ...others] = parts
  const [written = '', inside = ''] = (first?.type === 'literal' && FLAGS.exec(first.value)) || []
  const rest = first?.type === 'literal' ? [{ ...first, value: first.value.slice(written.length) }, ...others] : parts
  const text = rest.map((part) => ('value' in part ? part.value : 'text' in part ? part.text : '$')).join('')
  const word = { ...whole, parts: rest, text }
  return {
    flags: inside.replace(FLAG_WITH_ARGUMENT, ''),
    arguments: new Map([...inside.matchAll(FLAG_WITH_ARGUMENT)].map(([, letter, , argument]) => [letter, argument])),
    subscript: compileSubscript(word),
    pattern: compilePatternFor(word, 'subscript'),
  }
}

/** Cuts a subscript at each comma outside parentheses and brackets. */
function splitAtCommas({ parts }: Word): WordPart[][] {
  const sides: WordPart[][] = [[]]
  let depth = 0
  for (const part of parts) {
    if (part.type !== 'literal') {
      sides[sides.length - 1].push(part)
      continue
    }
    let from = 0
    for (let at = 0; at <= part.value.length; at++) {
      const character = part.value.charAt(at)
      depth += Number(character === '(' || character === '[') - Number(character === ')' || character === ']')
      if (character && (character !== ',' || depth)) continue
      if (at > from) sides[sides.length - 1].push({ ...part, value: part.value.slice(from, at) })
      if (character) sides.push([])
      from = at + 1
    }
  }
  return sides
}

export const hasRangeOrFlags = (word: Word): boolean => FLAGS.test(word.text) || splitAtCommas(word).length > 1

function* matcherOf(shell: Shell, bound: Bound): Routine<Pattern> {
  if (!bound.flags.includes('e')) return yield* settle(bound.pattern(shell))
  const text = yield* settle(bound.subscript.key(shell))
  return patternOf(shell, [{ kind: 'quoted', text, span: { start: 0, end: 0 } }], 'subscript')
}

export function pairsOf(array: AssociativeArray, keys: Bytes[], wanted: Wanted): Bytes[] {
  if (wanted.keys && !wanted.values) return keys
  return keys.flatMap((key) => (wanted.keys ? [key, array.get(key) ?? ''] : [array.get(key) ?? '']))
}

function* selectPairs(shell: Shell, array: AssociativeArray, bound: Bound, wanted: Wanted): Routine<ParameterValue> {
  const search = /[rRiIkK]/.exec(bound.flags)?.[0]
  if (!search) {
    const key = yield* settle(bound.subscript.key(shell))
    return wanted.keys && !wanted.values && array.get(key) !== undefined ? key : array.get(key)
  }
  let matches: (key: Bytes) => boolean
  if (search === 'k' || search === 'K') {
    const subject = yield* settle(bound.subscript.key(shell))
    const span = { start: 0, end: 0 }
    matches = (text) => patternOf(shell, [{ kind: 'literal', text, span }], 'subscript').matches(subject)
  } else {
    const pattern = yield* matcherOf(shell, bound)
    matches = (key) => pattern.matches(search === 'i' || search === 'I' ? key : (array.get(key) ?? ''))
  }
  const keys = array.keys().filter(matches)
  const asked = /[iI]/.test(search) && !wanted.values ? { keys: true, values: false } : wanted
  const takesAll = search === search.toUpperCase()
  const items = pairsOf(array, takesAll ? keys : keys.slice(0, 1), asked)
  return takesAll || items.length > 1 ? new List(items, true) : items[0]
}

/** The items or characters that positions count. */
interface Sequence {
  size: number
  slice(start: number, end: number): ParameterValue
  item(index: number): Bytes | undefined
  /** How many positions a match at `index` takes, or 0. */
  matchAt(pattern: Pattern, index: number): number
}

function sequenceOf(shell: Shell, value: Bytes | List, bound: Bound): Sequence {
  if (value instanceof List) {
    const item = (index: number): Bytes | undefined =>
      value.array ? value.array.get(index) : value.items(shell)[index]
    const { array } = value
    const slice = (start: number, end: number): List =>
      value.with(array?.kind === 'indexed' ? array.slice(start, end - start) : value.items(shell).slice(start, end))
    return { size: value.size, slice, item, matchAt: (pattern, index) => Number(pattern.matches(item(index) ?? '')) }
  }
  if (/[wf]/.test(bound.flags)) {
    const separator = bound.flags.includes('f') ? '\n' : bound.arguments.get('s')
    const words = (separator ? value.split(separator) : splitAtSeparators(shell, value)).filter(Boolean)
    const slice = (start: number, end: number): Bytes => words.slice(start, end).join(separator ?? ' ')
    return { ...sequenceOf(shell, new List(words, true), bound), slice }
  }
  const { utf8 } = shell.variables
  const characters = charactersOf(shell, value)
  const size = characters.count
  const slice = (start: number, end: number): Bytes => characters.slice(shell, start, end)
  const matchAt = (pattern: Pattern, index: number): number => {
    const rest = slice(index, size)
    const end = pattern.prefix(rest, false)
    return end < 0 ? 0 : Math.max(1, characterCount(rest.slice(0, end), utf8))
  }
  return { size, slice, item: (index) => slice(index, index + 1), matchAt }
}

/** The position, from 0, that a bound stands for. It may be outside the sequence. */
function* positionOf(shell: Shell, sequence: Sequence, bound: Bound, isEnd: boolean): Routine<number> {
  const fromWritten = (index: number): number =>
    index < 0 ? sequence.size + index : index - shell.rules.firstArrayIndex
  if (!/[rRiIkK]/.test(bound.flags)) return fromWritten(Number(yield* settle(bound.subscript.index(shell))))
  const pattern = yield* matcherOf(shell, bound)
  const step = /[RIK]/.test(bound.flags) ? -1 : 1
  const [begin, nth] = [bound.arguments.get('b'), bound.arguments.get('n')]
  let index = begin ? fromWritten(yield* settle(evaluateInteger(shell, begin))) : step < 0 ? sequence.size - 1 : 0
  let left = nth ? yield* settle(evaluateInteger(shell, nth)) : 1
  for (; index >= 0 && index < sequence.size; index += step) {
    const taken = sequence.matchAt(pattern, index)
    if (taken && --left <= 0) return isEnd ? index + taken - 1 : index
  }
  return step < 0 ? -1 : sequence.size
}

function* selectPositions(shell: Shell, value: Bytes | List, bounds: Bound[], wanted: Wanted): Routine<ParameterValue> {
  const [first, last] = bounds
  const sequence = sequenceOf(shell, value, first)
  const start = yield* positionOf(shell, sequence, first, false)
  if (last) {
    const end = (yield* positionOf(shell, sequence, last, true)) + 1
    const startsOutside = start < -1 && value instanceof List
    return startsOutside ? sequence.slice(0, 0) : sequence.slice(Math.max(0, start), Math.max(0, start, end))
  }
  if (/[iI]/.test(first.flags) || (wanted.keys && value instanceof List))
    return String(start + shell.rules.firstArrayIndex)
  if (start < 0) return value instanceof List ? undefined : ''
  return sequence.item(start)
}

export function compileSelector(word: Word): Selector {
  if (word.text === '@' || word.text === '*')
    return (_, value) => (value instanceof List ? value.joinedByQuotes(word.text === '*') : value)
  const whole = compileBound(word, word.parts)
  const sides = splitAtCommas(word)
  const bounds = sides.length === 1 ? [whole] : sides.map((parts) => compileBound(word, parts))
  return (shell, value, wanted = NEITHER) => {
    if (value === undefined) return value
    if (value instanceof List && value.array?.kind === 'associative')
      return go(selectPairs(shell, value.array, whole, wanted))
    if (bounds.length > 2) failExpansion(shell, 'bad substitution')
    return go(selectPositions(shell, value, bounds, wanted))
  }
}
