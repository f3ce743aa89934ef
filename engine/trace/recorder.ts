// Writes the trace. An untraced run has no recorder, so that each hook costs it one test.
import type { Bytes } from '../text/bytes.ts'
import type { Test } from './clues.ts'
import { EventLog } from './event-log.ts'
import { ReadFilter } from './read-filter.ts'
import { type OpenStep, StepLog } from './step-log.ts'
import type {
  Change,
  Channel,
  Origin,
  Place,
  StepKind,
  Trace,
  TraceFrame,
  TraceProcess,
  WordExpansion,
} from './types.ts'

/** What the recorder needs to know of an open file. */
export interface RecordedFile {
  readonly path: Bytes
  readonly readable: boolean
  readonly writable: boolean
  readonly inode: { readonly number: number; readonly kind: string }
}

/** Is told as each step starts to expand its words and as it ends, with the number of events so far. */
export type StepWatcher = (moment: 'start' | 'end', step: OpenStep, position: number) => void

export interface RecorderOptions {
  clock: { readonly elapsed: number }
  maxSteps: number
  maxBytes: number
  /** Called once when the trace is full. The hooks must then be taken off. */
  onFull(): void
  watchSteps?: StepWatcher
}

const EVENT_BYTES = 96
const EXPANSION_BYTES = 32
const MOST_EXPANSIONS = 50

export const emptyTrace = (): Trace => ({
  steps: new StepLog(),
  processes: [],
  frames: [],
  events: new EventLog(),
  truncated: false,
})

export class Recorder {
  readonly trace = emptyTrace()
  /** The run's own three streams, by inode number. */
  readonly streams = new Map<number, Channel['kind']>()
  readonly reads = new ReadFilter()
  private readonly channels = new WeakMap<RecordedFile, Channel>()
  private lastScope = 0
  private bytes = 0

  constructor(readonly options: RecorderOptions) {}

  startProcess(pid: number, parent: ProcessRecorder | undefined, origin: Origin, line: number): ProcessRecorder {
    parent?.change({ type: 'fork', child: pid })
    const from = this.trace.events.length
    const process: TraceProcess = { ...origin, pid, parent: parent?.process.pid, line, frame: parent?.frame, from }
    parent?.attribute(process)
    this.trace.processes.push(process)
    return new ProcessRecorder(this, process, parent?.tests.slice())
  }

  newScope(): number {
    return ++this.lastScope
  }

  channelOf(file: RecordedFile): Channel {
    const { inode, path, readable, writable } = file
    const plainKind = inode.kind === 'fifo' ? 'pipe' : inode.kind === 'device' ? 'device' : 'file'
    const kind = this.streams.get(inode.number) ?? plainKind
    const channel = this.channels.get(file) ?? { kind, path, inode: inode.number, readable, writable }
    this.channels.set(file, channel)
    return channel
  }

  /** Accounts for memory that the trace keeps alive, and ends the trace when that is too much. */
  keep(bytes: number): void {
    this.bytes += bytes
    if (this.bytes > this.options.maxBytes) this.truncate()
  }

  truncate(): void {
    if (this.trace.truncated) return
    this.trace.truncated = true
    this.options.onFull()
  }
}

/** Until a step has a number, what it causes waits to be given that number. */
interface StepUnderWay extends OpenStep {
  /** A chain in the event log. */
  owedEvents: number
  owed: { step?: number }[] | undefined
  expansionCount: number
}

export class ProcessRecorder {
  frame: number | undefined
  private readonly open: StepUnderWay[] = []
  private isWaiting = false

  constructor(
    readonly run: Recorder,
    readonly process: TraceProcess,
    /** The tests under way, outermost first. Those past the shell's depth of conditions are stale. */
    readonly tests: Test[] = [],
  ) {
    this.frame = process.frame
  }

  /** Call before expanding a command's words. */
  openStep(place: Place, line: number, conditionDepth = 0): void {
    const from = this.run.trace.events.length
    const outer = this.step
    const step: StepUnderWay = {
      number: 0,
      pid: this.process.pid,
      frame: this.frame,
      within: outer ? outer.number || outer.within : 0,
      place,
      line,
      test: conditionDepth ? this.tests[conditionDepth - 1] : undefined,
      from,
      lastExpansion: 0,
      hasStages: false,
      expansionCount: 0,
      owedEvents: 0,
      owed: undefined,
    }
    this.open.push(step)
    this.run.options.watchSteps?.('start', step, from)
  }

