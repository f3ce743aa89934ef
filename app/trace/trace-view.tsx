// The Trace tab: the stepping controls, the timeline, the rows, and below them the filter and the signals.
import { X } from 'lucide-react'
import type { ReactElement } from 'react'
import { filterSteps } from '../state/moving.ts'
import { selectStep, useStore } from '../state/store.ts'
import { sendSignal, takeBackSignal } from '../state/trying.ts'
import { count, Notice } from '../ui/parts.tsx'
import { Stepper } from './stepper.tsx'
import { Timeline } from './timeline.tsx'
import { TraceList } from './trace-list.tsx'

const OTHER_SIGNALS = ['TERM', 'HUP', 'QUIT', 'USR1', 'USR2', 'KILL']

function Signals({ hasStep }: { hasStep: boolean }): ReactElement {
  const title = hasStep ? 'Run again, with the signal arriving just before this step' : 'Select a step first'
  return (
    <>
      <button type="button" className="button" title={title} disabled={!hasStep} onClick={() => sendSignal('INT')}>
        Ctrl-C here
      </button>
      <select
        className="field"
        aria-label="Send another signal here"
        title={title}
        disabled={!hasStep}
        value=""
        onChange={({ target }) => sendSignal(target.value)}
      >
        <option value="" hidden>
          Signal
        </option>
        {OTHER_SIGNALS.map((signal) => (
          <option key={signal}>{signal}</option>
        ))}
      </select>
    </>
  )
}

function SentSignals(): ReactElement {
  const signals = useStore((state) => state.signals)
  return (
    <>
      {signals.map(({ step, signal }, index) => {
        const text = `${signal === 'INT' ? 'Ctrl-C' : signal} at step ${step}`
        return (
          <button
            key={text}
            type="button"
            className="button sent-signal"
            aria-label={`Take back ${text}`}
            onClick={() => takeBackSignal(index)}
          >
            {text} <X size={13} />
          </button>
        )
      })}
    </>
  )
}

export function TraceView(): ReactElement {
  const run = useStore((state) => state.run)
  const step = useStore((state) => state.step)
  const filter = useStore((state) => state.filter)
  const stepCount = run?.summary.stepCount ?? 0
  return (
    <>
      <Stepper step={step} stepCount={stepCount} />
      {run && stepCount > 0 && <Timeline run={run} step={step} />}
      {run?.summary.truncated && (
        <div className="trace-notice">
          <Notice>The trace holds the first {count(stepCount, 'step')}. The run went on without it.</Notice>
        </div>
      )}
      {run && stepCount > 0 ? (
        <TraceList label="Steps" trace={run.trace} step={step} filter={filter} onSelect={selectStep} />
      ) : (
        <p className="pane-body muted">{run && 'No command ran.'}</p>
      )}
      <div className="trace-tools">
        <input
          className="field"
          type="search"
          aria-label="Filter the steps"
          placeholder="Filter the steps"
          title="By command, variable or output"
          value={filter}
          onChange={({ target }) => filterSteps(target.value)}
        />
        <SentSignals />
        <Signals hasStep={step !== undefined} />
      </div>
    </>
  )
}
