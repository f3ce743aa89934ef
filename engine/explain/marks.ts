// Places in the user's script that the editor marks, as offsets into its text.
import type { Result } from '../contract.ts'
import { decode } from '../text/bytes.ts'
import { clip } from '../trace/display.ts'
import type { Place, ProcessKind, Trace } from '../trace/types.ts'
import { PROCESS_KINDS } from './processes.ts'

/** In UTF-16 code units. Without a `range`, only the line is known: the code is from elsewhere. */
export interface ScriptPlace {
  line: number
  range?: { from: number; to: number }
}

export interface Problem extends ScriptPlace {
  severity: 'error' | 'warning'
  message: string
}

/** Code that ran in a process of its own. */
export interface Region {
  from: number
  to: number
  kind: ProcessKind
  label: string
}

const MAX_MARKS = 100

export function rangeInScript({ script }: Trace, place: Place | undefined): ScriptPlace['range'] {
  if (!place || place.source !== script) return undefined
  const from = decode(script.text.slice(0, place.start)).length
  return { from, to: from + decode(script.text.slice(place.start, place.end)).trimEnd().length }
}

export function problemsOf({ unsupported }: Result, trace: Trace): Problem[] {
  const errors = new Map<string, Problem>()
  for (const event of trace.events) {
    if (event.type !== 'error') continue
    const { place, step = 0 } = event
    const key = place && place.source === trace.script ? `at ${place.start}` : `line ${trace.steps[step - 1]?.line}`
    if (errors.has(key)) continue
    const range = rangeInScript(trace, place)
    const line = trace.steps[step - 1]?.line ?? 0
    if (range || line) errors.set(key, { severity: 'error', message: clip(event.message), line, range })
    if (errors.size === MAX_MARKS) break
  }
  const warnings = unsupported
    .slice(0, MAX_MARKS)
    .map(({ what, line }): Problem => ({ severity: 'warning', message: `Not simulated: ${what}`, line }))
  // A program that is merely not simulated must not look like the script's mistake.
  const isOurs = ({ line, message }: Problem): boolean =>
    unsupported.some((each) => each.line === line && message.split(/:? /).includes(each.what.split(' ').at(-1) ?? ''))
  return [...[...errors.values()].filter((error) => !isOurs(error)), ...warnings]
}

export function regionsOf(trace: Trace): Region[] {
  const regions = new Map<string, Region | undefined>()
  for (const { kind, place } of trace.processes) {
    if (!place || place.source !== trace.script || kind === 'program' || kind === 'script') continue
    const key = `${kind} ${place.start}`
    if (regions.has(key)) continue
    const range = rangeInScript(trace, place)
    const { title, reason } = PROCESS_KINDS[kind]
    regions.set(key, range && { ...range, kind, label: `${title}: ${reason}` })
    if (regions.size === MAX_MARKS) break
  }
  return [...regions.values()].filter((region) => region !== undefined)
}
