// What a step changed and wrote, and how it ended, in a few characters each.
import type { ReactElement } from 'react'
import type { StateChange, StepSummary, Written } from '../../engine/index.ts'

function describeVariable({ name, value, before, scope, declaredOnly }: StateChange): string {
  if (value === undefined) return `unset ${name}`
  if (scope === 'prefix') return `${name} = ${value} for this command`
  const shown = scope === 'function' ? `local ${name}` : name
  if (declaredOnly) return `${shown}, no value yet`
  return before === undefined ? `${shown} = ${value}` : `${shown} ${before} → ${value}`
}

export function describeChange(change: StateChange): string {
  const { kind, name, value } = change
  if (kind === 'variable') return describeVariable(change)
  if (kind === 'directory') return `now in ${value}`
  if (kind === 'positional') return `${name} = ${value}`
  return `${kind === 'option' ? '' : `${kind} `}${name} ${value ?? 'removed'}`
}

export const keyOfChange = ({ kind, scope, name }: StateChange): string => `${kind} ${scope} ${name}`

export function describeDiscarded(change: StateChange): string {
  const { kind, name, value } = change
  if (kind === 'directory') return `cd ${value}`
  return kind === 'variable' && value !== undefined ? `${name}=${value}` : describeChange(change)
}

export const keyOfWritten = ({ name, size, text }: Written): string => `${name} ${size} ${text}`

export function StatusChip({ status, stageStatuses, kind }: StepSummary): ReactElement | undefined {
  // These cannot fail in themselves, so a 0 beside each would only be noise.
  const isRoutine = kind === 'assignment' || kind === 'definition' || kind === 'for' || kind === 'case'
  if (status === undefined || (isRoutine && !status)) return undefined
  return (
    <span className={status ? 'chip status bad' : 'chip status good'} title={`Exit status ${status}`}>
      {stageStatuses?.join(' | ') ?? status}
    </span>
  )
}

const MAX_CHIPS = 3

export function EffectChips(step: StepSummary): ReactElement {
  const { changes, written, reachedEndOfInput } = step
  return (
    <>
      {changes.slice(0, MAX_CHIPS).map((change) => (
        <span key={keyOfChange(change)} className="chip changed">
          <code>{describeChange(change)}</code>
        </span>
      ))}
      {changes.length > MAX_CHIPS && <span className="chip changed">…</span>}
      {written.slice(0, MAX_CHIPS).map((each) => (
        <span key={keyOfWritten(each)} className={each.to === 'stderr' ? 'chip stderr' : 'chip'}>
          → {each.name} <code>{each.text}</code>
        </span>
      ))}
      {reachedEndOfInput && <span className="chip">end of input</span>}
    </>
  )
}
