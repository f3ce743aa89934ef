// The variables of one scope, each with what just changed and how it stands to the parent's.
import type { ReactElement } from 'react'
import type { VariableState } from '../../engine/index.ts'
import { goToStep } from '../state/moving.ts'
import { count, Disclosure } from '../ui/parts.tsx'

const ATTRIBUTES: Record<string, string> = {
  x: 'exported',
  r: 'read-only',
  i: 'integer',
  n: 'refers to that variable',
  l: 'lower case',
  u: 'upper case',
}

function ParentRemark({ parent, value }: VariableState): ReactElement | undefined {
  if (!parent) return undefined
  if (parent.relation === 'same') return <span>as in the parent</span>
  if (parent.relation === 'absent') return value === undefined ? undefined : <span>only here</span>
  return (
    <span className="disagrees">
      ≠ the parent has <code>{parent.value}</code>
    </span>
  )
}

function Elements({ size, elements }: NonNullable<VariableState['array']>): ReactElement {
  return (
    <Disclosure summary={count(size, 'element')}>
      <ul>
        {elements.map(([key, value]) => (
          <li key={key}>
            <code>
              <span className="muted">[{key}]</span> {value}
            </code>
          </li>
        ))}
        {size > elements.length && <li className="muted">and {count(size - elements.length, 'other')}</li>}
      </ul>
    </Disclosure>
  )
}

function Variable(variable: VariableState): ReactElement {
  const { name, value, array, changed, hidden, attributes, setBy, step } = variable
  const words = [...attributes].flatMap((letter) => ATTRIBUTES[letter] ?? [])
  return (
    <li className={changed ? 'variable changed' : 'variable'} aria-label={name}>
      {step ? (
        <button
          type="button"
          className="name"
          title={`Go to step ${step}, where it last changed`}
          onClick={() => goToStep(step)}
        >
          <code>{name}</code>
        </button>
      ) : (
        <code className="name">{name}</code>
      )}
      <div className="value">
        {changed?.before !== undefined && changed.before !== value && (
          <>
            <del>
              <code>{changed.before}</code>
            </del>
            {' → '}
          </>
        )}
        {value === undefined ? <span className="muted">unset</span> : <code>{value}</code>}
        {array && array.size > 0 && <Elements {...array} />}
      </div>
      <div className="remarks">
        {changed && <span className="just-set">just set</span>}
        {setBy === 'script' && words.length > 0 && <span>{words.join(', ')}</span>}
        {value === "''" && <span>set, but empty</span>}
        {hidden && <span>hidden by a local</span>}
        {setBy === 'script' && <ParentRemark {...variable} />}
      </div>
    </li>
  )
}

export function VariableList({ variables }: { variables: VariableState[] }): ReactElement | undefined {
  if (!variables.length) return undefined
  return (
    <ul>
      {variables.map((variable) => (
        <Variable key={variable.name} {...variable} />
      ))}
    </ul>
  )
}
