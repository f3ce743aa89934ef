// Writes the trace. An untraced run has no recorder, so that each hook costs it one test.
import type { Bytes } from '../text/bytes.ts'
import type { Test } from './clues.ts'
import { ReadFilter } from './read-filter.ts'
import type { Change, Channel, Origin, Place, Step, StepKind, Trace, TraceFrame, TraceProcess } from './types.ts'

/** What the recorder needs to know of an open file. */
export interface RecordedFile {
  readonly path: Bytes
  readonly readable: boolean
  readonly writable: boolean
  readonly inode: { readonly number: number; readonly kind: string }
}

/** Is told as each step starts to expand its words and as it ends, with the number of events so far. */
export type StepWatcher = (moment: 'start' | 'end', step: Step, position: number) => void

export interface RecorderOptions {
  clock: { readonly elapsed: number }
  maxSteps: number
  maxBytes: number
  /** Called once when the trace is full. The hooks must then be taken off. */
  onFull(): void
  watchSteps?: StepWatcher
}

const EVENT_BYTES = 96
const NO_WORDS: Bytes[] = []

export class Recorder {
  readonly trace: Trace = { steps: [], processes: [], frames: [], events: [], truncated: false }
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

/** A step that is under way. Until it has a number, what it causes is kept in `owed`, to be given that number. */
interface OpenStep {
  step: Step
  owed: { step?: number }[] | undefined
}

export class ProcessRecorder {
  frame: number | undefined
  private readonly open: OpenStep[] = []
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
  openStep({ source, start, end }: Place, line: number, conditionDepth = 0): void {
    const from = this.run.trace.events.length
    const outer = this.step
    // Every field is there from the start, since one that is added later needs a second allocation.
    const step: Step = {
      number: 0,
      kind: 'builtin',
      pid: this.process.pid,
      frame: this.frame,
      within: outer?.number || outer?.within,
      source,
      start,
      end,
      line,
      words: NO_WORDS,
      assignments: 0,
      test: conditionDepth ? this.tests[conditionDepth - 1] : undefined,
      from,
      ready: from,
      time: 0,
      expansions: undefined,
      status: undefined,
      to: undefined,
    }
    this.open.push({ step, owed: undefined })
    this.run.options.watchSteps?.('start', step, from)
  }

  /** Gives the open step its number, now that it is known what will run. */
  numberStep(kind: StepKind, words: Bytes[], assignments = 0): void {
    const { trace, options } = this.run
    if (trace.steps.length >= options.maxSteps) this.run.truncate()
    const open = this.open.at(-1)
    if (trace.truncated || !open) return
    const { step } = open
    step.number = trace.steps.push(step)
    step.kind = kind
    // A copy has no spare room, unlike an array that was filled by `push`.
    if (words.length) step.words = words.slice()
    step.assignments = assignments
    step.ready = trace.events.length
    step.time = options.clock.elapsed
    if (open.owed) for (const caused of open.owed) caused.step = step.number
    this.run.keep(words.reduce((bytes, word) => bytes + word.length + 16, 2 * EVENT_BYTES))
  }

  /** The innermost step under way, for details that are known only later. */
  get step(): Step | undefined {
    return this.open.at(-1)?.step
  }

  closeStep(status: number): void {
    const step = this.open.pop()?.step
    if (!step) return
    step.status = status
    step.to = this.run.trace.events.length
    this.run.options.watchSteps?.('end', step, step.to)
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
    const open = this.open.at(-1)
    if (!open || open.step.number) caused.step = open ? open.step.number : this.process.step
    else if (open.owed) open.owed.push(caused)
    else open.owed = [caused]
  }

  /** Logs a change. `bytes` is the size of the values that it keeps alive. */
  change(change: Change, bytes = 0): void {
    if (this.run.trace.truncated) return
    const event = change as Change & { pid: number; step?: number }
    event.pid = this.process.pid
    if (change.type === 'variable' || change.type === 'element')
      this.run.reads.wrote(change.name, event.pid, this.frame)
    this.attribute(event)
    this.run.trace.events.push(event)
    this.run.keep(EVENT_BYTES + bytes)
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
}
