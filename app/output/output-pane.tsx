// The run's output in the order written, and how it ended.
import { memo, type ReactElement } from 'react'
import type { OutputLine, Transcript } from '../../engine/index.ts'
import { runAgain } from '../state/running.ts'
import { selectStep, showTab, useStore } from '../state/store.ts'
import { count, ExitStatus, Pane } from '../ui/parts.tsx'
import { Doubts, WorkerFailure } from './doubts.tsx'
import './output.css'

const Line = memo(function Line({ line, isLater }: { line: OutputLine; isLater: boolean }): ReactElement {
  const { stream, text, step } = line
  const goToStep = (): void => {
    showTab('trace')
    selectStep(step)
  }
  return (
    <li className={`${stream}${isLater ? ' later' : ''}`}>
      <samp>{text}</samp>
      {stream === 'stderr' && <span className="stream">stderr</span>}
      {isLater && <span className="stream">not yet</span>}
      {step && (
        <button type="button" className="link" tabIndex={-1} onClick={goToStep}>
          step {step}
        </button>
      )}
    </li>
  )
})

function Lines({ head, omitted, tail }: Transcript): ReactElement {
  const now = useStore((state) => (state.tab === 'trace' && state.snapshot ? state.snapshot.position : Infinity))
  const draw = (line: OutputLine): ReactElement => (
    <Line key={line.index} line={line} isLater={now !== Infinity && (line.position ?? Infinity) >= now} />
  )
  if (!head.length) return <p className="muted">The script wrote nothing.</p>
  return (
    <ol className="output">
      {head.map(draw)}
      {omitted > 0 && <li className="omitted">{count(omitted, 'more line')} not shown</li>}
      {tail.map(draw)}
    </ol>
  )
}

export function OutputPane(): ReactElement {
  const summary = useStore((state) => state.run?.summary)
  const { busy, failure } = useStore((state) => state.running)
  const aside = (
    <>
      {busy && <span className="busy">Running…</span>}
      <span role="status" className="exit-status">
        {summary && <ExitStatus status={summary.status} stopped={summary.stopped !== undefined} />}
      </span>
    </>
  )
  return (
    <Pane title="Output" aside={aside}>
      {failure && <WorkerFailure reason={failure} retry={() => runAgain()} />}
      {summary && <Doubts {...summary} />}
      {summary && <Lines {...summary.transcript} />}
    </Pane>
  )
}
