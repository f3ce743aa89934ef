// Reads an embed's address: the options in its query, and the document in its fragment.
import { decodeLink, SHELL_IDS } from '../../engine/index.ts'
import { BLANK_DOCUMENT, type Document } from '../state/document.ts'

export const VIEWS = { output: 'Output', trace: 'Trace', compare: 'Compare' }
export type View = keyof typeof VIEWS

const THEMES = ['auto', 'light', 'dark'] as const
export type Theme = (typeof THEMES)[number]

export interface Options {
  view: View
  theme: Theme
  readOnly: boolean
}

export interface Embedding extends Options {
  document: Document
}

export const viewOf = ({ tab, step }: Document): View =>
  tab === 'compare' ? 'compare' : step === undefined ? 'output' : 'trace'

/** A value that is not understood is refused: another shell's result must not pass for the one that was asked for. */
export function readAddress(address: URL): Embedding | { message: string } {
  const opening = address.hash ? decodeLink(address.hash) : { document: BLANK_DOCUMENT }
  if ('problem' in opening) return opening
  const problems: string[] = []
  function known<Value extends string>(
    name: string,
    value: string | null,
    values: readonly Value[],
  ): Value | undefined {
    const found = values.find((each) => each === value)
    if (value && !found) problems.push(`This embed’s ${name} is “${value}”, which is none of ${values.join(', ')}.`)
    return found
  }
  const query = address.searchParams
  const linked = opening.document
  const listed = (query.get('shells') ?? '').split(/[\s,]+/).flatMap((id) => known('shell', id, SHELL_IDS) ?? [])
  const usual = listed.length && !listed.includes(linked.shell) ? listed[0] : linked.shell
  const shell = known('shell', query.get('shell'), SHELL_IDS) ?? usual
  const view = known('view', query.get('view'), Object.keys(VIEWS) as View[]) ?? viewOf(linked)
  const theme = known('theme', query.get('theme'), THEMES) ?? 'auto'
  if (problems.length) return { message: problems.join(' ') }
  const document: Document = {
    ...linked,
    shell,
    chosenShells: listed.length ? listed : linked.chosenShells,
    tab: view === 'compare' ? 'compare' : 'trace',
    step: view === 'trace' ? linked.step : undefined,
    // An embed has no room for a lesson's card.
    lesson: undefined,
  }
  return { document, view, theme, readOnly: (query.get('readonly') ?? 'false') !== 'false' }
}
