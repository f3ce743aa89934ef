// The operators that only zsh has, and what its flags do to `#` and `%`.
import { chain } from '../../../kernel/task.ts'
import type { Parameter } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Pattern, Span } from '../../../text/pattern/index.ts'
import { characterCount } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { readVariable } from '../../variables/index.ts'
import { List, mapValue, type ParameterValue } from '../list.ts'
import type { Operator, OperatorOf } from '../operators.ts'
import { compilePatternFor } from '../patterns.ts'
import { compileText } from '../text.ts'
import { Flags } from './flags.ts'

type Filter = OperatorOf<'filter'>

export const itemsOf = (shell: Shell, value: ParameterValue): readonly Bytes[] =>
  value instanceof List ? value.items(shell) : value === undefined ? [] : [value]

function keep(shell: Shell, value: ParameterValue, test: (item: Bytes) => boolean): ParameterValue {
  if (value instanceof List) return value.with(value.items(shell).filter(test))
  return test(value ?? '') ? value : ''
}

function zip(first: readonly Bytes[], second: readonly Bytes[], longest: boolean): readonly Bytes[] {
  if (!first.length || !second.length) return longest ? [...first, ...second] : []
  const length = (longest ? Math.max : Math.min)(first.length, second.length)
  return Array.from({ length }, (_, at) => [first[at % first.length], second[at % second.length]]).flat()
}

export function compileFilter(part: Parameter, { sign, word }: Filter): Operator {
  if (sign === ':#') {
    const keepsMatches = new Flags(part).has('M')
    const expand = compilePatternFor(word, 'trim')
    return (shell, value) =>
      chain(expand(shell), (pattern) => keep(shell, value, (item) => pattern.matches(item) === keepsMatches))
  }
  const expandName = compileText(word, 'word')
  const combine = (shell: Shell, value: ParameterValue, other: readonly Bytes[]): ParameterValue => {
    if (sign === ':^' || sign === ':^^') return new List(zip(itemsOf(shell, value), other, sign === ':^^'), false)
    const members = new Set(other)
    return keep(shell, value, (item) => members.has(item) === (sign === ':*'))
  }
  return (shell, value) =>
    chain(
      chain(expandName(shell), (name) => readVariable(shell, name)),
      (other) => combine(shell, value, typeof other === 'object' ? other.values() : itemsOf(shell, other)),
    )
}

/** With `(S)`, a match may start anywhere: the `nth` from the start for `#`, from the end for `%`. */
function findInside(text: Bytes, pattern: Pattern, sign: string, nth: number): Span | undefined {
  const step = sign[0] === '#' ? 1 : -1
  let left = nth
  for (let start = step > 0 ? 0 : text.length; start >= 0 && start <= text.length; start += step) {
    const size = pattern.prefix(text.slice(start), sign.length === 2)
    if (size >= 0 && --left <= 0) return { start, end: start + size }
  }
  return undefined
}

function findAtEdge(text: Bytes, pattern: Pattern, sign: string): Span | undefined {
  const edge = sign[0] === '#' ? pattern.prefix(text, sign.length === 2) : pattern.suffix(text, sign.length === 2)
  return edge < 0 ? undefined : sign[0] === '#' ? { start: 0, end: edge } : { start: edge, end: text.length }
}

function describeMatch(text: Bytes, { start, end }: Span, flags: Flags, utf8: boolean): Bytes {
  const position = (offset: number): number => characterCount(text.slice(0, offset), utf8) + 1
  const rest = text.slice(0, start) + text.slice(end)
  const facts = {
    M: text.slice(start, end),
    R: rest,
    B: position(start),
    E: position(end),
    N: position(end) - position(start),
  }
  const asked = Object.entries(facts).filter(([letter]) => flags.has(letter))
  return asked.length ? asked.map(([, fact]) => fact).join(' ') : rest
}

/** `#` and `%` under flags that choose where to match and what to give. */
export function compileFlaggedTrim(flags: Flags, { sign, pattern: word }: OperatorOf<'trim'>): Operator {
  const expand = compilePatternFor(word, 'trim')
  return (shell, value) =>
    chain(flags.number(shell, 'I'), (nth = 1) =>
      chain(expand(shell), (pattern) =>
        mapValue(shell, value, (text) => {
          const match = flags.has('S') ? findInside(text, pattern, sign, nth) : findAtEdge(text, pattern, sign)
          return describeMatch(text, match ?? { start: 0, end: 0 }, flags, shell.variables.utf8)
        }),
      ),
    )
}
