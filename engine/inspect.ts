// What a viewer needs beyond `run` and `compare`: questions to ask of a trace, and the parts of a comparison.
import type { Input } from './contract.ts'
import { type FileListing, listFiles } from './explain/files.ts'
import type { Inspection } from './explain/inspection.ts'
import { runWithProbe } from './run.ts'

export type { Cause, ShellRun } from './explain/causes.ts'
export type { FileListing, FileState } from './explain/files.ts'
export {
  Inspection,
  type Move,
  type RowWindow,
  type RunSummary,
  type Snapshot,
  type StepLocation,
} from './explain/inspection.ts'
export type { Lane, Lanes } from './explain/lanes.ts'
export type { Problem, Region } from './explain/marks.ts'
export type { Fix, Mend } from './explain/notes/note.ts'
export { groupOutcomes, isReliable, type Outcome, sameOutcome } from './explain/outcomes.ts'
export { findParting, type Parting, partingAt } from './explain/parting.ts'
export type { ProcessState, ProcessTree } from './explain/process-tree.ts'
export type { ProcessLabel } from './explain/processes.ts'
export { ruleReference, type Topic } from './explain/reference.ts'
export type { Row } from './explain/rows.ts'
export { nameShells, SHELL_NAMES, type ShebangHint, shebangHint } from './explain/shells.ts'
export type { StepDetail, StepSummary } from './explain/steps.ts'
export type { OutputLine, Transcript } from './explain/transcript.ts'
export type { DescriptorState } from './trace/descriptors.ts'
export { showControls } from './trace/display.ts'
export type { StateChange, Written } from './trace/effects.ts'
export type { Rail } from './trace/outline.ts'
export type { Setting, Settings } from './trace/settings.ts'
export { type FileLine, type FilePlace, SCRIPT_NAME } from './trace/sources.ts'
export type { ScopeState, VariableState } from './trace/state.ts'
export type { RowChoice } from './trace/visibility.ts'

/** The files at a step of the run of `input` that `inspection` holds or, without a step, at its end. */
export const filesAt = (input: Input, inspection: Inspection, step?: number): FileListing =>
  listFiles(runWithProbe, input, inspection, step)
