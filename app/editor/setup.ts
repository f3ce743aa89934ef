// How the editor behaves and colours shell code.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language'
import { shell } from '@codemirror/legacy-modes/mode/shell'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, placeholder } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: [tags.string, tags.special(tags.string)], color: 'var(--code-string)' },
  { tag: [tags.definition(tags.variableName), tags.quote], color: 'var(--code-variable)' },
  { tag: tags.attributeName, color: 'var(--code-option)' },
  { tag: [tags.comment, tags.meta], color: 'var(--muted)' },
])

export const shellColours: Extension = [
  StreamLanguage.define(shell),
  syntaxHighlighting(colours),
  placeholder('Type or paste a shell script. It runs as you type.'),
]

export const plainEditing: Extension = [
  history(),
  bracketMatching(),
  highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ tabindex: '0' }),
  // To a shell a carriage return is a character like any other, and may be the bug.
  EditorState.lineSeparator.of('\n'),
  // The Windows clipboard gives all text CRLF, so there it says nothing about the script.
  navigator.userAgent.includes('Windows')
    ? EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n'))
    : [],
]
