import { COUNTER, expect, test } from './playground.ts'

test('shells are grouped by outcome, with the difference, its cause and both traces', async ({ app, page }) => {
  await app.run(COUNTER)
  await app.open('Compare')
  await expect(app.outcomes).toContainText([/dash.*count: 0/, /zsh.*ksh93.*count: 3/])
  await expect(app.outcomes.locator('mark')).toHaveText(['0', '3'])
  await expect(app.causes).toContainText([/line 2: where the last stage of a pipeline runs/])
  await expect(page.getByText('with only this changed, bash 5.2 gives what zsh gives')).toBeVisible()
  await expect(page.getByRole('region', { name: 'Difference in stdout' }).locator('pre')).toHaveText([
    '− count: 0',
    '+ count: 3',
  ])
  const [bash, zsh] = ['bash 5.2', 'zsh'].map((name) => page.getByRole('tree', { name: `Steps in ${name}` }))
  await expect(bash).toContainText('Stage 2, a subshell')
  await expect(zsh).toContainText('Last stage, in the shell itself')
  for (const trace of [bash, zsh]) await expect(trace.getByRole('treeitem', { selected: true })).toContainText('read')
  const [left, right] = await Promise.all(
    [bash, zsh].map((trace) => trace.getByRole('treeitem', { selected: true }).boundingBox()),
  )
  expect(left?.y).toBe(right?.y)
  await expect(page.locator('.current-line')).toContainText('while read')
  await expect(page.getByText('A mode changes the shell, not the programs')).toContainText('bash 3.2 and BusyBox ash')

  await app.button('ksh93').click()
  await expect(page.getByRole('tree', { name: 'Steps in ksh93' })).toBeVisible()
  await page.getByRole('combobox', { name: 'First shell' }).selectOption('dash')
  await expect(page.getByText('dash gives what ksh93 gives')).toBeVisible()
})

test('the user chooses the shells', async ({ app, page }) => {
  await app.open('Compare')
  await page.getByRole('checkbox', { name: 'zsh' }).uncheck()
  await expect(app.outcomes.last().getByRole('button')).toHaveText(['ksh93'])
  await page.getByRole('checkbox', { name: 'ksh93' }).uncheck()
  await expect(page.getByRole('tab', { name: 'Compare' })).toHaveText('Compare 1 outcome')
  await expect(app.causes).toHaveCount(0)
})

test('the wording of errors counts only when asked', async ({ app, page }) => {
  await app.run('nonesuch')
  await app.open('Compare')
  await expect(app.outcomes).toHaveCount(1)
  await page.getByRole('checkbox', { name: 'Ignore the wording of errors' }).uncheck()
  await page.getByRole('combobox', { name: 'Second shell' }).selectOption('dash')
  await expect(page.getByRole('region', { name: 'Difference in stderr' })).toContainText('1: nonesuch: not found')
  await expect(app.causes.filter({ hasText: 'the wording of messages' })).toHaveCount(1)
})

test('several causes are listed, each at its line', async ({ app, page }) => {
  await app.run('echo \'a\\tb\'\necho same\necho hi | read word\necho "[$word]"\n')
  await app.open('Compare')
  await page.getByRole('combobox', { name: 'Second shell' }).selectOption('zsh')
  await expect(app.causes).toContainText([/line 1: .*echo/, /line 3: .*last stage/])
  await app.button('Show in the traces').click()
  await expect(page.locator('.current-line')).toContainText('read word')
})

test('a construct that a shell lacks says who has it, and its portable form', async ({ app, page }) => {
  await app.run('cat <<< hello\n')
  await app.open('Compare')
  await expect(page.getByRole('combobox', { name: 'Second shell' })).toHaveValue('dash')
  await expect(app.causes).toContainText([/Available in bash 5\.2, .*zsh.*Portable form/])
})

test('where no cause is confirmed, it shows the first step that differs and claims nothing', async ({ app, page }) => {
  await app.run('echo same\nhead -c 4 /proc/$$/cmdline; :\n')
  await app.open('Compare')
  await expect(page.getByText('The first step that differs is at line 2')).toBeVisible()
  await expect(page.getByText('names no cause')).toBeVisible()
  await expect(app.causes).toHaveCount(0)
})

test('a rule opens its witness, and the user’s script comes back with its undo history', async ({ app, page }) => {
  await app.run('echo mine')
  await app.open('Rules')
  await page.getByRole('searchbox').fill('last stage pipeline lastpipe')
  const row = page.getByRole('row', { name: 'Where the last stage of a pipeline runs' })
  await expect(row.getByRole('cell')).toHaveText(['A', 'A', 'A', 'A', 'A', 'B', 'B', 'A'])
  await row.getByRole('button').click()
  await expect(app.editor).not.toContainText('mine')
  await expect(app.causes).toContainText(['where the last stage of a pipeline runs'])
  await app.run('echo edited')
  await app.button('Back to your script').click()
  await expect(app.lines).toHaveText(['mine'])
  await app.editor.press('ControlOrMeta+z')
  await expect(app.editor).toContainText('banana')
})

test('the reference can be narrowed to two shells, and loads as it is scrolled', async ({ app, page }) => {
  await app.open('Rules')
  const rows = page.locator('tbody tr')
  await expect(rows).toHaveCount(60)
  await page.getByText(/more rules…/).scrollIntoViewIfNeeded()
  await expect(rows.nth(60)).toBeAttached()
  await page.getByRole('combobox', { name: 'Which rules to list' }).selectOption('dash')
  await expect(rows.first()).toBeVisible()
  await expect(rows.locator('td:nth-of-type(4)', { hasText: 'A' })).toHaveCount(0)
})

test('a link holds the two shells that were picked', async ({ app, page }) => {
  await app.open('Compare')
  await page.getByRole('combobox', { name: 'First shell' }).selectOption('dash')
  await page.getByRole('combobox', { name: 'Second shell' }).selectOption('ksh')
  await app.button('Share').click()
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue()
  await page.goto('about:blank')
  await page.goto(link)
  await expect(page.getByText('This script came from a link.')).toBeVisible()
  await expect(page.getByRole('tree', { name: 'Steps in dash' })).toBeVisible()
  await expect(page.getByRole('tree', { name: 'Steps in ksh93' })).toBeVisible()
})
