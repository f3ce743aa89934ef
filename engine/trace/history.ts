// An index of a trace's events, from which any process's state at any moment can be read.
// A *position* is a number of events that have happened. The index keeps the positions at which each thing changed,
// so a look-up is a binary search, and neither a fork nor a large array is ever copied as a snapshot would copy it.
import type { Bytes } from '../text/bytes.ts'
import { countBelow, lastBelow } from './search.ts'
import type { Trace, TraceEvent, TraceProcess, TraceValue, TraceVariable } from './types.ts'

export interface Scope {
  readonly id: number
  readonly kind: 'global' | 'function' | 'prefix'
  readonly name: Bytes
  readonly outer?: Scope
}

export type EventOf<Type extends TraceEvent['type']> = Extract<TraceEvent, { type: Type }>
export type VariableEvent = EventOf<'variable' | 'element'>
type SettingType = 'positional' | 'directory' | 'waiting'

const GLOBAL_SCOPE: Scope = { id: 0, kind: 'global', name: '' }

/** A process's shell state from a fork or an `exec` to the next `exec`. What it has not changed, it reads from `parent`. */
export class Image {
  /** Scope, then name, to the positions of the changes. */
  readonly variables = new Map<number, Map<Bytes, number[]>>()
  readonly settings: Partial<Record<SettingType, number[]>> = {}
  /** The positions of changes to functions, options and traps. */
  readonly definitions: number[] = []
  private readonly scopeChanges: number[] = []
  private readonly scopes: Scope[]

  constructor(
    readonly from: number,
    readonly parent?: Image,
  ) {
    this.scopes = [parent?.scopeAt(from) ?? GLOBAL_SCOPE]
  }

  /** The innermost scope. */
  scopeAt(position: number): Scope {
    return this.scopes[countBelow(this.scopeChanges, position)]
  }

  record(event: TraceEvent, position: number): void {
    switch (event.type) {
      case 'variable':
      case 'element':
        this.recordVariable(event, position)
        break
      case 'scope-opened':
        this.enter({ id: event.scope, kind: event.kind, name: event.name, outer: this.scopeAt(position) }, position)
        break
      case 'scope-closed':
        this.enter(this.scopeAt(position).outer ?? GLOBAL_SCOPE, position)
        break
      case 'positional':
      case 'directory':
      case 'waiting':
        this.recordSetting(event.type, position)
        break
      case 'function':
      case 'option':
      case 'trap':
        this.definitions.push(position)
    }
  }

  /** This image and those that it was forked from, each with the last position at which its changes count. */
  *lineage(position: number): Generator<[Image, number]> {
    let limit = position
    for (let image: Image | undefined = this; image; image = image.parent) {
      yield [image, limit]
      limit = Math.min(limit, image.from)
    }
  }

  /** The position of the latest change among those that `changesOf` picks. */
  latest(position: number, changesOf: (image: Image) => number[] | undefined): number | undefined {
    for (const [image, limit] of this.lineage(position)) {
      const change = lastBelow(changesOf(image), limit)
      if (change !== undefined) return change
    }
    return undefined
  }

  latestChange(scope: number, name: Bytes, position: number): number | undefined {
    return this.latest(position, (image) => image.variables.get(scope)?.get(name))
  }

  /** Each name that a scope has had, with the position of its latest change, oldest name first. */
  namesIn(scope: number, position: number): Map<Bytes, number> {
    const names = new Map<Bytes, number>()
    for (const [image, limit] of [...this.lineage(position)].reverse())
      for (const [name, changes] of image.variables.get(scope) ?? []) {
        const change = lastBelow(changes, limit)
        if (change !== undefined) names.set(name, change)
      }
    return names
  }

  private enter(scope: Scope, position: number): void {
    this.scopeChanges.push(position)
    this.scopes.push(scope)
  }

  private recordSetting(type: SettingType, position: number): void {
    this.settings[type] ??= []
    this.settings[type].push(position)
  }

  private recordVariable({ scope, name }: VariableEvent, position: number): void {
    const names = this.variables.get(scope) ?? new Map<Bytes, number[]>()
    this.variables.set(scope, names)
    const changes = names.get(name)
    if (changes) changes.push(position)
    else names.set(name, [position])
  }
}

function withElements(array: TraceValue, changes: EventOf<'element'>[]): TraceValue {
  const { kind, entries } = typeof array === 'object' ? array : { kind: 'indexed' as const, entries: [] }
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
  private readonly images = new Map<number, Image[]>()
  /** Each step's events form a list: its first, and for each event the next. 0 ends it, so both count from 1. */
  private readonly firstEvent: Int32Array
  private readonly nextEvent: Int32Array

  constructor(readonly trace: Trace) {
    const { events, steps, processes } = trace
    for (const process of processes) this.processes.set(process.pid, process)
    events.forEach((event, position) => {
      this.record(event, position)
    })
    this.firstEvent = new Int32Array(steps.length + 1)
    this.nextEvent = new Int32Array(events.length)
    for (let position = events.length - 1; position >= 0; position--) {
      const step = events[position].step ?? 0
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

  setting<Type extends SettingType>(image: Image, type: Type, position: number): EventOf<Type> | undefined {
    const change = image.latest(position, ({ settings }) => settings[type])
    return change === undefined ? undefined : (this.trace.events[change] as EventOf<Type>)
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
        const event = this.trace.events[changes[index]] as VariableEvent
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
    else image.record(event, position)
    if (event.type === 'scope-opened') this.scopeKinds.set(event.scope, event.kind)
  }
}
