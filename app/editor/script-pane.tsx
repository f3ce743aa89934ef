// The editor with its files and inputs, and the notices and notes under it.
import { SlidersHorizontal } from 'lucide-react'
import { type DragEvent, type ReactElement, useState } from 'react'
import { Notes } from '../notes/notes.tsx'
import { useStore } from '../state/store.ts'
import { addFile } from '../state/trying.ts'
import { LinkButton, Notice } from '../ui/parts.tsx'
import { Editor } from './editor.tsx'
import { FileAdders, FileControls, FileTabs } from './file-tabs.tsx'
import { Inputs } from './inputs.tsx'
import { LineEnds, ScriptNotices } from './notices.tsx'
import { readTextFile } from './read-file.ts'
import './editor.css'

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
