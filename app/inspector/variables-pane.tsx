// The variables at the selected step: a box for each shell process, inside its parent's.
import type { ReactElement } from 'react'
import type { ProcessState, ScopeState, VariableState } from '../../engine/index.ts'
import { useStore } from '../state/store.ts'
import { count, Disclosure, Pane } from '../ui/parts.tsx'
import { VariableList } from './variable-list.tsx'
import './inspector.css'

/** More unchanged copies than this would bury the variables that differ. */
const MAX_COPIES_IN_VIEW = 4

const isCopy = ({ parent, changed }: VariableState): boolean => parent?.relation === 'same' && !changed
const setByScript = ({ variables }: ScopeState): VariableState[] => variables.filter(({ setBy }) => setBy === 'script')

function Folded({ variables, what }: { variables: VariableState[]; what: string }): ReactElement | undefined {
  if (!variables.length) return undefined
  return (
    <Disclosure summary={`${variables.length} ${what}`}>
      <VariableList variables={variables} />
    </Disclosure>
  )
}

function Scope({ scope, current }: { scope: ScopeState; current: boolean }): ReactElement {
  const variables = setByScript(scope)
  const copies = variables.filter(isCopy)
  const foldsCopies = !current || copies.length > MAX_COPIES_IN_VIEW
  return (
    <div className="scope">
      {scope.kind !== 'global' && (
        <h4>
          {scope.kind === 'function' ? 'Local to the function' : 'Only for the command'} <code>{scope.name}</code>
          {!variables.length && ': none'}
        </h4>
      )}
      <VariableList variables={foldsCopies ? variables.filter((variable) => !isCopy(variable)) : variables} />
      {foldsCopies && <Folded variables={copies} what="copied from the parent" />}
      {scope.omitted > 0 && <p>and {count(scope.omitted, 'older variable')}</p>}
    </div>
  )
}

const pseudoVariable = (name: string, value: string | undefined): VariableState[] =>
  value === undefined ? [] : [{ name, value, attributes: '', setBy: 'shell', hidden: false }]

function ProcessBox({ process }: { process: ProcessState }): ReactElement {
  const { kind, title, pid, activity, waitsFor, current, scopes, omittedScopes, children } = process
  const [global, ...inner] = scopes
  const others = [...pseudoVariable('$@', process.positional), ...pseudoVariable('directory', process.directory)]
  const isEmpty = !others.length && !inner.length && !setByScript(global).length
  return (
    <section className="process-box" data-kind={kind} aria-label={`${title}, process ${pid}`}>
      <div className="process-title">
        <h3>{title}</h3>
        <span className="muted">process {pid}</span>
        <span className={current ? 'activity here' : 'activity muted'} title={waitsFor && `Waiting ${waitsFor}`}>
          {current ? 'runs this step' : activity}
        </span>
      </div>
      <Scope scope={global} current={current} />
      {omittedScopes > 0 && <p>{count(omittedScopes, 'more call')} in between</p>}
      {inner.map((scope) => (
        <Scope key={scope.id} scope={scope} current={current} />
      ))}
      <VariableList variables={others} />
      {isEmpty && <p>{process.isShell ? 'No variables of the script’s yet.' : 'Now a program, not a shell.'}</p>}
      {children.map((child) => (
        <ProcessBox key={child.pid} process={child} />
      ))}
    </section>
  )
}

export function VariablesPane(): ReactElement {
  const snapshot = useStore((state) => state.snapshot)
  const { root, omitted = 0 } = snapshot?.processes ?? {}
  const setBy = (setter: VariableState['setBy']): VariableState[] =>
    root?.scopes[0].variables.filter((variable) => variable.setBy === setter) ?? []
  const when = snapshot?.step ? `at step ${snapshot.step.number.toLocaleString('en')}` : 'at the end'
  return (
    <Pane title="Variables" aside={snapshot && <span className="muted">{when}</span>}>
      {root && <ProcessBox process={root} />}
      {omitted > 0 && <p className="muted">{count(omitted, 'more shell')} running, not shown.</p>}
      <div>
        <Folded variables={setBy('environment')} what="from the environment" />
        <Folded variables={setBy('shell')} what="set by the shell" />
      </div>
    </Pane>
  )
}
