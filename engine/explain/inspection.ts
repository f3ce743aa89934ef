// A traced run that answers the questions a viewer asks. Every answer is small plain data, however long the run.
import type { Result } from '../contract.ts'
import { Folding } from '../trace/folding.ts'
import { History } from '../trace/history.ts'
import { Outline } from '../trace/outline.ts'
import { Moment, positionOf } from '../trace/state.ts'
import type { Trace } from '../trace/types.ts'
import { type Problem, problemsOf, type Region, rangeInScript, regionsOf, type ScriptPlace } from './marks.ts'
import { type ProcessTree, processTreeAt } from './process-tree.ts'
import { type Row, rowOf } from './rows.ts'
import { describeStep, type StepDetail } from './steps.ts'
import { type Transcript, transcriptOf } from './transcript.ts'

export interface RunSummary extends Pick<Result, 'status' | 'stopped' | 'unsupported' | 'caveats'> {
  stepCount: number
  /** Whether the run went on past the last traced step. */
  truncated: boolean
  transcript: Transcript
  problems: Problem[]
  regions: Region[]
}

export interface RowWindow {
  /** How many rows are visible in all. */
  count: number
  from: number
  rows: Row[]
}

export interface StepLocation {
  /** Among the visible rows. */
  index: number
  /** The id of its own row, if that can be folded. */
  foldable?: number
  /** The ids of the rows that it is inside, innermost first. */
  enclosing: number[]
}

export interface Snapshot {
  /** Absent at the end of the run. */
  step?: StepDetail & ScriptPlace
  /** Output whose position is this or more is yet to be written. */
  position: number
  processes: ProcessTree
}

const NO_TRACE: Trace = { steps: [], processes: [], frames: [], events: [], truncated: false }
const MAX_LISTED = 20

export class Inspection {
  readonly trace: Trace
  readonly history: History
  readonly outline: Outline

  /** `result` is that of a run with `trace: true`. */
  constructor(readonly result: Result) {
    this.trace = result.trace ?? NO_TRACE
    this.history = new History(this.trace)
    this.outline = new Outline(this.trace)
  }

  summary(): RunSummary {
    const { result, trace } = this
    return {
      status: result.status,
      stopped: result.stopped,
      unsupported: result.unsupported.slice(0, MAX_LISTED),
      caveats: result.caveats.slice(0, MAX_LISTED),
      stepCount: trace.steps.length,
      truncated: trace.truncated,
      transcript: transcriptOf(result, trace),
      problems: problemsOf(result, trace),
      regions: regionsOf(trace),
    }
  }

  /** The visible rows from `from` up to `to`, with the rows whose ids are in `folded` closed. */
  rows(from: number, to: number, folded: readonly number[] = []): RowWindow {
    const folding = new Folding(this.outline, folded)
    const rows: Row[] = []
    for (let index = from; index < to; index++) {
      const node = folding.nodeAt(index)
      if (!node) break
      rows.push(rowOf(this.history, this.outline, node))
    }
    return { count: folding.count, from, rows }
  }

  locate(step: number, folded: readonly number[] = []): StepLocation | undefined {
    const own = this.outline.stepNodes[step - 1]
    if (!own) return undefined
    const enclosing: number[] = []
    for (let node = own.parent; node?.parent; node = node.parent) enclosing.push(node.row)
    const index = new Folding(this.outline, folded).indexOf(own.row)
    return { index, foldable: own.children && own.row, enclosing }
  }

  /** The state at a step or, without one, as the script's own shell ended. */
  snapshot(stepNumber?: number): Snapshot {
    const { history, outline, trace } = this
    const step = stepNumber === undefined ? undefined : trace.steps[stepNumber - 1]
    if (!step) {
      const moment = new Moment(history, trace.events.length)
      return { position: Infinity, processes: processTreeAt(history, moment, undefined) }
    }
    const moment = new Moment(history, positionOf(history, outline, step), step)
    return {
      step: { ...describeStep(history, outline, step), range: rangeInScript(trace, step) },
      position: moment.position,
      processes: processTreeAt(history, moment, step.pid),
    }
  }
}
