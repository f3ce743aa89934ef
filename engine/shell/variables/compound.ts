// Assigning ksh's compound values, as in `point=(x=1; typeset -i y=2)`.
import { go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Assignment, SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { findBuiltin } from '../execution/index.ts'
import { compileWords } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { performAssignment } from './assignment.ts'
import {
  assignmentText,
  compileAssignment,
  compileDeclaration,
  type ExpandedAssignment,
} from './expanded-assignment.ts'
import { assignEmptyList, membersOf } from './korn.ts'
import { currentOrNew, type Location, locate } from './location.ts'
import { refuseAssignment } from './refusal.ts'
import { COMPOUND, type Variable } from './variable.ts'
import { checkAssignable } from './writing.ts'

const asMember = (parent: Bytes, source: Assignment): Assignment => ({ ...source, name: `${parent}.${source.name}` })

function* declareMembers(shell: Shell, parent: Bytes, { words }: SimpleCommand): Routine<void> {
  const args: Bytes[] = []
  const assignments: ExpandedAssignment[] = []
  for (const word of words.slice(1)) {
    if (word.assignment) {
      const assignment = yield* settle(compileDeclaration(asMember(parent, word.assignment), words)(shell))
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

export function assignNested(shell: Shell, { source, append }: ExpandedAssignment, name: Bytes): Task<void> {
  if (!source?.members || source.subscript) shell.unsupported('an array of arrays or of compound variables')
  return go(assignMembers(shell, locate(shell, name), source.members, append))
}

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
