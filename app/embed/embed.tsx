// The compact layout of an embed: the script, one view of its result, and a way to the whole playground.
import { ExternalLink, RotateCcw } from 'lucide-react'
import { type ReactElement, useDeferredValue, useMemo, useState } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { encodeLink, SHELL_NAMES } from '../../engine/index.ts'
import { ScriptPane } from '../editor/script-pane.tsx'
import { OutputPane } from '../output/output-pane.tsx'
import { type Document, documentOf, sameScenario } from '../state/document.ts'
import { chooseShell, comparedShellsOf, replaceDraft, useStore } from '../state/store.ts'
import { lazyView } from '../ui/lazy.tsx'
import { ExitStatus, ShellSelect } from '../ui/parts.tsx'
import { TabbedPane } from '../ui/tabs.tsx'
import { type Embedding, VIEWS, type View } from './options.ts'

const TraceView = lazyView(async () => (await import('../trace/trace-view.tsx')).TraceView)
const CompareView = lazyView(async () => (await import('../compare/compare-view.tsx')).CompareView)

function ShellChoice({ original }: { original: Document }): ReactElement {
  const shell = useStore((state) => state.shell)
  const shells = comparedShellsOf({ ...original, chosenShells: [...original.chosenShells, shell] })
  if (shells.length === 1) return <span className="muted">{SHELL_NAMES[shell]}</span>
  return <ShellSelect label="Run in" shells={shells} value={shell} onChange={chooseShell} />
}

function OpenLink(): ReactElement | undefined {
  const document = useDeferredValue(useStore(useShallow(documentOf)))
  const link = useMemo(() => encodeLink(document), [document])
  if (!link) return undefined
  return (
    <a className="tool embed-open" href={`./#${link}`} target="_blank" rel="noopener">
      Open in Shellscope <ExternalLink size={13} />
    </a>
  )
}

function Status({ view }: { view: View }): ReactElement {
  const summary = useStore((state) => state.run?.summary)
  const isBusy = useStore((state) => (view === 'compare' ? state.comparing : state.running).busy)
  return (
    <>
      {isBusy && <span className="busy">Running…</span>}
      <span role="status" className="exit-status">
        {summary && view !== 'compare' && (
          <ExitStatus status={summary.status} stopped={summary.stopped !== undefined} />
        )}
      </span>
    </>
  )
}

export function Embed({ document: original, view: firstView, readOnly }: Embedding): ReactElement {
  const [wantsTrace, setWantsTrace] = useState(firstView === 'trace')
  // Going to a step, from a line of output or a note, shows the trace too.
  const view = useStore(({ tab, step }): View => {
    if (tab === 'compare') return 'compare'
    return wantsTrace || step !== undefined ? 'trace' : 'output'
  })
  if (view === 'trace' && !wantsTrace) setWantsTrace(true)
  const { compare: _compare, ...ownViews } = VIEWS
  const titles = (comparedShellsOf(original).length > 1 || view === 'compare' ? VIEWS : ownViews) as typeof VIEWS
  const isChanged = useStore((state) => !sameScenario(state, original))

  function show(next: View): void {
    useStore.setState({ tab: next === 'compare' ? next : 'trace', ...(next === 'output' && { step: undefined }) })
    setWantsTrace(next === 'trace')
  }

  function reset(): void {
    replaceDraft(original)
    setWantsTrace(firstView === 'trace')
  }

  return (
    <main className="embed narrow">
      <h1 className="visually-hidden">Shellscope</h1>
      <ScriptPane />
      <TabbedPane label="Views" titles={titles} aside={<Status view={view} />} current={view} onSelect={show}>
        {view === 'trace' && <TraceView />}
        {view === 'compare' && <CompareView />}
        {view !== 'compare' && (
          <div className={view === 'trace' ? 'embed-output titled' : 'embed-output'}>
            <OutputPane />
          </div>
        )}
      </TabbedPane>
      <div className="pane-bar embed-bar">
        <ShellChoice original={original} />
        {(isChanged || !readOnly) && (
          <button type="button" className="tool" disabled={!isChanged} onClick={reset}>
            <RotateCcw size={13} /> Reset
          </button>
        )}
        <OpenLink />
      </div>
    </main>
  )
}
