// Assigning a list in parentheses to an array.

import { chain, each, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type Integer, normalize, truncate } from '../arithmetic/numbers.ts'
import { evaluateArithmetic } from '../arithmetic/programs.ts'
import type { Shell } from '../shell.ts'
import { IndexedArray, type ShellArray } from './arrays.ts'
import { itemText, type KeyedItem, type ListItem, targetText, WRITTEN_EMPTY } from './expanded-assignment.ts'
import { assignEmptyList, removeMembers } from './korn.ts'
import { current, currentOrNew, type Location } from './location.ts'
import { enterElement, keyOrFail } from './nested.ts'
import { assignRange, spliceArray, writeList } from './ranges.ts'
import type { Refuse } from './refusal.ts'
import { endOf, positionOf } from './subscript.ts'
import {
  ASSOCIATIVE,
  COMPOUND,
  CONVERTING,
  DISCIPLINED,
  EXPORTED,
  INDEXED,
  NESTED,
  NUMERIC,
  REFERENCE,
  UNIQUE,
  type Variable,
} from './variable.ts'
import { assignKey, checkAssignable } from './writing.ts'

const WORK_PER_ITEM = 64

const isPlain = (items: readonly ListItem[]): items is Bytes[] => items.every((item) => typeof item === 'string')

/** Takes over `items`. */
export function assignList(
  shell: Shell,
  location: Location,
  items: ListItem[],
  append: boolean,
  refuse: Refuse,
): Task<void> {
  const attributes = location.variable?.attributes ?? 0
  if (location.subscript && shell.rules.compoundVariables)
    return chain(keyOrFail(shell, location, location.subscript), (key) =>
      assignList(shell, enterElement(shell, location, key), items, append, refuse),
    )
  if (location.subscript) {
    if (shell.rules.scalarSubscripts !== 'characters')
      refuse(shell, shell.messages.listForElement(targetText(location)))
    if (attributes & ASSOCIATIVE) refuse(shell, shell.messages.sliceOfAssociative(location.name))
  }
  if (!checkAssignable(shell, location, refuse)) return
  if (location.subscript)
    return assignRange(
      shell,
      location,
      items.map((item) => itemText(item)),
      append,
      refuse,
    )
  if (attributes & REFERENCE) {
    if (!shell.rules.referencesBindAtOnce) shell.warn(shell.messages.referenceBecomesArray(location.name))
    shell.variables.update(currentOrNew(shell, location), { attributes: attributes & ~REFERENCE })
  }
  if (attributes & (COMPOUND | NESTED) && location.variable) clearNested(shell, location.variable, append)
  const hasElements = typeof location.variable?.value === 'object' && location.variable.value.size > 0
  const impliesKeys =
    typeof items[0] === 'object' &&
    (!(attributes & INDEXED) || (hasElements && !append)) &&
    shell.rules.keyedListMakesAssociative
  const replacesKeys =
    attributes & ASSOCIATIVE &&
    hasElements &&
    !append &&
    typeof items[0] === 'string' &&
    shell.rules.keyedListMakesAssociative
  if ((attributes & ASSOCIATIVE && !replacesKeys) || impliesKeys)
    return assignAssociative(shell, location, items, append, refuse)
  if (!items.length && !append && shell.rules.compoundVariables) {
    if (items === WRITTEN_EMPTY) assignEmptyList(shell, location)
    else if (location.variable) shell.variables.update(currentOrNew(shell, location), { value: undefined })
    return
  }
  if (attributes & CONVERTING && shell.rules.formatsApplyWhenRead && isPlain(items))
    return replaceScalarType(shell, location, items, append)
  // A compound variable counts as element 0 of the array that it becomes.
  const start = attributes & COMPOUND && append ? 1 : undefined
  return assignIndexed(shell, location, items, append, refuse, start)
}

function clearNested(shell: Shell, variable: Variable, append: boolean): void {
  if (append && variable.attributes & NESTED) return
  removeMembers(shell, variable)
  const attributes = variable.attributes & ~(COMPOUND | NESTED)
  shell.variables.update(variable, { attributes, value: undefined })
}

/** In zsh, only strings have number types and formats. */
function replaceScalarType(shell: Shell, location: Location, values: Bytes[], append: boolean): void {
  const variable = currentOrNew(shell, location)
  if (variable.attributes & NUMERIC)
    shell.variables.update(variable, { attributes: variable.attributes & ~NUMERIC, format: undefined })
  if (append) spliceArray(shell, location, Infinity, Infinity, values)
  else writeList(shell, location, values)
}

