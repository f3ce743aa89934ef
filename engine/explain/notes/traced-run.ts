// A trace, indexed for the questions that notes ask of it.
import type { Bytes } from '../../text/bytes.ts'
import { countBelow } from '../../trace/search.ts'
import type { Place, Step, Trace, TraceEvent, TraceProcess } from '../../trace/types.ts'
import { Settings } from './settings.ts'

export type EventOf<Type extends TraceEvent['type']> = Extract<TraceEvent, { type: Type }>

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
const UNINDEXED = new Set<TraceEvent['type']>(['descriptor', 'waiting', 'scope-opened', 'scope-closed'])
const STEPS_AHEAD = 40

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

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

export class TracedRun {
  readonly steps: readonly Step[]
  readonly failures: readonly Step[]
  /** The steps with a word that went through stages, rather than simply becoming one text. */
  readonly expanded: readonly Step[]
  readonly settings: Settings
  readonly complaints = new Map<number, Complaint>()
  private readonly processes = new Map<number, TraceProcess>()
  private readonly children = new Map<number | undefined, TraceProcess[]>()
  private readonly positions = new Map<TraceEvent['type'], number[]>()
  private processSteps: Map<number, Step[]> | undefined
  /** The processes whose steps are in `followers`. */
  private readonly linked = new Set<number>()
  private readonly starts = new Map<number, number[]>()
  private waited: Set<Bytes> | undefined
  /** By step number: that of the first step after it and all that it called. */
  private readonly followers: Int32Array
  /** By frame: the trap handler's frame that it is part of. */
  private readonly handlers: (number | undefined)[] = []

  constructor(readonly trace: Trace) {
    this.steps = trace.steps
    this.failures = trace.steps.filter(({ status }) => status)
    this.expanded = trace.steps.filter(({ expansions }) => expansions?.some(({ text }) => text === undefined))
    this.followers = new Int32Array(trace.steps.length + 1)
    for (const process of trace.processes) {
      this.processes.set(process.pid, process)
      append(this.children, process.step, process)
    }
    for (const { id, kind, parent } of trace.frames)
      this.handlers.push(kind === 'trap' ? id : this.handlers[parent ?? -1])
    trace.events.forEach((event, position) => {
      if (event.type === 'write') this.noteComplaint(event)
      if (!UNINDEXED.has(event.type)) append(this.positions, event.type, position)
    })
    this.settings = new Settings(trace, this.positionsOf('fork', 'shell', 'option', 'trap'))
  }

  /** The positions of the events of these types, in order. */
  positionsOf(...types: TraceEvent['type'][]): Int32Array {
    return Int32Array.from(types.flatMap((type) => this.positions.get(type) ?? [])).sort()
  }

  step(number: number | undefined): Step | undefined {
    return number ? this.steps[number - 1] : undefined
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
    this.waited ??= new Set(this.steps.filter((step) => commandOf(step) === 'wait').flatMap(argumentsOf))
    return this.waited.has(String(pid))
  }

  stepsOf(pid: number): readonly Step[] {
    if (!this.processSteps) {
      this.processSteps = new Map()
      for (const step of this.steps) append(this.processSteps, step.pid, step)
    }
    return this.processSteps.get(pid) ?? []
  }

  firstStepFrom(pid: number, position: number): Step | undefined {
    const steps = this.stepsOf(pid)
    const starts = this.starts.get(pid) ?? steps.map(({ ready }) => ready)
    this.starts.set(pid, starts)
    return steps[countBelow(starts, position)]
  }

  /** The innermost step that a process ended with, leaving aside its EXIT trap. */
  lastStepOf({ pid, frame }: TraceProcess): Step | undefined {
    return this.stepsOf(pid).findLast((step) => this.handlerOf(step) === this.handlers[frame ?? -1])
  }

  /** The frame of the trap handler that a step is part of. */
  handlerOf({ frame }: Step): number | undefined {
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
  *events<Type extends TraceEvent['type']>(type: Type, from = 0, to = Infinity): Generator<[EventOf<Type>, number]> {
    const positions = this.positions.get(type) ?? []
    for (let index = countBelow(positions, from); index < positions.length && positions[index] < to; index++)
      yield [this.trace.events[positions[index]] as EventOf<Type>, positions[index]]
  }

  has(type: TraceEvent['type']): boolean {
    return this.positions.has(type)
  }

  /** The events of one type that a step itself caused. */
  causedBy<Type extends TraceEvent['type']>(step: Step, type: Type): EventOf<Type>[] {
    const events = Array.from(this.events(type, step.from, step.to), ([event]) => event)
    return events.filter((event) => event.step === step.number)
  }

  /** Set if `set -e` and the ERR trap applied to the step's failure. */
  reactionTo(step: Step): EventOf<'untested-failure'> | undefined {
    const from = step.to ?? Infinity
    for (const [event] of this.events('untested-failure', from, from + EVENTS_BEFORE_REACTION))
      if (event.pid === step.pid && isSamePlace(event.place, step)) return event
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
    for (const step of this.stepsOf(pid)) {
      const handler = this.handlerOf(step)
      const open = unfollowed.get(handler) ?? []
      while (open.length && open[open.length - 1] !== step.within) this.followers[open.pop() as number] = step.number
      if (open.push(step.number) === 1) unfollowed.set(handler, open)
    }
  }
}
