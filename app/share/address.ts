// Ties the address to what is open: a link for a visited document, and no fragment for the user's own.
// Each opening is an entry in the browser's history, so Back and Forward move between them.
import { decodeLink, encodeLink } from '../../engine/index.ts'
import { type Document, documentOf } from '../state/document.ts'
import { returnToDraft, type State, useStore, type Visit, visitDocument } from '../state/store.ts'
import { showAlert } from './alerts.tsx'
import { Saver, sameDocument } from './saving.ts'
import { readStored, store } from './storage.ts'

/** What a history entry holds beside its address. */
interface Entry {
  visit: Omit<Visit, 'draft'>
  /** Only where the address does not hold it. */
  document?: Document
}

/** Changes that came too late to be put in their entry, after its fragment and a newline. */
const LATE_EDITS_KEY = 'shellscope.late-edits'
const FROM_LINK = { about: 'This script came from a link.' }
const { getState, subscribe } = useStore

let isFollowingAddress = false

const visitOf = ({ draft: _draft, ...visit }: Visit): Entry['visit'] => visit

function record(state: State, method: 'pushState' | 'replaceState'): void {
  const document = documentOf(state)
  const link = state.visit && encodeLink(document)
  const entry: Entry | undefined = state.visit && { visit: visitOf(state.visit), document: link ? undefined : document }
  try {
    history[method](entry, '', location.pathname + location.search + (link ? `#${link}` : ''))
  } catch {
    // Browsers limit the size and the rate of entries. The document stays open all the same.
  }
}

function keepLateEdits(state: State, fragment: string): void {
  if (!state.visit || !fragment) return
  const entry: Entry = { visit: visitOf(state.visit), document: documentOf(state) }
  store('sessionStorage', LATE_EDITS_KEY, `${fragment}\n${JSON.stringify(entry)}`)
}

function takeLateEdits(): Entry | undefined {
  const [fragment, entry] = readStored('sessionStorage', LATE_EDITS_KEY)?.split('\n') ?? []
  if (fragment !== location.hash) return undefined
  store('sessionStorage', LATE_EDITS_KEY, undefined)
  return JSON.parse(entry)
}

function followAddress(): void {
  const late = takeLateEdits()
  const entry: Entry | null = late ?? history.state
  const linked = location.hash ? decodeLink(location.hash) : undefined
  const document = entry?.document ?? (linked && 'document' in linked ? linked.document : undefined)
  showAlert('link', linked && 'problem' in linked ? `${linked.message} The script below is not the link’s.` : undefined)
  isFollowingAddress = true
  if (document) visitDocument(document, entry?.visit ?? FROM_LINK)
  else if (getState().visit) returnToDraft()
  isFollowingAddress = false
  if (late) record(getState(), 'replaceState')
}

export function keepAddress(): void {
  // It is made first, so that it hears of a move in the history while the entry that is being left is still open.
  const saver = new Saver()
  followAddress()
  addEventListener('popstate', followAddress)
  subscribe((state, previous) => {
    if (isFollowingAddress || !(state.visit || previous.visit)) return
    if (state.opened !== previous.opened) {
      saver.flush(false)
      showAlert('link')
      record(state, 'pushState')
    } else if (state.visit !== previous.visit || !sameDocument(documentOf(state), previous)) {
      const fragment = location.hash
      saver.schedule((isLeaving) => (isLeaving ? keepLateEdits(state, fragment) : record(state, 'replaceState')))
    }
  })
}
