// The editor with its files and inputs, and what the user should know about the script in it.

import { SlidersHorizontal } from 'lucide-react'
import { type DragEvent, type ReactElement, useState } from 'react'
import { SHELL_NAMES } from '../../engine/index.ts'
import { Notes } from '../notes/notes.tsx'
import { OTHER_PROGRAMS } from '../shells.ts'
import { contentOf, SCRIPT_NAME } from '../state/document.ts'
import { chooseShell, editFile, returnToDraft, useStore } from '../state/store.ts'
import { addFile, settleDeletion } from '../state/trying.ts'
import { LinkButton, Notice, Prose } from '../ui/parts.tsx'
import { Editor } from './editor.tsx'
import { FileAdders, FileControls, FileTabs } from './file-tabs.tsx'
import { Inputs } from './inputs.tsx'
import { readTextFile } from './read-file.ts'
import './editor.css'

function ScriptNotices(): ReactElement {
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

function LineEnds(): ReactElement | undefined {
  const name = useStore((state) => state.openFile)
  const content = useStore((state) => contentOf(state, name))
  const readOnly = useStore((state) => state.readOnly)
  // A note about the same thing says more, and has its own button.
  const isNoted = useStore((state) => state.run?.summary.notes.some(({ id, mend }) => id === 'carriage-return' && mend))
  if (!content?.includes('\r\n') || (isNoted && name === SCRIPT_NAME)) return undefined
  return (
    <Notice warning>
      <code>{name}</code> has Windows line ends (CRLF). A shell takes the carriage return, shown as ␍, for part of the
      line.{' '}
      {!readOnly && (
        <LinkButton onClick={() => editFile(name, content.replaceAll('\r\n', '\n'))}>Convert to LF</LinkButton>
      )}
    </Notice>
  )
}

function InputsToggle({ shown, onToggle }: { shown: boolean; onToggle(): void }): ReactElement {
  const given = useStore(({ args, stdin, env, seed }) => [args.length, stdin, env.length, seed].filter(Boolean).length)
  return (
    <button
      type="button"
      className="tool inputs-toggle"
      aria-expanded={shown}
      title="Arguments, standard input, environment and seed"
      onClick={onToggle}
    >
      <SlidersHorizontal size={14} /> Input {given > 0 && <span className="chip changed">{given} set</span>}
    </button>
  )
}

export function ScriptPane(): ReactElement {
  const file = useStore((state) => state.files.find(({ name }) => name === state.openFile))
  const readOnly = useStore((state) => state.readOnly)
  const opened = useStore((state) => state.opened)
  const [showsInputs, setShowsInputs] = useState(false)
  const [problems, setProblems] = useState('')

  async function openFiles(chosen: File[]): Promise<void> {
    const read = await Promise.all(chosen.map(readTextFile))
    for (const each of read) if (each.file) addFile(each.file)
    setProblems(read.flatMap(({ message }) => message ?? []).join(' '))
  }

  // In the capture phase, or the editor would paste the file's text.
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
    if (event.type === 'drop' && !readOnly) void openFiles([...event.dataTransfer.files])
  }

  return (
    <div className="pane" onDragOverCapture={onDrag} onDropCapture={onDrag}>
      <div className="pane-bar file-bar">
        <h2 className="visually-hidden">Script and files</h2>
        <FileTabs />
        {!readOnly && <FileAdders onChosen={openFiles} />}
        <InputsToggle shown={showsInputs} onToggle={() => setShowsInputs(!showsInputs)} />
      </div>
      {showsInputs && <Inputs key={opened} />}
      {file && !readOnly && <FileControls key={file.name} file={file} />}
      <Editor />
      <div className="script-notices stack">
        {problems && (
          <Notice warning>
            {problems} <LinkButton onClick={() => setProblems('')}>Dismiss</LinkButton>
          </Notice>
        )}
        <LineEnds />
        <ScriptNotices />
        <Notes />
      </div>
    </div>
  )
}
