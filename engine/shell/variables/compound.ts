// Assigning ksh's compound values, as in `point=(x=1; typeset -i y=2)`.

import { go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { ArrayElement, Assignment, SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { findBuiltin } from '../execution/index.ts'
import { compileWords } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { performAssignment } from './assignment.ts'
import { assignmentText, compileAssignment, compileList, type ExpandedAssignment } from './expanded-assignment.ts'
import { assignEmptyList, membersOf, removeMembers } from './korn.ts'
import { assignList } from './lists.ts'
import { current, currentOrNew, type Location, locate } from './location.ts'
import { enterElement, keyOrFail } from './nested.ts'
import { refuseAssignment } from './refusal.ts'
import { compileSubscript, endOf } from './subscript.ts'
import { COMPOUND, INDEXED, type Variable } from './variable.ts'
import { assignAt, checkAssignable } from './writing.ts'

const asMember = (parent: Bytes, source: Assignment): Assignment => ({ ...source, name: `${parent}.${source.name}` })

function* declareMembers(shell: Shell, parent: Bytes, { words }: SimpleCommand): Routine<void> {
  const args: Bytes[] = []
  const assignments: ExpandedAssignment[] = []
  for (const word of words.slice(1)) {
    if (word.assignment) {
      const assignment = yield* settle(compileAssignment(asMember(parent, word.assignment))(shell))
      assignments[args.push(assignmentText(assignment)) - 1] = assignment
    } else
      for (const field of yield* settle(compileWords([word])(shell)))
        args.push(/^[-+\d]/.test(field) ? field : `${parent}.${field}`)
  }
  const name = words[0].text
  const builtin = findBuiltin(shell, name) ?? shell.unsupported(`${name} in a compound assignment`)
  yield* settle(builtin.run(shell, args, { name, assignments }))
}

function* assignMembers(shell: Shell, location: Location, members: SimpleCommand[], append: boolean): Routine<void> {
  checkAssignable(shell, location, refuseAssignment)
  if (!append || !((location.variable?.attributes ?? 0) & COMPOUND)) assignEmptyList(shell, location)
  for (const command of members) {
    for (const source of command.assignments) {
      const assignment = yield* settle(compileAssignment(asMember(location.name, source))(shell))
      yield* settle(performAssignment(shell, assignment, 'plain'))
    }
    if (command.words.length) yield* declareMembers(shell, location.name, command)
  }
}

function* assignElements(shell: Shell, location: Location, elements: ArrayElement[], append: boolean): Routine<void> {
  const isKeyed = elements[0]?.keyed && !((location.variable?.attributes ?? 0) & INDEXED)
  if (!append) {
    const variable = currentOrNew(shell, location)
    removeMembers(shell, variable)
    const value = isKeyed ? shell.variables.newAssociativeArray() : new IndexedArray()
    shell.variables.update(variable, { attributes: variable.attributes & ~COMPOUND, value })
  }
  for (const element of elements) {
    const { keyed, nested, members } = element
    const here = { ...location, variable: current(shell, location) }
    if (!nested && !members) {
      const items = yield* settle(compileList([element])(shell, Boolean(isKeyed)))
      yield* settle(assignList(shell, here, items, true, refuseAssignment))
      continue
    }
    const key = keyed
      ? yield* settle(keyOrFail(shell, here, compileSubscript(keyed.subscript)))
      : endOf(here.variable?.value)
    const inner = enterElement(shell, here, key)
    yield* members ? assignMembers(shell, inner, members, false) : assignElements(shell, inner, nested ?? [], false)
  }
}

function* assignDeeply(shell: Shell, { source, append, value }: ExpandedAssignment, name: Bytes): Routine<void> {
  if (!source) return
  if (!shell.rules.compoundVariables) shell.unsupported('an assignment with several subscripts')
  const subscripts = [source.subscript ?? [], source.moreSubscripts ?? []].flat().map(compileSubscript)
  const last = typeof value === 'string' && !source.member ? subscripts.pop() : undefined
  let location = locate(shell, name)
  for (const subscript of subscripts)
    location = enterElement(shell, location, yield* settle(keyOrFail(shell, location, subscript)))
  if (source.member) {
    if (!((location.variable?.attributes ?? 0) & COMPOUND)) assignEmptyList(shell, location)
    location = locate(shell, location.name + source.member)
  }
  checkAssignable(shell, location, refuseAssignment)
  if (source.members && append && (location.variable?.attributes ?? 0) & INDEXED)
    location = enterElement(shell, location, endOf(location.variable?.value))
  if (source.members) yield* assignMembers(shell, location, source.members, append)
  else if (Array.isArray(source.value)) yield* assignElements(shell, location, source.value, append)
  else if (typeof value === 'string')
    yield* settle(assignAt(shell, { ...location, subscript: last }, value, append, refuseAssignment))
}

export const assignNested = (shell: Shell, assignment: ExpandedAssignment, name: Bytes): Task<void> =>
  go(assignDeeply(shell, assignment, name))

/** `typeset -C copy=original`. */
export function copyCompound(shell: Shell, location: Location, original: Variable): void {
  const { variables } = shell
  const members = membersOf(shell, original)
  assignEmptyList(shell, location)
  const { name, scope } = currentOrNew(shell, location)
  for (const { name: memberName, attributes, format, exact, value } of members) {
    const copy = variables.create(name + memberName.slice(original.name.length), scope)
    variables.update(copy, { attributes, format, exact, value: typeof value === 'object' ? value.copy() : value })
  }
}
