// The script's editor, kept in step with the store.
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import type { ReactElement } from 'react'
import type { ScriptPlace } from '../../engine/index.ts'
import { SCRIPT_NAME, sameScenario } from '../state/document.ts'
import { editFile, freshRunOf, type State, useStore } from '../state/store.ts'
import { markCurrent, markRun, runMarks } from './marks.ts'
import { shellEditing } from './setup.ts'

/** The draft's selection and undo history, kept while a witness is open or the layout changes. */
let draftState: EditorState | undefined

const reportEdits = EditorView.updateListener.of(({ docChanged, state }) => {
  if (docChanged) editFile(SCRIPT_NAME, state.doc.toString())
})

function editorStateFor(state: State): EditorState {
  if (!state.visit && draftState?.doc.toString() === state.script) return draftState
  return EditorState.create({ doc: state.script, extensions: [shellEditing, runMarks, reportEdits] })
}

/** The selected step or, in a comparison, the line where the shells part. */
function currentPlace(state: State): ScriptPlace | undefined {
  const { tab, snapshot, explanation, causeIndex } = state
  if (tab === 'trace') return freshRunOf(state) ? snapshot?.step : undefined
  if (tab !== 'compare' || !explanation || !sameScenario(explanation.scenario, state)) return undefined
  return explanation.causes[causeIndex]?.parting ?? explanation.parting
}

function mount(parent: HTMLDivElement): () => void {
  const view = new EditorView({ parent, state: editorStateFor(useStore.getState()) })
  const show = (state: State, previous?: State): void => {
    const isFresh = freshRunOf(state)
    if (state.run !== previous?.run)
      markRun(view, state.run && isFresh ? state.run.summary : { problems: [], regions: [] })
    if (!previous || currentPlace(state) !== currentPlace(previous)) markCurrent(view, currentPlace(state))
  }
  show(useStore.getState())
  const unsubscribe = useStore.subscribe((state, previous) => {
    const isReplaced = state.opened !== previous.opened
    if (isReplaced && !previous.visit) draftState = view.state
    if (isReplaced) view.setState(editorStateFor(state))
    show(state, isReplaced ? undefined : previous)
  })
  return () => {
    if (!useStore.getState().visit) draftState = view.state
    unsubscribe()
    view.destroy()
  }
}

export const Editor = (): ReactElement => <div className="editor" ref={mount} />
