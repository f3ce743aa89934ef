// Simple commands. The two commonest kinds, words alone and assignments alone, run here without a generator.

import { attempt, each, go, Pending, type Task } from '../../kernel/task.ts'
import type { SimpleCommand } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { keepingFailure } from '../expansion/errors.ts'
import type { Shell } from '../shell.ts'
import { compilePlainAssignment } from '../variables/index.ts'
import { weighted } from '../weight.ts'
import { type Arguments, compileArguments } from './arguments.ts'
import { type Plan, planOf } from './assignments.ts'
import { runTarget } from './dispatch.ts'
import { invoke, redirectionsForCaller } from './invocation.ts'
import { findTarget, type Target } from './lookup.ts'
import { runNameless } from './nameless.ts'
import { asStep, countStep, type Runner } from './step.ts'

const WORK_PER_ASSIGNMENT = 48

export function compileSimpleCommand(command: SimpleCommand): Runner {
  const plan = planOf(command)
  const run = command.words.length ? compileWithWords(plan) : compileWithoutWords(plan)
  return asStep(command, weighted(command.assignments.length * WORK_PER_ASSIGNMENT, run))
}

function compileWithWords(plan: Plan): Runner {
  const { command } = plan
  const expand = compileArguments(command.words)
  const hasOnlyWords = !plan.assignments.length && !plan.redirect
  const arranged = { command }

  function dispatch(shell: Shell, expanded: Arguments): Task<number> {
    const { fields } = expanded
    if (!fields.length) return go(runNameless(shell, plan))
    const target = findTarget(shell, fields[0])
    if (!hasOnlyWords || shell.options.xtrace || shell.options.keyword || redirectionsForCaller(shell, target))
      return go(invoke(shell, plan, target, expanded))
    const turn = countStep(shell, target.kind, fields)
    return turn ? resume(shell, turn, target, expanded) : runTarget(shell, target, expanded, arranged)
  }

  const expandAfterFailure = (shell: Shell): Task<Arguments> =>
    attempt(
      () => expand(shell),
      (error) => {
        throw keepingFailure(shell, error)
      },
    )
  const resume = (shell: Shell, turn: Pending<void>, target: Target, expanded: Arguments): Task<number> =>
    turn.next(() => runTarget(shell, target, expanded, arranged))
  const dispatchLater = (shell: Shell, task: Pending<Arguments>): Task<number> =>
    task.next((expanded) => dispatch(shell, expanded))

  return (shell) => {
    shell.substitutionStatus = undefined
    const expanded = shell.status ? expandAfterFailure(shell) : expand(shell)
    return expanded instanceof Pending ? dispatchLater(shell, expanded) : dispatch(shell, expanded)
  }
}

function compileWithoutWords(plan: Plan): Runner {
  const assigners = plan.command.assignments.map((assignment) => compilePlainAssignment(assignment))
  const isList = Array.isArray(plan.command.assignments[0]?.value)

  function finish(shell: Shell, texts: Bytes[] | undefined): Task<number> {
    const status =
      shell.substitutionStatus && !(isList && shell.rules.listAssignmentHidesStatus) ? shell.substitutionStatus : 0
    shell.lastArgument = shell.startedArgument = ''
    const turn = countStep(shell, 'assignment', texts, texts?.length)
    return turn ? statusAfter(turn, status) : status
  }

  const statusAfter = (turn: Pending<void>, status: number): Task<number> => turn.next(() => status)
  const resume = (shell: Shell, task: Pending<void>, index: number, texts: Bytes[] | undefined): Task<number> =>
    task.next(() => each(assigners, (assign) => assign(shell, texts), index)).next(() => finish(shell, texts))

  return (shell) => {
    shell.substitutionStatus = undefined
    if (plan.redirect || shell.options.xtrace) return go(runNameless(shell, plan))
    const texts = shell.process.recorder && []
    for (let index = 0; index < assigners.length; index++) {
      const task = assigners[index](shell, texts)
      if (task instanceof Pending) return resume(shell, task, index + 1, texts)
    }
    return finish(shell, texts)
  }
}
