// Where the selected command's input comes from and its output goes.
import { type ReactElement, useCallback } from 'react'
import type { DescriptorState } from '../../engine/index.ts'
import { count } from '../ui/parts.tsx'
import { useAnswer } from '../ui/use-answer.ts'
import type { InspectorProps } from './props.ts'

const ROLES = ['input', 'output', 'errors']

function Target({ kind, name, pipe, readable }: DescriptorState): ReactElement {
  if (kind === 'file' || kind === 'device') return <code>{name}</code>
  if (!pipe) return <span>the script’s {kind}</span>
  const { otherEnd, size, text } = pipe
  return (
    <>
      a pipe{otherEnd.length > 0 && ` ${readable ? 'from' : 'to'} process ${otherEnd.join(', ')}`}
      <div className="muted">
        {size ? `${count(size, 'byte')} waiting: ` : 'nothing waiting in it'}
        <code>{text}</code>
      </div>
    </>
  )
}

export function Descriptors({ trace, step }: InspectorProps): ReactElement {
  const number = step?.number
  const descriptors = useAnswer(useCallback(() => trace.ask('descriptors', number), [trace, number]))
  if (!step) return <p className="muted">Select a step to see where its input comes from and its output goes.</p>
  return (
    <ul className="entries">
      {descriptors?.map((each) => (
        <li key={each.descriptor} className={each.redirected ? 'variable changed' : 'variable'}>
          <span className="descriptor">
            <code>{each.descriptor}</code> <span className="muted">{ROLES[each.descriptor]}</span>
          </span>
          <div className="value">
            <span role="img" aria-label={each.writable ? 'writes to' : 'reads from'}>
              {each.readable && each.writable ? '↔' : each.writable ? '→' : '←'}
            </span>{' '}
            <Target {...each} />
          </div>
          {each.redirected && <span className="remarks">redirected here</span>}
        </li>
      ))}
    </ul>
  )
}
