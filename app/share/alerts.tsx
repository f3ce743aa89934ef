// What went wrong around the document, and not in it: a bad link, blocked storage, a part that did not load.
import type { ReactElement } from 'react'
import { create } from 'zustand'
import { LinkButton, Notice } from '../ui/parts.tsx'
import './alerts.css'

type Subject = 'link' | 'draft' | 'loading'

const useAlerts = create<Partial<Record<Subject, string>>>(() => ({}))

/** Without a message, it takes the subject's alert away. */
export const showAlert = (subject: Subject, message?: string): void => useAlerts.setState({ [subject]: message })

export function Alerts(): ReactElement {
  const alerts = Object.entries(useAlerts()) as [Subject, string | undefined][]
  return (
    <>
      {alerts.map(
        ([subject, message]) =>
          message && (
            <div key={subject} className="alert" role="alert">
              <Notice warning>
                {message} <LinkButton onClick={() => showAlert(subject)}>Dismiss</LinkButton>
              </Notice>
            </div>
          ),
      )}
    </>
  )
}
