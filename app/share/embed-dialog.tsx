// The Embed dialog: the options, the snippet that they give, and a preview.
import { type ReactElement, useEffect, useRef, useState } from 'react'
import { encodeLink, SHELL_IDS, SHELL_NAMES } from '../../engine/index.ts'
import { type Options, VIEWS, viewOf } from '../embed/options.ts'
import type { FromEmbed } from '../embed/protocol.ts'
import { type Document, documentOf } from '../state/document.ts'
import { comparedShellsOf, useStore } from '../state/store.ts'
import { Notice } from '../ui/parts.tsx'
import { CopyButton } from './copy-button.tsx'
import { Dialog } from './dialog.tsx'
import { LoopbackNotice, SITE } from './site.tsx'
import { embedAddress, iframeSnippet, loaderSnippet } from './snippets.ts'
import './share.css'

const THEMES = { auto: 'As the page', light: 'Light', dark: 'Dark' }
const EDITING = { editable: 'Editable', fixed: 'Read-only' }
const FORMS = { loader: 'Script', iframe: 'Plain iframe' }
const FORM_HINTS = {
  loader: 'It sizes itself, follows the page’s theme, and stays readable without JavaScript.',
  iframe: 'For pages that allow no scripts. Its height is fixed.',
}

interface ChoiceProps<Value extends string> {
  label: string
  titles: Record<Value, string>
  value: Value
  onChange(value: Value): void
}

function Choice<Value extends string>({ label, titles, value, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <label className="embed-choice">
      {label}
      <select className="field" value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {Object.entries<string>(titles).map(([each, title]) => (
          <option key={each} value={each}>
            {title}
          </option>
        ))}
      </select>
    </label>
  )
}

function Shells({ document, onChange }: { document: Document; onChange(document: Document): void }): ReactElement {
  const chosen = comparedShellsOf(document)
  return (
    <fieldset className="embed-shells">
      <legend>Shells to offer and compare</legend>
      {SHELL_IDS.map((shell) => (
        <label key={shell}>
          <input
            type="checkbox"
            checked={chosen.includes(shell)}
            disabled={shell === document.shell}
            onChange={({ target }) => {
              const chosenShells = SHELL_IDS.filter((id) => (id === shell ? target.checked : chosen.includes(id)))
              onChange({ ...document, chosenShells })
            }}
          />
          {SHELL_NAMES[shell]}
        </label>
      ))}
    </fieldset>
  )
}

function Embedder({ opened }: { opened: Document }): ReactElement {
  const [document, setDocument] = useState(opened)
  const [options, setOptions] = useState<Options>({ view: viewOf(opened), theme: 'auto', readOnly: false })
  const [form, setForm] = useState<keyof typeof FORMS>('loader')
  const [height, setHeight] = useState(360)
  const preview = useRef<HTMLIFrameElement>(null)
  useEffect(() => {
    const onMessage = ({ source, origin, data }: MessageEvent<FromEmbed | undefined>): void => {
      const isPreview = source === preview.current?.contentWindow && origin === location.origin
      if (isPreview && data?.shellscope === 'height') setHeight(data.height)
    }
    addEventListener('message', onMessage)
    return () => removeEventListener('message', onMessage)
  }, [])
  const change = (changed: Partial<Options>): void => setOptions({ ...options, ...changed })
  const address = embedAddress(document, options, SITE)
  const snippet = form === 'loader' ? loaderSnippet(document, options, SITE) : iframeSnippet(address, height)
  return (
    <div className="embedder">
      <div className="stack">
        <div className="embed-choices">
          <Choice label="Opens on" titles={VIEWS} value={options.view} onChange={(view) => change({ view })} />
          <Choice label="Theme" titles={THEMES} value={options.theme} onChange={(theme) => change({ theme })} />
          <Choice
            label="Code"
            titles={EDITING}
            value={options.readOnly ? 'fixed' : 'editable'}
            onChange={(editing) => change({ readOnly: editing === 'fixed' })}
          />
          <Choice label="Embed with" titles={FORMS} value={form} onChange={(chosen) => setForm(chosen)} />
        </div>
        <Shells document={document} onChange={setDocument} />
        <textarea className="field code" aria-label="Snippet" rows={9} readOnly value={snippet} />
        <div className="dialog-row share-snippet">
          <p className="muted">{FORM_HINTS[form]}</p>
          <CopyButton primary label="Copy snippet" text={snippet} />
        </div>
        <LoopbackNotice />
      </div>
      {/* A new frame for each address, as changing a frame's address would add to the history. */}
      <iframe key={address} ref={preview} title="Preview" src={address} height={height} />
    </div>
  )
}

export default function EmbedDialog({ onClose }: { onClose(): void }): ReactElement {
  const [opened] = useState(() => documentOf(useStore.getState()))
  return (
    <Dialog title="Embed" wide onClose={onClose}>
      {encodeLink(opened) ? <Embedder opened={opened} /> : <Notice warning>This is too large to embed.</Notice>}
    </Dialog>
  )
}
