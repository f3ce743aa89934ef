// How the editor behaves and colours shell code. CodeMirror's language support, which its default keymap needs too,
// would add 20 kB to what the first result waits for.
import {
  cursorDocEnd,
  cursorDocStart,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
  moveLineDown,
  moveLineUp,
  selectAll,
  selectDocEnd,
  selectDocStart,
  toggleLineComment,
} from '@codemirror/commands'
import { EditorState, type Extension, Prec } from '@codemirror/state'
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  placeholder,
  ViewPlugin,
} from '@codemirror/view'
import { tokensOf } from './tokens.ts'

/** How far above the view colouring starts, which bounds the work of a keystroke in a huge script. */
const LOOK_BACK = 50_000

function coloursIn({ state: { doc }, viewport, visibleRanges }: EditorView): DecorationSet {
  const start = doc.lineAt(Math.max(0, viewport.from - LOOK_BACK)).from
  const end = Math.min(visibleRanges.at(-1)?.to ?? 0, viewport.from + LOOK_BACK)
  const tokens = tokensOf(doc.sliceString(start, end)).filter(({ to }) => start + to > viewport.from)
  return Decoration.set(
    tokens.map(({ from, to, kind }) => Decoration.mark({ class: `code-${kind}` }).range(start + from, start + to)),
  )
}

const colours = ViewPlugin.define(
  (view) => ({
    marks: coloursIn(view),
    update({ docChanged, viewportChanged }) {
      if (docChanged || viewportChanged) this.marks = coloursIn(view)
    },
  }),
  { decorations: ({ marks }) => marks },
)

export const shellColours: Extension = [
  Prec.high(colours),
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
  placeholder('Type or paste a shell script. It runs as you type.'),
]

/** A selection may reach beyond the lines that are drawn, which are all that the browser could delete. */
const deleting =
  (forward: boolean) =>
  (view: EditorView): boolean => {
    const { selection, readOnly } = view.state
    const { from, to, empty } = selection.main
    const next = empty ? view.moveByChar(selection.main, forward).head : from
    const changes = { from: Math.min(from, next), to: Math.max(to, next) }
    if (!readOnly)
      view.dispatch({ changes, scrollIntoView: true, userEvent: `delete.${forward ? 'forward' : 'backward'}` })
    return true
  }

/** The browser moves the cursor itself, but it knows only the lines that are drawn. */
const KEYS = [
  { key: 'Enter', run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
  { key: 'Backspace', run: deleting(false), shift: deleting(false) },
  { key: 'Delete', run: deleting(true) },
  { key: 'Mod-a', run: selectAll },
  { key: 'Mod-Home', run: cursorDocStart, shift: selectDocStart },
  { key: 'Mod-End', run: cursorDocEnd, shift: selectDocEnd },
  { mac: 'Cmd-ArrowUp', run: cursorDocStart, shift: selectDocStart },
  { mac: 'Cmd-ArrowDown', run: cursorDocEnd, shift: selectDocEnd },
  { key: 'Alt-ArrowUp', run: moveLineUp },
  { key: 'Alt-ArrowDown', run: moveLineDown },
  { key: 'Mod-/', run: toggleLineComment },
]

export const plainEditing: Extension = [
  history(),
  highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
  keymap.of([...KEYS, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ tabindex: '0' }),
  // To a shell a carriage return is a character like any other, and may be the bug.
  EditorState.lineSeparator.of('\n'),
  // The Windows clipboard gives all text CRLF, so there it says nothing about the script.
  navigator.userAgent.includes('Windows')
    ? EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n'))
    : [],
]