  /** Gives the open step its number, now that it is known what will run. */
  numberStep(kind: StepKind, words: readonly Bytes[], assignments = 0): void {
    const { trace, options } = this.run
    if (trace.steps.length >= options.maxSteps) this.run.truncate()
    const { step } = this
    if (trace.truncated || !step) return
    trace.steps.add(step, kind, words, assignments, trace.events.length)
    trace.events.settle(step.owedEvents, step.number)
    step.owedEvents = 0
    if (step.owed) for (const caused of step.owed) caused.step = step.number
    let bytes = EVENT_BYTES
    for (const word of words) bytes += word.length + 16
    this.run.keep(bytes)
  }

  /** Of the step under way. */
  get place(): Place | undefined {
    return this.step?.place
  }

  /** Notes what became of a word of the step under way. A text stands for a word that simply became it. */
  expanded(start: number, end: number, expansion: WordExpansion | Bytes): void {
    const { step } = this
    if (!step || step.expansionCount++ >= MOST_EXPANSIONS) return
    this.run.trace.steps.addExpansion(step, start, end, expansion)
    this.run.keep(EXPANSION_BYTES)
  }

  stagesEnded(statuses: number[]): void {
    if (this.step?.number) this.run.trace.steps.setStageStatuses(this.step.number, statuses)
  }

  closeStep(status: number): void {
    const step = this.open.pop()
    if (!step) return
    const { trace, options } = this.run
    if (step.number) trace.steps.close(step.number, status, trace.events.length)
    options.watchSteps?.('end', step, trace.events.length)
  }

  enterFrame(kind: TraceFrame['kind'], name: Bytes): void {
    const { frames } = this.run.trace
    const frame: TraceFrame = { id: frames.length, kind, name, pid: this.process.pid, parent: this.frame }
    this.attribute(frame)
    frames.push(frame)
    this.frame = frame.id
  }

  leaveFrame(): void {
    this.frame = this.frame === undefined ? undefined : this.run.trace.frames[this.frame].parent
  }

  /** Marks something as caused by the step under way. */
  attribute(caused: { step?: number }): void {
    const { step } = this
    if (!step || step.number) caused.step = step ? step.number : this.process.step
    else if (step.owed) step.owed.push(caused)
    else step.owed = [caused]
  }

  /** Logs a change. `bytes` is the size of the values that it keeps alive. */
  change(change: Change, bytes = 0): void {
    const { run, process, step } = this
    if (run.trace.truncated) return
    const cause = step ? step.number || step.owedEvents : (process.step ?? 0)
    const position = run.trace.events.add(change, process.pid, cause)
    if (step && !step.number) step.owedEvents = ~position
    run.keep(EVENT_BYTES + bytes)
  }

  variableChanged(change: Extract<Change, { type: 'variable' | 'element' }>, bytes = 0): void {
    this.run.reads.wrote(change.name, this.process.pid, this.frame)
    this.change(change, bytes)
  }

  descriptor(descriptor: number, file: RecordedFile | undefined): void {
    this.change({ type: 'descriptor', descriptor, channel: file && this.run.channelOf(file) })
  }

  opened(file: RecordedFile, truncated: boolean): void {
    this.change({ type: 'opened', channel: this.run.channelOf(file), truncated })
  }

  wrote(descriptor: number, file: RecordedFile, data: Bytes): void {
    this.change({ type: 'write', descriptor, channel: this.run.channelOf(file), data }, data.length)
  }

  read(descriptor: number, file: RecordedFile, size: number): void {
    this.change({ type: 'read', descriptor, channel: this.run.channelOf(file), size })
  }

  /** `scope` is that of the variable that the name stood for, and `command` is what the shell was at. */
  variableRead(name: Bytes, scope: number | undefined, inTrap: boolean, command: Place | undefined): void {
    const site = { pid: this.process.pid, frame: this.frame }
    if (!this.run.reads.matters(name, scope, site, inTrap || scope === undefined)) return
    const place = command && { source: command.source, start: command.start, end: command.end }
    this.change({ type: 'variable-read', name, scope, inTrap, place })
  }

  signal(signal: number): void {
    this.change({ type: 'signal', signal })
  }

  waiting(reason: string | undefined): void {
    if (reason === undefined && !this.isWaiting) return
    this.isWaiting = reason !== undefined
    this.change({ type: 'waiting', reason, time: this.run.options.clock.elapsed })
  }

  executed(argv: Bytes[]): void {
    this.process.argv = argv
    this.frame = undefined
    this.change({ type: 'exec', argv })
  }

  ended(status: number, signal: number | undefined): void {
    this.change({ type: 'exit', status })
    while (this.open.length) this.closeStep(status)
    Object.assign(this.process, { status, signal, to: this.run.trace.events.length })
  }

  private get step(): StepUnderWay | undefined {
    const { open } = this
    return open.length ? open[open.length - 1] : undefined
  }
}
