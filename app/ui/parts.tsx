// The small pieces that every view is built from.
import { Info, TriangleAlert } from 'lucide-react'
import { type ReactElement, type ReactNode, useCallback, useState } from 'react'
import { SHELL_NAMES, type ShellId } from '../../engine/index.ts'
import { goToStep } from '../state/moving.ts'

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

/** Text in which `backticks` mark code. Nothing else in it has a meaning. */
export function Prose({ children }: { children: string }): ReactElement {
  const pieces = [...children.matchAll(/`([^`]+)`|[^`]+|`/g)]
  return (
    <span className="prose">
      {pieces.map(({ 0: text, 1: code, index }) => (code ? <code key={index}>{code}</code> : text))}
    </span>
  )
}

export function Notice({ warning, children }: { warning?: boolean; children: ReactNode }): ReactElement {
  return (
    <div className={warning ? 'notice warning' : 'notice'}>
      {warning ? <TriangleAlert size={15} /> : <Info size={15} />}
      <div>{children}</div>
    </div>
  )
}

export function LinkButton({ onClick, children }: { onClick(): void; children: ReactNode }): ReactElement {
  return (
    <button type="button" className="link" onClick={onClick}>
      {children}
    </button>
  )
}

export const StepLink = ({ step }: { step: number }): ReactElement => (
  <LinkButton onClick={() => goToStep(step)}>step {step.toLocaleString('en')}</LinkButton>
)

/** Prose in which each "step N" is a link. */
export function StepProse({ children }: { children: string }): ReactElement {
  const pieces = [...children.matchAll(/step (\d+)|(?:`[^`]+`|(?!step \d).)+/gs)]
  return (
    <>
      {pieces.map(({ 0: text, 1: step, index }) =>
        step ? <StepLink key={index} step={Number(step)} /> : <Prose key={index}>{text}</Prose>,
      )}
    </>
  )
}

export function ExitStatus({ status, stopped }: { status: number; stopped: boolean }): ReactElement {
  if (stopped) return <span className="chip warn">stopped</span>
  return <span className={status ? 'chip bad' : 'chip good'}>exit {status}</span>
}

/** A region that may scroll, and so must take the focus to be read from the keyboard. */
export function Scroller(props: {
  label: string
  className: string
  busy?: boolean
  children: ReactNode
}): ReactElement {
  const makeFocusable = useCallback((element: HTMLElement | null) => element?.setAttribute('tabindex', '0'), [])
  return (
    <section ref={makeFocusable} aria-label={props.label} aria-busy={props.busy} className={props.className}>
      {props.children}
    </section>
  )
}

export function Pane(props: { title: string; aside?: ReactNode; busy?: boolean; children: ReactNode }): ReactElement {
  return (
    <div className="pane">
      <div className="pane-bar">
        <h2>{props.title}</h2>
        {props.aside}
      </div>
      <Scroller label={props.title} busy={props.busy} className="pane-body stack">
        {props.children}
      </Scroller>
    </div>
  )
}

/** Its content is drawn only while it is open. */
export function Disclosure({ summary, children }: { summary: ReactNode; children: ReactNode }): ReactElement {
  const [open, setOpen] = useState(false)
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {open && children}
    </details>
  )
}

interface ShellSelectProps {
  label: string
  shells: readonly ShellId[]
  value: ShellId
  onChange(shell: ShellId): void
}

export function ShellSelect({ label, shells, value, onChange }: ShellSelectProps): ReactElement {
  return (
    <select
      className="field"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value as ShellId)}
    >
      {shells.map((shell) => (
        <option key={shell} value={shell}>
          {SHELL_NAMES[shell]}
        </option>
      ))}
    </select>
  )
}
