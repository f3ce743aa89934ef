import fs from 'node:fs'
import type { Page } from '@playwright/test'
import { BLANK_DOCUMENT, decodeLink, encodeLink } from '../../dist/lib/index.js'
import { Playground } from './playground.ts'
import { EVERY_FIELD, expect, expectAccessible, HOSTILE, test } from './sharing.ts'

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

const clipboardOf = (page: Page) => page.evaluate(() => navigator.clipboard.readText())
const documentAt = (address: string) => decodeLink(new URL(address).hash).document

async function copied(app: Playground, button: string) {
  await app.button('Share').click()
  await app.button(button).click()
  await expect(app.page.getByText('Copied')).toBeAttached()
  await app.page.keyboard.press('Escape')
  return clipboardOf(app.page)
}

test('a link with every field opens, runs, and is shared again unchanged', async ({ page }) => {
  const app = new Playground(page)
  await page.goto(`/#${EVERY_FIELD.link}`)
  await expect(page.getByRole('tab', { name: 'Compare' })).toHaveAttribute('aria-selected', 'true')
  await expect(page.getByRole('combobox', { name: 'Run in' })).toHaveValue('zsh')
  await expect(app.lines).toHaveText(['<b>one</b>', 'two'])
  await expect(app.status).toHaveText('exit 130')
  // The signal ends the run before the stored link's step, which so cannot stay selected.
  const document = { ...EVERY_FIELD.document, step: 1 }
  await page.goto(`/#${encodeLink(document)}`)
  await app.settled()
  expect(documentAt(await copied(app, 'Copy link'))).toEqual(document)
})

test('a link opens on the step that was selected', async ({ app, page, browser }) => {
  await app.run('echo one\necho two\necho three')
  await app.row('echo two').click()
  const link = await copied(app, 'Copy link')
  await expect(app.button('Share')).toBeFocused()
  expect(page.url()).not.toContain('#')
  const reader = new Playground(await browser.newPage())
  await reader.page.goto(link)
  await expect(reader.currentRow).toContainText('echo two')
  await reader.page.close()
})

test('a bad link names its cause, and leaves the script alone', async ({ app, page }) => {
  await app.run('echo mine')
  const { link } = EVERY_FIELD
  for (const [fragment, cause] of [
    [link.slice(0, -30), 'cut off'],
    [`${link.slice(0, 20)}xyz${link.slice(23)}`, 'characters were changed'],
    ['v2.5.abcde.0000', 'newer Shellscope'],
    ['v1.zzzzzz.a', 'more than the 4 MiB'],
    ['%3Cimg%', 'not a Shellscope link'],
  ]) {
    await page.goto(`/#${fragment}`)
    await expect(page.getByRole('alert')).toContainText(cause)
    await expect(app.editor).toHaveText('echo mine')
  }
  await page.reload()
  await expect(app.lines).toHaveText(['mine'])
  await expectAccessible(page)
  await app.button('Dismiss').click()
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('a long link is warned of, and goes as a file instead', async ({ app, page }) => {
  const stdin = Array.from({ length: 900 }, (_, index) => (index ** 3).toString(36)).join(' ')
  const document = { ...EVERY_FIELD.document, signals: [], stdin }
  await app.run('echo mine')
  await app.button('Share').click()
  await expect(page.getByRole('textbox', { name: 'Link' })).toBeVisible()
  await expect(page.getByText('Chat tools may cut')).toHaveCount(0)
  await page.keyboard.press('Escape')

  await page.goto(`/#${encodeLink(document)}`)
  await app.button('Share').click()
  await expect(page.getByText('Chat tools may cut')).toBeVisible()
  const download = page.waitForEvent('download')
  await app.button('Export').click()
  const buffer = fs.readFileSync(await (await download).path())
  await page.keyboard.press('Escape')
  await app.button('Back to your script').click()

  await app.button('Share').click()
  const chooser = page.getByRole('dialog').locator('[type=file]')
  await chooser.setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: buffer.subarray(0, 500) })
  await expect(page.getByRole('alert')).toContainText('damaged or cut off')
  await chooser.setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer })
  await expect(page.getByRole('dialog')).toHaveCount(0)
  expect(documentAt(page.url())).toEqual(document)
  await page.goBack()
  await expect(app.editor).toHaveText('echo mine')
})

test('an exported file opens after another program has saved it in its own encoding', async ({ app, page }) => {
  for (const [mark, encoding] of [
    ['\ufeff', 'utf16le'],
    ['', 'latin1'],
  ] as const) {
    const buffer = Buffer.from(`${mark}{"shellscope": 1,\r\n"script": "echo café ${encoding}"}`, encoding)
    await app.button('Share').click()
    await page.getByRole('dialog').locator('[type=file]').setInputFiles({ name: 'a.json', mimeType: '', buffer })
    await expect(app.lines).toHaveText([`café ${encoding}`])
  }
})

test('Markdown has the script, each outcome and the link', async ({ app, page }) => {
  const document = { script: 'echo hi | read word\necho "[$word]"\n', chosenShells: ['bash', 'dash', 'zsh'] }
  await page.goto(`/#${encodeLink(document)}`)
  const markdown = await copied(app, 'Copy as Markdown')
  expect(markdown).toContain(`\`\`\`sh\n${document.script}\`\`\`\n`)
  expect(markdown).toMatch(/\*\*bash.* dash\*\*: exit 0\n\n```text\n\[\]\n```\n\n\*\*zsh.*\n\n```text\n\[hi\]\n```/)
  expect(documentAt(String(markdown.match(/\(<(.*)>\)/)?.[1]))).toEqual({ ...BLANK_DOCUMENT, ...document })
})

test('Markdown says when a result is not to be trusted', async ({ app }) => {
  await app.run('curl example.invalid')
  expect(await copied(app, 'Copy as Markdown')).toMatch(/Not simulated.*curl/)
})

test('markup from a link stays text, in the page and in Markdown', async ({ app, page }) => {
  const { markup, document } = HOSTILE
  await page.goto(`/#${encodeLink(document)}`)
  await expect(app.lines).toHaveText([markup, markup])
  await expect(app.button(document.files[0].name)).toBeVisible()
  await expect(page.locator('img[src=x]')).toHaveCount(0)
  const markdown = await copied(app, 'Copy as Markdown')
  expect(markdown).toContain(`\`\`\`\`\`sh\n${document.script}\`\`\`\`\`\n`)
  const prose = markdown.replace(/^(`{5})[\s\S]*?^\1$/gm, '').replace(`\`\` ${document.files[0].name} \`\``, '')
  expect(prose).not.toMatch(/img|`/)
})

test('where the clipboard is refused, the text is offered to copy by hand', async ({ app, page }) => {
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }))
  await app.button('Share').click()
  await app.button('Copy as Markdown').click()
  await expect(page.getByRole('textbox', { name: 'refused the clipboard' })).toHaveValue(/^```sh/)
})

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 375],
] as const)
  test(`the top bar and its dialogs are accessible and fit: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    await app.button('Share').click()
    await expect(app.button('Copy as Markdown')).toBeEnabled()
    await expectAccessible(page)
    await app.button('Close').click()
    await app.button('Embed').click()
    await expect(page.frameLocator('[title=Preview]').getByRole('status')).toHaveText('exit 0')
    // The page behind is inert, and has the same landmarks as its preview.
    await expectAccessible(page, 'dialog')
  })
