// Ties the address to what is open: a link for a visited document, and no fragment for the user's own.
// Each opening is an entry in the browser's history, so Back and Forward move between them.
import { decodeLink, encodeLink } from '../../engine/index.ts'
import { type Document, documentOf } from '../state/document.ts'
import { returnToDraft, type State, useStore, type Visit, visitDocument } from '../state/store.ts'
import { showAlert } from './alerts.tsx'
import { Saver, sameDocument } from './saving.ts'

/** What a history entry holds beside its address. */
interface Entry {
  visit: Omit<Visit, 'draft'>
  /** Only where it is too large for a link. */
  document?: Document
}

const FROM_LINK = { about: 'This script came from a link.' }
const { getState, subscribe } = useStore

let isFollowingAddress = false

function record(state: State, method: 'pushState' | 'replaceState'): void {
  const document = documentOf(state)
  const link = state.visit && encodeLink(document)
  const entry = state.visit && { visit: { ...state.visit, draft: undefined }, document: link ? undefined : document }
  try {
    history[method](entry, '', location.pathname + location.search + (link ? `#${link}` : ''))
  } catch {
    // Browsers limit the size and the rate of entries. The document stays open all the same.
  }
}

function followAddress(): void {
  const entry: Entry | null = history.state
  const opening = location.hash ? decodeLink(location.hash) : entry?.document && { document: entry.document }
  showAlert(
    'link',
    opening && 'problem' in opening ? `${opening.message} Your own script is shown instead.` : undefined,
  )
  isFollowingAddress = true
  if (opening && 'document' in opening) visitDocument(opening.document, entry?.visit ?? FROM_LINK)
  else if (getState().visit) returnToDraft()
  isFollowingAddress = false
}

export function keepAddress(): void {
  const saver = new Saver()
  followAddress()
  addEventListener('popstate', () => {
    saver.cancel()
    followAddress()
  })
  subscribe((state, previous) => {
    if (isFollowingAddress || !(state.visit || previous.visit)) return
    if (state.opened !== previous.opened) {
      saver.flush()
      showAlert('link')
      record(state, 'pushState')
    } else if (state.visit !== previous.visit || !sameDocument(documentOf(state), previous))
      saver.schedule(() => record(state, 'replaceState'))
  })
}
