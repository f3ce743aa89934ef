// How a step that ran uses a variable's name.
import type { Bytes } from '../../text/bytes.ts'
import type { Place, Step, TraceValue } from '../../trace/types.ts'
import { type EventOf, isInside, type TracedRun, textOf } from './traced-run.ts'

const offsetsOf = (text: Bytes, name: Bytes): number[] =>
  [...text.matchAll(/\w+/g)].filter(([word]) => word === name).map(({ index }) => index)

/** Where a text first expands the name. */
function expansionOf(text: Bytes, name: Bytes): { start: number; end: number } | undefined {
  for (const { 0: whole, 1: bare, 2: braced, index } of text.matchAll(/\$(?:(\w+)|\{[#!]?(\w+)[^{}$]*\}?)/g))
    if ((bare ?? braced) === name) return { start: index, end: index + whole.length }
}

export function mentions(step: Step, name: Bytes): boolean {
  const text = textOf(step)
  return text.includes('((') ? offsetsOf(text, name).length > 0 : expansionOf(text, name) !== undefined
}

/** As `n=$((n + 1))`, `n+=1` and `((n++))` do. */
export function buildsOnOldValue(step: Step, name: Bytes): boolean {
  if (step.kind === 'for') return false
  const text = textOf(step)
  const offsets = offsetsOf(text, name)
  const updates = (at: number): boolean =>
    /^(?:\[[^\]]*\])?\s*(?:[-+*/|]=|\+\+|--)/.test(text.slice(at + name.length)) ||
    /(?:\+\+|--)$/.test(text.slice(0, at))
  return offsets.length > 1 || offsets.some(updates)
}

/** Whether a value looks like one that is only waiting to be replaced. */
export const isBlank = (value: TraceValue): boolean =>
  typeof value === 'object' ? !value.entries.length : /^(?:|0|false|no|none)$/i.test(value ?? '')

/** The step that made a read, or else the next one, and the text that did. */
export function placeOfRead(
  run: TracedRun,
  read: EventOf<'variable-read'>,
  position: number,
): { at?: Step; place?: Place } {
  const open = run.step(read.step)
  const isOwn = open?.pid === read.pid && (read.inTrap || !read.place || isInside(open, read.place))
  const at = isOwn ? open : run.firstStepFrom(read.pid, position)
  const command = isOwn ? open : read.place
  const span = command && expansionOf(textOf(command), read.name)
  if (!command || !span) return { at, place: command }
  return { at, place: { source: command.source, start: command.start + span.start, end: command.start + span.end } }
}
