// The variables at the selected step: a box for each shell process, inside its parent's.
import { Fragment, type ReactElement, useLayoutEffect, useRef } from 'react'
import type { ProcessState, ScopeState, VariableState } from '../../engine/index.ts'
import { useStore } from '../state/store.ts'
import { count, Disclosure } from '../ui/parts.tsx'
import { VariableList } from './variable-list.tsx'

/** More unchanged copies than this would bury the variables that differ. */
const MAX_COPIES_IN_VIEW = 4
const MARGIN = 16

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

function Scope({ scope, variables }: { scope: ScopeState; variables: VariableState[] }): ReactElement {
  return (
    <div className="scope">
      {scope.kind !== 'global' && (
        <h4>
          {scope.kind === 'function' ? 'Local to the function' : 'Only for the command'} <code>{scope.name}</code>
          {!variables.length && ': none'}
        </h4>
      )}
      <VariableList variables={variables} />
      {scope.omitted > 0 && <p>and {count(scope.omitted, 'older variable')}</p>}
    </div>
  )
}

function Scopes({ scopes, omittedScopes, current }: ProcessState): ReactElement {
  const copies = scopes.flatMap(setByScript).filter(isCopy)
  const foldsCopies = copies.length > (current ? MAX_COPIES_IN_VIEW : 0)
  return (
    <>
      {scopes.map((scope) => {
        const variables = setByScript(scope).filter((variable) => !(foldsCopies && isCopy(variable)))
        return (
          <Fragment key={scope.id}>
            {(variables.length > 0 || !foldsCopies) && <Scope scope={scope} variables={variables} />}
            {scope.kind === 'global' && omittedScopes > 0 && <p>{count(omittedScopes, 'more call')} in between</p>}
          </Fragment>
        )
      })}
      {foldsCopies && <Folded variables={copies.filter(({ hidden }) => !hidden)} what="copied from the parent" />}
    </>
  )
}

/** Scrolls the pane, and not the page, to what the step changed, or else to the call or the process that ran it. */
function revealNews(pane: HTMLElement): void {
  const call = [...pane.querySelectorAll('.current > .scope:has(h4)')].at(-1)
  const news = pane.querySelector('.variable.changed') ?? call ?? pane.querySelector('.current')
  if (!news) return
  const [view, target] = [pane.getBoundingClientRect(), news.getBoundingClientRect()]
  if (target.top < view.top) pane.scrollTop -= view.top - target.top + MARGIN
  else if (target.bottom > view.bottom)
    pane.scrollTop += Math.min(target.bottom - view.bottom + MARGIN, target.top - view.top - MARGIN / 2)
}

const pseudoVariable = (name: string, value: string | undefined): VariableState[] =>
  value === undefined ? [] : [{ name, value, attributes: '', setBy: 'shell', hidden: false }]

function ProcessBox({ process }: { process: ProcessState }): ReactElement {
  const { kind, title, pid, activity, waitsFor, current, scopes, children } = process
  const [global, ...inner] = scopes
  const others = [...pseudoVariable('$@', process.positional), ...pseudoVariable('directory', process.directory)]
  const isEmpty = !others.length && !inner.length && !setByScript(global).length
  return (
    <section
      className={current ? 'process-box current' : 'process-box'}
      data-kind={kind}
      aria-label={`${title}, process ${pid}`}
    >
      <div className="process-title">
        <h3>{title}</h3>
        <span className="muted">process {pid}</span>
        <span className={current ? 'activity here' : 'activity muted'}>{current ? 'runs this step' : activity}</span>
      </div>
      {waitsFor && !current && !children.length && <p>It waits {waitsFor}.</p>}
      <Scopes {...process} />
      <VariableList variables={others} />
      {isEmpty && <p>{process.isShell ? 'No variables of the script’s yet.' : 'Now a program, not a shell.'}</p>}
      {children.map((child) => (
        <ProcessBox key={child.pid} process={child} />
      ))}
    </section>
  )
}

export function Variables(): ReactElement {
  const snapshot = useStore((state) => state.snapshot)
  const { root, omitted = 0 } = snapshot?.processes ?? {}
  const setBy = (setter: VariableState['setBy']): VariableState[] =>
    root?.scopes[0].variables.filter((variable) => variable.setBy === setter) ?? []
  const given = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const pane = given.current?.parentElement
    if (snapshot && pane) revealNews(pane)
  }, [snapshot])
  return (
    <>
      {root && <ProcessBox process={root} />}
      {omitted > 0 && <p className="muted">{count(omitted, 'more shell')} running, not shown.</p>}
      <div ref={given}>
        <Folded variables={setBy('environment')} what="from the environment" />
        <Folded variables={setBy('shell')} what="set by the shell" />
      </div>
    </>
  )
}
