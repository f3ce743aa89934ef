// The assignments in front of a simple command.
import { each, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileRedirections, type Redirect } from '../redirection/redirect.ts'
import type { Shell } from '../shell.ts'
import { assignmentText, compileAssignment, type ExpandedAssignment, performAssignment } from '../variables/index.ts'
import type { CommandTrace } from './xtrace.ts'

/** The parts of a simple command besides its words, compiled. */
export interface Plan {
  command: SimpleCommand
  assignments: ((shell: Shell) => Task<ExpandedAssignment>)[]
  redirect?: Redirect
}

export const planOf = (command: SimpleCommand): Plan => ({
  command,
  assignments: command.assignments.map(compileAssignment),
  redirect: command.redirections.length ? compileRedirections(command.redirections) : undefined,
})

export function* assignAll(
  shell: Shell,
  plan: Plan,
  kind: 'plain' | 'prefix',
  trace?: CommandTrace,
): Routine<ExpandedAssignment[]> {
  const done: ExpandedAssignment[] = []
  const isSimultaneous = kind === 'prefix' && plan.assignments.length > 1 && !shell.rules.prefixAssignmentsSeeEarlier
  for (const [index, expand] of plan.assignments.entries()) {
    if (trace) yield* settle(trace.beforeExpanding(plan.command.assignments[index]))
    const assignment = yield* settle(expand(shell))
    if (trace) yield* settle(trace.beforeAssigning(assignment))
    if (!isSimultaneous) yield* settle(performAssignment(shell, assignment, kind))
    if (trace) yield* settle(trace.afterAssigning(assignment))
    done.push(assignment)
  }
  if (isSimultaneous) yield* settle(assignPrefixes(shell, done))
  return done
}

export const assignPrefixes = (shell: Shell, assignments: ExpandedAssignment[]): Task<void> =>
  each(assignments, (assignment) => performAssignment(shell, assignment, 'prefix'))

/** The assignments as the trace shows them, if there is one. */
export const recordedTexts = (shell: Shell, assignments: ExpandedAssignment[]): Bytes[] =>
  shell.process.recorder ? assignments.map((assignment) => assignmentText(assignment)) : []

/** With `set -k`, a word that looks like an assignment is one wherever it stands. Takes those out of `fields`. */
export function takeKeywordAssignments(fields: Bytes[], command: SimpleCommand): ExpandedAssignment[] {
  const names = new Set(command.words.map((word) => word.assignment?.name))
  const taken = fields.filter((field, index) => index > 0 && names.has(/^(\w+)=/.exec(field)?.[1] ?? '='))
  for (const field of taken) fields.splice(fields.indexOf(field), 1)
  return taken.map((field) => ({
    name: field.split('=', 1)[0],
    append: false,
    value: field.slice(field.indexOf('=') + 1),
  }))
}
