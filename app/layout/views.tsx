// The tabs in the middle of the page.
import type { ComponentType, ReactElement } from 'react'
import type { Tab } from '../state/document.ts'
import { showTab, useStore } from '../state/store.ts'
import { TraceView } from '../trace/trace-view.tsx'
import { lazyView } from '../ui/lazy.tsx'
import { count } from '../ui/parts.tsx'
import { TabbedPane } from '../ui/tabs.tsx'

const TITLES: Record<Tab, string> = { trace: 'Trace', compare: 'Compare', races: 'Races', rules: 'Rules' }
const VIEWS: Record<Tab, ComponentType> = {
  trace: TraceView,
  compare: lazyView(async () => (await import('../compare/compare-view.tsx')).CompareView),
  races: lazyView(async () => (await import('../races/races-view.tsx')).RacesView),
  rules: lazyView(async () => (await import('../rules/rules-view.tsx')).RulesView),
}

function OutcomeCount(): ReactElement | undefined {
  const outcomes = useStore((state) => state.comparison?.outcomes.length)
  if (outcomes) return <span className={outcomes > 1 ? 'chip warn' : 'chip'}>{count(outcomes, 'outcome')}</span>
}

function Comparing(): ReactElement | undefined {
  if (useStore((state) => state.comparing.busy)) return <span className="busy">Comparing…</span>
}

export function Views(): ReactElement {
  const current = useStore((state) => state.tab)
  const View = VIEWS[current]
  return (
    <TabbedPane
      label="Views"
      titles={TITLES}
      badges={{ compare: <OutcomeCount /> }}
      aside={<Comparing />}
      current={current}
      onSelect={showTab}
    >
      <View />
    </TabbedPane>
  )
}
