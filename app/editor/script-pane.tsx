// The editor, with what the user should know about the script in it.
import type { ReactElement } from 'react'
import { NAMES, OTHER_PROGRAMS } from '../shells.ts'
import { chooseShell, closeWitness, useStore } from '../state/store.ts'
import { LinkButton, Notice, Prose } from '../ui/parts.tsx'
import { Editor } from './editor.tsx'
import './editor.css'

export function ScriptPane(): ReactElement {
  const shell = useStore((state) => state.shell)
  const witnessTitle = useStore((state) => state.witness?.topic.title)
  const hint = useStore((state) => (state.run?.shell === shell ? state.run.hint : undefined))
  return (
    <div className="pane">
      <div className="pane-bar">
        <h2>script.sh</h2>
        {witnessTitle && <LinkButton onClick={closeWitness}>Back to your script</LinkButton>}
      </div>
      <Editor />
      <div className="script-notices stack">
        {witnessTitle && (
          <Notice>
            This example shows <Prose>{witnessTitle}</Prose>. Your own script is kept.
          </Notice>
        )}
        {hint && (
          <Notice warning>
            The line <code>{hint.line}</code> asks for {NAMES[hint.shell]}, but this run is in {NAMES[shell]}.{' '}
            <LinkButton onClick={() => chooseShell(hint.shell)}>Switch to {NAMES[hint.shell]}</LinkButton>
          </Notice>
        )}
        {OTHER_PROGRAMS[shell] && (
          <Notice>
            Only the shell is {NAMES[shell]}. Programs such as <code>sed</code> and <code>date</code> are still GNU’s,
            not {OTHER_PROGRAMS[shell]}.
          </Notice>
        )}
      </div>
    </div>
  )
}
