// ksh's elements that are arrays or compound variables themselves. Each is a variable named `array[key]`.
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { Key } from './arrays.ts'
import { removeMembers } from './korn.ts'
import { current, currentOrNew, type Location, locate } from './location.ts'
import { refuseAssignment } from './refusal.ts'
import { type CompiledSubscript, keyFor } from './subscript.ts'
import { COMPOUND, NESTED, type Variable } from './variable.ts'
import { checkAssignable } from './writing.ts'

export const innerOf = ({ variables }: Shell, { name, scope, attributes }: Variable, key: Key): Variable | undefined =>
  attributes & NESTED ? variables.findIn(scope, `${name}[${key}]`) : undefined

export function removeInner(shell: Shell, outer: Variable, key: Key): void {
  const inner = innerOf(shell, outer, key)
  if (!inner) return
  removeMembers(shell, inner)
  shell.variables.remove(inner)
}

const WORK_PER_LEVEL = 512

/** The variable behind an element, which is made if need be with the element's value as its own. */
export function enterElement(shell: Shell, location: Location, key: Key): Location {
  const { variables } = shell
  shell.budget.work(WORK_PER_LEVEL)
  checkAssignable(shell, location, refuseAssignment)
  let outer = currentOrNew(shell, location)
  const known = innerOf(shell, outer, key)
  if (known) return { name: known.name, variable: known }
  const value = typeof outer.value === 'object' ? outer.value.get(key) : undefined
  const cleared = outer.attributes & COMPOUND ? undefined : outer.value
  outer = variables.update(outer, { attributes: (outer.attributes & ~COMPOUND) | NESTED, value: cleared })
  variables.writeElement(outer, key, value ?? '')
  const inner = variables.update(variables.create(`${outer.name}[${key}]`, outer.scope), { value })
  return { name: inner.name, variable: inner }
}

export function keyOrFail(shell: Shell, location: Location, subscript: CompiledSubscript): Task<Key> {
  return chain(
    keyFor(shell, current(shell, location), subscript),
    (key) => key ?? refuseAssignment(shell, shell.messages.badSubscript(location.name, location.name)),
  )
}

function* descend(shell: Shell, name: Bytes, subscripts: readonly CompiledSubscript[]): Routine<Bytes> {
  let location = locate(shell, name)
  for (const subscript of subscripts) {
    const inner = `${location.name}[${yield* settle(keyOrFail(shell, location, subscript))}]`
    location = { name: inner, variable: location.variable && shell.variables.findIn(location.variable.scope, inner) }
  }
  return location.name
}

/** The name under which `name[a][b]` or `name[a].member` can be read as any other variable. */
export function nestedName(
  shell: Shell,
  name: Bytes,
  subscripts: readonly CompiledSubscript[],
  member: Bytes = '',
): Task<Bytes> {
  return chain(go(descend(shell, name, subscripts)), (inner) => inner + member)
}
