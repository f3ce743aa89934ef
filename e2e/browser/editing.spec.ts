import { expect, test } from './playground.ts'

test('shell code is coloured by what it is, and not by its look', async ({ app }) => {
  await app.run(`for f in a; do echo done "x $(ls -l) $f" a#b; done # why
n=$((1 + (2))) cat <<'END'
if it's
END
if :; then :; fi`)
  const coloured = (kind: string) => app.editor.locator(`.code-${kind}`).allTextContents()
  expect(await coloured('keyword')).toEqual(['for', 'in', 'do', 'done', 'if', 'then', 'fi'])
  expect(await coloured('comment')).toEqual(['# why'])
  expect(await coloured('option')).toEqual(['-l'])
  expect((await coloured('variable')).join('')).toBe('$()$fn$((1 + (2)))')
  expect((await coloured('string')).join('')).toBe(`"x  "<<'END'if it'sEND`)
})

test('the usual keys edit, also across the message of an error', async ({ app, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  const lines = app.editor.locator('.cm-line')
  await app.run('  nope\necho b')
  await expect(app.editor.locator('.problem')).toHaveAttribute('data-message', /command not found/)
  await press('ControlOrMeta+Home', 'ArrowDown', 'Home', 'Backspace')
  await expect(lines).toHaveText(['  nopeecho b'])
  await press('ControlOrMeta+z', 'ArrowLeft', 'Enter', 'x', 'Delete')
  await expect.poll(() => lines.allTextContents()).toEqual(['  nope', '  xecho b'])
  await press('Alt+ArrowUp', 'ControlOrMeta+/')
  await expect(lines).toHaveText(['# xecho b', 'nope'])
})

test('typing beside the message of an error changes no line break', async ({ app, page }) => {
  const lines = app.editor.locator('.cm-line')
  for (const _round of [1, 2]) {
    await app.run('nope\necho b')
    await expect(app.editor.locator('.problem')).toHaveCount(1)
    await expect(lines).toHaveText(['nope', 'echo b'])
  }
  for (const key of ['ControlOrMeta+Home', 'End', 'x']) await page.keyboard.press(key)
  await expect(lines).toHaveText(['nopex', 'echo b'])
})
