// The whole page: resizable panes side by side or, on a narrow screen, one column.
import type { ReactElement } from 'react'
import { ScriptPane } from '../editor/script-pane.tsx'
import { InspectorPane } from '../inspector/inspector-pane.tsx'
import { StepPane } from '../inspector/step-pane.tsx'
import { LessonCard, WithheldOutput } from '../lessons/mounts.tsx'
import { OutputPane } from '../output/output-pane.tsx'
import { Alerts } from '../share/alerts.tsx'
import { isConcealed, useStore } from '../state/store.ts'
import { Split } from '../ui/split.tsx'
import { useMediaQuery } from '../ui/use-media-query.ts'
import { Header } from './header.tsx'
import { Views } from './views.tsx'
import './layout.css'

interface LayoutProps {
  inspecting: boolean
  concealed: boolean
}

function Columns({ inspecting, concealed }: LayoutProps): ReactElement {
  const output = concealed ? <WithheldOutput /> : <OutputPane />
  const script = (
    <Split
      label="Height of the script"
      direction="column"
      share={68}
      least={[110, 80]}
      first={<ScriptPane />}
      second={output}
    />
  )
  const inspector = inspecting && (
    <Split
      label="Height of the variables"
      direction="column"
      share={48}
      least={[110, 80]}
      first={<InspectorPane />}
      second={<StepPane />}
    />
  )
  const results = (
    <div className="pane">
      <LessonCard />
      {!concealed && (
        <Split
          label="Width of the trace"
          direction="row"
          share={61}
          least={[340, 200]}
          first={<Views />}
          second={inspector}
        />
      )}
    </div>
  )
  return (
    <Split label="Width of the script" direction="row" share={32} least={[220, 560]} first={script} second={results} />
  )
}

function Column({ inspecting, concealed }: LayoutProps): ReactElement {
  return (
    <>
      <ScriptPane />
      <LessonCard />
      {!concealed && <OutputPane />}
      {!concealed && <Views />}
      {inspecting && <InspectorPane />}
      {inspecting && <StepPane />}
    </>
  )
}

export function Playground(): ReactElement {
  const isNarrow = useMediaQuery('(max-width: 899px)')
  const concealed = useStore(isConcealed)
  const inspecting = useStore((state) => state.tab === 'trace') && !concealed
  const Layout = isNarrow ? Column : Columns
  return (
    <div className={isNarrow ? 'playground narrow' : 'playground'}>
      <Header />
      <Alerts />
      <main>
        <Layout inspecting={inspecting} concealed={concealed} />
      </main>
    </div>
  )
}
