import { expect, test } from './playground.ts'

test('stderr is set apart, in the order written, with the exit status', async ({ app }) => {
  await app.run('echo one; echo two >&2; echo three; exit 3')
  await expect(app.lines).toHaveText(['one', 'two', 'three'])
  await expect(app.output.getByRole('listitem').filter({ hasText: 'stderr' })).toContainText(['two'])
  await expect(app.status).toHaveText('exit 3')
})

test('errors are shown in place, and go when they are mended', async ({ app, page }) => {
  await app.run('echo é\nnonesuch\necho ok; fi\n')
  await expect(page.locator('.problem').first()).toHaveAttribute('data-message', /nonesuch: command not found/)
  await expect(page.locator('.problem').last()).toHaveAttribute('data-message', /unexpected token/)
  await expect(page.locator('.flagged-error')).toHaveText(['nonesuch', 'fi'])
  await app.run('echo mended')
  await expect(page.locator('.problem')).toHaveCount(0)
})

test('what is not simulated is said plainly', async ({ app, page }) => {
  await app.run('echo start\ncurl example.com\n')
  await expect(app.output).toContainText(/Not simulated.*Line 2: .*curl/)
  await expect(page.locator('.problem.warning')).toHaveAttribute('data-message', /curl/)
  await expect(page.locator('.problem.error')).toHaveCount(0)
})

test('a result that holds only for GNU’s programs says so', async ({ app, page }) => {
  await app.run('echo a > f\nsed -i s/a/b/ f\n')
  await expect(app.output).toContainText(/holds for GNU’s sed -i.*line 2/)
  await app.chooseShell('bash 3.2')
  await expect(page.getByText('still GNU’s, not macOS’s')).toBeVisible()
})

test('a #! line that names another shell is pointed out, with one click to switch', async ({ app, page }) => {
  await app.run('#!/usr/bin/env zsh\necho hi | read word; echo "[$word]"\n')
  await expect(app.lines).toHaveText(['[]'])
  await app.button('Switch to zsh').click()
  await expect(app.lines).toHaveText(['[hi]'])
  await expect(page.getByRole('combobox', { name: 'Run in' })).toHaveValue('zsh')
  await expect(app.button('Switch to zsh')).toHaveCount(0)
})

test('long output shows its start and its end', async ({ app }) => {
  await app.run('seq 200000')
  await expect(app.output).toContainText('199,400 more lines not shown')
  await expect(app.lines.last()).toHaveText('200000')
})

test('markup in scripts and output stays text', async ({ app, page }) => {
  const markup = '<img src=x onerror=document.title=1><b id=injected>'
  await app.run(`v='${markup}'\necho "$v" | read w\necho "$v$w"; echo "$v" >&2\n"$v"\n`)
  await expect(app.lines.first()).toHaveText(markup)
  await app.button('Step').click()
  await expect(app.variable(/^The script/, 'v')).toContainText(markup)
  await expect(app.thisStep).toContainText(markup)
  await expect(page.locator('#injected, img[src=x]')).toHaveCount(0)
  await app.open('Compare')
  await expect(app.causes).toHaveCount(1)
  await expect(app.outcomes.first()).toContainText(markup)
  await expect(page.locator('#injected, img[src=x]')).toHaveCount(0)
  await expect(page).toHaveTitle('Shellscope')
})

test('far down the output, later lines are dimmed and the arrow keys reach each line’s step', async ({ app, page }) => {
  await app.run('for i in {1..80}; do echo "n$i"; done')
  const line = (number: number) => app.output.getByText(`n${number}`, { exact: true })
  const colourOf = (number: number) => line(number).evaluate((element) => getComputedStyle(element).color)
  await line(24).click()
  await expect(app.currentRow).toContainText('echo n24')
  await app.output.getByRole('button', { name: 'step 48', exact: true }).press('ArrowDown')
  await page.keyboard.press('Enter')
  await expect(app.currentRow).toContainText('echo n25')
  await expect(app.output.getByRole('listitem').filter({ hasText: 'not yet' })).toContainText(['n26'])
  const [first, written, next, last] = await Promise.all([1, 25, 26, 80].map(colourOf))
  expect([written, last]).toEqual([first, next])
  expect(next).not.toBe(written)
})

test('beside bash 3.2 and ash, the page says that the programs are still GNU’s', async ({ app, page }) => {
  const notice = page.getByText('Only the shell is')
  await app.chooseShell('bash 3.2')
  await expect(notice).toContainText('not macOS’s')
  await app.chooseShell('BusyBox ash')
  await expect(notice).toContainText('not BusyBox’s')
  await app.chooseShell('dash')
  await expect(notice).toHaveCount(0)
})
