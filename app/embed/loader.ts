// embed.js: turns `<shell-scope>` elements, and the code blocks that a selector names, into playgrounds.
// It runs on other people's pages, so it stays small, writes no markup, and sets styles only as a strict policy allows.
import { type FromEmbed, type FromHost, HOST_PARAMETER, OPTION_NAMES } from './protocol.ts'

const TAG = 'shell-scope'
const MAX_HEIGHT = 4000
/** How long a frame that says nothing may hold up the next. */
const TURN_MS = 1500

const loader = document.currentScript as HTMLScriptElement
const embedPage = new URL('embed.html', loader.src)
const started = new Set<ShellScope>()
/** Those near the viewport. They start one at a time, so that a page of them scrolls smoothly. */
const waiting = new Set<ShellScope>()
let loading: ShellScope | undefined

function startNext(): void {
  const [next] = waiting
  if (loading || !next) return
  waiting.delete(next)
  nearby.unobserve(next)
  loading = next
  setTimeout(() => endTurn(next), TURN_MS)
  next.start()
}

function endTurn(element: ShellScope): void {
  if (loading === element) loading = undefined
  startNext()
}

const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) waiting[isIntersecting ? 'add' : 'delete'](target as ShellScope)
    startNext()
  },
  { rootMargin: '400px' },
)

/** Some highlighters end their lines with `<br>`. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data
  return node.nodeName === 'BR' ? '\n' : [...node.childNodes].map(textOf).join('')
}

class ShellScope extends HTMLElement {
  readonly frame = document.createElement('iframe')
  private readonly fallback = document.createElement('slot')
  private script = ''

  constructor() {
    super()
    this.attachShadow({ mode: 'open' }).append(this.fallback)
  }

  connectedCallback(): void {
    if (getComputedStyle(this).display === 'inline') this.style.display = 'block'
    if (this.frame.src) started.add(this)
    else nearby.observe(this)
  }

  disconnectedCallback(): void {
    nearby.unobserve(this)
    waiting.delete(this)
    started.delete(this)
  }

  start(): void {
    this.script = textOf(this.querySelector('pre code') ?? this.querySelector('pre') ?? this)
    const address = new URL(embedPage)
    for (const name of OPTION_NAMES) {
      const value = this.option(name)
      if (value !== undefined) address.searchParams.set(name, value)
    }
    address.searchParams.set(HOST_PARAMETER, window.origin)
    address.hash = this.getAttribute('link')?.split('#').pop() ?? ''
    this.frame.src = address.href
    this.frame.title = this.getAttribute('label') ?? `Shellscope: ${this.script.trim().split('\n', 1)[0].slice(0, 80)}`
    // Mixing makes the browser report the host's text colour in sRGB, however it was written.
    this.frame.style.cssText =
      'display:block;width:100%;height:0;border:0;border-radius:10px;visibility:hidden;color:color-mix(in srgb,currentColor,currentColor)'
    started.add(this)
    this.shadowRoot?.append(this.frame)
  }

  greet(): void {
    this.followTheme()
    this.send({ shellscope: 'script', script: this.script })
    this.frame.dataset.listening = ''
  }

  /** The code stays in view until the embed has a result, and for good if it never has. */
  reveal(): void {
    this.fallback.style.display = 'none'
    this.frame.style.visibility = ''
    this.frame.style.margin = '1em 0'
    endTurn(this)
  }

  /** Light text means a dark page, whatever the site's own way to switch is. */
  followTheme(): void {
    const [red, green, blue] = (getComputedStyle(this.frame).color.match(/[\d.]+/g) ?? []).map(Number)
    this.send({ shellscope: 'theme', theme: red + green + blue > 1.5 ? 'dark' : 'light' })
  }

  private option(name: string): string | undefined {
    return this.getAttribute(name) ?? this.querySelector('pre')?.dataset[name] ?? loader.dataset[name]
  }

  private send(message: FromHost): void {
    this.frame.contentWindow?.postMessage(message, embedPage.origin)
  }
}

function onMessage(event: MessageEvent<FromEmbed | undefined>): void {
  const { source, data } = event
  if (event.origin !== embedPage.origin) return
  const isSource = (frame: HTMLIFrameElement): boolean => frame.contentWindow === source
  const element = [...started].find(({ frame }) => isSource(frame))
  const frame = element?.frame ?? [...document.querySelectorAll('iframe')].find(isSource)
  if (data?.shellscope === 'ready') element?.greet()
  if (data?.shellscope !== 'height' || !frame?.src.startsWith(embedPage.href) || !(data.height > 0)) return
  frame.style.height = `${Math.min(data.height, MAX_HEIGHT)}px`
  element?.reveal()
}

function followThemes(): void {
  for (const element of started) if ('listening' in element.frame.dataset) element.followTheme()
}

function wrapCodeBlocks(): void {
  const { selector } = loader.dataset
  for (const match of selector ? document.querySelectorAll(selector) : []) {
    if (match.closest(TAG)) continue
    const block = match.closest('pre') ?? match
    const wrapper = document.createElement(TAG)
    block.replaceWith(wrapper)
    wrapper.append(block)
  }
}

function serveThePage(): void {
  wrapCodeBlocks()
  if (customElements.get(TAG)) return
  customElements.define(TAG, ShellScope)
  const switches = new MutationObserver(followThemes)
  for (const element of [document.documentElement, document.body]) switches.observe(element, { attributes: true })
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', followThemes)
  addEventListener('transitionend', ({ propertyName }) => propertyName === 'color' && followThemes())
}

addEventListener('message', onMessage)
if (document.readyState === 'loading') addEventListener('DOMContentLoaded', serveThePage)
else serveThePage()
