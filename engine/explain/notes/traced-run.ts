// A trace, indexed for the questions that notes ask of it.
import type { Bytes } from '../../text/bytes.ts'
import type { EventOf, EventType } from '../../trace/event-log.ts'
import { note } from '../../trace/image.ts'
import { countBelow } from '../../trace/search.ts'
import type { StepRow } from '../../trace/step-log.ts'
import type { Place, Step, Trace, TraceProcess, WordExpansion } from '../../trace/types.ts'
import { Settings } from './settings.ts'

export type { EventOf }

/** What a step wrote to its standard error. */
export interface Complaint {
  text: Bytes
  /** False if it went to /dev/null. */
  isKept: boolean
  /** Whether it reached the run's own output. */
  isShown: boolean
}

/** Detectors look at no more of a text than this, so that a step costs them a bounded time. */
export const LONGEST_TEXT = 2000
/** Closing a step's process substitutions comes between its end and the reaction to its failure. */
const EVENTS_BEFORE_REACTION = 8
/** Common events that no detector looks up by type. */
const UNINDEXED = new Set<EventType>(['descriptor', 'waiting', 'scope-opened', 'scope-closed'])
const STEPS_AHEAD = 40
/** A command that has been suspected this often is in a loop, and has shown what it does. */
const MOST_LOOKS_AT_A_COMMAND = 1000

export const textOf = ({ source, start, end }: Place): Bytes =>
  source.text.slice(start, Math.min(end, start + LONGEST_TEXT))

export const isInside = (inner: Place, outer: Place | undefined): boolean =>
  inner.source === outer?.source && inner.start >= outer.start && inner.end <= outer.end

export const isSamePlace = (one: Place, other: Place): boolean =>
  one.source === other.source && one.start === other.start

/** The name of the builtin, function or program, without a directory. */
export function commandOf({ kind, words, assignments }: Step): Bytes {
  const name = (kind === 'builtin' || kind === 'function' || kind === 'program') && words[assignments]
  return name ? name.slice(name.lastIndexOf('/') + 1) : ''
}

export const argumentsOf = ({ words, assignments }: Step): Bytes[] => words.slice(assignments + 1)

/** Whether the step's only purpose is its status. */
export const isQuestion = (step: Step): boolean =>
  step.kind === 'conditional' || step.kind === 'arithmetic' || ['[', 'test', '[[', 'let'].includes(commandOf(step))

export class TracedRun {
  readonly settings: Settings
  readonly complaints = new Map<number, Complaint>()
  private readonly processes = new Map<number, TraceProcess>()
  private readonly children = new Map<number | undefined, TraceProcess[]>()
  private readonly positions = new Map<EventType, number[]>()
  private readonly failed: number[] = []
  /** The steps that have been asked for, so that each is one object. */
  private readonly unpacked = new Map<number, Step>()
  private processSteps: Map<number, number[]> | undefined
  /** The processes whose steps are in `followers`. */
  private readonly linked = new Set<number>()
  private readonly starts = new Map<number, number[]>()
  private waited: Set<Bytes> | undefined
  /** By step number: that of the first step after it and all that it called. */
  private readonly followers: Int32Array
  /** By frame: the trap handler's frame that it is part of. */
  private readonly handlers: (number | undefined)[] = []

  constructor(readonly trace: Trace) {
    const { steps, events } = trace
    steps.forEach(({ number, status }) => {
      if (status) this.failed.push(number)
    })
    this.followers = new Int32Array(trace.steps.length + 1)
    for (const process of trace.processes) {
      this.processes.set(process.pid, process)
      note(this.children, process.step, process)
    }
    for (const { id, kind, parent } of trace.frames)
      this.handlers.push(kind === 'trap' ? id : this.handlers[parent ?? -1])
    for (let position = 0; position < events.length; position++) {
      const type = events.typeAt(position)
      if (type === 'write') this.noteComplaint(events.get(position))
      if (!UNINDEXED.has(type)) note(this.positions, type, position)
    }
    this.settings = new Settings(trace, this.positionsOf('fork', 'shell', 'option', 'trap'))
  }

  /** The positions of the events of these types, in order. */
  positionsOf(...types: EventType[]): Int32Array {
    return Int32Array.from(types.flatMap((type) => this.positions.get(type) ?? [])).sort()
  }

  step(number: number | undefined): Step | undefined {
    const step = this.unpacked.get(number ?? 0) ?? this.trace.steps.get(number)
    if (step) this.unpacked.set(step.number, step)
    return step
  }

  /** The steps that pass a test, which should be quick as it is given every step. */
  stepsWhere(test: (step: StepRow) => unknown): Generator<Step> {
    const numbers: number[] = []
    this.trace.steps.forEach((step) => {
      if (test(step)) numbers.push(step.number)
    })
    return this.suspects(numbers)
  }

  failuresWhere(test: (step: StepRow) => unknown): Generator<Step> {
    return this.suspects(this.failed.filter((number) => test(this.trace.steps.row(number))))
  }

  /** The steps with a word that passes a test. One that simply became a single text never does. */
  stepsExpanding(test: (expansion: WordExpansion) => unknown): Generator<Step> {
    const passes = (expansion: WordExpansion | Bytes): unknown => typeof expansion === 'object' && test(expansion)
    const { steps } = this.trace
    return this.suspects(steps.withStages(), (number) => steps.hasExpansion(number, passes))
  }

  process(pid: number): TraceProcess {
    return this.processes.get(pid) as TraceProcess
  }

