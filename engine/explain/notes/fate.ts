// What became of a status: whether anything looked at it before the next command replaced it.
import type { Step, TraceProcess } from '../../trace/types.ts'
import { argumentsOf, commandOf, isInside, type TracedRun, textOf } from './traced-run.ts'

/**
 * `tested` is by `if`, `&&` and their kin, `read` is through `$?`, and `acted-on` is by `set -e` or an ERR trap.
 * `returned` means that it became the status of the script or of a job.
 */
export type Fate = 'tested' | 'read' | 'acted-on' | 'returned' | 'ignored'

const known = new WeakMap<Step, Fate>()

/** Whether the step is the one that its test asks about, rather than a part of that one's body. */
export function isTested(run: TracedRun, step: Step): boolean {
  const { test } = step
  if (!test || !isInside(step, test)) return false
  const { place, kind } = run.process(step.pid)
  if (place && kind !== 'program' && isInside(place, test) && textOf(place) !== textOf(test)) return false
  if (place && kind === 'subshell' && isInside(place, test)) return false
  const next = run.sibling(step)
  const isGroup = /^(?:\{|for\b|while\b|if\b|case\b)/.test(textOf(test))
  return !(isGroup && next && isInside(next, test))
}

/** Whether the next command uses `$?` or the statuses of a pipeline's stages. */
export function isRead(run: TracedRun, step: Step): boolean {
  const next = run.following(step)
  if (!next) return false
  const expandsLate = next.kind === 'arithmetic' || next.kind === 'conditional' || next.kind === 'pipeline'
  for (const [{ pid }] of run.events('status-read', step.to, expandsLate ? next.to : next.ready))
    if (pid === step.pid || run.process(pid).step === next.number) return true
  return readsStageStatuses(run, step)
}

export function readsStageStatuses(run: TracedRun, step: Step): boolean {
  const next = run.following(step)
  return next !== undefined && /\bpipestatus\b/i.test(textOf(next))
}

const passesStatusOn = (step: Step): boolean =>
  ['return', 'exit'].includes(commandOf(step)) && !argumentsOf(step).length

/** The step that takes its status from a process, or else the fate of that status. */
function heirOf(run: TracedRun, { kind, pid, status, step: number }: TraceProcess): Step | Fate {
  if (kind === 'script' || kind === 'background' || kind === 'coprocess') return 'returned'
  const step = run.step(number)
  if (step?.kind === 'background') return 'returned'
  if (kind === 'process-substitution' && run.isWaitedFor(pid)) return 'returned'
  if (!step || kind === 'process-substitution') return 'ignored'
  if (kind === 'command-substitution' && step.kind !== 'assignment') return 'ignored'
  if (kind === 'pipeline' && readsStageStatuses(run, step)) return 'read'
  return step.status === status ? step : 'ignored'
}

function fateOrHeir(run: TracedRun, step: Step): Step | Fate {
  if (isTested(run, step)) return 'tested'
  const reaction = run.reactionTo(step)
  if (reaction?.isTrapped || reaction?.exits) return 'acted-on'
  const leaves = commandOf(step) === 'exit'
  const next = run.sibling(step)
  if (next && !leaves) return passesStatusOn(next) ? next : isRead(run, step) ? 'read' : 'ignored'
  const caller = leaves ? undefined : run.step(step.within)
  if (caller && caller.kind !== 'program') return caller.status === step.status ? caller : 'ignored'
  const process = run.process(step.pid)
  return process.status === step.status ? heirOf(run, process) : 'ignored'
}

function follow(run: TracedRun, start: Step | Fate): Fate {
  const passed = new Set<Step>()
  let current = start
  while (typeof current !== 'string') {
    const step: Step = current
    current = passed.has(step) ? 'returned' : (known.get(step) ?? fateOrHeir(run, step))
    passed.add(step)
  }
  for (const step of passed) known.set(step, current)
  return current
}

export const fateOf = (run: TracedRun, step: Step): Fate => follow(run, step)

export const fateOfProcess = (run: TracedRun, process: TraceProcess): Fate => follow(run, heirOf(run, process))

/** The innermost step that a failed process has its status from. */
export function causeOf(run: TracedRun, process: TraceProcess): Step | undefined {
  let step = run.lastStepOf(process)
  for (;;) {
    const child = step && run.childrenOf(step).findLast(({ status }) => status === process.status)
    const inner = child && run.lastStepOf(child)
    if (!inner?.status) return step
    step = inner
  }
}
