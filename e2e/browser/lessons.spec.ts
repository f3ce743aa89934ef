import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { encodeLink } from '../../dist/lib/index.js'
import { expect, Playground, test } from './playground.ts'

const card = (page: Page) => page.getByRole('region', { name: 'Lesson', exact: true })
const search = (page: Page) => page.getByRole('combobox', { name: 'Search the lessons' })
const picker = (page: Page) => page.getByRole('button', { name: /^Lessons/ })
const options = (page: Page) => page.getByRole('listbox', { name: 'Lessons' }).getByRole('option')

async function openLesson(page: Page, title: string) {
  await picker(page).click()
  await search(page).fill(title)
  await options(page).first().click()
  await expect(card(page).getByRole('heading', { name: title })).toBeVisible()
}

test('a lesson is found, opened and answered from the keyboard', async ({ app, page }) => {
  await picker(page).press('Enter')
  await expect(search(page)).toBeFocused()
  expect(await options(page).count()).toBeGreaterThanOrEqual(36)
  await page.keyboard.type('no such subject')
  await expect(page.getByText('No lesson has those words.')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(picker(page)).toBeFocused()

  await page.keyboard.press('Enter')
  await search(page).fill('in zsh')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(card(page).getByRole('heading', { name: 'Item 1 of an array in zsh' })).toBeFocused()
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(card(page)).toContainText('You were right.')
  await expect(card(page).getByRole('heading')).toBeFocused()
  await expect(app.lines).toHaveText(['mon'])
  await expect(app.outcomes).toHaveCount(2)
})

test('nothing gives the answer away before the reader has chosen', async ({ app, page }) => {
  await openLesson(page, 'A file name with a space')
  await expect(app.output).toContainText('once you have made your prediction')
  const giveaways = [
    app.trace,
    app.button('Double quotes'),
    app.button('Ways to fix it'),
    page.getByText('cannot access'),
  ]
  for (const giveaway of giveaways) await expect(giveaway).toHaveCount(0)
  await card(page).getByRole('list', { name: 'Choices' }).getByRole('button').first().click()
  await expect(card(page)).toContainText('Not quite.')
  for (const giveaway of giveaways) await expect(giveaway.first()).toBeVisible()
})

test('variants switch the script, and Back retraces the way to the draft', async ({ app, page }) => {
  await app.run('echo mine')
  await openLesson(page, 'Counting lines from a pipe')
  await app.button('Just show me').click()
  await expect(app.lines).toHaveText(['matches: 0'])
  await app.button('lastpipe').click()
  await expect(app.lines).toHaveText(['matches: 2'])
  await page.reload()
  await expect(app.button('lastpipe')).toHaveAttribute('aria-pressed', 'true')
  await page.goBack()
  await expect(app.lines).toHaveText(['matches: 0'])
  await page.goBack()
  await expect(app.lines).toHaveText(['mine'])
  await expect(card(page)).toHaveCount(0)
})

test('editing a lesson is pointed out, and leaves the draft alone', async ({ app, page }) => {
  await app.run('echo mine')
  await openLesson(page, 'Returning a number')
  await app.button('Just show me').click()
  await app.run('echo edited')
  await app.button('Restore the lesson').click()
  await expect(app.lines).toHaveText(['result: 44'])
  await expect(app.button('Restore the lesson')).toHaveCount(0)
  await app.button('Next lesson').click()
  await expect(app.button('Just show me')).toBeVisible()
  await app.button('Back to your script').click()
  await expect(app.lines).toHaveText(['mine'])
})

test('the checkpoint lesson resumes after an interrupted run', async ({ app, page }) => {
  await openLesson(page, 'Resuming from a checkpoint')
  await app.button('Just show me').click()
  await expect(app.lines).toHaveText(['converted c'])
  await app.button('The first run').click()
  await expect(app.status).toHaveText('exit 130')
  await app.button('Note it afterwards').click()
  await expect(app.lines).toHaveText(['converted b', 'converted c'])
})

test('the page fetches the lessons only when asked', async ({ app, page }) => {
  const fetchedText = () =>
    page.evaluate(async () => {
      const scripts = performance.getEntriesByType('resource').filter(({ name }) => name.endsWith('.js'))
      return (await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()))).join()
    })
  await app.settled()
  expect((await fetchedText()).includes('Resuming from a checkpoint')).toBe(false)
  await openLesson(page, 'Waiting for jobs')
  expect((await fetchedText()).includes('Resuming from a checkpoint')).toBe(true)
})

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 375],
] as const)
  test(`the list, the question and the answer are accessible: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    async function check(part: string) {
      expect((await new AxeBuilder({ page }).include(part).analyze()).violations).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
    await picker(page).click()
    await expect(search(page)).toBeVisible()
    await check('dialog')
    await page.keyboard.press('Escape')
    await openLesson(page, 'Emptying a file with a colon')
    await check('body')
    await card(page).getByRole('button', { name: 'carrying on', exact: true }).click()
    await expect(app.status).toHaveText('exit 2')
    await check('.lesson')
  })

test('a link from a lesson opens its card: on the question, or on the variant, never with the answer given', async ({
  app,
  page,
  browser,
}) => {
  const elsewhere = await browser.newPage()
  async function openSharedLink() {
    await app.button('Share').click()
    await elsewhere.goto(await page.getByRole('textbox', { name: 'Link' }).inputValue())
    await page.keyboard.press('Escape')
  }
  await openLesson(page, 'Counting lines from a pipe')
  await openSharedLink()
  await expect(card(elsewhere).getByRole('list', { name: 'Choices' })).toBeVisible()
  await expect(picker(elsewhere)).toContainText('Counting lines from a pipe')
  await expect(new Playground(elsewhere).lines).toHaveCount(0)

  await card(page).getByRole('list', { name: 'Choices' }).getByRole('button').first().click()
  await app.button('lastpipe').click()
  await openSharedLink()
  await expect(card(elsewhere).getByRole('button', { pressed: true })).toHaveText('lastpipe')
  await card(elsewhere).getByRole('button', { name: 'Original' }).click()
  await expect(new Playground(elsewhere).lines).toHaveText(['matches: 0'])
  await expect(card(elsewhere).locator('.verdict')).toHaveCount(0)
  await elsewhere.close()
})

test('a link to a lesson that is gone runs its script', async ({ app, page }) => {
  await page.goto(`/#${encodeLink({ script: 'echo kept', lesson: { id: 'gone', variant: 0, asking: true } })}`)
  await expect(app.lines).toHaveText(['kept'])
  await expect(card(page)).toHaveCount(0)
})
