// The tabs in the middle of the page: the trace, the comparison and the rules.
import type { KeyboardEvent, ReactElement } from 'react'
import { CompareView } from '../compare/compare-view.tsx'
import { RulesView } from '../rules/rules-view.tsx'
import type { Tab } from '../state/document.ts'
import { showTab, useStore } from '../state/store.ts'
import { TraceView } from '../trace/trace-view.tsx'
import { count } from '../ui/parts.tsx'

const VIEWS: Record<Tab, { title: string; View(): ReactElement }> = {
  trace: { title: 'Trace', View: TraceView },
  compare: { title: 'Compare', View: CompareView },
  races: { title: 'Rules', View: RulesView },
  rules: { title: 'Rules', View: RulesView },
}
const TABS = ['trace', 'compare', 'rules'] as Tab[]
const MOVES: Record<string, number> = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }

function OutcomeCount(): ReactElement | undefined {
  const outcomes = useStore((state) => state.comparison?.outcomes.length)
  if (outcomes) return <span className={outcomes > 1 ? 'chip warn' : 'chip'}>{count(outcomes, 'outcome')}</span>
}

export function Views(): ReactElement {
  const current = useStore((state) => state.tab)
  const isComparing = useStore((state) => state.comparing.busy)
  const { View } = VIEWS[current]
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in MOVES)) return
    event.preventDefault()
    const next = TABS[(TABS.indexOf(current) + MOVES[event.key]) % TABS.length]
    showTab(next)
    document.getElementById(`tab-${next}`)?.focus()
  }
  return (
    <div className="pane views">
      <div className="pane-bar">
        <div className="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
          {TABS.map((tab) => (
            <button
              key={tab}
              id={`tab-${tab}`}
              type="button"
              role="tab"
              aria-selected={tab === current}
              aria-controls="view"
              tabIndex={tab === current ? 0 : -1}
              onClick={() => showTab(tab)}
            >
              {VIEWS[tab].title} {tab === 'compare' && <OutcomeCount />}
            </button>
          ))}
        </div>
        {isComparing && <span className="busy">Comparing…</span>}
      </div>
      <div id="view" className="pane" role="tabpanel" aria-labelledby={`tab-${current}`}>
        <h2 className="visually-hidden">{VIEWS[current].title}</h2>
        <View />
      </div>
    </div>
  )
}
