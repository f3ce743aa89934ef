// The editor of the open file, kept in step with the store.
import { isolateHistory } from '@codemirror/commands'
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import type { ReactElement } from 'react'
import type { FilePlace } from '../../engine/index.ts'
import { contentOf, SCRIPT_NAME, sameScenario } from '../state/document.ts'
import { editFile, freshRunOf, type State, useStore } from '../state/store.ts'
import { debugging, markBreakpoints } from './debugging.ts'
import { markCurrent, markRun, runMarks } from './marks.ts'
import { plainEditing, shellColours } from './setup.ts'

/** Each file's selection and undo history, kept while another file or document is open, or the layout changes. */
const keptStates = new Map<string, EditorState>()

const keyOf = ({ visit, openFile }: State): string => `${visit ? 'visit' : 'draft'} ${openFile}`
const textOf = (state: State): string => contentOf(state, state.openFile) ?? ''

const reportEdits = EditorView.updateListener.of(({ docChanged, state }) => {
  const store = useStore.getState()
  if (docChanged && state.doc.toString() !== textOf(store)) editFile(store.openFile, state.doc.toString())
})

function editorStateFor(state: State): EditorState {
  const [kept, doc, name] = [keptStates.get(keyOf(state)), textOf(state), state.openFile]
  if (kept?.doc.toString() === doc) return kept
  const isShellCode = /\.\w*sh$/.test(name) || doc.startsWith('#!')
  const label = EditorView.contentAttributes.of({
    'aria-label': name === SCRIPT_NAME ? 'Script' : `Content of ${name}`,
  })
  const extensions = [plainEditing, label, isShellCode ? shellColours : [], debugging, runMarks, reportEdits]
  return EditorState.create({ doc, extensions: [extensions, EditorState.readOnly.of(state.readOnly)] })
}

/** Brings in a change that was made elsewhere, as one edit that can be undone. */
function adopt(view: EditorView, text: string): void {
  const old = view.state.doc.toString()
  if (old === text) return
  let from = 0
  while (old[from] === text[from]) from++
  let kept = 0
  while (from + kept < Math.min(old.length, text.length) && old.at(-1 - kept) === text.at(-1 - kept)) kept++
  const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) }
  view.dispatch({ changes, annotations: isolateHistory.of('full') })
}

/** The selected step or, in a comparison, the line where the shells part. */
function currentPlace(state: State): (Omit<FilePlace, 'file'> & { file?: string }) | undefined {
  const { tab, snapshot, explanation, causeIndex } = state
  if (tab === 'trace') return freshRunOf(state) && snapshot?.place
  if (tab !== 'compare' || !explanation || !sameScenario(explanation.scenario, state)) return undefined
  return explanation.causes[causeIndex]?.parting ?? explanation.parting
}

/** Without `previous`, the view has just been given another text, and needs every mark. */
function showMarks(view: EditorView, state: State, previous?: State): void {
  const isHere = ({ file = SCRIPT_NAME }: { file?: string }): boolean => file === state.openFile
  if (!previous || state.run !== previous.run) {
    const { problems = [], regions = [], notes = [] } = freshRunOf(state)?.summary ?? {}
    markRun(view, {
      problems: problems.filter(isHere),
      regions: regions.filter(isHere),
      notes: isHere({}) ? notes : [],
    })
  }
  const place = currentPlace(state)
  if (!previous || place !== currentPlace(previous)) markCurrent(view, place && isHere(place) ? place : undefined)
  if (state.breakpoints !== previous?.breakpoints) markBreakpoints(view)
}

function mount(parent: HTMLDivElement): () => void {
  let shown = useStore.getState()
  const view = new EditorView({ parent, state: editorStateFor(shown) })
  showMarks(view, shown)
  // It reads the store afresh: marking the view can change the store, and so call this from inside itself.
  const unsubscribe = useStore.subscribe(() => {
    const [previous, state] = [shown, useStore.getState()]
    shown = state
    const isReplaced = state.opened !== previous.opened || state.openFile !== previous.openFile
    if (isReplaced) {
      keptStates.set(keyOf(previous), view.state)
      view.setState(editorStateFor(state))
    } else if (textOf(state) !== textOf(previous)) adopt(view, textOf(state))
    showMarks(view, state, isReplaced ? undefined : previous)
  })
  return () => {
    keptStates.set(keyOf(shown), view.state)
    unsubscribe()
    view.destroy()
  }
}

export const Editor = (): ReactElement => <div className="editor" ref={mount} />
