// Finds the first step at which two traces of one script differ.
import { effectsOf } from '../trace/effects.ts'
import type { Step, Trace } from '../trace/types.ts'
import type { Inspection } from './inspection.ts'

export interface Parting {
  line: number
  /** In each trace. Absent in one that has no steps. */
  steps: [number | undefined, number | undefined]
}

interface Moment {
  step: Step
  /** Equal for two moments in which the script could see no difference. */
  signature: string
}

/**
 * Each step as it starts and as it ends, in the order of the rows, which unlike the order in time does not depend
 * on how processes took turns. With `line`, only that line's steps and those inside them count, and so does
 * the kind of process that each ran in.
 */
function* momentsOf({ history, outline }: Inspection, line: number | undefined): Generator<Moment> {
  const open: { step: Step; end: number }[] = []
  function* closeBefore(row: number): Generator<Moment> {
    for (let last = open.at(-1); last && last.end <= row; last = open.at(-1)) {
      open.pop()
      const { changes, written } = effectsOf(history, last.step)
      const output = written.map((each) => (each.to === 'stderr' ? each.to : each))
      yield { step: last.step, signature: JSON.stringify([last.step.status, changes, output]) }
    }
  }
  for (const { content, row, end } of outline.nodes) {
    yield* closeBefore(row)
    if (content.type !== 'step' || (line !== undefined && content.step.line !== line && !open.length)) continue
    const step = history.trace.steps.get(content.step.number) as Step
    const process = line === undefined ? undefined : history.processes.get(step.pid)?.kind
    yield { step, signature: JSON.stringify([step.start, step.words, process]) }
    open.push({ step, end })
  }
  yield* closeBefore(Infinity)
}

/** The line of the first syntax error in the user's script. */
export function syntaxErrorLine({ events, script }: Trace): number | undefined {
  for (const [event] of events.ofType('error'))
    if (event.kind === 'syntax' && event.place && event.place.source === script)
      return script.text.slice(0, event.place.start).replace(/\n$/, '\n ').split('\n').length
  return undefined
}

function firstDifference(a: Inspection, b: Inspection, line?: number): Parting | undefined {
  const [ours, theirs] = [momentsOf(a, line), momentsOf(b, line)]
  let previous: (Step | undefined)[] = []
  for (;;) {
    const moments: (Moment | undefined)[] = [ours.next().value, theirs.next().value]
    const [left, right] = moments.map((moment, side) => moment?.step ?? previous[side])
    if (!moments[0] && !moments[1]) return undefined
    if (moments[0]?.signature !== moments[1]?.signature) {
      const lines = moments.map((moment) => moment?.step.line ?? Infinity)
      return { line: Math.min(...lines), steps: [left?.number, right?.number] }
    }
    previous = [left, right]
  }
}

/** The first step on a line or, where nothing ran there, the nearest one. */
function stepNear({ trace: { steps } }: Inspection, line: number): number | undefined {
  return steps.seek((step) => step.line === line) ?? steps.seekLast((step) => step.line < line) ?? steps.get(1)?.number
}

/** Where two runs part on a line that is known to be the one. */
export const partingAt = (a: Inspection, b: Inspection, line: number): Parting => {
  const steps = firstDifference(a, b, line)?.steps
  return { line, steps: [steps?.[0] ?? stepNear(a, line), steps?.[1] ?? stepNear(b, line)] }
}

export function findParting(a: Inspection, b: Inspection): Parting | undefined {
  const [ours, theirs] = [syntaxErrorLine(a.trace), syntaxErrorLine(b.trace)]
  if (ours !== theirs) return partingAt(a, b, Math.min(ours ?? Infinity, theirs ?? Infinity))
  return firstDifference(a, b) ?? (ours === undefined ? undefined : partingAt(a, b, ours))
}
