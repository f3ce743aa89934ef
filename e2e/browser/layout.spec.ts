import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { COUNTER, expect, test } from './playground.ts'

const BUSY_SCRIPT = `#!/bin/zsh
f() { local x=$(echo "$1"); echo "$x" >&2; }
f one; (y=1) & wait
nonesuch
${COUNTER}`

async function expectSound(page: Page, part = 'html') {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0)
  const { violations } = await new AxeBuilder({ page }).include(part).analyze()
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0)
}

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 1440],
  ['light', 375],
] as const)
  test(`every view is accessible and fits: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 900 })
    await expect(page.locator('.narrow')).toHaveCount(width < 900 ? 1 : 0)
    await app.run(BUSY_SCRIPT)
    await app.row('echo one').first().click()
    await expect(app.thisStep).toContainText('subshell')
    await expectSound(page)
    await app.button('Input').click()
    await app.button('Add a file').click()
    await app.settled()
    await app.row('echo one').first().click()
    for (const [tab, text] of [
      ['Descriptors', 'a pipe'],
      ['Traps, options', 'Directory'],
      ['Files', 'file.txt'],
    ] as const) {
      await app.open(tab)
      await expect(page.getByRole('region', { name: tab })).toContainText(text)
      await expectSound(page, '[role=tabpanel]:has(.inspector)')
    }
    await app.open('Races')
    await app.button('Check for races').click()
    await expect(app.outcomes.first()).toBeVisible()
    await expect(page.getByRole('progressbar')).toHaveCount(0)
    await expectSound(page)
    await app.open('Compare')
    await expect(page.getByRole('tree', { name: 'Steps in zsh' })).toContainText('read')
    await expectSound(page)
    await app.open('Rules')
    await page.getByRole('searchbox').fill('pipeline')
    await expect(page.getByRole('row', { name: 'last stage' }).first()).toBeVisible()
    await expectSound(page)
  })

test('the theme follows the system until it is switched, and is remembered', async ({ app, page }) => {
  const body = page.locator('body')
  await expect(body).toHaveCSS('background-color', 'rgb(255, 255, 255)')
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect(body).not.toHaveCSS('background-color', 'rgb(255, 255, 255)')
  await app.button('Use the light theme').click()
  await page.reload()
  await expect(app.button('Use the dark theme')).toBeVisible()
  await expect(body).toHaveCSS('background-color', 'rgb(255, 255, 255)')
})

test('panes resize from the keyboard, and tabs switch', async ({ app, page }) => {
  const width = async () => (await app.output.boundingBox())?.width ?? 0
  const before = await width()
  await page.getByRole('separator', { name: 'Width of the script' }).press('ArrowRight')
  await expect.poll(width).toBeGreaterThan(before)
  await expect(app.currentRow).toHaveCount(0)
  await page.getByRole('tab', { name: 'Trace' }).press('ArrowRight')
  await expect(page.getByRole('tab', { selected: true })).toContainText('Compare')
})

test('the script survives a change of layout', async ({ app, page }) => {
  await app.run('echo mine')
  await page.setViewportSize({ width: 375, height: 700 })
  await expect(page.locator('.narrow')).toBeVisible()
  await expect(app.editor).toHaveText('echo mine')
})

test('a divider can be dragged, and no pane can be dragged shut', async ({ app, page }) => {
  const width = async () => Math.round((await app.output.boundingBox())?.width ?? 0)
  await page.getByRole('separator', { name: 'Width of the script' }).hover()
  await page.mouse.down()
  await page.mouse.move(700, 300)
  await expect.poll(width).toBe(700)
  await page.mouse.move(10, 300)
  await expect.poll(width).toBe(220)
})
