// The run's output in the order written, and how it ended.
import { RotateCw } from 'lucide-react'
import { type KeyboardEvent, type MouseEvent, memo, type ReactElement } from 'react'
import { MAX_EARLIER_RUNS, type OutputLine, type Transcript } from '../../engine/index.ts'
import { goToStep } from '../state/moving.ts'
import { runAgain } from '../state/running.ts'
import { useStore } from '../state/store.ts'
import { canRunAgain, forgetEarlierRuns, runAgainKeepingFiles } from '../state/trying.ts'
import { count, ExitStatus, LinkButton, Notice, Pane } from '../ui/parts.tsx'
import { Doubts, WorkerFailure } from './doubts.tsx'
import './output.css'

interface LineProps {
  line: OutputLine
  /** Whether it is the first that the selected step has not reached. */
  isNext: boolean
  /** The list is one stop for the Tab key, and the arrow keys move within it. */
  isTabStop: boolean
}

const Line = memo(function Line({ line: { stream, text, step }, isNext, isTabStop }: LineProps): ReactElement {
  return (
    <li className={`${stream}${isNext ? ' next' : ''}`}>
      <samp>{text}</samp>
      {stream === 'stderr' && <span className="stream">stderr</span>}
      {isNext && <span className="stream">not yet written, from here on</span>}
      {step && (
        <button type="button" className="link" tabIndex={isTabStop ? 0 : -1} data-step={step}>
          step {step}
        </button>
      )}
    </li>
  )
})

function goToWriter({ target }: MouseEvent): void {
  const line = (target as Element).closest('li')
  const step = line?.querySelector('button')?.dataset.step
  const isSelecting = line && getSelection()?.containsNode(line, true) && !getSelection()?.isCollapsed
  if (step && !isSelecting) goToStep(Number(step))
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
  event.preventDefault()
  const links = [...event.currentTarget.querySelectorAll('button')]
  links[links.indexOf(event.target as HTMLButtonElement) + (event.key === 'ArrowUp' ? -1 : 1)]?.focus()
}

function Lines({ head, omitted, tail }: Transcript): ReactElement {
  const now = useStore((state) => (state.tab === 'trace' && state.snapshot ? state.snapshot.position : Infinity))
  const next = now === Infinity ? undefined : [...head, ...tail].find(({ position = Infinity }) => position >= now)
  const draw = (line: OutputLine): ReactElement => (
    <Line key={line.index} line={line} isNext={line === next} isTabStop={line.index === 0} />
  )
  if (!head.length) return <p className="muted">The script wrote nothing.</p>
  return (
    <ol className="output" onClick={goToWriter} onKeyDown={moveFocus}>
      {head.map(draw)}
      {omitted > 0 && <li className="omitted">{count(omitted, 'more line')} not shown</li>}
      {tail.map(draw)}
    </ol>
  )
}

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
