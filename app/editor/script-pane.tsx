// The editor, with what the user should know about the script in it.
import type { ReactElement } from 'react'
import { NAMES, OTHER_PROGRAMS } from '../shells.ts'
import { chooseShell, returnToDraft, useStore } from '../state/store.ts'
import { LinkButton, Notice, Prose } from '../ui/parts.tsx'
import { Editor } from './editor.tsx'
import './editor.css'

export function ScriptPane(): ReactElement {
  const shell = useStore((state) => state.shell)
  const about = useStore((state) => state.visit?.about)
  const hint = useStore((state) => (state.run?.scenario.shell === shell ? state.run.hint : undefined))
  return (
    <div className="pane">
      <div className="pane-bar">
        <h2>script.sh</h2>
        {about && <LinkButton onClick={returnToDraft}>Back to your script</LinkButton>}
      </div>
      <Editor />
      <div className="script-notices stack">
        {about && (
          <Notice>
            <Prose>{about}</Prose> Your own script is kept.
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
