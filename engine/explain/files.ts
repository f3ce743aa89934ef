// The files as they were at a step. The trace does not hold them, so the run is replayed up to there.
import type { Input, Result } from '../contract.ts'
import type { Entry } from '../kernel/entries.ts'
import { RunStopped } from '../kernel/errors.ts'
import { encode } from '../text/bytes.ts'
import { clip, showControls } from '../trace/display.ts'
import type { StepWatcher } from '../trace/recorder.ts'
import type { OpenStep } from '../trace/step-log.ts'
import type { Step } from '../trace/types.ts'
import type { Inspection } from './inspection.ts'

export interface FileState {
  name: string
  type: Entry['type']
  size: number
  executable: boolean
  /** The start of a text file's content, or a link's target. Absent for a binary file. */
  preview?: string
}

export interface FileListing {
  files: FileState[]
  omitted: number
}

export type Replayer = (input: Input, probe: { watchSteps: StepWatcher }) => Result

const MAX_FILES = 200
const PREVIEW_BYTES = 2000

function fileState([path, entry]: [string, Entry]): FileState {
  const file = { name: showControls(path), type: entry.type, size: 0, executable: false }
  if (entry.type === 'symlink' || entry.type === 'hardlink') return { ...file, preview: showControls(entry.target) }
  if (entry.type !== 'file') return file
  const { content, mode = 0 } = entry
  const isText = typeof content === 'string'
  const bytes = isText ? encode(content) : ''
  const preview = isText ? showControls(clip(bytes, PREVIEW_BYTES)) : undefined
  return { ...file, size: isText ? bytes.length : content.length, executable: (mode & 0o100) !== 0, preview }
}

/** Stops where the state of a step is taken: at its end, or as the first step inside it starts. */
function stopAt(step: Step, firstInside: Step | undefined): StepWatcher {
  // A step that is starting has no number yet, and is known by where and when it starts.
  const isFirstInside = ({ pid, from, place }: OpenStep): boolean =>
    pid === firstInside?.pid && from === firstInside.from && place.start === firstInside.start
  return (moment, each) => {
    if (moment === 'end' ? each.number === step.number : isFirstInside(each))
      throw new RunStopped('replay', 'The replay has reached its step')
  }
}

/** Without `stepNumber`, as the run left them. */
export function listFiles(replay: Replayer, input: Input, inspection: Inspection, stepNumber?: number): FileListing {
  const { trace, outline, result } = inspection
  const step = trace.steps.get(stepNumber)
  const watchSteps = step && stopAt(step, outline.firstStepInside(step.number))
  const entries = Object.entries((watchSteps ? replay({ ...input, trace: true }, { watchSteps }) : result).files)
  return { files: entries.slice(0, MAX_FILES).map(fileState), omitted: Math.max(0, entries.length - MAX_FILES) }
}
