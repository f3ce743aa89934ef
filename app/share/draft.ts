// Keeps the user's own document. A tab reloads to its own copy, and a new tab starts from the latest of any.
import { exportDocument, importDocument } from '../../engine/index.ts'
import { sameScenario } from '../state/document.ts'
import { draftOf, replaceDraft, useStore } from '../state/store.ts'
import { showAlert } from './alerts.tsx'
import { Saver, sameDocument } from './saving.ts'
import { readStored, store } from './storage.ts'

const DRAFT_KEY = 'shellscope.draft'
const UNREAD_DRAFT_KEY = 'shellscope.draft.unread'
const CANNOT_SAVE =
  'This browser’s storage is blocked or full, so your script will be gone when this tab closes. Share gives a link or a file to keep.'

const { getState, setState, subscribe } = useStore

/** Until the draft is edited in this tab, it follows the other tabs, and so never saves an old one over theirs. */
let isEditedHere = false
let isRestoring = false
let couldSave = true

function restore(text: string): void {
  const opening = importDocument(text, 'saved draft')
  if ('problem' in opening) {
    store('localStorage', UNREAD_DRAFT_KEY, text)
    showAlert('draft', opening.message)
    return
  }
  const { visit } = getState()
  isRestoring = true
  if (visit) setState({ visit: { ...visit, draft: opening.document } })
  else replaceDraft(opening.document)
  isRestoring = false
}

function save(): void {
  const text = exportDocument(draftOf(getState()))
  // An old copy that could not be replaced must not win over the shared one.
  if (isEditedHere && !store('sessionStorage', DRAFT_KEY, text)) store('sessionStorage', DRAFT_KEY, undefined)
  const isSaved = store('localStorage', DRAFT_KEY, text)
  if (!isEditedHere || isSaved === couldSave) return
  couldSave = isSaved
  showAlert('draft', isSaved ? undefined : CANNOT_SAVE)
}

export function keepDraft(): void {
  const own = readStored('sessionStorage', DRAFT_KEY)
  const text = own ?? readStored('localStorage', DRAFT_KEY)
  isEditedHere = own !== undefined
  if (text) restore(text)

  const saver = new Saver()
  subscribe((state, previous) => {
    const [draft, before] = [draftOf(state), draftOf(previous)]
    if (isRestoring || sameDocument(draft, before)) return
    isEditedHere ||= !sameScenario(draft, before)
    saver.schedule(save)
  })
  addEventListener('storage', ({ key, newValue }) => {
    if (key === DRAFT_KEY && newValue && !isEditedHere) restore(newValue)
  })
}
