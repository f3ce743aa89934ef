// The whole page: resizable panes side by side or, on a narrow screen, one column.
import type { ReactElement } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { ScriptPane } from '../editor/script-pane.tsx'
import { InspectorPane } from '../inspector/inspector-pane.tsx'
import { StepPane } from '../inspector/step-pane.tsx'
import { LessonCard, LessonPicker, WithheldOutput } from '../lessons/mounts.tsx'
import { OutputPane } from '../output/output-pane.tsx'
import { Alerts } from '../share/alerts.tsx'
import { ShareButtons } from '../share/share-buttons.tsx'
import { useStore } from '../state/store.ts'
import { useMediaQuery } from '../ui/use-media-query.ts'
import { Header } from './header.tsx'
import { Views } from './views.tsx'
import './layout.css'

interface StackedProps {
  name: string
  upperSize: string
  upper: ReactElement
  lower: ReactElement
}

function Stacked({ name, upperSize, upper, lower }: StackedProps): ReactElement {
  return (
    <Group orientation="vertical">
      <Panel defaultSize={upperSize} minSize={110}>
        {upper}
      </Panel>
      <Separator className="divider" aria-label={`Height of the ${name}`} />
      <Panel minSize={80}>{lower}</Panel>
    </Group>
  )
}

interface LayoutProps {
  inspecting: boolean
  concealed: boolean
}

function Results({ inspecting }: { inspecting: boolean }): ReactElement {
  return (
    <Group className="beside-lesson">
      <Panel id="views" minSize={340}>
        <Views />
      </Panel>
      {inspecting && <Separator className="divider" aria-label="Width of the trace" />}
      {inspecting && (
        <Panel id="inspector" defaultSize="39%" minSize={200}>
          <Stacked name="variables" upperSize="48%" upper={<InspectorPane />} lower={<StepPane />} />
        </Panel>
      )}
    </Group>
  )
}

function Columns({ inspecting, concealed }: LayoutProps): ReactElement {
  const output = concealed ? <WithheldOutput /> : <OutputPane />
  return (
    <Group>
      <Panel id="script" defaultSize="32%" minSize={220}>
        <Stacked name="script" upperSize="64%" upper={<ScriptPane />} lower={output} />
      </Panel>
      <Separator className="divider" aria-label="Width of the script" />
      <Panel id="results" minSize={560}>
        <div className="pane">
          <LessonCard />
          {!concealed && <Results inspecting={inspecting} />}
        </div>
      </Panel>
    </Group>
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
  const concealed = useStore((state) => Boolean(state.visit?.concealed))
  const inspecting = useStore((state) => state.tab === 'trace') && !concealed
  const Layout = isNarrow ? Column : Columns
  return (
    <div className={isNarrow ? 'playground narrow' : 'playground'}>
      <Header start={<LessonPicker />} end={<ShareButtons />} />
      <Alerts />
      <main>
        <Layout inspecting={inspecting} concealed={concealed} />
      </main>
    </div>
  )
}
