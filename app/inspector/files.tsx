// The files as they were at the selected step.
import { type ReactElement, useCallback } from 'react'
import type { FileState } from '../../engine/index.ts'
import { SCRIPT_NAME } from '../state/document.ts'
import { count } from '../ui/parts.tsx'
import { useAnswer } from '../ui/use-answer.ts'
import type { InspectorProps } from './props.ts'

const KINDS = { directory: 'directory', fifo: 'named pipe', symlink: 'link to', hardlink: 'another name for' }

function FileEntry({ name, type, size, executable, preview }: FileState): ReactElement {
  if (type !== 'file')
    return (
      <li>
        <code>{name}</code> <span className="muted">{KINDS[type]}</span> <code>{preview}</code>
      </li>
    )
  return (
    <li>
      <details open={name !== SCRIPT_NAME}>
        <summary>
          <code>{name}</code> {size ? count(size, 'byte') : 'empty'}
          {executable && ', executable'}
          {preview === undefined && ', not text'}
        </summary>
        {preview && <pre>{preview}</pre>}
      </details>
    </li>
  )
}

export function Files({ trace, step }: InspectorProps): ReactElement {
  const number = step?.number
  const listing = useAnswer(useCallback(() => trace.files(number), [trace, number]))
  return (
    <ul className="files">
      {listing?.files.map((file) => (
        <FileEntry key={file.name} {...file} />
      ))}
      {listing && listing.omitted > 0 && <li className="muted">and {count(listing.omitted, 'other')}</li>}
    </ul>
  )
}