function assignIndexed(
  shell: Shell,
  location: Location,
  items: ListItem[],
  append: boolean,
  refuse: Refuse,
  start?: number,
): Task<void> {
  const { variables } = shell
  let variable = currentOrNew(shell, location)
  if (!append && variable.attributes & EXPORTED && variable.value !== undefined && shell.rules.arraysExportFirstElement)
    variable = variables.update(variable, { attributes: variable.attributes & ~EXPORTED })
  const isDirect = isPlain(items) && !(variable.attributes & ((CONVERTING & ~UNIQUE) | DISCIPLINED))
  if (isDirect && !append) return writeList(shell, location, items.length ? items : [])
  if (isDirect && variable.special?.get) return spliceArray(shell, location, Infinity, Infinity, items)
  if (!append) variable = variables.write(variable, new IndexedArray())
  else if (typeof variable.value !== 'object') variable = variables.write(variable, variables.asArray(variable))
  let next = start ?? endOf(variable.value)
  if (isDirect && typeof next === 'number') {
    shell.budget.work(items.length * 8)
    for (const item of items) variable = variables.writeElement(variable, next++, item)
    return
  }
  const place = (index: Integer, value: Bytes, appendToElement: boolean): Task<void> => {
    shell.budget.work(WORK_PER_ITEM)
    next = normalize(BigInt(index) + 1n)
    const size = (current(shell, location)?.value as ShellArray | undefined)?.size ?? 0
    if (index > size && shell.rules.scalarSubscripts === 'characters')
      return spliceArray(shell, location, Number(index), 0, [value])
    return assignKey(shell, location, index, value, appendToElement)
  }
  return each(items, (item) => {
    if (typeof item === 'string' || (append && shell.rules.keyedListMakesAssociative))
      return place(next, itemText(item), false)
    return chain(indexOf(shell, location, item, refuse), (index) =>
      index === undefined
        ? undefined
        : place(index, item.value, item.append || (append && shell.rules.appendedListExtendsElements)),
    )
  })
}

/** Absent for a bad subscript, which has then been reported. */
function indexOf(shell: Shell, location: Location, item: KeyedItem, refuse: Refuse): Task<Integer | undefined> {
  const skip = (message: Bytes): undefined => {
    if (shell.rules.badSubscriptRead !== 'warns') refuse(shell, message)
    shell.warn(message)
  }
  const badSubscript = (): undefined => skip(shell.messages.badSubscriptInList(location.name, item.key, itemText(item)))
  if (!item.key) return badSubscript()
  if (item.key === '*' || item.key === '@') return skip(shell.messages.nonNumericIndex(itemText(item)))
  return chain(
    evaluateArithmetic(shell, item.key, 'subscript'),
    (index) => positionOf(shell, truncate(index), current(shell, location)?.value) ?? badSubscript(),
  )
}

const warn = (shell: Shell, message: Bytes): void => shell.warn(message)

function pairsOf(values: Bytes[]): KeyedItem[] {
  const pairs: KeyedItem[] = []
  for (let at = 0; at < values.length; at += 2)
    pairs.push({ key: values[at], append: false, value: values[at + 1] ?? '', text: '""' })
  return pairs
}

function assignAssociative(
  shell: Shell,
  location: Location,
  items: ListItem[],
  append: boolean,
  refuse: Refuse,
): Task<void> {
  const { variables, messages } = shell
  const { name } = location
  const isUnkeyed = typeof items[0] === 'string'
  if (isUnkeyed && shell.rules.listForAssociative === 'refused') refuse(shell, messages.unkeyedList(name))
  if (isUnkeyed && items.length % 2 && shell.rules.listForAssociative === 'even-pairs')
    refuse(shell, messages.unkeyedList(name))
  const variable = currentOrNew(shell, location)
  const old = variable.value
  if (!append) variables.write(variable, variables.newAssociativeArray())
  else if (typeof old !== 'object')
    variables.write(variable, variables.asArray({ attributes: ASSOCIATIVE, value: old }))
  return each(isUnkeyed ? pairsOf(items.map((item) => itemText(item))) : items, (item) => {
    shell.budget.work(WORK_PER_ITEM)
    if (typeof item === 'string')
      return (shell.rules.listForAssociative === 'pairs' ? warn : refuse)(shell, messages.keyMissing(name, item))
    if (!item.key && !shell.rules.emptyKeys) return shell.warn(messages.badSubscript(name, item.text))
    // bash appends to the value that the key had before the whole array was replaced.
    if (item.append && !append && !shell.rules.emptyKeys)
      variables.writeElement(
        currentOrNew(shell, location),
        item.key,
        typeof old === 'object' ? old.get(item.key) : undefined,
      )
    return assignKey(shell, location, item.key, item.value, item.append)
  })
}
