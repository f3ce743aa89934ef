// Has the release kept for use offline, once the first result no longer needs the network.
import { hasResult, when } from '../state/when.ts'

const PAUSE_MS = 1000

export async function keepOffline(): Promise<void> {
  if (import.meta.env.DEV) return
  await when(hasResult)
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
  try {
    await navigator.serviceWorker.register('./sw.js')
  } catch {
    // Plain HTTP and blocked storage allow no service worker. The page then needs the network, and nothing else changes.
  }
}
