// Embeds, on a page of another site that has a strict Content-Security-Policy.
import { gzipSync } from 'node:zlib'
import type { Locator, Page } from '@playwright/test'
import { encodeLink } from '../../dist/lib/index.js'
import { COUNTER, Playground } from './playground.ts'
import { expect, expectAccessible, HOSTILE, test as withServers } from './sharing.ts'

const HOST_STYLE = `body { max-width: 640px } .dark { background: #111; color: oklch(0.9 0.02 250) } hr { margin: 60px 0 }`

const test = withServers.extend<{ host(body: string): Promise<void>; loader: string }>({
  loader: ({ baseURL }, use) => use(`<script async src="${baseURL}embed.js"></script>`),
  host: ({ serve, page, baseURL }, use) =>
    use(async (body) => {
      const policy = `default-src 'none'; style-src 'self'; script-src ${baseURL}embed.js; frame-src ${baseURL} 'self'; require-trusted-types-for 'script'`
      const { origin } = await serve(({ url }, response) => {
        if (url === '/host.css') return response.setHeader('Content-Type', 'text/css').end(HOST_STYLE)
        response.setHeader('Content-Security-Policy', policy).setHeader('Content-Type', 'text/html; charset=utf-8')
        response.end(url === '/' ? `<!doctype html><link rel="stylesheet" href="host.css"><body>${body}` : '')
      })
      await page.goto(origin)
    }),
})

const element = (script: string, attributes = '') => `<shell-scope ${attributes}><pre>${script}</pre></shell-scope>`

function embedIn(scope: Page | Locator, index = 0) {
  const frame = scope.locator('iframe').nth(index)
  const content = frame.contentFrame()
  const inside = async () => (await frame.elementHandle()).contentFrame()
  const button = (name: string) => content.getByRole('button', { name, exact: true })
  const editor = content.getByRole('textbox', { name: 'Script' })
  const height = async () => (await frame.boundingBox())?.height ?? 0
  const slack = async () => (await height()) - ((await content.locator('main').boundingBox())?.height ?? 0)
  const expectSnug = () => expect.poll(async () => Math.abs(await slack())).toBeLessThan(1)
  return { frame, content, inside, button, editor, height, expectSnug, lines: content.locator('.output samp') }
}

test('the loader is under 3 kB gzipped', async ({ request }) => {
  const loader = await (await request.get('/embed.js')).text()
  expect(loader).toContain('shell-scope')
  expect(gzipSync(loader).length).toBeLessThan(3000)
})

test('an embed runs, fits its content, takes edits to Shellscope, and resets', async ({ page, host, loader }) => {
  await host(element('echo "$0" &amp;&amp; echo two', 'shells="dash,zsh"') + loader)
  const embed = embedIn(page)
  await expect(embed.lines).toHaveText(['script.sh', 'two'])
  await expect(page.locator('pre')).toBeHidden()
  await expect(embed.content.getByRole('combobox', { name: 'Run in' }).getByRole('option')).toHaveText([/dash/, /zsh/])
  await embed.expectSnug()
  const firstHeight = await embed.height()

  await embed.editor.fill('echo a\necho b\necho "$ZSH_VERSION"')
  await embed.content.getByRole('combobox', { name: 'Run in' }).selectOption('zsh')
  await expect(embed.lines).toHaveText(['a', 'b', '5.9'])
  await expect.poll(embed.height).toBeGreaterThan(firstHeight)
  await embed.expectSnug()
  const popup = page.context().waitForEvent('page')
  await embed.content.getByRole('link', { name: 'Open in Shellscope' }).click()
  await expect(new Playground(await popup).lines).toHaveText(['a', 'b', '5.9'])

  await page.bringToFront()
  await embed.button('Reset').click()
  await expect(embed.lines).toHaveText(['script.sh', 'two'])
  await expect.poll(embed.height).toBe(firstHeight)
})

