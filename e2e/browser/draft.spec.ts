import { encodeLink } from '../../dist/lib/index.js'
import { expect, Playground, test } from './playground.ts'

const linkTo = (word: string) => `/#${encodeLink({ script: `echo ${word}` })}`

test('the draft survives a reload straight after typing, and is there in a new tab', async ({ app, page, context }) => {
  await app.chooseShell('dash')
  await app.enter('echo mine')
  await page.reload()
  await expect(app.lines).toHaveText(['mine'])
  await expect(page.getByRole('combobox', { name: 'Run in' })).toHaveValue('dash')
  const other = new Playground(await context.newPage())
  await other.page.goto('/')
  await expect(other.lines).toHaveText(['mine'])
})

test('links never replace the draft, and Back and Forward move between them with their edits', async ({
  app,
  page,
}) => {
  await app.enter('echo mine')
  await page.goto(linkTo('first'))
  await expect(app.lines).toHaveText(['first'])
  await app.enter('echo edited')
  await page.reload()
  await expect(app.lines).toHaveText(['edited'])
  await page.goto(linkTo('second'))
  await expect(app.lines).toHaveText(['second'])
  await page.goBack()
  await expect(app.lines).toHaveText(['edited'])
  await page.goBack()
  await expect(app.lines).toHaveText(['mine'])
  await page.goForward()
  await app.enter('echo again')
  await app.button('Back to your script').click()
  await expect(app.lines).toHaveText(['mine'])
  await expect(page).toHaveURL('/')
  await page.goBack()
  await expect(app.lines).toHaveText(['again'])
  await app.enter('echo at the last moment')
  await page.goBack()
  await expect(app.lines).toHaveText(['mine'])
  await page.goForward()
  await expect(app.lines).toHaveText(['at the last moment'])
})

test('an example opened in the page has an address, and Back leaves it', async ({ app, page }) => {
  await app.run('echo mine')
  await app.open('Rules')
  await page.getByRole('searchbox').fill('last stage')
  await page.getByRole('row', { name: 'last stage' }).first().getByRole('button').first().click()
  await expect(page).toHaveURL(/#v1\./)
  await page.reload()
  await expect(page.getByText('This example shows')).toBeVisible()
  await page.goBack()
  await expect(app.editor).toHaveText('echo mine')
})

test('a tab that only shows a link never saves an old draft over a newer one', async ({ app, page, context }) => {
  const reader = new Playground(await context.newPage())
  await reader.page.goto(linkTo('linked'))
  await expect(reader.lines).toHaveText(['linked'])
  await app.run('echo newer')
  await page.reload()
  await reader.button('Back to your script').click()
  await expect(reader.editor).toHaveText('echo newer')
})

test('two tabs that were both edited each reload to their own script', async ({ app, page, context }) => {
  await app.run('echo one')
  const other = new Playground(await context.newPage())
  await other.page.goto('/')
  await other.run('echo two')
  await other.page.reload()
  await page.reload()
  await expect(app.editor).toHaveText('echo one')
  await expect(other.editor).toHaveText('echo two')
})

test('a draft that cannot be read is reported and set aside', async ({ app, page }) => {
  const newer = '{"shellscope": 9, "script": "echo future"}'
  await page.evaluate((text) => localStorage.setItem('shellscope.draft', text), newer)
  await page.reload()
  await expect(page.getByRole('alert')).toContainText('saved draft was made by a newer Shellscope')
  await app.run('echo now')
  await page.reload()
  await expect(app.lines).toHaveText(['now'])
  expect(await page.evaluate(() => localStorage.getItem('shellscope.draft.unread'))).toBe(newer)
})

test('with storage blocked, the page says so and all else works', async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied', 'SecurityError')
    }
    for (const area of ['localStorage', 'sessionStorage']) Object.defineProperty(window, area, { get })
  })
  await page.reload()
  await app.run('echo mine')
  await expect(page.getByRole('alert')).toContainText('blocked or full')
  await page.goto(linkTo('linked'))
  await expect(app.lines).toHaveText(['linked'])
  await page.goBack()
  await expect(app.lines).toHaveText(['mine'])
})

test('with storage full, the page says so until there is room, and a reload loses nothing', async ({ app, page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2)
      try {
        localStorage.setItem('filler', (localStorage.getItem('filler') ?? '') + 'x'.repeat(size))
      } catch {}
  })
  await app.run('echo mine')
  await page.reload()
  await expect(app.lines).toHaveText(['mine'])
  await app.run('echo more')
  await expect(page.getByRole('alert')).toContainText('blocked or full')
  await page.evaluate(() => localStorage.removeItem('filler'))
  await app.run('echo saved')
  await expect(page.getByRole('alert')).toHaveCount(0)
})
