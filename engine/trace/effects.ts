// What a step changed and wrote, and what a process had changed when it ended.
import type { Bytes } from '../text/bytes.ts'
import { showInline, showValue, showWord } from './display.ts'
import type { EventOf } from './event-log.ts'
import type { History } from './history.ts'
import type { Image, VariableEvent } from './image.ts'
import type { Channel, Step, TraceEvent, TraceProcess } from './types.ts'

export interface StateChange {
  kind: 'variable' | 'directory' | 'positional' | 'function' | 'option' | 'trap'
  name: string
  /** Absent where it was removed. */
  value?: string
  before?: string
  /** Of a variable that exists but has no value. */
  declaredOnly?: true
  /** Of a variable that is not global. */
  scope?: 'function' | 'prefix'
}

export interface Written {
  to: Channel['kind']
  /** The file's path, or the kind. */
  name: string
  /** The start of it. */
  text: string
  size: number
}

export interface Effects {
  changes: StateChange[]
  written: Written[]
  /** Whether it tried to read and there was nothing left. */
  reachedEndOfInput: boolean
}

const MAX_EFFECTS = 24
const PREVIEW_BYTES = 200

export const showPositional = (values: readonly Bytes[]): string =>
  showValue({ kind: 'indexed', entries: values.slice(0, MAX_EFFECTS).map((value) => ['', value]) })

/** The value that a variable had before a change, where that is a plain string. */
export function scalarBefore(history: History, position: number): string | undefined {
  const { pid, scope, name } = history.trace.events.get<VariableEvent['type']>(position)
  const previous = history.imageAt(pid, position).latestChange(scope, name, position)
  const event = previous === undefined ? undefined : history.trace.events.get(previous)
  const value = event?.type === 'variable' ? event.variable?.value : undefined
  return typeof value === 'string' ? showWord(value) : undefined
}

function variableChange(history: History, event: VariableEvent, position: number): StateChange {
  const kind = history.scopeKinds.get(event.scope)
  const change = { kind: 'variable' as const, name: showInline(event.name), ...(kind !== 'global' && { scope: kind }) }
  if (event.type === 'element') {
    const value = event.value === undefined ? undefined : showWord(event.value)
    return { ...change, name: `${change.name}[${showInline(event.key, 40)}]`, value }
  }
  const value = event.variable && showValue(event.variable.value)
  if (event.variable && event.variable.value === undefined) return { ...change, value, declaredOnly: true }
  const before = scalarBefore(history, position)
  return { ...change, value, before: before === value ? undefined : before }
}

/** Undefined for an event that is not a change by the script. */
function changeAt(history: History, position: number): StateChange | undefined {
  const event = history.trace.events.get(position)
  switch (event.type) {
    case 'variable':
      return event.by ? undefined : variableChange(history, event, position)
    case 'element':
      return variableChange(history, event, position)
    case 'directory':
      return { kind: 'directory', name: 'directory', value: showInline(event.path) }
    case 'positional':
      return { kind: 'positional', name: '$@', value: showPositional(event.values) }
    case 'function':
      return { kind: 'function', name: showInline(event.name), value: event.place && 'defined' }
    case 'option':
      return { kind: 'option', name: event.name, value: event.on ? 'on' : 'off' }
    case 'trap':
      return { kind: 'trap', name: event.condition, value: event.action === undefined ? undefined : 'set' }
    default:
      return undefined
  }
}

/** One change for each thing, from its first value to its last. */
function netChanges(history: History, positions: Iterable<number>, describe = changeAt): StateChange[] {
  const changes = new Map<string, StateChange>()
  for (const position of positions) {
    const change = describe(history, position)
    if (!change) continue
    const key = `${change.kind} ${change.scope} ${change.name}`
    // An array's whole value says all that its elements did.
    for (const other of changes.keys()) if (other.startsWith(`${key}[`)) changes.delete(other)
    changes.set(key, { ...change, before: (changes.get(key) ?? change).before })
    if (changes.size === MAX_EFFECTS) break
  }
  const all = [...changes.values()]
  // An array that is made empty and then filled is told by its elements.
  return all.filter(({ name, value }) => value !== '()' || !all.some((other) => other.name.startsWith(`${name}[`)))
}

