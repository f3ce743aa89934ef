// The Share dialog: the link, the same as Markdown, and the same as a file.
import { Download, Upload } from 'lucide-react'
import { type FocusEvent, type ReactElement, useMemo, useRef, useState } from 'react'
import { useShallow } from 'zustand/react/shallow'
import {
  encodeLink,
  exportDocument,
  importDocument,
  MAX_STORED_BYTES,
  type Opening,
  SAFE_LINK_LENGTH,
  textOfSavedFile,
} from '../../engine/index.ts'
import { type Document, documentOf } from '../state/document.ts'
import { useStore, visitDocument } from '../state/store.ts'
import { count, Notice } from '../ui/parts.tsx'
import { CopyButton } from './copy-button.tsx'
import { Dialog } from './dialog.tsx'
import { markdownOf } from './markdown.ts'
import { LoopbackNotice, SITE } from './site.tsx'
import './share.css'

/** Enough for all that an import accepts, at three bytes a character. A larger file is refused unread. */
const MOST_BYTES = 6 * MAX_STORED_BYTES

/** As while a lesson’s question is unanswered. */
const NO_OUTCOMES: [] = []

function selectFromStart({ target }: FocusEvent<HTMLInputElement>): void {
  target.setSelectionRange(0, target.value.length, 'backward')
  target.scrollLeft = 0
}

function Link({ link }: { link: string | undefined }): ReactElement {
  if (!link)
    return (
      <Notice warning>
        This is too large for a link, which holds up to {MAX_STORED_BYTES >> 20} MiB. Export it as a file.
      </Notice>
    )
  return (
    <div className="stack">
      <div className="dialog-row">
        <input className="field code" aria-label="Link" readOnly value={link} onFocus={selectFromStart} />
        <CopyButton primary label="Copy link" text={link} />
      </div>
      <p className="muted">
        Its {count(link.length, 'character')} hold the script, its files and input, and the step you are on. Nothing is
        stored on a server.
      </p>
      {link.length > SAFE_LINK_LENGTH && (
        <Notice warning>
          Chat tools may cut a link of more than {count(SAFE_LINK_LENGTH, 'character')}. Export a file to be safe.
        </Notice>
      )}
      <LoopbackNotice />
    </div>
  )
}

function Markdown({ document, link }: { document: Document; link: string }): ReactElement {
  const outcomes = useStore((state) => (state.comparing.busy ? undefined : (state.comparison?.outcomes ?? NO_OUTCOMES)))
  return (
    <div className="dialog-row share-way">
      <div>
        <h3>For an issue or an answer</h3>
        <p className="muted">
          {outcomes ? 'The script, each shell’s outcome and the link.' : 'Waiting for each shell’s outcome…'}
        </p>
      </div>
      <CopyButton label="Copy as Markdown" text={outcomes && markdownOf(document, outcomes, link)} />
    </div>
  )
}

function download(shared: Document): void {
  const anchor = document.createElement('a')
  anchor.href = URL.createObjectURL(new Blob([exportDocument(shared)], { type: 'application/json' }))
  anchor.download = 'script.shellscope.json'
  anchor.click()
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000)
}

async function read(file: File): Promise<Opening | { message: string }> {
  if (file.size > MOST_BYTES) return { message: `This file is over the limit of ${MOST_BYTES >> 20} MiB.` }
  const content = await file.arrayBuffer().catch(() => undefined)
  return content
    ? importDocument(textOfSavedFile(new Uint8Array(content)))
    : { message: 'This file could not be read.' }
}

function AsFile({ document, onOpened }: { document: Document; onOpened(): void }): ReactElement {
  const chooser = useRef<HTMLInputElement>(null)
  const [problem, setProblem] = useState<string>()

  async function open(file: File): Promise<void> {
    const opening = await read(file)
    if ('message' in opening) return setProblem(opening.message)
    visitDocument(opening.document, { about: 'This script came from an imported file.' })
    onOpened()
  }

  return (
    <div className="dialog-row share-way">
      <div>
        <h3>As a file</h3>
        <p className="muted">All that the link holds. Importing keeps your script.</p>
      </div>
      <button type="button" className="button" onClick={() => download(document)}>
        <Download size={14} /> Export
      </button>
      <button type="button" className="button" onClick={() => chooser.current?.click()}>
        <Upload size={14} /> Import
      </button>
      <input
        ref={chooser}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void open(target.files[0])
          target.value = ''
        }}
      />
      {problem && (
        <div role="alert" className="share-problem">
          <Notice warning>{problem}</Notice>
        </div>
      )}
    </div>
  )
}

export default function ShareDialog({ onClose }: { onClose(): void }): ReactElement {
  const document = useStore(useShallow(documentOf))
  const fragment = useMemo(() => encodeLink(document), [document])
  const link = fragment && `${SITE}#${fragment}`
  return (
    <Dialog title="Share" onClose={onClose}>
      <Link link={link} />
      {link && <Markdown document={document} link={link} />}
      <AsFile document={document} onOpened={onClose} />
    </Dialog>
  )
}
