// Places in the user's files that the editor marks.
import type { Result } from '../contract.ts'
import { clip } from '../trace/display.ts'
import { type FilePlace, SCRIPT_NAME, type Sources } from '../trace/sources.ts'
import type { Place, ProcessKind, Trace } from '../trace/types.ts'
import { PROCESS_KINDS } from './processes.ts'

export interface Problem extends FilePlace {
  severity: 'error' | 'warning'
  message: string
}

/** Code that ran in a process of its own. */
export interface Region extends Required<FilePlace> {
  kind: ProcessKind
  label: string
}

const MAX_MARKS = 100

/** The same for every run of the same code. */
function keyOf(sources: Sources, place: Place | undefined): string | undefined {
  const at = place && sources.lineOf(place)
  return at && `${place.start} ${at.file}`
}

export function problemsOf({ unsupported }: Result, trace: Trace, sources: Sources): Problem[] {
  const errors = new Map<string, Problem>()
  for (const [event] of trace.events.ofType('error')) {
    const line = trace.steps.get(event.step)?.line
    const key = keyOf(sources, event.place) ?? `line ${line}`
    if (errors.has(key)) continue
    const place = sources.placeOf(event.place) ?? (line ? { file: SCRIPT_NAME, line } : undefined)
    if (place) errors.set(key, { ...place, severity: 'error', message: clip(event.message) })
    if (errors.size === MAX_MARKS) break
  }
  const warnings = unsupported.slice(0, MAX_MARKS).map(({ what, line }): Problem => {
    return { severity: 'warning', message: `Not simulated: ${what}`, file: SCRIPT_NAME, line }
  })
  // A program that is merely not simulated must not look like the script's mistake.
  const programs = unsupported.map(({ what }) => missingProgram(what))
  const isOurs = ({ message }: Problem): boolean =>
    message.includes('not found') && message.split(/:? /).some((word) => programs.includes(word))
  return [...[...errors.values()].filter((error) => !isOurs(error)), ...warnings]
}

/** The name of the program, where what is not simulated is a whole program. */
export const missingProgram = (what: string): string | undefined => /^the program ([\w.+-]+)$/.exec(what)?.[1]

export function regionsOf(trace: Trace, sources: Sources): Region[] {
  const regions = new Map<string, Region>()
  for (const { kind, place } of trace.processes) {
    const at = kind === 'program' || kind === 'script' ? undefined : keyOf(sources, place)
    const key = `${kind} ${at}`
    const found = at && !regions.has(key) && sources.placeOf(place)
    if (!found) continue
    regions.set(key, { ...found, kind, label: `${PROCESS_KINDS[kind].title}: ${PROCESS_KINDS[kind].reason}` })
    if (regions.size === MAX_MARKS) break
  }
  return [...regions.values()]
}
