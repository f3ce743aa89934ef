// The state at the selected step, a tab for each part of it.
import { type ReactElement, useState } from 'react'
import { useStore } from '../state/store.ts'
import { lazyView } from '../ui/lazy.tsx'
import { Scroller } from '../ui/parts.tsx'
import { TabbedPane } from '../ui/tabs.tsx'
import { Variables } from './variables.tsx'
import './inspector.css'

const TITLES = { variables: 'Variables', descriptors: 'Descriptors', settings: 'Traps, options', files: 'Files' }
const VIEWS = {
  variables: Variables,
  descriptors: lazyView(async () => (await import('./descriptors.tsx')).Descriptors),
  settings: lazyView(async () => (await import('./settings.tsx')).Settings),
  files: lazyView(async () => (await import('./files.tsx')).Files),
}

export function InspectorPane(): ReactElement {
  const [tab, setTab] = useState<keyof typeof TITLES>('variables')
  const trace = useStore((state) => state.run?.trace)
  const step = useStore((state) => state.snapshot?.step)
  const View = VIEWS[tab]
  return (
    <TabbedPane<keyof typeof TITLES> label="State" titles={TITLES} current={tab} onSelect={setTab}>
      <Scroller label={TITLES[tab]} className="pane-body stack inspector">
        {trace && <View trace={trace} step={step} />}
      </Scroller>
    </TabbedPane>
  )
}
