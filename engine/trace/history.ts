// An index of a trace's events, from which any process's state at any moment can be read.
// A *position* is a number of events that have happened. The index keeps the positions at which each thing changed,
// so a look-up is a binary search, and neither a fork nor a large array is ever copied as a snapshot would copy it.
import type { Bytes } from '../text/bytes.ts'
import type { EventOf } from './event-log.ts'
import { Image, note, type Scope, type SettingType, tableIn, type VariableEvent } from './image.ts'
import { countBelow, lastBelow } from './search.ts'
import type { Trace, TraceEvent, TraceProcess, TraceValue, TraceVariable } from './types.ts'

function withElements(array: TraceValue, changes: EventOf<'element'>[]): TraceValue {
  const { kind, entries } = typeof array === 'object' ? array : { kind: 'indexed' as const, entries: [] }
  // Arrays are mostly grown at their end, which needs no table.
  const isAppended = ({ key, value }: EventOf<'element'>, index: number): boolean =>
    value !== undefined && Number(key) > Number(index ? changes[index - 1].key : (entries.at(-1)?.[0] ?? -1))
  if (kind === 'indexed' && typeof array !== 'string' && changes.every(isAppended))
    return { kind, entries: entries.concat(changes.map(({ key, value = '' }): [Bytes, Bytes] => [key, value])) }
  const elements = new Map<Bytes, Bytes>(typeof array === 'string' ? [['0', array]] : entries)
  for (const { key, value } of changes) {
    if (value === undefined) elements.delete(key)
    else elements.set(key, value)
  }
  const changed = [...elements]
  if (kind === 'indexed') changed.sort(([a], [b]) => Number(a) - Number(b))
  return { kind, entries: changed }
}

export class History {
  readonly processes = new Map<number, TraceProcess>()
  /** The kind of every scope but the global one. */
  readonly scopeKinds = new Map<number, Scope['kind']>()
  /** By inode, the positions of the reads and writes of each pipe. */
  readonly pipeTransfers = new Map<number, number[]>()
  /** Process, then descriptor, to the positions of the changes. */
  private readonly descriptors = new Map<number, Map<number, number[]>>()
  private readonly images = new Map<number, Image[]>()
  /** Each step's events form a list: its first, and for each event the next. 0 ends it, so both count from 1. */
  private readonly firstEvent: Int32Array
  private readonly nextEvent: Int32Array
  /** The `from` and `to` of each of the trace's processes. */
  readonly births: Float64Array
  private readonly deaths: Float64Array

  constructor(readonly trace: Trace) {
    const { events, steps, processes } = trace
    for (const process of processes) this.processes.set(process.pid, process)
    this.births = Float64Array.from(processes, ({ from }) => from)
    this.deaths = Float64Array.from(processes, ({ to }) => to ?? Infinity)
    for (let position = 0; position < events.length; position++) this.record(events.get(position), position)
    this.firstEvent = new Int32Array(steps.length + 1)
    this.nextEvent = new Int32Array(events.length)
    for (let position = events.length - 1; position >= 0; position--) {
      const step = events.stepAt(position) ?? 0
      this.nextEvent[position] = this.firstEvent[step]
      this.firstEvent[step] = position + 1
    }
  }

  /** Oldest first. There is always one. */
  imagesOf(pid: number): Image[] {
    const images = this.images.get(pid) ?? [new Image(0)]
    this.images.set(pid, images)
    return images
  }

  imageAt(pid: number, position: number): Image {
    const images = this.imagesOf(pid)
    return images.findLast((image) => image.from <= position) ?? images[0]
  }

  /** The positions of the events that a step caused. */
  *eventsOf(step: number): Generator<number> {
    for (let next = this.firstEvent[step]; next; next = this.nextEvent[next - 1]) yield next - 1
  }

  /** The latest change that a process itself made to each of its descriptors. */
  *descriptorChanges(pid: number, position: number): Generator<[number, EventOf<'descriptor'>]> {
    for (const [descriptor, changes] of this.descriptors.get(pid) ?? []) {
      const change = lastBelow(changes, position)
      if (change !== undefined) yield [descriptor, this.trace.events.get(change)]
    }
  }

  /** Oldest first. */
  aliveAt(position: number): TraceProcess[] {
    const alive: TraceProcess[] = []
    for (let index = 0, started = countBelow(this.births, position + 1); index < started; index++)
      if (position < this.deaths[index]) alive.push(this.trace.processes[index])
    return alive
  }

  setting<Type extends SettingType>(image: Image, type: Type, position: number): EventOf<Type> | undefined {
    const change = image.latest(position, ({ settings }) => settings[type])
    return change === undefined ? undefined : this.trace.events.get<Type>(change)
  }

  /** Undefined where it is unset. An array is replayed from the last time that it was assigned whole. */
  variable(image: Image, scope: number, name: Bytes, position: number): TraceVariable | undefined {
    const elements: EventOf<'element'>[] = []
    const replayOn = (whole: TraceVariable | undefined): TraceVariable | undefined =>
      elements.length
        ? { attributes: whole?.attributes ?? '', value: withElements(whole?.value, elements.reverse()) }
        : whole
    for (const [{ variables }, limit] of image.lineage(position)) {
      const changes = variables.get(scope)?.get(name) ?? []
      for (let index = countBelow(changes, limit) - 1; index >= 0; index--) {
        const event = this.trace.events.get<VariableEvent['type']>(changes[index])
        if (event.type === 'variable') return replayOn(event.variable)
        elements.push(event)
      }
    }
    return replayOn(undefined)
  }

  private record(event: TraceEvent, position: number): void {
    const images = this.imagesOf(event.pid)
    const image = images[images.length - 1]
    if (event.type === 'fork') this.images.set(event.child, [new Image(position + 1, image)])
    else if (event.type === 'exec') images.push(new Image(position + 1))
    else if (event.type === 'descriptor') note(tableIn(this.descriptors, event.pid), event.descriptor, position)
    else if (event.type === 'read' || event.type === 'write') {
      if (event.channel.kind === 'pipe') note(this.pipeTransfers, event.channel.inode, position)
    } else image.record(event, position)
    if (event.type === 'scope-opened') this.scopeKinds.set(event.scope, event.kind)
  }
}
