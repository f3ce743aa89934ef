// Starts an embed. It touches neither storage nor history, so the reader's own draft is left alone.
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import '../ui/theme.css'
import '../ui/controls.css'
import { keepComparing } from '../state/comparing.ts'
import { keepRunning } from '../state/running.ts'
import { replaceDraft, useStore } from '../state/store.ts'
import { hasResult, when } from '../state/when.ts'
import { Notice } from '../ui/parts.tsx'
import { Embed } from './embed.tsx'
import { hasLoader, keepReportingHeight, listenToLoader } from './host.ts'
import { type Embedding, readAddress } from './options.ts'
import './embed.css'

const container = document.getElementById('root') as HTMLElement
const root = createRoot(container)

function applyTheme(theme: string): void {
  if (theme === 'light' || theme === 'dark') document.documentElement.dataset.theme = theme
}

async function start(embedding: Embedding): Promise<void> {
  const { document: linked, theme, readOnly, view } = embedding
  applyTheme(theme)
  const found = hasLoader ? await listenToLoader((hosts) => theme === 'auto' && applyTheme(hosts)) : ''
  const original = { ...linked, script: linked.script || found }
  replaceDraft(original)
  useStore.setState({ readOnly })
  keepRunning()
  root.render(
    <StrictMode>
      <Embed {...embedding} document={original} />
    </StrictMode>,
  )
  // Most embeds are never compared, and so need only one worker.
  void when((state) => hasResult(state) && state.tab === 'compare').then(keepComparing)
  await when((state) => hasResult(state) && (view !== 'compare' || !state.comparing.busy))
  keepReportingHeight(container)
}

async function refuse(message: string): Promise<void> {
  const script = hasLoader ? await listenToLoader(applyTheme) : ''
  root.render(
    <main className="embed refused stack">
      <Notice warning>{message}</Notice>
      {script && <pre>{script}</pre>}
    </main>,
  )
  keepReportingHeight(container)
}

const embedding = readAddress(new URL(location.href))
void ('message' in embedding ? refuse(embedding.message) : start(embedding))
addEventListener('hashchange', () => location.reload())
