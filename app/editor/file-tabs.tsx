// The tabs of the script and its files, and the controls of the file that is open.
import { FolderOpen, Plus } from 'lucide-react'
import { type ReactElement, useRef, useState } from 'react'
import { SCRIPT_NAME, type TextFile } from '../state/document.ts'
import { useStore } from '../state/store.ts'
import { addFile, deleteFile, makeScript, renameFile, showFile } from '../state/trying.ts'
import { LinkButton } from '../ui/parts.tsx'

export function FileTabs(): ReactElement {
  const files = useStore((state) => state.files)
  const openFile = useStore((state) => state.openFile)
  return (
    <nav className="tabs file-tabs" aria-label="Files">
      {[SCRIPT_NAME, ...files.map(({ name }) => name)].map((name) => (
        <button key={name} type="button" title={name} aria-current={name === openFile} onClick={() => showFile(name)}>
          {name.slice(name.lastIndexOf('/') + 1)}
        </button>
      ))}
    </nav>
  )
}

export function FileAdders({ onChosen }: { onChosen(files: File[]): void }): ReactElement {
  const chooser = useRef<HTMLInputElement>(null)
  return (
    <>
      <button
        type="button"
        className="tool"
        aria-label="Add a file"
        title="Add a file"
        onClick={() => addFile({ name: 'file.txt', content: '' })}
      >
        <Plus size={15} />
      </button>
      <button
        type="button"
        className="tool"
        aria-label="Open files from disk"
        title="Open files from disk, or drop them here"
        onClick={() => chooser.current?.click()}
      >
        <FolderOpen size={15} />
      </button>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          onChosen([...(target.files ?? [])])
          target.value = ''
        }}
      />
    </>
  )
}

export function FileControls({ file }: { file: TextFile }): ReactElement {
  const [problem, setProblem] = useState<string>()
  const rename = (input: HTMLInputElement): void => setProblem(renameFile(file.name, input.value.trim()))
  return (
    <div className="file-controls">
      <input
        key={file.name}
        className="field"
        aria-label="File name"
        aria-invalid={problem !== undefined}
        defaultValue={file.name}
        spellCheck={false}
        onBlur={({ target }) => rename(target)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && rename(currentTarget)}
      />
      <LinkButton onClick={() => makeScript(file)}>Make it the script</LinkButton>
      <LinkButton onClick={() => deleteFile(file.name)}>Delete</LinkButton>
      {problem && <p role="alert">{problem}</p>}
    </div>
  )
}
