// Starts the page.
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import './ui/theme.css'
import './ui/controls.css'
import { Playground } from './layout/playground.tsx'
import { keepAddress } from './share/address.ts'
import { keepDraft } from './share/draft.ts'
import { keepOffline } from './share/offline.ts'
import { keepComparing } from './state/comparing.ts'
import { keepRunning } from './state/running.ts'

keepDraft()
keepAddress()
keepRunning()
keepComparing()
void keepOffline()
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Playground />
  </StrictMode>,
)
