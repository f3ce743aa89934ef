// The editor as a debugger's: breakpoints in the gutter, running to a line, and values on hover.
import { type Extension, Prec, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state'
import {
  type BlockInfo,
  EditorView,
  GutterMarker,
  gutter,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
  type ViewUpdate,
} from '@codemirror/view'
import type { FileLine, ProcessState, VariableState } from '../../engine/index.ts'
import { runToLine, toggleBreakpoint } from '../state/moving.ts'
import { useStore } from '../state/store.ts'

class BreakpointMarker extends GutterMarker {
  override elementClass = 'breakpoint'
}

const marker = new BreakpointMarker()
const setLines = StateEffect.define<number[]>()

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(known, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(setLines))?.value.filter((line) => line <= newDoc.lines)
    return lines
      ? RangeSet.of(
          lines.map((line) => marker.range(newDoc.line(line).from)),
          true,
        )
      : known.map(changes)
  },
})

export function markBreakpoints(view: EditorView): void {
  const { breakpoints, openFile } = useStore.getState()
  view.dispatch({ effects: setLines.of(breakpoints.filter(({ file }) => file === openFile).map(({ line }) => line)) })
}

/** Keeps each breakpoint on its code as lines are added and removed above it. */
function followEdits({ docChanged, changes, startState, state }: ViewUpdate): void {
  const { breakpoints, openFile } = useStore.getState()
  if (!docChanged || !breakpoints.length) return
  const moved = breakpoints.map((at) => {
    if (at.file !== openFile || at.line > startState.doc.lines) return at
    return { ...at, line: state.doc.lineAt(changes.mapPos(startState.doc.line(at.line).from, 1)).number }
  })
  useStore.setState({ breakpoints: moved })
}

const lineAt = (text: Text, position: number): FileLine => ({
  file: useStore.getState().openFile,
  line: text.lineAt(position).number,
})

const onGutter =
  (action: (line: FileLine) => void) =>
  (view: EditorView, { from }: BlockInfo): boolean => {
    action(lineAt(view.state.doc, from))
    return true
  }

const atCursor =
  (action: (line: FileLine) => void) =>
  ({ state }: EditorView): boolean => {
    action(lineAt(state.doc, state.selection.main.head))
    return true
  }

const currentIn = (process: ProcessState): ProcessState | undefined =>
  process.current ? process : process.children.map(currentIn).find(Boolean)

function describeValue({ name, value, parent }: VariableState): string {
  const disagreement = parent?.relation === 'different' ? ` (the parent has ${parent.value})` : ''
  return `${name} ${value === undefined ? 'is unset' : `= ${value}`}${disagreement}`
}

/** Only for a name that is written as a variable: after `$`, before `=`, or in arithmetic. */
function valueTooltip(view: EditorView, position: number): Tooltip | null {
  const { snapshot } = useStore.getState()
  const root = snapshot?.processes.root
  const word = view.state.wordAt(position)
  if (!word || !root) return null
  const name = view.state.sliceDoc(word.from, word.to)
  const before = view.state.sliceDoc(view.state.doc.lineAt(position).from, word.from)
  const isExpanded = /\$(\{[#!]?)?$/.test(before) && /^[A-Za-z_]/.test(name)
  if (!isExpanded && !/\(\([^)]*$/.test(before) && !/^(\+?=|\[)/.test(view.state.sliceDoc(word.to, word.to + 2)))
    return null
  const variables = (currentIn(root) ?? root).scopes.flatMap((scope) => scope.variables)
  const variable = variables.findLast((each) => each.name === name && !each.hidden)
  if (!variable) return null
  const dom = document.createElement('div')
  dom.className = 'value-tooltip'
  dom.textContent = `${describeValue(variable)}, ${snapshot.step ? `at step ${snapshot.step.number}` : 'at the end'}`
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) }
}

export const debugging: Extension = [
  markers,
  gutter({
    class: 'breakpoints',
    renderEmptyElements: true,
    markers: (view) => view.state.field(markers),
    domEventHandlers: { click: onGutter(toggleBreakpoint) },
  }),
  lineNumbers({ domEventHandlers: { click: onGutter(runToLine) } }),
  Prec.high(
    keymap.of([
      { key: 'F9', run: atCursor(toggleBreakpoint) },
      { key: 'Mod-Enter', run: atCursor(runToLine) },
    ]),
  ),
  EditorView.updateListener.of(followEdits),
  hoverTooltip(valueTooltip),
]
