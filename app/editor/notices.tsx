// What the user should know about the open script, apart from its notes.
import type { ReactElement } from 'react'
import { SHELL_NAMES } from '../../engine/index.ts'
import { OTHER_PROGRAMS } from '../shells.ts'
import { contentOf, SCRIPT_NAME } from '../state/document.ts'
import { chooseShell, editFile, returnToDraft, useStore } from '../state/store.ts'
import { settleDeletion } from '../state/trying.ts'
import { LinkButton, Notice, Prose } from '../ui/parts.tsx'

export function ScriptNotices(): ReactElement {
  const shell = useStore((state) => state.shell)
  const about = useStore((state) => state.visit?.about)
  const deleted = useStore((state) => state.deletedFile?.name)
  const hint = useStore((state) => (state.run?.scenario.shell === shell ? state.run.hint : undefined))
  return (
    <>
      {about && (
        <Notice>
          <Prose>{about}</Prose> <LinkButton onClick={returnToDraft}>Back to your script</LinkButton>
        </Notice>
      )}
      {deleted && (
        <Notice>
          Deleted <code>{deleted}</code>. <LinkButton onClick={() => settleDeletion(true)}>Undo</LinkButton>{' '}
          <LinkButton onClick={() => settleDeletion(false)}>Dismiss</LinkButton>
        </Notice>
      )}
      {hint && (
        <Notice warning>
          The line <code>{hint.line}</code> asks for {SHELL_NAMES[hint.shell]}, but this run is in {SHELL_NAMES[shell]}.{' '}
          <LinkButton onClick={() => chooseShell(hint.shell)}>Switch to {SHELL_NAMES[hint.shell]}</LinkButton>
        </Notice>
      )}
      {OTHER_PROGRAMS[shell] && (
        <Notice>
          Only the shell is {SHELL_NAMES[shell]}. Programs such as <code>sed</code> and <code>date</code> are still
          GNU’s, not {OTHER_PROGRAMS[shell]}.
        </Notice>
      )}
    </>
  )
}

export function LineEnds(): ReactElement | undefined {
  const name = useStore((state) => state.openFile)
  const content = useStore((state) => contentOf(state, name))
  const readOnly = useStore((state) => state.readOnly)
  // A note about the same thing says more, and has its own button.
  const isNoted = useStore((state) => state.run?.summary.notes.some(({ id, mend }) => id === 'carriage-return' && mend))
  const end = content?.includes('\n') ? '\r\n' : '\r'
  if (!content?.includes(end) || (isNoted && name === SCRIPT_NAME)) return undefined
  return (
    <Notice warning>
      <code>{name}</code> has {end === '\r' ? 'old Mac line ends (CR)' : 'Windows line ends (CRLF)'}. A shell takes the
      carriage return, shown as ␍, for part of the line.{' '}
      {!readOnly && (
        <LinkButton onClick={() => editFile(name, content.replaceAll(end, '\n'))}>Convert to LF</LinkButton>
      )}
    </Notice>
  )
}
