// A named command that has assignments or redirections, or that `set -x` must show.

import { type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Redirected } from '../../syntax/tree.ts'
import { Abort } from '../control.ts'
import { compileRedirections, type Redirect, type RedirectionOwner } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { EXPORTED, type ExpandedAssignment } from '../variables/index.ts'
import type { Arguments } from './arguments.ts'
import { assignAll, assignPrefixes, type Plan, recordedTexts, takeKeywordAssignments } from './assignments.ts'
import { whileRedirected } from './containment.ts'
import { runTarget } from './dispatch.ts'
import type { Target } from './lookup.ts'
import { runProgram, startsInPlace } from './program.ts'
import { countStep } from './step.ts'
import { CommandTrace } from './xtrace.ts'

const WORK_PER_INVOCATION = 200

/** The redirections of a function's definition, in a shell that performs them as if they were the call's. */
export function redirectionsForCaller(shell: Shell, target: Target): Redirected | undefined {
  const body = target.kind === 'function' ? target.callee.definition.body : undefined
  return body?.type === 'redirected' && shell.rules.functionRedirectionsInCaller ? body : undefined
}

class Invocation {
  private readonly ofDefinition: Redirected | undefined
  private readonly saved: SavedDescriptors | undefined
  private readonly trace: CommandTrace | undefined
  private readonly isSpecial: boolean
  private readonly keywordAssignments: ExpandedAssignment[]
  private readonly hasPrefix: boolean
  private assigned: ExpandedAssignment[] = []
  private hasScope = false

  constructor(
    private readonly shell: Shell,
    private readonly plan: Plan,
    private readonly target: Target,
    private readonly expanded: Arguments,
  ) {
    this.ofDefinition = redirectionsForCaller(shell, target)
    this.saved = plan.redirect || this.ofDefinition ? new SavedDescriptors(shell) : undefined
    this.trace = shell.options.xtrace ? new CommandTrace(shell, this.saved) : undefined
    this.isSpecial = target.kind === 'builtin' && target.builtin.special
    this.keywordAssignments = shell.options.keyword ? takeKeywordAssignments(expanded.fields, plan.command) : []
    this.hasPrefix = plan.assignments.length + this.keywordAssignments.length > 0
  }

  *run(): Routine<number> {
    const { saved, shell } = this
    shell.budget.work(WORK_PER_INVOCATION)
    const persists = this.hasPrefix && this.assignmentsPersist()
    let status: number
    try {
      status = yield* this.prepareAndRun(persists)
    } finally {
      saved?.restore()
      if (this.hasScope) shell.variables.closeScope(persists)
    }
    if (saved?.copiers.length) yield* settle(saved.waitForCopiers())
    return status
  }

  private *prepareAndRun(persists: boolean): Routine<number> {
    const { shell, plan, target, expanded, trace, saved } = this
    const { command, redirect } = plan
    const showsWordsFirst = trace?.showsWordsFirst(this.isSpecial)
    if (showsWordsFirst) yield* settle(trace?.words(expanded))
    const redirectsFirst =
      saved && (this.hasPrefix ? shell.rules.redirectionsPrecedeAssignments !== 'never' : trace?.followsRedirections)
    if (redirectsFirst) yield* this.redirect()
    if (this.hasPrefix) yield* this.assign(persists)
    if (trace && !showsWordsFirst) yield* settle(trace.words(expanded))
    const words = [...recordedTexts(shell, this.assigned), ...expanded.fields]
    yield* settle(countStep(shell, target.kind, words, this.assigned.length))
    if (saved && !redirectsFirst) {
      if (target.kind === 'program' && !this.hasScope && shell.rules.programRedirectionsInChild)
        return yield* settle(runProgram(shell, expanded.fields, { command, redirect }))
      yield* this.redirectBeneathAssignments()
    }
    const arranged = { command, redirections: saved, body: this.ofDefinition?.command }
    const run = (): Task<number> => runTarget(shell, target, expanded, arranged)
    return yield* settle(saved && target.kind === 'function' ? whileRedirected(shell, run) : run())
  }

