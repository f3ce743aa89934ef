// A modal dialog. The browser's own keeps the focus inside, closes on Escape and gives the focus back.
import { X } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react'
import './dialog.css'

interface DialogProps {
  title: string
  wide?: boolean
  onClose(): void
  children: ReactNode
}

export function Dialog({ title, wide, onClose, children }: DialogProps): ReactElement {
  const titleId = useId()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog
      ref={dialog}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={titleId}
      closedby="any"
      onClose={onClose}
    >
      <h2 id={titleId}>{title}</h2>
      <div className="dialog-body stack">{children}</div>
      <button type="button" className="tool dialog-close" aria-label="Close" onClick={() => dialog.current?.close()}>
        <X size={16} />
      </button>
    </dialog>
  )
}
