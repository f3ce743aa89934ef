// Simple commands that name nothing to run: their assignments last, and their redirections are only tried.
import { go, type Routine, settle } from '../../kernel/task.ts'
import type { Command, Redirection, SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { copyStreams } from '../redirection/multiple.ts'
import { compileRedirections } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { performAssignment } from '../variables/index.ts'
import { assignAll, type Plan, recordedTexts } from './assignments.ts'
import { invoke } from './invocation.ts'
import { findTarget } from './lookup.ts'
import { asStep, countStep, type Runner } from './step.ts'
import { CommandTrace } from './xtrace.ts'

const isPlainInput = ({ operator, descriptor, variable }: Redirection): boolean =>
  operator === '<' && !descriptor && !variable

/** `< file` and nothing else. */
export const isFileRead = (command: Command): command is SimpleCommand =>
  command.type === 'simple' &&
  command.words.length + command.assignments.length === 0 &&
  command.redirections.length === 1 &&
  isPlainInput(command.redirections[0])

/** The body of `$(< file)`, which copies the file to stdout. */
export function compileFileRead(command: SimpleCommand): Runner {
  const redirect = compileRedirections(command.redirections)
  function* run(shell: Shell): Routine<number> {
    yield* settle(countStep(shell, 'redirection'))
    yield* settle(redirect(shell, undefined, 'reading'))
    yield* copyStreams(shell.process, [0], [1])
    return 0
  }
  return asStep(command, (shell) => go(run(shell)))
}

/** What zsh runs for a redirection alone. */
function nullCommand(shell: Shell, command: SimpleCommand): Bytes {
  const { variables } = shell
  const name = variables.get('NULLCMD') || shell.fail('redirection with no command', 'shell', 1)
  return (isFileRead(command) && variables.get('READNULLCMD')) || name
}

/** mksh's `name=<<END`. */
function isDocumentAssignment({ assignments, redirections, words }: SimpleCommand): boolean {
  if (words.length || assignments.length !== 1 || redirections.length !== 1) return false
  return assignments[0].text.endsWith('=') && redirections[0].operator.startsWith('<<')
}

function* assignDocument(shell: Shell, plan: Plan, saved: SavedDescriptors): Routine<void> {
  yield* settle(plan.redirect?.(shell, saved, 'simple'))
  const value = yield* settle(shell.process.io.readAll(0))
  const assignment = { ...(yield* settle(plan.assignments[0](shell))), value }
  yield* settle(performAssignment(shell, assignment, 'plain'))
  yield* settle(countStep(shell, 'assignment', recordedTexts(shell, [assignment]), 1))
}

function* assignAndRedirect(shell: Shell, plan: Plan, saved: SavedDescriptors | undefined): Routine<void> {
  const { assignments, redirect } = plan
  const trace = shell.options.xtrace ? new CommandTrace(shell, saved) : undefined
  const redirectsFirst = redirect && assignments.length > 0 && shell.rules.redirectionsPrecedeAssignments === 'always'
  if (redirectsFirst) yield* settle(redirect(shell, saved, 'simple'))
  const assigned = yield* assignAll(shell, plan, 'plain', trace)
  if (trace) yield* settle(trace.words({ fields: [] }))
  shell.lastArgument = shell.startedArgument = ''
  const kind = assigned.length || !redirect ? 'assignment' : 'redirection'
  yield* settle(countStep(shell, kind, recordedTexts(shell, assigned), assigned.length))
  if (!redirectsFirst) yield* settle(redirect?.(shell, saved, 'simple'))
}

export function* runNameless(shell: Shell, plan: Plan): Routine<number> {
  const { command, redirect } = plan
  if (redirect && !command.words.length && !command.assignments.length && shell.rules.bareRedirectionRunsCat) {
    const name = nullCommand(shell, command)
    return yield* invoke(shell, plan, findTarget(shell, name), { fields: [name] })
  }
  const saved = redirect && new SavedDescriptors(shell)
  try {
    if (saved && isDocumentAssignment(command) && shell.rules.documentAssignment)
      yield* assignDocument(shell, plan, saved)
    else yield* assignAndRedirect(shell, plan, saved)
  } finally {
    saved?.restore()
  }
  return shell.substitutionStatus ?? 0
}
