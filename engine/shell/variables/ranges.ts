// zsh's assignments to parts of arrays and strings, where a subscript is a range and an array has no gaps.
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compilePattern } from '../../text/pattern/index.ts'
import { characters } from '../../text/utf8.ts'
import { toInteger } from '../arithmetic/numbers.ts'
import { evaluateArithmetic } from '../arithmetic/programs.ts'
import type { Shell } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { current, currentOrNew, type Location } from './location.ts'
import { type Refuse, refuseCommand } from './refusal.ts'
import type { CompiledSubscript } from './subscript.ts'
import { ARRAY, ASSOCIATIVE, UNIQUE, type Value } from './variable.ts'
import { assignKey } from './writing.ts'

const valueNow = (shell: Shell, location: Location): Value => {
  const variable = current(shell, location)
  return variable && shell.variables.read(variable)
}

/** Replaces a variable's value with an array. */
export function writeList(shell: Shell, location: Location, values: Bytes[]): void {
  const variable = currentOrNew(shell, location)
  shell.budget.work(values.length * (variable.attributes & UNIQUE ? 16 : 4))
  shell.variables.write(variable, new IndexedArray(variable.attributes & UNIQUE ? [...new Set(values)] : values))
}

/** `name=value` replaces an array with a string, and `name+=value` adds an element. */
export function assignDense(
  shell: Shell,
  location: Location,
  value: Bytes,
  append: boolean,
  refuse: Refuse,
): Task<void> {
  const variable = currentOrNew(shell, location)
  if (!shell.rules.firstArrayIndex && !(variable.attributes & ASSOCIATIVE))
    return assignKey(shell, location, 0, value, append)
  if (variable.attributes & ASSOCIATIVE && append) refuse(shell, shell.messages.sliceOfAssociative(location.name))
  if (append) return spliceArray(shell, location, Infinity, Infinity, [value])
  if (variable.special?.get) return writeList(shell, location, [value])
  shell.variables.update(variable, { attributes: variable.attributes & ~ARRAY, value: undefined })
  return assignKey(shell, location, undefined, value, false)
}

/** The position from 1 that a subscript such as `(r)pattern` finds. */
function search(shell: Shell, items: () => Bytes[], flags: string, text: Bytes): number {
  if (/[^rRiIe]/.test(flags)) shell.unsupported(`the subscript flags (${flags}) in an assignment`)
  const options = { utf8: shell.variables.utf8, zshGroups: true }
  const pattern = compilePattern([{ text, quoted: flags.includes('e') }], options, shell.budget)
  const all = items()
  if (/[RI]/.test(flags)) return all.findLastIndex((item) => pattern.matches(item)) + 1
  return all.findIndex((item) => pattern.matches(item)) + 1 || all.length + 1
}

/** The first and last positions, from 1 or negative, as written. */
function* boundsOf(shell: Shell, subscript: CompiledSubscript, items: () => Bytes[]): Routine<[number, number]> {
  if (subscript.all) return [1, -1]
  const fromOne = (index: number): number => (index >= 0 ? index + 1 - shell.rules.firstArrayIndex : index)
  if (!/[,(]/.test(subscript.text)) {
    const index = fromOne(Number(yield* settle(subscript.index(shell))))
    return [index, index]
  }
  const bounds: number[] = []
  for (const part of (yield* settle(subscript.key(shell))).split(/,(?![^[(]*[\])])/, 2)) {
    const [, flags, pattern] = /^\(([a-zA-Z]+)\)(.*)$/s.exec(part) ?? []
    if (flags && /[rRiI]/.test(flags)) bounds.push(search(shell, items, flags, pattern))
    else bounds.push(fromOne(toInteger(yield* settle(evaluateArithmetic(shell, part, 'subscript')))))
  }
  return [bounds[0], bounds[1] ?? bounds[0]]
}

function itemsAt(shell: Shell, location: Location): Bytes[] {
  const whole = valueNow(shell, location)
  shell.budget.work(typeof whole === 'string' ? whole.length : (whole?.size ?? 0))
  return typeof whole === 'string' ? characters(whole, shell.variables.utf8) : (whole?.values() ?? [])
}

function boundsAt(shell: Shell, location: Location): Task<[number, number]> {
  if (typeof location.key === 'number') return [location.key + 1, location.key + 1]
  return go(boundsOf(shell, location.subscript as CompiledSubscript, () => itemsAt(shell, location)))
}

/** Assigns to the elements or characters that the location's subscript selects. */
export function assignRange(
  shell: Shell,
  location: Location,
  value: Bytes | Bytes[],
  append: boolean,
  refuse: Refuse,
): Task<void> {
  if (location.subscript?.text === '') refuse(shell, shell.messages.badVariableName(`${location.name}[]`, ''))
  return chain(boundsAt(shell, location), (bounds) => assignBetween(shell, location, bounds, value, append, refuse))
}

function assignBetween(
  shell: Shell,
  location: Location,
  [first, last]: [number, number],
  value: Bytes | Bytes[],
  append: boolean,
  refuse: Refuse,
): Task<void> {
  if (!first && !last) refuse(shell, shell.messages.invalidRange(location.name))
  const whole = valueNow(shell, location)
  const letters = typeof whole === 'string' ? itemsAt(shell, location) : []
  const length = typeof whole === 'object' ? whole.size : letters.length
  const end = Math.max(0, last < 0 ? last + length + 1 : last)
  const start = Math.max(0, first < 0 ? first + length : first - 1)
  if (typeof whole === 'string') {
    if (typeof value !== 'string') refuse(shell, shell.messages.listForScalar(location.name))
    const text = letters.slice(0, append ? end : start).join('') + value + letters.slice(Math.max(start, end)).join('')
    return assignKey(shell, location, undefined, text, false)
  }
  if (typeof value !== 'string') return spliceArray(shell, location, append ? end : start, end, value)
  if (!append) return spliceArray(shell, location, start, end, [value])
  return spliceArray(shell, location, end - 1, end, [(whole?.get(end - 1) ?? '') + value])
}

/** Replaces the elements from `start` up to `end`, counting from 0. An infinite `start` is the array's end. */
export function spliceArray(shell: Shell, location: Location, start: number, end: number, values: Bytes[]): void {
  const { variables } = shell
  let variable = currentOrNew(shell, location)
  const array = variables.asArray({ attributes: 0, value: variables.read(variable) })
  const { size } = array
  const from = start === Infinity ? size : start
  const gap = Math.max(0, from - size)
  shell.budget.checkSize(gap * 8)
  const movesOthers = from < size && Math.min(end, size) - from !== values.length
  if (gap || movesOthers || !values.length || variable.attributes & UNIQUE || variable.special) {
    const all = array.values()
    writeList(shell, location, all.slice(0, from).concat(Array(gap).fill(''), values, all.slice(Math.max(from, end))))
    return
  }
  for (const [offset, value] of values.entries()) variable = variables.writeElement(variable, from + offset, value)
}

/** `unset 'name[subscript]'` empties the elements, as the array can have no gap, but does not lengthen it. */
export function clearRange(shell: Shell, location: Location): Task<void> {
  return chain(boundsAt(shell, location), ([first, last]) => {
    const whole = valueNow(shell, location)
    if (typeof whole === 'object' && (first > whole.size || (first === last && first < -1))) return
    return assignBetween(shell, location, [first, last], '', false, refuseCommand)
  })
}
