// Simple commands: expanding their words and assignments, and choosing what they run.
import { chain, each, go, Pending, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Assignment, SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { copyStreams } from '../redirection/multiple.ts'
import { compileRedirections, type Redirect } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import {
  assignmentText,
  compileAssignment,
  compilePlainAssignment,
  type ExpandedAssignment,
  performAssignment,
} from '../variables/index.ts'
import { type Arguments, compileArguments } from './arguments.ts'
import { runTarget } from './dispatch.ts'
import { findTarget, type Target } from './lookup.ts'
import { runProgram } from './program.ts'
import { asStep, countStep, type Runner } from './step.ts'
import { CommandTrace } from './xtrace.ts'

interface Plan {
  command: SimpleCommand
  assignments: ((shell: Shell) => Task<ExpandedAssignment>)[]
  redirect?: Redirect
}

export function compileSimpleCommand(command: SimpleCommand): Runner {
  const { assignments, words, redirections } = command
  const plan: Plan = {
    command,
    assignments: assignments.map(compileAssignment),
    redirect: redirections.length ? compileRedirections(redirections) : undefined,
  }
  if (!words.length)
    return asStep(command, plan.redirect ? (shell) => startBare(shell, plan) : compileAssignments(plan))
  const expand = compileArguments(words)
  const isPlain = !assignments.length && !plan.redirect

  function dispatch(shell: Shell, expanded: Arguments): Task<number> {
    const { fields } = expanded
    if (!fields.length) return go(runBare(shell, plan))
    const target = findTarget(shell, fields[0])
    if (!isPlain || shell.options.xtrace || shell.options.keyword) return go(runInFull(shell, plan, target, expanded))
    const turn = countStep(shell, target.kind, shell.process.recorder && [...fields])
    return turn ? resume(shell, turn, target, expanded) : runTarget(shell, target, expanded, command)
  }

  const resume = (shell: Shell, turn: Pending<void>, target: Target, expanded: Arguments): Task<number> =>
    turn.next(() => runTarget(shell, target, expanded, command))
  const dispatchLater = (shell: Shell, task: Pending<Arguments>): Task<number> =>
    task.next((expanded) => dispatch(shell, expanded))

  return asStep(command, (shell) => {
    shell.substitutionStatus = undefined
    const expanded = expand(shell)
    return expanded instanceof Pending ? dispatchLater(shell, expanded) : dispatch(shell, expanded)
  })
}

function startBare(shell: Shell, plan: Plan): Task<number> {
  shell.substitutionStatus = undefined
  return go(runBare(shell, plan))
}

/** The common case of a command that only assigns, with nobody watching. */
function compileAssignments(plan: Plan): Runner {
  const assigners = plan.command.assignments.map((assignment: Assignment) => compilePlainAssignment(assignment))

  function finish(shell: Shell): Task<number> {
    const status = shell.substitutionStatus ?? 0
    shell.lastArgument = ''
    const turn = countStep(shell, 'assignment')
    return turn ? statusAfter(turn, status) : status
  }

  const statusAfter = (turn: Pending<void>, status: number): Task<number> => turn.next(() => status)
  const resume = (shell: Shell, task: Pending<void>, index: number): Task<number> =>
    task.next(() => each(assigners, (assign) => assign(shell), index)).next(() => finish(shell))

  return (shell) => {
    if (shell.process.recorder || shell.options.xtrace) return startBare(shell, plan)
    shell.substitutionStatus = undefined
    for (let index = 0; index < assigners.length; index++) {
      const task = assigners[index](shell)
      if (task instanceof Pending) return resume(shell, task, index + 1)
    }
    return finish(shell)
  }
}

function* assignAll(
  shell: Shell,
  plan: Plan,
  kind: 'plain' | 'prefix',
  trace?: CommandTrace,
): Routine<ExpandedAssignment[]> {
  const done: ExpandedAssignment[] = []
  const isSimultaneous = kind === 'prefix' && plan.assignments.length > 1 && !shell.rules.prefixAssignmentsSeeEarlier
  for (const expand of plan.assignments) {
    const assignment = yield* settle(expand(shell))
    if (trace) yield* settle(trace.assignment(assignment))
    if (!isSimultaneous) yield* settle(performAssignment(shell, assignment, kind))
    done.push(assignment)
  }
  if (isSimultaneous) yield* settle(each(done, (assignment) => performAssignment(shell, assignment, kind)))
  return done
}

const textsOf = (shell: Shell, assignments: ExpandedAssignment[]): Bytes[] =>
  shell.process.recorder ? assignments.map((assignment) => assignmentText(assignment)) : []

/** A command that has no name: its assignments last, and its redirections are only tried. */
function* runBare(shell: Shell, plan: Plan): Routine<number> {
  const { command, redirect } = plan
  if (
    redirect &&
    !command.words.length &&
    !command.assignments.length &&
    !shell.readsFile &&
    shell.rules.bareRedirectionRunsCat
  ) {
    const fields = [shell.variables.get('NULLCMD') ?? 'cat']
    return yield* runInFull(shell, plan, findTarget(shell, fields[0]), { fields })
  }
  const trace = shell.options.xtrace ? new CommandTrace(shell) : undefined
  const assigned = yield* assignAll(shell, plan, 'plain', trace)
  if (trace) yield* settle(trace.finish({ fields: [] }))
  shell.lastArgument = ''
  yield* settle(
    countStep(
      shell,
      assigned.length || !redirect ? 'assignment' : 'redirection',
      textsOf(shell, assigned),
      assigned.length,
    ),
  )
  if (!redirect) return shell.substitutionStatus ?? 0
  const saved = new SavedDescriptors(shell)
  try {
    yield* settle(redirect(shell, saved, 'simple'))
    if (shell.readsFile) yield* copyStreams(shell.process, [0], [1])
  } finally {
    saved.restore()
  }
  return shell.substitutionStatus ?? 0
}

function assignmentsPersist(shell: Shell, target: Target): boolean {
  if (target.kind === 'function') return !target.callee.definition.keyword && shell.rules.functionKeepsPrefixAssignments
  return target.kind === 'builtin' && target.builtin.special && shell.rules.specialBuiltinKeepsAssignments
}

/** With `set -k`, a word that looks like an assignment is one wherever it stands. */
function takeKeywordAssignments(fields: Bytes[], command: SimpleCommand): ExpandedAssignment[] {
  const names = new Set(command.words.map((word) => word.assignment?.name))
  const taken = fields.filter((field, index) => index > 0 && names.has(/^(\w+)=/.exec(field)?.[1] ?? '='))
  for (const field of taken) fields.splice(fields.indexOf(field), 1)
  return taken.map((field) => ({
    name: field.split('=', 1)[0],
    append: false,
    value: field.slice(field.indexOf('=') + 1),
  }))
}

/** A named command that has assignments or redirections, or that `set -x` must show. */
function* runInFull(shell: Shell, plan: Plan, found: Target, expanded: Arguments): Routine<number> {
  const { command, redirect } = plan
  const { variables } = shell
  const { fields } = expanded
  const trace = shell.options.xtrace ? new CommandTrace(shell) : undefined
  const keywords = shell.options.keyword ? takeKeywordAssignments(fields, command) : []
  const hasPrefix = plan.assignments.length + keywords.length > 0
  const persists = hasPrefix && assignmentsPersist(shell, found)
  const isScoped = hasPrefix && !(persists && !shell.rules.persistingAssignmentsAreExported)
  const saved = redirect && new SavedDescriptors(shell)
  const assignAgain = (assignments: ExpandedAssignment[]): Task<void> =>
    each(assignments, (assignment) => performAssignment(shell, assignment, 'prefix'))
  let isOpen = isScoped
  let status: number
  if (isOpen) variables.openScope('prefix', fields[0])
  try {
    const assigned = [...(yield* assignAll(shell, plan, isScoped ? 'prefix' : 'plain', trace)), ...keywords]
    yield* settle(assignAgain(keywords))
    if (trace) yield* settle(trace.finish(expanded))
    yield* settle(countStep(shell, found.kind, [...textsOf(shell, assigned), ...fields], assigned.length))
    const redirectInChild = found.kind === 'program' && redirect && !isScoped && shell.rules.programRedirectionsInChild
    if (redirectInChild) return yield* settle(runProgram(shell, fields, { command, redirect }))
    if (redirect) {
      // The words of a redirection do not see the command's own assignments.
      const hides =
        isOpen && command.redirections.some(({ target, document }) => /[$`]/.test((document ?? target).text))
      if (hides) variables.closeScope()
      isOpen &&= !hides
      yield* redirectFor(shell, found, () => redirect(shell, saved, 'simple'))
      if (hides) variables.openScope('prefix', fields[0])
      isOpen = isScoped
      if (hides) yield* settle(assignAgain(assigned))
    }
    shell.keepsRedirections = false
    status = yield* settle(runTarget(shell, found, expanded, command))
    if (shell.keepsRedirections) saved?.discard()
  } finally {
    const kept = shell.keepsRedirections
    shell.keepsRedirections = false
    saved?.restore()
    if (isOpen) variables.closeScope(persists)
    if (kept) saved?.copiers.splice(0)
  }
  return yield* settle(chain(saved?.waitForCopiers(), () => status))
}

function* redirectFor(shell: Shell, target: Target, redirect: () => Task<void>): Routine<void> {
  try {
    yield* settle(redirect())
  } catch (error) {
    const isSpecial = target.kind === 'builtin' && target.builtin.special
    if (
      !(error instanceof Abort) ||
      error.reach !== 'command' ||
      !isSpecial ||
      !shell.rules.specialBuiltinRedirectionExits
    )
      throw error
    const afterword = shell.messages.fatalRedirection
    if (afterword) shell.warn(afterword)
    throw new Abort('shell', error.status)
  }
}
