import { encodeLink } from '../../dist/lib/index.js'
import { expect, test } from './playground.ts'

const CALLS = 'f() {\n  a=1\n  a=2\n}\nf\nb=1\nfor i in 1 2 3; do\n  c=$i\ndone\n'

test('over and out, by button and by key', async ({ app, page }) => {
  await app.run(CALLS)
  await app.row('a=1').last().click()
  await app.button('Out').click()
  await expect(app.currentRow).toContainText('b=1')
  await page.keyboard.press('Home')
  await app.button('Over').click()
  await expect(app.thisStep).toContainText('Calls the function f')
  await page.keyboard.press('o')
  await expect(app.currentRow).toContainText('b=1')
})

test('breakpoints are set in the gutter or by key, follow edits, and are reached both ways', async ({ app, page }) => {
  await app.run(CALLS)
  const line = await page.locator('.cm-line', { hasText: 'c=$i' }).boundingBox()
  const gutter = await page.locator('.breakpoints').boundingBox()
  await page.mouse.click((gutter?.x ?? 0) + 6, (line?.y ?? 0) + 10)
  await app.editor.press('ControlOrMeta+Home')
  await page.keyboard.press('Enter')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('F9')
  await expect(page.locator('.breakpoint')).toHaveCount(2)
  await app.settled()
  await app.button('Next breakpoint').click()
  await expect(app.currentRow).toContainText('a=1')
  await page.keyboard.press('n')
  await page.keyboard.press('n')
  await expect(app.currentRow).toContainText('c=2')
  await app.button('Previous breakpoint').click()
  await expect(app.currentRow).toContainText('c=1')
})

test('runs to a line, from its number or the cursor', async ({ app, page }) => {
  await app.run(CALLS)
  await page.locator('.cm-lineNumbers').getByText('6', { exact: true }).click()
  await expect(app.currentRow).toContainText('b=1')
  await page.locator('.cm-line', { hasText: 'a=2' }).click()
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(app.currentRow).toContainText('a=2')
})

test('a variable leads to its last change, and output to its step from the keyboard', async ({ app, page }) => {
  await app.run(`${CALLS}echo one\necho two\n`)
  await app
    .variable(/^The script/, 'a')
    .getByRole('button')
    .click()
  await expect(app.currentRow).toContainText('a=2')
  await app.output.focus()
  for (const key of ['Tab', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expect(app.currentRow).toContainText('echo two')
})

test('the timeline has a lane for each process, and says what one waits for', async ({ app, page }) => {
  const lanes = page.getByRole('list', { name: 'Processes' }).getByRole('button')
  await expect(lanes).toContainText(['100 script.sh', '101 printf', '102 while'])
  await lanes.last().press('Enter')
  await expect(app.currentRow).toContainText('banana')
  await expect(lanes.first()).toContainText(/waits for .*102/)
})

test('loops fold, and a filter narrows the rows and the stepping', async ({ app, page }) => {
  await app.run(CALLS)
  await app.row('Loop for i in 1 2 3').click()
  await expect(app.row('c=')).toHaveCount(0)
  await app.row('Loop').click()
  await page.getByRole('searchbox', { name: 'Filter the steps' }).fill('c=')
  await expect(app.trace.getByRole('treeitem')).toContainText(['Loop', 'c=1', 'c=2', 'c=3'])
  await expect(app.row('b=1')).toHaveCount(0)
  await app.button('Step').click()
  await app.button('Step').click()
  await expect(app.currentRow).toContainText('c=2')
  await page.getByRole('searchbox').fill('nonesuch')
  await expect(page.getByText('No step matches')).toBeVisible()
  await page.getByRole('searchbox').fill('')
  await expect(app.row('b=1')).toBeVisible()
})

test('the trace and the editor follow into a child script, eval and a trap handler', async ({ app, page }) => {
  const script = "trap 'left=1' EXIT\n./child.sh\neval 'made=1'\n"
  await page.goto(`/#${encodeLink({ script, files: [{ name: 'child.sh', content: '#!/bin/sh\ninner=1\n' }] })}`)
  await app.row('inner = 1').click()
  await expect(page.getByRole('textbox', { name: 'Content of child.sh' }).locator('.current-line')).toHaveText(
    'inner=1',
  )
  await expect(app.variable(/^Program/, 'inner')).toContainText('1')
  await app.button('Out').click()
  await expect(app.currentRow).toContainText('eval')
  await app.button('Step').click()
  await expect(app.currentRow).toContainText('made = 1')
  await expect(app.editor.locator('.current-line')).toContainText('eval')
  await app.button('Step').click()
  await expect(app.currentRow).toContainText('left = 1')
  await expect(app.row('EXIT trap')).toBeVisible()
})