  private assignmentsPersist(): boolean {
    const { target, shell } = this
    if (target.kind !== 'function') return this.isSpecial && shell.rules.specialBuiltinKeepsAssignments
    return !target.callee.definition.keyword && shell.rules.functionKeepsPrefixAssignments
  }

  private *assign(persists: boolean): Routine<void> {
    const { shell, keywordAssignments } = this
    const { fields } = this.expanded
    const isExported =
      !(persists || this.isSpecial) ||
      (fields[0] === 'exec' && fields.length > 1) ||
      shell.rules.specialAssignmentsAreExported
    if (isExported || !persists) this.openScope()
    const assigned = yield* this.expandAndAssign()
    yield* settle(assignPrefixes(shell, keywordAssignments))
    this.assigned = [...assigned, ...keywordAssignments]
    if (this.hasScope && !isExported) this.withdrawExports()
  }

  private *expandAndAssign(): Routine<ExpandedAssignment[]> {
    const { shell } = this
    const mayStop = !this.isSpecial && this.target.kind !== 'function'
    if (mayStop) shell.errorStyle = shell.messages.containedErrorStyle
    try {
      return yield* assignAll(shell, this.plan, this.hasScope ? 'prefix' : 'plain', this.trace)
    } catch (error) {
      if (!mayStop || !(error instanceof Abort) || error.reach === 'command') throw error
      const contained = shell.rules.prefixContainsErrors
      const stops = contained === 'program-or-builtin' || contained === this.target.kind
      throw stops ? new Abort('command', error.status) : error
    } finally {
      shell.errorStyle = undefined
    }
  }

  private withdrawExports(): void {
    const { variables, process } = this.shell
    for (const { name } of this.assigned) {
      const variable = variables.findIn(variables.scope, name)
      if (variable && !process.environment.has(name))
        variables.update(variable, { attributes: variable.attributes & ~EXPORTED })
    }
  }

  private openScope(): void {
    this.shell.variables.openScope('prefix', this.expanded.fields[0])
    this.hasScope = true
  }

  /** The words of a redirection do not see the command's own assignments. */
  private *redirectBeneathAssignments(): Routine<void> {
    const { redirections } = this.plan.command
    const hides = this.hasScope && redirections.some(({ target, document }) => /[$`]/.test((document ?? target).text))
    if (!hides || this.isSplitByOwnSeparators()) return yield* this.redirect()
    this.shell.variables.closeScope()
    this.hasScope = false
    yield* this.redirect()
    this.openScope()
    yield* settle(assignPrefixes(this.shell, this.assigned))
  }

  private isSplitByOwnSeparators(): boolean {
    const hasHereString = this.plan.command.redirections.some(({ operator }) => operator === '<<<')
    const setsOnlySeparators = this.assigned.every(({ name }) => name === 'IFS')
    return hasHereString && setsOnlySeparators && this.shell.rules.hereStringSeesPrefixSeparators
  }

  private get owner(): RedirectionOwner {
    const { target, shell, plan } = this
    if (target.kind === 'function') return 'function'
    return target.kind === 'program' && startsInPlace(shell, plan.command) ? 'process' : 'simple'
  }

  private *redirect(): Routine<void> {
    const { shell, saved, ofDefinition } = this
    const inherited: Redirect | undefined = ofDefinition && compileRedirections(ofDefinition.redirections)
    try {
      yield* settle(this.plan.redirect?.(shell, saved, this.owner))
      yield* settle(inherited?.(shell, saved, 'function'))
    } catch (error) {
      const isFatal =
        error instanceof Abort &&
        error.reach === 'command' &&
        this.isSpecial &&
        shell.rules.specialBuiltinRedirectionExits
      if (!isFatal) throw error
      const afterword = shell.messages.fatalRedirection
      if (afterword) shell.warn(afterword)
      throw new Abort('shell', error.status, 'builtin')
    }
  }
}

export const invoke = (shell: Shell, plan: Plan, target: Target, expanded: Arguments): Routine<number> =>
  new Invocation(shell, plan, target, expanded).run()
