// What each tab of the inspector is given.
import type { StepDetail } from '../../engine/index.ts'
import type { RemoteTrace } from '../worker/job.ts'

export interface InspectorProps {
  trace: RemoteTrace
  /** Absent at the end of the run. */
  step: StepDetail | undefined
}
