// The top bar's Embed and Share buttons. Their dialogs load when first asked for.
import { type ComponentType, type ReactElement, useState } from 'react'
import { showAlert } from './alerts.tsx'

type DialogComponent = ComponentType<{ onClose(): void }>

const NOT_LOADED = 'That part of Shellscope did not load. Check the connection, then reload the page.'

interface DialogButtonProps {
  label: string
  className: string
  load(): Promise<{ default: DialogComponent }>
}

function DialogButton({ label, className, load }: DialogButtonProps): ReactElement {
  const [open, setOpen] = useState<{ default: DialogComponent }>()
  const onClick = (): Promise<void> => load().then(setOpen, () => showAlert('loading', NOT_LOADED))
  return (
    <>
      <button type="button" className={className} aria-haspopup="dialog" onClick={onClick}>
        {label}
      </button>
      {open && <open.default onClose={() => setOpen(undefined)} />}
    </>
  )
}

export const ShareButtons = (): ReactElement => (
  <>
    <DialogButton label="Embed" className="button" load={() => import('./embed-dialog.tsx')} />
    <DialogButton label="Share" className="button primary" load={() => import('./share-dialog.tsx')} />
  </>
)
