// How smoothly a page on another site scrolls through twenty embeds, while they load and once they have.
import { once } from 'node:events'
import http from 'node:http'
import { chromium } from '@playwright/test'
import { preview } from 'vite'
import { findChromium } from '../../../.ci/chromium.mjs'
import { milliseconds, row } from './timing.mjs'

const EMBED = `<p>${'Some words of a manual. '.repeat(60)}</p><shell-scope><pre>echo a | while read x; do echo "$x"; done</pre></shell-scope>`

/** Runs in the host page. Gives the time between frames while it scrolls to the end at 600 pixels a second. */
async function scrollThrough() {
  const nextFrame = () => new Promise(requestAnimationFrame)
  const gaps = []
  scrollTo(0, 0)
  for (let last = await nextFrame(); scrollY + innerHeight < document.body.scrollHeight; ) {
    const now = await nextFrame()
    gaps.push(now - last)
    scrollBy(0, 0.6 * (now - last))
    last = now
  }
  return gaps.sort((a, b) => a - b)
}

export async function measure() {
  const site = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port: 4873 } })
  const html = `<!doctype html><body style="max-width: 640px">${EMBED.repeat(20)}<script async src="${site.resolvedUrls.local[0]}embed.js"></script>`
  const host = http.createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(html))
  await once(host.listen(0, '127.0.0.1'), 'listening')
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    const page = await browser.newPage()
    await page.goto(`http://localhost:${host.address().port}/`)
    row('time between frames', 'median', '95th percentile', 'worst')
    for (const name of ['while they load', 'once loaded']) {
      const gaps = await page.evaluate(scrollThrough)
      row(name, ...[0.5, 0.95, 1].map((share) => milliseconds(gaps[Math.floor(share * (gaps.length - 1))])))
      await page.frameLocator('shell-scope:last-of-type iframe').locator('.output samp').waitFor()
    }
  } finally {
    await browser.close()
    await site.close()
    host.close()
  }
}
