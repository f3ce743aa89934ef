// `${name:offset:length}`, on text, arrays and the positional parameters.
import { chain } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileArithmetic, toInteger } from '../arithmetic/index.ts'
import type { Shell } from '../shell.ts'
import { Characters, charactersOf } from './characters.ts'
import { failExpansion } from './errors.ts'
import { List, type ParameterValue } from './list.ts'
import type { Operator, OperatorOf } from './operators.ts'
import type { Expander } from './pieces.ts'
import { dollarZero, isPositionalList } from './reference.ts'

interface Bounds {
  offset: number
  length: number | undefined
  /** The length as written, for messages. */
  lengthText: Bytes
}

/** Where the slice starts among `size` items, or `undefined` if that is outside them. */
function startOf(shell: Shell, offset: number, size: number): number | undefined {
  if (offset >= 0) return offset > size ? undefined : offset
  return offset + size >= 0 ? offset + size : shell.rules.sliceBeforeStartIsClamped ? 0 : undefined
}

function endOf(shell: Shell, { length, lengthText }: Bounds, start: number, size: number, isList: boolean): number {
  if (length === undefined) return size
  if (length >= 0) return start + length
  const meaning = shell.rules.negativeSliceLength
  if (meaning === 'empty') return start
  const end = size + length
  if (meaning === 'rest' || (meaning === 'from-end-or-rest' && end < start)) return size
  const refused = meaning === 'error' || (meaning === 'from-end-of-text' && isList)
  return refused || end < start ? failExpansion(shell, shell.messages.negativeSlice(lengthText, end, start)) : end
}

function sliceText(shell: Shell, text: Bytes, bounds: Bounds): Bytes {
  const decoded = charactersOf(shell, text)
  const characters = decoded.count === text.length || shell.rules.multibytePatterns ? decoded : new Characters(text)
  const start = startOf(shell, bounds.offset, characters.count)
  return start === undefined ? '' : characters.slice(shell, start, endOf(shell, bounds, start, characters.count, false))
}

function slicePositional(shell: Shell, list: List, bounds: Bounds): Bytes[] {
  const { positional } = shell
  const size = list.size + 1
  const found = startOf(shell, bounds.offset, size)
  if (found === undefined) return []
  const zero = found === 0 ? shell.rules.positionalSliceHasZero : 'always'
  const start = zero === 'never' || (zero === 'from-zero' && bounds.offset < 0) ? 1 : found
  const end = endOf(shell, bounds, zero === 'never' ? found : start, size, true)
  const items = positional.slice(Math.max(0, start - 1), Math.max(zero === 'never' && end > 0 ? 1 : 0, end - 1))
  return start === 0 && end > 0 ? [dollarZero(shell), ...items] : items
}

function sliceList(shell: Shell, list: List, bounds: Bounds): readonly Bytes[] {
  const { array } = list
  const size = array?.kind === 'indexed' ? Number(array.lastIndex) + 1 : list.size
  // bash counts the elements of an associative array from 1, and takes 0 for 1.
  const offset =
    array?.kind === 'associative' && bounds.offset > 0 && !shell.rules.arrayNameMeansAll
      ? bounds.offset - 1
      : bounds.offset
  const start = startOf(shell, offset, size)
  if (start === undefined || start === size) return []
  const end = endOf(shell, bounds, start, size, true)
  return array?.kind === 'indexed' ? array.slice(start, end - start) : list.items(shell).slice(start, end)
}

export function sliceValue(shell: Shell, value: Bytes | List, name: Bytes, bounds: Bounds): ParameterValue {
  if (!(value instanceof List)) return sliceText(shell, value, bounds)
  // ash cuts the parameters as one text, in which each gap between them is a character.
  if (isPositionalList(name) && shell.rules.positionalListIsText)
    return value.with(sliceText(shell, value.items(shell).join('\0'), bounds).split('\0'))
  return value.with(isPositionalList(name) ? slicePositional(shell, value, bounds) : sliceList(shell, value, bounds))
}

function compileNumber(word: Word, label: Bytes): Expander<number> {
  const evaluate = compileArithmetic(word, 'slice', label)
  return (shell) => chain(evaluate(shell), toInteger)
}

export function compileSlice(operator: OperatorOf<'slice'>, label: Bytes): Operator {
  const evaluateOffset = compileNumber(operator.offset, label)
  const evaluateLength = operator.length ? compileNumber(operator.length, label) : (): undefined => undefined
  const lengthText = operator.length?.text ?? ''
  const bounds = operator.length ? `${operator.offset.text}:${lengthText}` : operator.offset.text
  const hasParentheses = operator.offset.parts.some((part) => part.type === 'literal' && part.value.includes('('))
  return (shell, value, { name }) => {
    if (value === undefined) return value
    if (hasParentheses && !shell.rules.sliceTakesParentheses)
      failExpansion(shell, `${bounds.replace(/[()]/g, '\\$&')}: arithmetic syntax error`)
    return chain(evaluateOffset(shell), (offset) =>
      chain(evaluateLength(shell), (length) => sliceValue(shell, value, name, { offset, length, lengthText })),
    )
  }
}