function writtenBy(writes: EventOf<'write'>[]): Written[] {
  const totals = new Map<number, { channel: Channel; start: Bytes; size: number }>()
  for (const { channel, data } of writes) {
    const total = totals.get(channel.inode) ?? { channel, start: '', size: 0 }
    totals.set(channel.inode, total)
    if (total.size <= PREVIEW_BYTES) total.start += data.slice(0, PREVIEW_BYTES + 1)
    total.size += data.length
  }
  return [...totals.values()].slice(0, MAX_EFFECTS).map(({ channel: { kind, path }, start, size }) => ({
    to: kind,
    name: kind === 'file' || kind === 'device' ? showInline(path).replace(/^\/home\/user\//, '') : kind,
    text: showInline(start, PREVIEW_BYTES),
    size,
  }))
}

export function effectsOf(history: History, step: Step): Effects {
  const { events } = history.trace
  const positions = [...history.eventsOf(step.number)]
  const image = history.imageAt(step.pid, step.ready)
  // A call sets the arguments and puts them back, and a shell sets traps aside as it calls and exits: that is no news.
  const isRoutine = (type: TraceEvent['type']): boolean =>
    (type === 'positional' && step.kind === 'function') || (type === 'trap' && !step.words.includes('trap'))
  const isOwn = (position: number): boolean =>
    events.pidAt(position) === step.pid &&
    history.imageAt(step.pid, position) === image &&
    !isRoutine(events.typeAt(position))
  const caused = positions.map((position): TraceEvent => events.get(position))
  // What it read while its words were expanded is the output of a substitution, not its input.
  const lastRead = caused.findLast(
    (event, index): event is EventOf<'read'> => event.type === 'read' && positions[index] >= step.ready,
  )
  return {
    changes: netChanges(history, positions.filter(isOwn)),
    written: writtenBy(caused.filter((event) => event.type === 'write')),
    reachedEndOfInput: step.kind === 'builtin' && lastRead?.size === 0,
  }
}

/** The changes to variables in the scopes that an image started with. Its own locals were never the parent's. */
function* lastingChanges(image: Image): Generator<number> {
  const started = new Set<number>()
  for (let scope = image.scopeAt(image.from); ; scope = scope.outer) {
    started.add(scope.id)
    if (!scope.outer) break
  }
  for (const [scope, names] of image.variables)
    if (started.has(scope)) for (const changes of names.values()) yield changes[changes.length - 1]
}

/** The last change to something, told as the value that it was left with. */
function finalChangeAt(history: History, position: number): StateChange | undefined {
  const event = history.trace.events.get(position)
  const change = changeAt(history, position)
  if (!change || event.type !== 'element') return change && { ...change, before: undefined }
  const array = history.variable(history.imageAt(event.pid, position), event.scope, event.name, position + 1)
  return { ...change, name: showInline(event.name), value: showValue(array?.value) }
}

/** What the script changed in a process, which its parent never sees. */
export function discardedBy(history: History, process: TraceProcess): StateChange[] {
  const { events, steps } = history.trace
  const positions = history.imagesOf(process.pid).flatMap((image) => {
    const directory = image.settings.directory?.slice(-1) ?? []
    const all = [...lastingChanges(image), ...directory, ...image.definitions]
    return all.filter((position) => {
      const step = steps.get(events.stepAt(position))
      return step?.pid === process.pid && step.from >= image.from
    })
  })
  const isRoutine = (position: number): boolean => {
    const event = events.get(position)
    return event.type === 'trap' && event.action === undefined
  }
  return netChanges(
    history,
    positions.filter((position) => !isRoutine(position)),
    finalChangeAt,
  )
}
