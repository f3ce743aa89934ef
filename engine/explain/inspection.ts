// A traced run that answers the questions a viewer asks. Every answer is small plain data, however long the run.
import type { Result } from '../contract.ts'
import { type DescriptorState, descriptorsAt } from '../trace/descriptors.ts'
import { History } from '../trace/history.ts'
import { onLines, stepOut, stepOver } from '../trace/movement.ts'
import { Outline } from '../trace/outline.ts'
import { emptyTrace } from '../trace/recorder.ts'
import { type Settings, settingsAt } from '../trace/settings.ts'
import { type FileLine, type FilePlace, type NamedText, SCRIPT_NAME, Sources } from '../trace/sources.ts'
import { Moment, positionOf } from '../trace/state.ts'
import type { StepRow } from '../trace/step-log.ts'
import { Timeline } from '../trace/timeline.ts'
import type { Step, Trace } from '../trace/types.ts'
import { indexAmong, type RowChoice, stepsMatching, visibleRows } from '../trace/visibility.ts'
import { type Lanes, lanesOf } from './lanes.ts'
import { missingProgram, type Problem, problemsOf, type Region, regionsOf } from './marks.ts'
import type { Note } from './notes/note.ts'
import { type ProcessTree, processTreeAt } from './process-tree.ts'
import { type Row, rowOf } from './rows.ts'
import { describeStep, type StepDetail } from './steps.ts'
import { type Transcript, transcriptOf } from './transcript.ts'

export interface RunSummary extends Pick<Result, 'status' | 'stopped' | 'caveats'> {
  /** `program` is set where a stand-in script could take its place. */
  unsupported: (Result['unsupported'][number] & { program?: string })[]
  notes: Note[]
  stepCount: number
  processCount: number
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
  step?: StepDetail
  place?: FilePlace
  /** Output whose position is this or more is yet to be written. */
  position: number
  processes: ProcessTree
}

export type Move =
  | { type: 'over' | 'out' }
  /** To the nearest step that passes a filter, or that is on one of some lines. */
  | { type: 'match'; direction: 1 | -1; filter: string }
  | { type: 'lines'; direction: 1 | -1; lines: readonly FileLine[] }
  /** To a process's step near a fraction of the timeline. */
  | { type: 'lane'; pid: number; fraction: number }

const MAX_LISTED = 20

export class Inspection {
  readonly trace: Trace
  readonly history: History
  readonly outline: Outline
  private readonly sources: Sources
  private readonly timeline: Timeline
  /** A viewer asks with the same filter and folds many times in a row. */
  private matching: { filter: string; steps?: Uint8Array } = { filter: '' }
  private visible: { key: string; rows: Int32Array } | undefined

  /** `result` is that of a run with `trace: true`. Code that is in one of `files` is given its place there. */
  constructor(
    readonly result: Result,
    files: readonly NamedText[] = [],
  ) {
    this.trace = result.trace ?? emptyTrace()
    this.history = new History(this.trace)
    this.outline = new Outline(this.trace)
    this.sources = new Sources(this.trace, files)
    this.timeline = new Timeline(this.history)
  }

  summary(): RunSummary {
    const { result, trace, sources } = this
    return {
      status: result.status,
      stopped: result.stopped,
      unsupported: result.unsupported
        .slice(0, MAX_LISTED)
        .map((each) => ({ ...each, program: missingProgram(each.what) })),
      caveats: result.caveats.slice(0, MAX_LISTED),
      notes: result.notes?.slice(0, MAX_LISTED) ?? [],
      stepCount: trace.steps.length,
      processCount: trace.processes.length,
      truncated: trace.truncated,
      transcript: transcriptOf(result, trace),
      problems: problemsOf(result, trace, sources),
      regions: regionsOf(trace, sources),
    }
  }

  /** The visible rows from `from` up to `to`. */
  rows(from: number, to: number, choice: RowChoice = {}): RowWindow {
    const { history, outline, sources } = this
    const visible = this.visibleRows(choice)
    const rows = [...visible.subarray(from, to)].map((row) => rowOf(history, outline, sources, outline.nodes[row]))
    return { count: visible.length, from, rows }
  }

  locate(step: number, choice: RowChoice = {}): StepLocation | undefined {
    const own = this.outline.stepNodes[step - 1]
    if (!own) return undefined
    const enclosing: number[] = []
    for (let node = own.parent; node?.parent; node = node.parent) enclosing.push(node.row)
    return { index: indexAmong(this.visibleRows(choice), own), foldable: own.children && own.row, enclosing }
  }

  /** The step that a move leads to, if there is one. Without `from`, it starts at whichever end it moves away from. */
  move(from: number | undefined, move: Move): number | undefined {
    const { steps } = this.trace
    switch (move.type) {
      case 'over':
      case 'out':
        return this.stepAt(from) && from ? (move.type === 'over' ? stepOver : stepOut)(this.outline, from) : undefined
      case 'lane': {
        const near = Math.min(steps.length, Math.floor(move.fraction * steps.length) + 1)
        const isOwn = ({ pid }: StepRow): boolean => pid === move.pid
        const own = steps.seek(isOwn, near + 1, -1) ?? steps.seek(isOwn, near)
        return own ?? this.history.processes.get(move.pid)?.step
      }
      default: {
        const matches = move.type === 'match' ? this.stepsMatching(move.filter) : undefined
        const test =
          move.type === 'lines' ? onLines(this.sources, move.lines) : (step: StepRow) => matches?.[step.number] !== 0
        return steps.seek(test, from ?? (move.direction > 0 ? 0 : steps.length + 1), move.direction)
      }
    }
  }

  /** The state at a step or, without one, at the end of the run. */
  snapshot(stepNumber?: number): Snapshot {
    const { history, outline, sources } = this
    const step = this.stepAt(stepNumber)
    const position = this.positionOf(step)
    const processes = processTreeAt(history, new Moment(history, position, step), step?.pid)
    if (!step) return { position: Infinity, processes }
    const place = sources.placeOf(step) ?? { file: SCRIPT_NAME, line: step.line }
    return { step: describeStep(history, outline, sources, step), place, position, processes }
  }

  /** Those of the step's command. At the end of the run, none is open. */
  descriptors(stepNumber?: number): DescriptorState[] {
    const step = this.stepAt(stepNumber)
    return step ? descriptorsAt(this.history, step, this.positionOf(step)) : []
  }

  /** Those of the step's process or, at the end of the run, the script's. */
  settings(stepNumber?: number): Settings {
    const step = this.stepAt(stepNumber)
    return settingsAt(this.history, step?.pid ?? this.trace.processes[0]?.pid, this.positionOf(step))
  }

  lanes(stepNumber?: number): Lanes {
    return lanesOf(this.history, this.timeline, this.stepAt(stepNumber))
  }

  private stepAt(number: number | undefined): Step | undefined {
    return this.trace.steps.get(number)
  }

  private positionOf(step: Step | undefined): number {
    return step ? positionOf(this.history, this.outline, step) : this.trace.events.length
  }

  private stepsMatching(filter: string): Uint8Array | undefined {
    if (this.matching.filter !== filter)
      this.matching = { filter, steps: filter ? stepsMatching(this.history, filter) : undefined }
    return this.matching.steps
  }

  private visibleRows({ folded = [], filter = '' }: RowChoice): Int32Array {
    const key = JSON.stringify([folded, filter])
    if (this.visible?.key !== key)
      this.visible = { key, rows: visibleRows(this.outline, folded, this.stepsMatching(filter)) }
    return this.visible.rows
  }
}
