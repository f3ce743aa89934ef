// What to send with a report of a bug: the error, and a link that brings it about again.
import type { ReactElement } from 'react'
import { encodeLink } from '../../engine/index.ts'
import { scenarioOf } from '../state/document.ts'
import { useStore } from '../state/store.ts'

export function BugReport({ detail }: { detail: string }): ReactElement {
  const link = encodeLink(scenarioOf(useStore.getState()))
  const address = link ? `${new URL('./', location.href)}#${link}` : 'The script is too large for a link.'
  return (
    <textarea
      className="field bug-report"
      aria-label="Bug report, to copy"
      readOnly
      rows={6}
      value={`${address}\n\n${detail}\n\n${navigator.userAgent}`}
      onFocus={({ target }) => target.select()}
    />
  )
}
