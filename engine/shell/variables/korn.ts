// ksh's discipline functions, and the variables whose value is made of their members.

import { chain, ensure, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { callFunction } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { type Key, keysOf } from './arrays.ts'
import { compoundText } from './listing-korn.ts'
import { currentOrNew, type Location } from './location.ts'
import { innerOf, removeInner } from './nested.ts'
import { scalarOf } from './reading.ts'
import type { Refuse } from './refusal.ts'
import { ARRAY, COMPOUND, DISCIPLINED, NESTED, type Value, type Variable } from './variable.ts'

/** A compound variable's members at any depth. */
export function membersOf({ variables }: Shell, { name, scope }: Variable): Variable[] {
  return variables
    .visible()
    .flatMap(
      (member) =>
        ((member.name.startsWith(`${name}.`) || member.name.startsWith(`${name}[`)) &&
          variables.findIn(scope, member.name)) ||
        [],
    )
}

export function removeMembers(shell: Shell, variable: Variable): void {
  for (const member of membersOf(shell, variable)) shell.variables.remove(member)
}

/** A member needs the variable that it is a member of. */
export function checkParent(shell: Shell, name: Bytes, refuse: Refuse): void {
  const parent = name.slice(0, name.lastIndexOf('.'))
  if (parent && parent !== '.sh' && !shell.variables.find(parent)) refuse(shell, shell.messages.noParent(name))
}

/** `name=()` makes a compound variable with no members. */
export function assignEmptyList(shell: Shell, location: Location): void {
  const variable = currentOrNew(shell, location)
  if (variable.attributes & (COMPOUND | NESTED)) removeMembers(shell, variable)
  shell.variables.update(variable, { attributes: (variable.attributes & ~(ARRAY | NESTED)) | COMPOUND, value: '' })
}

/** Runs `name.event` if there is one, and gives what it left in `.sh.value`. It is not run again from within itself. */
export function runDiscipline(
  shell: Shell,
  variable: Variable,
  event: string,
  key?: Key,
  value?: Bytes,
): Task<Bytes | undefined> {
  const { variables } = shell
  const { name, scope } = variable
  const discipline = shell.functions.get(`${name}.${event}`)
  if (!discipline || !(variable.attributes & DISCIPLINED)) return value
  const mark = (attribute: number): void => {
    const now = variables.findIn(scope, name)
    if (now) variables.update(now, { attributes: (now.attributes & ~DISCIPLINED) | attribute })
  }
  const show = (values: (Bytes | undefined)[]): void => {
    for (const [index, special] of DISCIPLINE_VARIABLES.entries()) {
      const text = values[index]
      if (text === undefined) variables.unset(special)
      else variables.set(special, text)
    }
  }
  const outer = DISCIPLINE_VARIABLES.map((special) => variables.get(special))
  mark(0)
  show([name, key?.toString(), value])
  return ensure(
    () => chain(callFunction(shell, `${name}.${event}`, discipline, []), () => variables.get('.sh.value')),
    () => {
      mark(DISCIPLINED)
      show(outer)
    },
  )
}

const DISCIPLINE_VARIABLES = ['.sh.name', '.sh.subscript', '.sh.value']

/** An element that is a variable of its own stands for its first element, or for its members as text. */
function readNested(shell: Shell, outer: Variable, wanted: Key | undefined): Value {
  const array = shell.variables.asArray(outer)
  const textAt = (key: Key): Bytes | undefined => {
    const inner = innerOf(shell, outer, key)
    if (!inner) return array.get(key)
    return inner.attributes & COMPOUND ? compoundText(shell, inner, '') : (scalarOf(readNested(shell, inner, 0)) ?? '')
  }
  if (wanted !== undefined) return textAt(wanted)
  const shown = array.copy()
  shell.budget.work(array.size)
  for (const key of keysOf(array)) shown.set(key, textAt(key))
  return shown
}

export function readKorn(shell: Shell, variable: Variable, key?: Key): Task<Value> {
  if (variable.attributes & COMPOUND) return key ? undefined : compoundText(shell, variable, '')
  if (variable.attributes & NESTED) return readNested(shell, variable, key)
  return chain(runDiscipline(shell, variable, 'get', key), (given) => {
    const value = given ?? shell.variables.findIn(variable.scope, variable.name)?.value
    return typeof value === 'object' && key !== undefined ? value.get(key) : value
  })
}

/** Makes a compound variable an ordinary one without a value. */
function dissolve(shell: Shell, variable: Variable): void {
  if (!(variable.attributes & COMPOUND)) return
  removeMembers(shell, variable)
  shell.variables.update(variable, { attributes: variable.attributes & ~COMPOUND, value: undefined })
}

/** Gives `store` the value that the `set` or `append` discipline chose, unless that unset `.sh.value`. */
export function assignWithDiscipline(
  shell: Shell,
  variable: Variable,
  key: Key | undefined,
  value: Bytes,
  append: boolean,
  store: (value: Bytes) => Task<void>,
): Task<void> {
  if (key !== undefined) removeInner(shell, variable, key)
  dissolve(shell, variable)
  const event = append ? 'append' : 'set'
  return chain(runDiscipline(shell, variable, event, key, value), (chosen) =>
    chosen === undefined ? undefined : store(chosen),
  )
}
