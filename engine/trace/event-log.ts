// A trace's events, in the order that they happened. The common kinds are taken apart to be stored.
import type { Bytes } from '../text/bytes.ts'
import { Table } from './table.ts'
import type { Change, TraceEvent, TraceValue } from './types.ts'

export type EventType = TraceEvent['type']
export type EventOf<Type extends EventType> = Extract<TraceEvent, { type: Type }>

const PID = 0
const STEP = 1
/** A scope or a descriptor. */
const WHERE = 2
/** The size of a read, or who changed a variable. */
const AMOUNT = 3

const TYPE = 0
/** A name, a channel or, for a kind that is not taken apart, the whole change. */
const SUBJECT = 1
const CONTENT = 2
/** An element's key, or a variable's attributes. */
const DETAIL = 3

const AUTHORS = [undefined, 'environment', 'shell'] as const

export class EventLog {
  private readonly table = new Table(4, 4)

  get length(): number {
    return this.table.length
  }

  /** A fresh copy of the event at a position, which counts from 0. */
  get<Type extends EventType = EventType>(position: number): EventOf<Type> {
    return this.unpack(position) as EventOf<Type>
  }

  typeAt(position: number): EventType {
    return this.table.value(position, TYPE)
  }

  pidAt(position: number): number {
    return this.table.number(position, PID)
  }

  stepAt(position: number): number | undefined {
    const step = this.table.number(position, STEP)
    return step > 0 ? step : undefined
  }

  /** The event must be a change of a variable or of an element. */
  nameAt(position: number): Bytes {
    return this.table.value(position, SUBJECT)
  }

  /** Whether any value or written data passes a test. */
  hasContent(test: (content: TraceValue | Bytes[]) => boolean): boolean {
    for (let position = 0; position < this.length; position++) {
      const content = this.table.value<TraceValue | Bytes[]>(position, CONTENT)
      if (content !== undefined && test(content)) return true
    }
    return false
  }

  /** The events of some types, each with its position. The others are passed over without being copied. */
  *ofType<Type extends EventType>(...types: Type[]): Generator<[EventOf<Type>, number]> {
    for (let position = this.next(types, 0); position < this.length; position = this.next(types, position + 1))
      yield [this.get<Type>(position), position]
  }

  *[Symbol.iterator](): Generator<TraceEvent> {
    for (let position = 0; position < this.length; position++) yield this.get(position)
  }

  toJSON(): TraceEvent[] {
    return [...this]
  }

  /**
   * @internal Gives the new event's position. While its step has no number, `step` is a chain for `settle`:
   * 0 at first, and then `~position` of the step's previous event.
   */
  add(change: Change, pid: number, step: number): number {
    const { table } = this
    const row = table.addRow()
    table.putNumber(PID, pid)
    table.putNumber(STEP, step)
    table.putValue(TYPE, change.type)
    this.packChange(change)
    return row
  }

  /** @internal Gives a chain of events the number that their step now has. */
  settle(chain: number, step: number): void {
    for (let link = chain; link < 0; ) {
      const position = ~link
      link = this.table.number(position, STEP)
      this.table.setNumber(position, STEP, step)
    }
  }

  private next(types: EventType[], from: number): number {
    let position = from
    while (position < this.length && !types.includes(this.typeAt(position))) position++
    return position
  }

  private packChange(change: Change): void {
    const { table } = this
    switch (change.type) {
      case 'variable':
        table.putNumber(AMOUNT, change.by ? AUTHORS.indexOf(change.by) : 0)
        this.pack(change.scope, change.name, change.variable?.value, change.variable?.attributes)
        break
      case 'element':
        this.pack(change.scope, change.name, change.value, change.key)
        break
      case 'write':
        this.pack(change.descriptor, change.channel, change.data)
        break
      case 'read':
        table.putNumber(AMOUNT, change.size)
        this.pack(change.descriptor, change.channel)
        break
      case 'scope-opened':
        this.pack(change.scope, change.name, change.kind)
        break
      case 'scope-closed':
        this.pack(change.scope)
        break
      case 'positional':
        this.pack(0, undefined, change.values)
        break
      default:
        this.pack(0, change)
        break
    }
  }

  /** Fills in the newest row. */
  private pack(where: number, subject?: unknown, content?: unknown, detail?: Bytes): void {
    const { table } = this
    table.putNumber(WHERE, where)
    table.putValue(SUBJECT, subject)
    table.putValue(CONTENT, content)
    table.putValue(DETAIL, detail)
  }

  private unpack(row: number): TraceEvent {
    const { table } = this
    const type = this.typeAt(row)
    const pid = this.pidAt(row)
    const step = this.stepAt(row)
    const where = table.number(row, WHERE)
    const name = table.value<Bytes>(row, SUBJECT)
    switch (type) {
      case 'variable': {
        const attributes = table.value<string | undefined>(row, DETAIL)
        const value = table.value<TraceValue>(row, CONTENT)
        const variable = attributes === undefined ? undefined : { value, attributes }
        return { type, scope: where, name, variable, by: AUTHORS[table.number(row, AMOUNT)], pid, step }
      }
      case 'element':
        return { type, scope: where, name, key: table.value(row, DETAIL), value: table.value(row, CONTENT), pid, step }
      case 'write':
        return {
          type,
          descriptor: where,
          channel: table.value(row, SUBJECT),
          data: table.value(row, CONTENT),
          pid,
          step,
        }
      case 'read':
        return {
          type,
          descriptor: where,
          channel: table.value(row, SUBJECT),
          size: table.number(row, AMOUNT),
          pid,
          step,
        }
      case 'scope-opened':
        return { type, scope: where, name, kind: table.value(row, CONTENT), pid, step }
      case 'scope-closed':
        return { type, scope: where, pid, step }
      case 'positional':
        return { type, values: table.value(row, CONTENT), pid, step }
      default:
        // Several times as fast as a spread, with so many shapes.
        return Object.assign({ pid, step }, table.value<Change>(row, SUBJECT))
    }
  }
}
