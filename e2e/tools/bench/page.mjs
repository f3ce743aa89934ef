// How quickly the page answers: the production build, from loopback, in Chromium. Build it first with `npm run build`.
import { gzipSync } from 'node:zlib'
import { chromium } from '@playwright/test'
import { preview } from 'vite'
import { findChromium } from '../../../.ci/chromium.mjs'
import { encodeLink } from '../../../dist/lib/index.js'
import { milliseconds, row } from './timing.mjs'

const ROUNDS = 9
const COUNTER = 'n=0\nprintf "a\\nb\\n" | while read -r x; do n=$((n + 1)); done\necho "$n"\n'
const FIFTY_LINES = `${Array.from({ length: 49 }, (_, line) => (line % 3 ? `v${line}=$(echo ${line} | tr 0-9 a-j)` : `echo line ${line}`)).join('\n')}\necho `
const LONG_TRACE = 'i=0\nwhile [ $i -lt 70000 ]; do i=$((i + 1)); echo $i; done\n'
const HUGE_OUTPUT = "yes 'a line of output' | head -c 33000000\n"

function report(name, times) {
  const sorted = times.toSorted((a, b) => a - b)
  row(name, milliseconds(sorted[sorted.length >> 1]), milliseconds(sorted.at(-1)))
}

/** Runs in the page before its own code. */
function addInstruments() {
  window.longTasks = []
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  })
  /** Gives the time at which the page has been laid out and painted after the change that makes `holds` true. */
  window.drawn = (holds) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return
        observer.disconnect()
        requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now()), { priority: 'user-blocking' }))
      })
      observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true })
    })
  window.firstResult = drawn(() => {
    window.resultArrived = Date.now()
    return document.querySelector('.exit-status .chip')
  })
}

/** In a browser context of its own, so that nothing is cached. */
async function open(browser, address, script, watch = () => {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' })
  const page = await context.newPage()
  watch(page)
  await page.addInitScript(addInstruments)
  await page.goto(`${address}#${encodeLink({ script })}`, { waitUntil: 'commit' })
  await page.waitForFunction(() => window.firstResult)
  return page
}

async function settle(page) {
  await page.waitForFunction(() => !document.querySelector('.busy'), undefined, { timeout: 120_000 })
  await page.waitForTimeout(300)
}

async function opening(browser, address) {
  const times = []
  let bytes = 0
  for (let round = 0; round < 5; round++) {
    const requests = []
    const page = await open(browser, address, COUNTER, (each) =>
      each.on('request', (request) => requests.push(request)),
    )
    const [time, arrived] = await page.evaluate(async () => [await firstResult, resultArrived])
    times.push(time)
    await settle(page)
    // The comparison starts to load as the result arrives, which is before that is painted.
    const early = requests.filter((request) => request.url().endsWith('.js') && request.timing().startTime < arrived)
    const bodies = [...new Set(early.map((request) => request.url()))].map(async (url) =>
      (await fetch(url)).arrayBuffer(),
    )
    bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0)
    await page.context().close()
  }
  report('link to first result', times)
  row('JavaScript by then, gzipped', `${Math.round(bytes / 1000)} kB`)
}

async function typing(browser, address) {
  const page = await open(browser, address, FIFTY_LINES)
  await page.locator('.cm-content').press('ControlOrMeta+End')
  await page.waitForTimeout(1500)
  const times = []
  for (let typed = 'x'; typed.length <= ROUNDS; typed += 'x') {
    await settle(page)
    times.push(
      await page.evaluate(async (expected) => {
        const isTraced = () =>
          document.querySelector('.output ol:last-child li:last-child samp').textContent === expected
        const ends = [drawn(isTraced), drawn(() => isTraced() && !document.querySelector('.busy'))]
        const start = performance.now()
        document.execCommand('insertText', false, 'x')
        return (await Promise.all(ends)).map((end) => end - start)
      }, typed),
    )
  }
  report(
    'keystroke to trace',
    times.map(([trace]) => trace),
  )
  report(
    'keystroke to all eight modes',
    times.map(([, all]) => all),
  )
}

const timeMove = (page, step) =>
  page.evaluate(async (step) => {
    const slider = document.querySelector('.timeline input')
    const label = `step ${step.toLocaleString('en')},`
    const isShown = () =>
      document.querySelector('.trace-row[aria-selected=true]') &&
      [...document.querySelectorAll('.pane-bar')].at(-1).textContent.includes(label)
    const [end, start] = [drawn(isShown), performance.now()]
    // React ignores a value that is set through its own setter.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, step)
    slider.dispatchEvent(new Event('input', { bubbles: true }))
    return (await end) - start
  }, step)

/** The browser reports only tasks of over 50 ms. */
async function reportLongTasks(name, page) {
  const longest = Math.max(0, ...(await page.evaluate(() => longTasks.splice(0))))
  row(name, '', longest ? milliseconds(longest) : 'under 50 ms')
}

/** Enters the script once the page has started, so that neither its start nor Playwright's is among the tasks. */
async function openAndEnter(browser, address, script) {
  const page = await open(browser, address, ':')
  await page.locator('.cm-content').click()
  await settle(page)
  await page.evaluate(() => longTasks.splice(0))
  await page.locator('.cm-content').fill(script)
  await settle(page)
  return page
}

async function moving(browser, address) {
  const page = await openAndEnter(browser, address, LONG_TRACE)
  await reportLongTasks('longest task, result arriving', page)
  const [jumps, steps] = [[], []]
  for (let round = 1; round <= ROUNDS; round++) {
    const step = (round * 77_777) % 199_000
    jumps.push(await timeMove(page, step))
    await settle(page)
    steps.push(await timeMove(page, step + 1))
    await settle(page)
  }
  report('step, of 200,000', steps)
  report('jump, of 200,000', jumps)
  await reportLongTasks('longest task, while moving', page)
}

async function output(browser, address) {
  const page = await openAndEnter(browser, address, HUGE_OUTPUT)
  await reportLongTasks('longest task, 33 MB arriving', page)
  for (const step of [1, 3, 2]) await timeMove(page, step)
  await reportLongTasks('longest task, moving in 33 MB', page)
}

export async function measure(isChosen) {
  const server = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port: 4873 } })
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    row('', 'median', 'worst')
    for (const [name, part] of Object.entries({ opening, typing, moving, output })) {
      if (isChosen(name)) await part(browser, server.resolvedUrls.local[0])
      for (const context of browser.contexts()) await context.close()
    }
  } finally {
    await browser.close()
    await server.close()
  }
}
