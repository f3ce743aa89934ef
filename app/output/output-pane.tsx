// The Output pane: how the run ended, what there is to doubt about it, and what it wrote.
import { RotateCw } from 'lucide-react'
import type { ReactElement } from 'react'
import { MAX_EARLIER_RUNS } from '../../engine/index.ts'
import { runAgain } from '../state/running.ts'
import { useStore } from '../state/store.ts'
import { canRunAgain, forgetEarlierRuns, runAgainKeepingFiles } from '../state/trying.ts'
import { ExitStatus, LinkButton, Notice, Pane } from '../ui/parts.tsx'
import { Doubts, WorkerFailure } from './doubts.tsx'
import { Lines } from './lines.tsx'
import './output.css'

function EarlierRuns(): ReactElement | undefined {
  const earlier = useStore((state) => state.earlierRuns.length)
  if (!earlier) return undefined
  return (
    <Notice>
      This is run {earlier + 1}. It started with the files that run {earlier} left.{' '}
      {earlier >= MAX_EARLIER_RUNS && 'That is as many runs as can be kept. '}
      <LinkButton onClick={forgetEarlierRuns}>Start afresh</LinkButton>
    </Notice>
  )
}

export function OutputPane(): ReactElement {
  const summary = useStore((state) => state.run?.summary)
  const { busy, failure } = useStore((state) => state.running)
  const canRepeat = useStore(canRunAgain)
  const aside = (
    <>
      {busy && <span className="busy">Running…</span>}
      <button type="button" className="tool" disabled={!canRepeat} onClick={runAgainKeepingFiles}>
        <RotateCw size={13} /> Run again, keeping files
      </button>
      <span role="status" className="exit-status">
        {summary && <ExitStatus status={summary.status} stopped={summary.stopped !== undefined} />}
      </span>
    </>
  )
  return (
    <Pane title="Output" aside={aside} busy={busy}>
      <EarlierRuns />
      {failure && <WorkerFailure reason={failure} retry={() => runAgain()} />}
      {summary && <Doubts {...summary} />}
      {summary && <Lines {...summary.transcript} />}
    </Pane>
  )
}
