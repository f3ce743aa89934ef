// The HTML that embeds a document in another page.
import { encodeLink, SHELL_IDS } from '../../engine/index.ts'
import type { Options } from '../embed/options.ts'
import { BLANK_DOCUMENT, type Document } from '../state/document.ts'

type Attributes = [name: string, value: string][]

const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const quoted = (text: string): string => `"${escapeHtml(text).replaceAll('"', '&quot;')}"`

/** HTML drops a newline after `<pre>` and reads a carriage return as a newline; Markdown ends HTML at a blank line. */
function preformatted(script: string): string {
  const text = escapeHtml(script.startsWith('\n') ? `\n${script}` : script)
  return `<pre>${text.replaceAll('\r', '&#13;').replace(/\n(?=[ \t]*\n)/g, '&#10;')}</pre>`
}

function attributesOf({ shell, chosenShells }: Document, { view, theme, readOnly }: Options): Attributes {
  const attributes: Attributes = [['shell', shell]]
  if (chosenShells.length < SHELL_IDS.length) attributes.push(['shells', chosenShells.join(',') || shell])
  if (view !== 'output') attributes.push(['view', view])
  if (theme !== 'auto') attributes.push(['theme', theme])
  if (readOnly) attributes.push(['readonly', ''])
  return attributes
}

/** A link of what the attributes do not say. */
function linkOfRest(document: Document, { view }: Options, script: string): string | undefined {
  const { shell, chosenShells, tab } = BLANK_DOCUMENT
  return encodeLink({
    ...document,
    script,
    shell,
    chosenShells,
    tab,
    step: view === 'trace' ? document.step : undefined,
    lesson: undefined,
  })
}

export function embedAddress(document: Document, options: Options, site: string): string {
  const query = attributesOf(document, options).map(([name, value]) => (value ? `${name}=${value}` : name))
  return new URL(`embed.html?${query.join('&')}#${linkOfRest(document, options, document.script)}`, site).href
}

export const iframeSnippet = (address: string, height: number): string =>
  `<iframe src=${quoted(address)} title="Shellscope example" loading="lazy" width="100%" height="${height}" frameborder="0"></iframe>`

export function loaderSnippet(document: Document, options: Options, site: string): string {
  const attributes = attributesOf(document, options)
  // HTML has no way to write a NUL.
  const link = linkOfRest(document, options, document.script.includes('\0') ? document.script : '')
  if (link && link !== encodeLink({})) attributes.push(['link', link])
  return [
    `<shell-scope ${attributes.map(([name, value]) => (value ? `${name}=${quoted(value)}` : name)).join(' ')}>`,
    preformatted(document.script),
    '</shell-scope>',
    `<script async src=${quoted(new URL('embed.js', site).href)}></script>`,
  ].join('\n')
}
