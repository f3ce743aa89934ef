import { COUNTER, expect, test } from './playground.ts'

test('a note names what happened, links to its steps and lists fixes; a sound run has none', async ({ app, page }) => {
  await app.run(COUNTER)
  const notes = page.getByRole('list', { name: 'Notes' })
  await expect(notes).toContainText(/count.*subshell/)
  await expect(page.locator('.flagged-warning').first()).toContainText('count')
  await app.button('Show me').click()
  await expect(app.currentRow).toContainText('count: 0')
  const link = notes.getByRole('button', { name: /^step \d+$/ }).first()
  const step = await link.textContent()
  await link.click()
  await expect(page.getByText(`${step}, line`)).toBeVisible()
  await app.button('Ways to fix it').click()
  await expect(page.getByRole('list', { name: 'Ways to fix it' })).toContainText('< <(')
  await app.chooseShell('zsh')
  await expect(notes).toHaveCount(0)
})

test('one click mends pasted characters, and it can be undone', async ({ app, page }) => {
  await app.run('# 🐚\nname=“a b”\necho "$name"\n')
  await page.getByRole('list', { name: 'Notes' }).locator('.primary').click()
  await expect(app.lines).toHaveText(['a b'])
  await expect(app.editor).toContainText('name="a b"')
  await app.editor.press('ControlOrMeta+z')
  await expect(app.editor).toContainText('name=“a b”')
})

test('a step that fails under set -e says why the shell did or did not exit', async ({ app }) => {
  await app.run('set -e\nif test 1 = 2; then :; fi\ntest 3 = 4\n')
  const verdict = app.thisStep.locator('.notice')
  await app.row('test 1 = 2').click()
  await expect(verdict).toContainText(/set -e.*\bif\b|\bif\b.*set -e/)
  await app.row('test 3 = 4').click()
  await expect(verdict).toContainText(/set -e.*(ends|ended|exits)/)
})

test('code of several lines is shortened in a sentence, and whole in a fix', async ({ app, page }) => {
  const notes = page.getByRole('list', { name: 'Notes' })
  await expect(notes).toContainText('while read -r name; do … done is a stage')
  await app.run('set -e\n(\n  cd /tmp\n  exit 3\n)\n')
  await app.button('Ways to fix it').click()
  expect(await notes.locator('pre').first().textContent()).toBe('(\n  cd /tmp\n  exit 3\n) || true')
})

test('on a phone, Show me brings the step into view', async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 600 })
  await expect(page.locator('.narrow')).toBeVisible()
  await app.open('Compare')
  await app.button('Show me').click()
  await expect(app.currentRow).toBeInViewport()
})