  /** The processes that a step made: its stages, its substitutions or its program. */
  childrenOf({ number }: Step): readonly TraceProcess[] {
    return this.children.get(number) ?? []
  }

  isDescendant(pid: number, ancestor: number): boolean {
    let parent = this.process(pid).parent
    while (parent !== undefined && parent > ancestor) parent = this.process(parent).parent
    return parent === ancestor
  }

  /** Whether `wait` was given the process's id. */
  isWaitedFor(pid: number): boolean {
    this.waited ??= new Set(this.waitedWords())
    return this.waited.has(String(pid))
  }

  /** By number. */
  stepsOf(pid: number): readonly number[] {
    if (!this.processSteps) {
      const lists = new Map<number, number[]>()
      this.trace.steps.forEach(({ pid, number }) => {
        note(lists, pid, number)
      })
      this.processSteps = lists
    }
    return this.processSteps.get(pid) ?? []
  }

  firstStepFrom(pid: number, position: number): Step | undefined {
    const numbers = this.stepsOf(pid)
    const starts = this.starts.get(pid) ?? numbers.map((number) => this.trace.steps.row(number).ready)
    this.starts.set(pid, starts)
    return this.step(numbers[countBelow(starts, position)])
  }

  lastStepWhere(pid: number, test: (step: StepRow) => boolean): Step | undefined {
    return this.step(this.stepsOf(pid).findLast((number) => test(this.trace.steps.row(number))))
  }

  /** The innermost step that a process ended with, leaving aside its EXIT trap. */
  lastStepOf({ pid, frame }: TraceProcess): Step | undefined {
    return this.lastStepWhere(pid, (step) => this.handlerOf(step) === this.handlers[frame ?? -1])
  }

  /** The frame of the trap handler that a step is part of. */
  handlerOf({ frame }: Pick<Step, 'frame'>): number | undefined {
    return frame === undefined ? undefined : this.handlers[frame]
  }

  /** What the same process did next, even if it had to return from a call first. */
  following(step: Step): Step | undefined {
    if (!this.linked.has(step.pid)) this.linkFollowers(step.pid)
    return this.step(this.followers[step.number])
  }

  /** The next few steps of the same process, without what they call. */
  stepsAfter(step: Step): Step[] {
    const steps: Step[] = []
    for (let next = this.following(step); next && steps.length < STEPS_AHEAD; next = this.following(next))
      steps.push(next)
    return steps
  }

  /** What the same body of code did next. */
  sibling(step: Step): Step | undefined {
    const next = this.following(step)
    return next?.within === step.within ? next : undefined
  }

  /** The call, pipeline or command that a step is part of, in its own process or the one above. */
  container(step: Step): Step | undefined {
    return this.step(step.within ?? this.process(step.pid).step)
  }

  /** The events of one type, each with its position. */
  *events<Type extends EventType>(type: Type, from = 0, to = Infinity): Generator<[EventOf<Type>, number]> {
    const positions = this.positions.get(type) ?? []
    for (let index = countBelow(positions, from); index < positions.length && positions[index] < to; index++)
      yield [this.trace.events.get<Type>(positions[index]), positions[index]]
  }

  has(type: EventType): boolean {
    return this.positions.has(type)
  }

  /** The events of one type that a step itself caused. */
  causedBy<Type extends EventType>(step: Step, type: Type): EventOf<Type>[] {
    const events = Array.from(this.events(type, step.from, step.to), ([event]) => event)
    return events.filter((event) => event.step === step.number)
  }

  /** Set if `set -e` and the ERR trap applied to the step's failure. */
  reactionTo(step: Step): EventOf<'untested-failure'> | undefined {
    const from = step.to ?? Infinity
    for (const [event] of this.events('untested-failure', from, from + EVENTS_BEFORE_REACTION))
      if (event.pid === step.pid && isSamePlace(event.place, step)) return event
  }

  private *suspects(numbers: Iterable<number>, test?: (number: number) => boolean): Generator<Step> {
    const looks = new Map<Place, number>()
    for (const number of numbers) {
      const { place } = this.trace.steps.row(number)
      const count = looks.get(place) ?? 0
      if (count === MOST_LOOKS_AT_A_COMMAND || test?.(number) === false) continue
      looks.set(place, count + 1)
      yield this.step(number) as Step
    }
  }

  private waitedWords(): Bytes[] {
    const words: Bytes[][] = []
    this.trace.steps.forEach(({ name, number }) => {
      if (name === 'wait') words.push(argumentsOf(this.step(number) as Step))
    })
    return words.flat()
  }

  private noteComplaint({ step, descriptor, channel, data }: EventOf<'write'>): void {
    if (!step || (descriptor !== 2 && channel.kind !== 'stderr')) return
    const before = this.complaints.get(step)?.text ?? ''
    if (before.length >= LONGEST_TEXT) return
    const isShown = channel.kind === 'stderr' || channel.kind === 'stdout'
    this.complaints.set(step, {
      text: before + data.slice(0, LONGEST_TEXT),
      isKept: channel.kind !== 'device',
      isShown,
    })
  }

  /** A trap handler's steps are a sequence of their own, which interrupts the others. */
  private linkFollowers(pid: number): void {
    this.linked.add(pid)
    const unfollowed = new Map<number | undefined, number[]>()
    for (const number of this.stepsOf(pid)) {
      const step = this.trace.steps.row(number)
      const handler = this.handlerOf(step)
      const open = unfollowed.get(handler) ?? []
      while (open.length && open[open.length - 1] !== step.within) this.followers[open.pop() as number] = step.number
      if (open.push(step.number) === 1) unfollowed.set(handler, open)
    }
  }
}
