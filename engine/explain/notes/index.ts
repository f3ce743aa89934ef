// Notes: what went wrong in a run, in words. Each detector is one pass over the trace.
import { Sources } from '../../trace/sources.ts'
import type { Step, Trace } from '../../trace/types.ts'
import { carriageReturns } from './carriage-returns.ts'
import { errexitExits, errexitsIgnored, verdictOn } from './errexit.ts'
import { missingFeatures } from './features.ts'
import { brokenPipes, containedExits, maskedStatuses } from './hidden-failures.ts'
import { localVariables } from './locals.ts'
import { lostVariables } from './lost-change.ts'
import { lostDirectories } from './lost-directory.ts'
import type { Finding, Note } from './note.ts'
import { octalNumbers } from './octal.ts'
import { pastedCharacters } from './pasted-characters.ts'
import { consumedLoopInput, consumedScripts, droppedLastLines } from './reading.ts'
import { errorsPastFile, truncatedInputs } from './redirections.ts'
import { TracedRun } from './traced-run.ts'
import { missedErrorTraps, missedSignalTraps } from './traps.ts'
import { unmatchedGlobs } from './unmatched-globs.ts'
import { splitWords } from './word-split.ts'

export type { Fix, Mend, Note, NoteId } from './note.ts'

type Detector = (run: TracedRun) => Iterable<Finding | undefined>

/** These come first, as they are apt to be the cause of the others. */
const MISREADINGS: Detector[] = [carriageReturns, pastedCharacters, missingFeatures]
const OTHERS: Detector[] = [
  lostVariables,
  lostDirectories,
  containedExits,
  errexitsIgnored,
  maskedStatuses,
  brokenPipes,
  splitWords,
  unmatchedGlobs,
  consumedLoopInput,
  consumedScripts,
  droppedLastLines,
  missedErrorTraps,
  missedSignalTraps,
  localVariables,
  errorsPastFile,
  truncatedInputs,
  octalNumbers,
  errexitExits,
]
const MOST_NOTES_OF_A_DETECTOR = 10
/** A detector that has found the same few things this often is inside a loop, and is not asked for more. */
const MOST_REPEATS = 2000

const indexes = new WeakMap<Trace, TracedRun>()

function indexOf(trace: Trace): TracedRun {
  const run = indexes.get(trace) ?? new TracedRun(trace)
  indexes.set(trace, run)
  return run
}

function notesFrom(run: TracedRun, sources: Sources, detect: Detector): Note[] {
  const notes: Note[] = []
  const causes = new Set<string | undefined>()
  let repeats = 0
  for (const finding of detect(run)) {
    if (!finding) continue
    const { place, at, cause, ...note } = finding
    const isInScript = place.source === run.trace.script
    const line = (isInScript ? sources.lineOf(place)?.line : at?.line) ?? 1
    const isRepeat = (cause && causes.has(cause)) || notes.some((other) => other.id === note.id && other.line === line)
    causes.add(cause)
    if (isRepeat) repeats++
    else notes.push({ ...note, line, ...(isInScript && { range: sources.placeOf(place)?.range }) })
    if (notes.length === MOST_NOTES_OF_A_DETECTOR || repeats === MOST_REPEATS) break
  }
  return notes
}

export function notesOf(trace: Trace): Note[] {
  const sources = new Sources(trace, [])
  const run = new TracedRun(trace)
  const detectAll = (detectors: Detector[]): Note[] => detectors.flatMap((detect) => notesFrom(run, sources, detect))
  return [
    ...detectAll(MISREADINGS),
    ...detectAll(OTHERS).sort((one, other) => (one.steps[0] ?? 0) - (other.steps[0] ?? 0)),
  ]
}

/** Why `set -e` did or did not end the shell at a step. Undefined unless the step failed under it. */
export const errexitVerdict = (trace: Trace, step: Step): string | undefined =>
  step.status ? verdictOn(indexOf(trace), step) : undefined
