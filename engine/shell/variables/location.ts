// What a name leads to once references are followed.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { Key } from './arrays.ts'
import { type CompiledSubscript, parseTarget } from './subscript.ts'
import { GLOBAL_SCOPE, REFERENCE, type Scope, type Variable } from './variable.ts'

export interface Location {
  readonly name: Bytes
  /** As it was when it was found; `current` gives it as it is now. */
  readonly variable: Variable | undefined
  readonly subscript?: CompiledSubscript
  /** Once the subscript has been evaluated; `null` when it was bad. */
  readonly key?: Key | null
  /** Where to make the variable, if not in the global scope. */
  readonly scope?: Scope
  /** The references led round in a circle, which has been reported, or too far. */
  readonly circular?: boolean
}

const LONGEST_CHAIN = 8

export function locate(shell: Shell, name: Bytes): Location {
  const variable = shell.variables.find(name)
  if (!variable) return name.includes('.', 1) ? locateMember(shell, name) : { name, variable }
  return variable.attributes & REFERENCE ? follow(shell, variable) : { name, variable }
}

/** ksh: a member lives in the scope of its compound variable, which may be reached through a reference. */
function locateMember(shell: Shell, name: Bytes): Location {
  const dot = name.slice(1).search(/[.[]/) + 1
  const root = locate(shell, name.slice(0, dot))
  const scope = root.variable?.scope
  const member = (root.subscript ? `${root.name}[${root.subscript.text}]` : root.name) + name.slice(dot)
  return { name: member, variable: scope && shell.variables.findIn(scope, member), scope }
}

/** The end of a chain of references. One that has no target yet is its own end. */
export function follow(shell: Shell, start: Variable, quietly = false): Location {
  const { variables } = shell
  let location: Location = { name: start.name, variable: start }
  for (let hops = 0; ; hops++) {
    if (hops > LONGEST_CHAIN) return { name: start.name, variable: undefined, circular: true }
    const reference = location.variable
    if (!reference || !(reference.attributes & REFERENCE) || typeof reference.value !== 'string') return location
    const target = parseTarget(shell, reference.value) ?? { name: reference.value }
    const from = reference.targetScope
    const variable = from ? variables.findFrom(from, target.name) : variables.find(target.name)
    if (variable === reference || variable === start) break
    location = { name: target.name, variable, subscript: target.subscript ?? location.subscript }
  }
  if (!quietly) shell.warn(shell.messages.circularReference(start.name))
  if (start.scope.level) return { name: start.name, variable: variables.findIn(GLOBAL_SCOPE, start.name) }
  return { name: start.name, variable: undefined, circular: true }
}

/** The location's variable, which evaluating a subscript or a value may have made, replaced or removed. */
export function current(shell: Shell, { name, variable, scope }: Location): Variable | undefined {
  return shell.variables.findIn(variable?.scope ?? scope ?? GLOBAL_SCOPE, name)
}

export function currentOrNew(shell: Shell, location: Location): Variable {
  return current(shell, location) ?? shell.variables.create(location.name, location.scope)
}

/** Points a reference at another name. */
export function retarget(shell: Shell, reference: Variable, target: Bytes): boolean {
  if (!shell.rules.forLoopMovesReference) return false
  if (!parseTarget(shell, target)) shell.fail(shell.messages.badVariableName(target, ''), 'command', 1)
  shell.variables.write(reference, target)
  return true
}