test('the options choose the view and forbid edits, and a wrong one is named', async ({ page, host, loader }) => {
  await page.setViewportSize({ width: 800, height: 2400 })
  const elements = [
    element(COUNTER, 'view="trace" readonly'),
    element(COUNTER, 'view="compare" shells="bash zsh"'),
    element('echo kept', 'shell="fish"'),
    element('echo kept', `link="${encodeLink({ args: ['one'] }).slice(0, -6)}"`),
  ]
  await host(elements.join('') + loader)
  const [trace, compare, wrongShell, cutLink] = elements.map((_, index) => embedIn(page, index))
  await trace.button('Step').click()
  await expect(trace.content.getByRole('treeitem', { selected: true })).toContainText('count=0')
  await trace.editor.press('x')
  await expect(trace.editor).toHaveText(COUNTER.replaceAll('\n', ''))
  await trace.expectSnug()
  await expect(compare.content.getByRole('list', { name: 'Outcomes' })).toContainText(/count: 0.*count: 3/s)
  await expect(wrongShell.content.locator('main')).toContainText(/“fish”.*echo kept/)
  await expect(cutLink.content.locator('main')).toContainText(/cut off.*echo kept/)
})

test('a selector turns highlighted code blocks into playgrounds', async ({ page, host, baseURL }) => {
  await host(`<script src="${baseURL}embed.js" data-selector="code.language-sh" data-shell="zsh"></script>
    <pre><code class="language-js">let untouched</code></pre>
    <pre><button>Copy</button><code class="language-sh"><b>echo</b> $ZSH_VERSION<br>echo two</code></pre>`)
  await expect(embedIn(page).lines).toHaveText(['5.9', 'two'])
  await expect(page.getByText('let untouched')).toBeVisible()
  await expect(page.locator('iframe')).toHaveCount(1)
})

test('the loader sizes a plain iframe too, and serves elements that are added later', async ({
  page,
  host,
  baseURL,
}) => {
  const address = `${baseURL}embed.html#${encodeLink({ script: 'echo plain' })}`
  await host(`<script src="${baseURL}embed.js"></script><iframe src="${address}" width="600" frameborder="0"></iframe>`)
  await expect(embedIn(page).lines).toHaveText(['plain'])
  await embedIn(page).expectSnug()
  await page.evaluate(() => document.body.appendChild(document.createElement('shell-scope')).append('echo later'))
  await expect(embedIn(page.locator('shell-scope')).lines).toHaveText(['later'])
})

test('the theme follows the host unless it is set', async ({ page, host, loader }) => {
  await page.emulateMedia({ colorScheme: 'dark' })
  await host(element('echo a') + element('echo b', 'theme="light"') + loader)
  const [following, fixed] = [0, 1].map((index) => embedIn(page, index).content.locator('html'))
  await expect(following).toHaveCSS('color-scheme', 'light')
  await expect(embedIn(page, 1).lines).toHaveText(['b'])
  await page.evaluate(() => document.body.classList.add('dark'))
  await expect(following).toHaveCSS('color-scheme', 'dark')
  await expect(fixed).toHaveCSS('color-scheme', 'light')
})

test('twenty load as they come near, and take no focus, scroll or history', async ({ page, host, loader }) => {
  test.slow()
  const elements = Array.from({ length: 20 }, (_, index) => element(`echo number ${index}`))
  await host(`<input autofocus>${elements.join('<hr>')}${loader}`)
  const entries = await page.evaluate(() => history.length)
  await expect(embedIn(page, 2).lines).toHaveText(['number 2'])
  expect(await page.evaluate(() => scrollY)).toBe(0)
  await expect(page.locator('shell-scope').last().locator('iframe')).toHaveCount(0)
  for (const [index, each] of (await page.locator('shell-scope').all()).entries()) {
    await each.evaluate((scope) => scope.scrollIntoView())
    await expect(each.frameLocator('iframe').locator('.output samp')).toHaveText([`number ${index}`])
  }
  await expect(page.locator('input')).toBeFocused()
  expect(await page.evaluate(() => history.length)).toBe(entries)
})

