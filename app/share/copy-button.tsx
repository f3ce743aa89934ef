// A button that copies text, and offers it for copying by hand where the clipboard is refused.
import { Check, Copy } from 'lucide-react'
import { type ReactElement, useEffect, useState } from 'react'

const CONFIRMATION_MS = 2000

interface CopyButtonProps {
  label: string
  /** Absent while it is not ready. */
  text: string | undefined
  primary?: boolean
}

export function CopyButton({ label, text, primary }: CopyButtonProps): ReactElement {
  const [outcome, setOutcome] = useState<'copied' | 'refused'>()
  useEffect(() => {
    if (outcome !== 'copied') return undefined
    const timer = setTimeout(() => setOutcome(undefined), CONFIRMATION_MS)
    return () => clearTimeout(timer)
  }, [outcome])

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text ?? '')
      setOutcome('copied')
    } catch {
      setOutcome('refused')
    }
  }

  return (
    <>
      <button type="button" className={primary ? 'button primary' : 'button'} disabled={!text} onClick={copy}>
        {outcome === 'copied' ? <Check size={14} /> : <Copy size={14} />} {label}
      </button>
      <span className="visually-hidden" aria-live="polite">
        {outcome === 'copied' && 'Copied'}
      </span>
      {outcome === 'refused' && (
        <label className="copy-by-hand stack">
          <span role="alert">The browser refused the clipboard. Copy it from here:</span>
          <textarea className="field code" rows={4} readOnly value={text} onFocus={({ target }) => target.select()} />
        </label>
      )}
    </>
  )
}
