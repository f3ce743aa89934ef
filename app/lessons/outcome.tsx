// What a run shows, as a choice to pick or a result to read.
import type { ReactElement } from 'react'
import { ExitStatus } from '../ui/parts.tsx'
import type { Outcome } from './lesson.ts'

export function OutcomeText({ outcome: { lines, error, status } }: { outcome: Outcome }): ReactElement {
  return (
    <span className="lesson-outcome">
      {lines.length > 0 && <code>{lines.join('\n')}</code>}
      {lines.length === 0 && <span>{error ? 'Only an error message' : 'Nothing'}</span>}{' '}
      {lines.length > 0 && error && <span className="muted">and an error message</span>}{' '}
      {status !== 0 && <ExitStatus status={status} stopped={false} />}
    </span>
  )
}