test('only the loader and its own frames are listened to', async ({ page, host, loader }) => {
  await host(`${element('echo a')}<aside><iframe src="/other"></iframe></aside>${loader}`)
  const [ours, stranger] = [embedIn(page.locator('shell-scope')), embedIn(page.locator('aside'))]
  await expect(ours.lines).toHaveText(['a'])
  await ours.expectSnug()
  const heights = async () => [await ours.height(), await stranger.height()]
  const before = await heights()
  await (await stranger.inside()).evaluate(() => parent.postMessage({ shellscope: 'height', height: 999 }, '*'))
  const forge = (message: object) =>
    dispatchEvent(new MessageEvent('message', { ...message, source: message.fromParent ? parent : window }))
  const data = { shellscope: 'theme', theme: 'dark' }
  const inside = await ours.inside()
  await inside.evaluate(forge, { data, origin: new URL(page.url()).origin })
  await inside.evaluate(forge, { data, origin: 'http://localhost:1', fromParent: true })
  await expect(ours.content.locator('html')).toHaveCSS('color-scheme', 'light')
  await page.evaluate(forge, { data: { shellscope: 'height', height: 999 }, origin: new URL(inside.url()).origin })
  expect(await heights()).toEqual(before)
  await inside.evaluate(forge, { data, origin: new URL(page.url()).origin, fromParent: true })
  await expect(ours.content.locator('html')).toHaveCSS('color-scheme', 'dark')
})

for (const form of ['Script', 'Plain iframe'])
  test(`the dialog's snippet carries any text unchanged: ${form}`, async ({ page, host }) => {
    const { markup, document } = HOSTILE
    await page.goto(`/#${encodeLink(document)}`)
    await page.getByRole('button', { name: 'Embed', exact: true }).click()
    await page.getByRole('combobox', { name: 'Embed with' }).selectOption({ label: form })
    await expect(embedIn(page).lines).toHaveText([markup, markup])
    const snippet = await page.getByRole('textbox', { name: 'Snippet' }).inputValue()
    expect(snippet, 'a blank line would end the HTML in Markdown').not.toMatch(/\n\s*\n/)
    await host(snippet)
    const embed = embedIn(page)
    await expect(embed.lines).toHaveText([markup, markup])
    await expect(embed.content.getByRole('link')).toHaveAttribute('href', `./#${encodeLink(document)}`)
    await expect(page.locator('img')).toHaveCount(0)
  })

test('an embed leaves the reader’s draft alone', async ({ app, page }) => {
  await app.run('echo mine')
  await page.goto(`/embed.html#${encodeLink({ script: 'echo theirs' })}`)
  await expect(app.lines).toHaveText(['theirs'])
  await app.run('echo edited')
  await page.goto('/')
  await expect(app.lines).toHaveText(['mine'])
})

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false })
  test('the code stays readable', async ({ page, host, loader }) => {
    await host(element('echo a') + loader)
    await expect(page.getByText('echo a')).toBeVisible()
  })
})

for (const [theme, width] of [
  ['light', 640],
  ['dark', 340],
] as const)
  test(`every view of an embed is accessible and fits: ${theme}, ${width} px`, async ({ page }) => {
    const app = new Playground(page)
    await page.setViewportSize({ width, height: 900 })
    await page.goto(`/embed.html?theme=${theme}#${encodeLink({ script: COUNTER })}`)
    await expect(app.lines).toHaveText(['count: 0'])
    await expectAccessible(page)
    await app.lines.click()
    await expect(app.currentRow).toContainText('echo')
    await expectAccessible(page)
    await app.open('Compare')
    await expect(app.causes.first()).toBeVisible()
    await expectAccessible(page)
  })
