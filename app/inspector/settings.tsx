// The traps, options, functions and directory of the shell that runs the selected step.
import { type ReactElement, type ReactNode, useCallback } from 'react'
import type { Setting } from '../../engine/index.ts'
import { Disclosure, StepLink } from '../ui/parts.tsx'
import { useAnswer } from '../ui/use-answer.ts'
import type { InspectorProps } from './props.ts'

interface SettingListProps {
  title: string
  settings: Setting[]
  show(value: string): ReactNode
}

function SettingList({ title, settings, show }: SettingListProps): ReactElement {
  return (
    <div>
      <h3>
        {title} {!settings.length && <span className="muted">none</span>}
      </h3>
      <ul className="entries" aria-label={title}>
        {settings.map(({ name, value, step }) => (
          <li key={name} className="variable">
            <code className="name">{name}</code>
            <div className="value">{show(value)}</div>
            <span className="remarks">{step && <StepLink step={step} />}</span>
          </li>
        ))}
      </ul>
    </div>
  )
}

const showAction = (action: string): ReactNode => (action ? <code>{action}</code> : 'ignored')

const showDefinition = (text: string): ReactNode => (
  <Disclosure summary="definition">
    <pre>{text}</pre>
  </Disclosure>
)

export function Settings({ trace, step }: InspectorProps): ReactElement | undefined {
  const number = step?.number
  const settings = useAnswer(useCallback(() => trace.ask('settings', number), [trace, number]))
  if (!settings) return undefined
  const { directory, traps, options, functions } = settings
  const whose = step ? `${step.process.title}, process ${step.process.pid}` : 'The script, as it ended'
  if (directory === undefined) return <p className="muted">{whose}: now a program, not a shell.</p>
  return (
    <>
      <p className="muted">{whose}</p>
      <h3>
        Directory <code>{directory}</code>
      </h3>
      <SettingList title="Traps" settings={traps} show={showAction} />
      <SettingList title="Options changed" settings={options} show={String} />
      <SettingList title="Functions" settings={functions} show={showDefinition} />
    </>
  )
}
