// The Trace tab: the stepping controls, their keys, and the rows.
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect } from 'react'
import { moveStep, selectStep, useStore } from '../state/store.ts'
import { count, Notice } from '../ui/parts.tsx'
import { TraceList } from './trace-list.tsx'

const forward = (): void => moveStep(1)
const back = (): void => moveStep(-1)
const toStart = (): void => selectStep(useStore.getState().run?.summary.stepCount ? 1 : undefined)
const toEnd = (): void => selectStep(undefined)

const KEYS_ANYWHERE: Record<string, () => void> = { ArrowRight: forward, ArrowLeft: back }
/** Elsewhere these scroll. */
const KEYS_IN_TRACE: Record<string, () => void> = { ArrowDown: forward, ArrowUp: back, Home: toStart, End: toEnd }

function actionFor({ key, shiftKey, target }: KeyboardEvent): (() => void) | undefined {
  if (key === 'F8') return shiftKey ? back : forward
  const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null
  if (shiftKey || isIn('.cm-editor, input, select')) return undefined
  return KEYS_ANYWHERE[key] ?? (isIn('.trace-list, .stepper') ? KEYS_IN_TRACE[key] : undefined)
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return
  const action = actionFor(event)
  if (!action) return
  event.preventDefault()
  action()
}

interface StepButtonProps {
  label: string
  keys: string
  primary?: boolean
  onClick(): void
  children: ReactNode
}

function StepButton({ label, keys, primary, onClick, children }: StepButtonProps): ReactElement {
  const hasSteps = useStore((state) => Boolean(state.run?.summary.stepCount))
  return (
    <button
      type="button"
      className={primary ? 'button primary' : 'button'}
      aria-label={label}
      title={`${label} (${keys})`}
      disabled={!hasSteps}
      onClick={onClick}
    >
      {children}
    </button>
  )
}

function Stepper({ step, stepCount }: { step: number | undefined; stepCount: number }): ReactElement {
  const position = step ? `${step.toLocaleString('en')} of ${stepCount.toLocaleString('en')}` : count(stepCount, 'step')
  return (
    <div className="stepper">
      <StepButton label="First step" keys="Home" onClick={toStart}>
        <ChevronFirst size={16} />
      </StepButton>
      <StepButton label="Back" keys="← or Shift+F8" onClick={back}>
        <ChevronLeft size={16} /> Back
      </StepButton>
      <StepButton label="Step" keys="→ or F8" primary onClick={forward}>
        Step <ChevronRight size={16} />
      </StepButton>
      <StepButton label="End of the run" keys="End" onClick={toEnd}>
        <ChevronLast size={16} />
      </StepButton>
      <input
        type="range"
        aria-label="Position in the run"
        aria-valuetext={step ? `step ${position}` : 'the end'}
        min={1}
        max={stepCount + 1}
        value={step ?? stepCount + 1}
        disabled={!stepCount}
        onChange={({ target: { valueAsNumber } }) => selectStep(valueAsNumber > stepCount ? undefined : valueAsNumber)}
      />
      <span className="position" aria-live="polite">
        {position}
      </span>
    </div>
  )
}

export function TraceView(): ReactElement {
  const run = useStore((state) => state.run)
  const step = useStore((state) => state.step)
  useEffect(() => {
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [])
  const stepCount = run?.summary.stepCount ?? 0
  return (
    <>
      <Stepper step={step} stepCount={stepCount} />
      {run?.summary.truncated && (
        <div className="trace-notice">
          <Notice>The trace holds the first {count(stepCount, 'step')}. The run went on without it.</Notice>
        </div>
      )}
      {run && stepCount > 0 && <TraceList label="Steps" trace={run.trace} step={step} onSelect={selectStep} />}
      {run && !stepCount && <p className="pane-body muted">No command ran.</p>}
    </>
  )
}
