// The buttons that move through the trace, and the keys that do the same.
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, FastForward, Rewind } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect } from 'react'
import { moveStep, runToBreakpoint, stepOut, stepOver } from '../state/moving.ts'
import { selectStep, useStore } from '../state/store.ts'
import { count } from '../ui/parts.tsx'

const forward = (): void => moveStep(1)
const back = (): void => moveStep(-1)
const toStart = (): void => selectStep(useStore.getState().run?.summary.stepCount ? 1 : undefined)
const toEnd = (): void => selectStep(undefined)
const toNextBreakpoint = (): void => runToBreakpoint(1)
const toPreviousBreakpoint = (): void => runToBreakpoint(-1)

const KEYS_ANYWHERE: Record<string, () => void> = { ArrowRight: forward, ArrowLeft: back }
/** Elsewhere these scroll or type. */
const KEYS_IN_TRACE: Record<string, () => void> = {
  ArrowDown: forward,
  ArrowUp: back,
  Home: toStart,
  End: toEnd,
  o: stepOver,
  u: stepOut,
  n: toNextBreakpoint,
  p: toPreviousBreakpoint,
}

function actionFor({ key, shiftKey, target }: KeyboardEvent): (() => void) | undefined {
  if (key === 'F8') return shiftKey ? back : forward
  const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null
  if (shiftKey || isIn('.cm-editor, input, select, textarea, dialog')) return undefined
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
  hint: string
  primary?: boolean
  onClick(): void
  children: ReactNode
}

function StepButton({ label, hint, primary, onClick, children }: StepButtonProps): ReactElement {
  const hasSteps = useStore((state) => Boolean(state.run?.summary.stepCount))
  return (
    <button
      type="button"
      className={primary ? 'button primary' : 'button'}
      aria-label={label}
      title={`${label}${hint}`}
      disabled={!hasSteps}
      onClick={onClick}
    >
      {children}
    </button>
  )
}

export function Stepper({ step, stepCount }: { step: number | undefined; stepCount: number }): ReactElement {
  const hasBreakpoints = useStore((state) => state.breakpoints.length > 0)
  useEffect(() => {
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [])
  return (
    <div className="stepper">
      <StepButton label="First step" hint=" (Home)" onClick={toStart}>
        <ChevronFirst size={16} />
      </StepButton>
      <StepButton label="Back" hint=" (← or Shift+F8)" onClick={back}>
        <ChevronLeft size={16} /> <span className="spare">Back</span>
      </StepButton>
      <StepButton label="Step" hint=" (→ or F8)" primary onClick={forward}>
        Step <ChevronRight size={16} />
      </StepButton>
      <StepButton label="Over" hint=": past the steps inside this one (O)" onClick={stepOver}>
        Over
      </StepButton>
      <StepButton label="Out" hint=": to the first step after this call or process (U)" onClick={stepOut}>
        Out
      </StepButton>
      <StepButton label="End of the run" hint=" (End)" onClick={toEnd}>
        <ChevronLast size={16} />
      </StepButton>
      {hasBreakpoints && (
        <>
          <StepButton label="Previous breakpoint" hint=" (P)" onClick={toPreviousBreakpoint}>
            <Rewind size={14} />
          </StepButton>
          <StepButton label="Next breakpoint" hint=" (N)" onClick={toNextBreakpoint}>
            <FastForward size={14} />
          </StepButton>
        </>
      )}
      <span className="position" aria-live="polite">
        {step ? `${step.toLocaleString('en')} of ${stepCount.toLocaleString('en')}` : count(stepCount, 'step')}
      </span>
    </div>
  )
}
