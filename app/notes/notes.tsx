// What went wrong in this run, in words.
import type { ReactElement } from 'react'
import { useStore } from '../state/store.ts'
import { Notice, Prose } from '../ui/parts.tsx'

export function Notes(): ReactElement {
  const notes = useStore((state) => state.run?.summary.notes)
  return (
    <>
      {notes?.map(({ id, line, message }) => (
        <Notice key={`${id} ${line}`} warning>
          <Prose>{message}</Prose>
        </Notice>
      ))}
    </>
  )
}
