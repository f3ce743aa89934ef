// The embed's side of the talk with the page that holds it.
import { type FromEmbed, type FromHost, HOST_PARAMETER } from './protocol.ts'

const hostOrigin = new URLSearchParams(location.search).get(HOST_PARAMETER)

/** A plain iframe has no loader to give it a script or a theme. */
export const hasLoader = hostOrigin !== null && parent !== window

/** A plain iframe's host is unknown and a local file has no origin. Nothing that is sent to them is private. */
const send = (message: FromEmbed): void =>
  parent.postMessage(message, hostOrigin?.startsWith('http') && URL.canParse(hostOrigin) ? hostOrigin : '*')

/** Gives the script that the loader found on its page. */
export function listenToLoader(onTheme: (theme: string) => void): Promise<string> {
  return new Promise((resolve) => {
    addEventListener('message', ({ source, origin, data }: MessageEvent<FromHost | undefined>) => {
      if (source !== parent || origin !== hostOrigin) return
      if (data?.shellscope === 'theme') onTheme(data.theme)
      if (data?.shellscope === 'script' && typeof data.script === 'string') resolve(data.script)
    })
    send({ shellscope: 'ready' })
  })
}

export function keepReportingHeight(content: HTMLElement): void {
  let reported = 0
  const report = (): void => {
    const height = Math.ceil(content.getBoundingClientRect().height)
    if (height !== reported) send({ shellscope: 'height', height })
    reported = height
  }
  new ResizeObserver(report).observe(content)
  // A frame that is out of sight is not drawn, and so gets no word of resizing.
  let timer: ReturnType<typeof setTimeout> | undefined
  const reportSoon = (): void => {
    clearTimeout(timer)
    timer = setTimeout(report, 30)
  }
  new MutationObserver(reportSoon).observe(content, { childList: true, subtree: true })
  reportSoon()
}
