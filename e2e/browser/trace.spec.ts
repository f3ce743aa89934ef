import { COUNTER, expect, test } from './playground.ts'

test('a counter rises in the subshell, stays 0 in the parent, and zsh keeps it', async ({ app, page }) => {
  await app.editor.click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type(COUNTER.replace('\n  ', '\n'))
  await expect(app.lines).toHaveText(['count: 0'])
  await app.settled()

  const inSubshell = app.variable(/^Stage 2, a subshell/, 'count')
  const inParent = app.variable(/^The script/, 'count')
  let step = 0
  for (const count of [1, 2, 3]) {
    do {
      await app.button('Step').click()
      await expect(page.getByText(`step ${++step}, line`)).toBeVisible()
    } while (!(await app.thisStep.textContent())?.includes(`count=${count}`))
    await expect(inSubshell).toContainText(`${count - 1} → ${count}`)
    await expect(inSubshell).toContainText('the parent has 0')
    await expect(inParent.locator('.value')).toHaveText('0')
  }
  await expect(app.row('Discarded')).toContainText('count=3')

  await app.chooseShell('zsh')
  await expect(app.lines).toHaveText(['count: 3'])
  await expect(app.row('Last stage, in the shell itself')).toBeVisible()
  await expect(inParent.locator('.value')).toHaveText('3')
})

test('it opens on an example that shows the point', async ({ app, page }) => {
  await expect(app.lines).toHaveText(['lines: 0'])
  await expect(app.row('Discarded')).toContainText('count=2')
  await expect(page.getByRole('tab', { name: 'Compare' })).toContainText('2 outcomes')
})

test('steps by button, key, slider and click, and marks the command in the editor', async ({ app, page }) => {
  await app.run('a=1 # naïve 🐚\nb=2; c=3\nd=4\n')
  const expectAt = async (command: string) => {
    await expect(app.currentRow).toContainText(command)
    await expect.poll(async () => (await page.locator('.current-command').allTextContents()).join('')).toBe(command)
  }
  await app.button('Step').click()
  await expectAt('a=1')
  await page.keyboard.press('ArrowRight')
  await expectAt('b=2')
  await app.row('d=4').click()
  await expectAt('d=4')
  await page.keyboard.press('ArrowUp')
  await expectAt('c=3')
  await app.button('Back').click()
  await expectAt('b=2')
  await page.keyboard.press('Home')
  await expectAt('a=1')
  await page.getByRole('slider').fill('3')
  await expectAt('c=3')
  await app.editor.click()
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('F8')
  await expectAt('d=4')
  await app.button('End of the run').click()
  await expect(app.currentRow).toHaveCount(0)
})

test('each process has a box that says why it exists and what it discarded', async ({ app }) => {
  await app.run('(a=1; cd /tmp)\nb=$(c=2; echo x)\n{ d=3; } &\nwait\nbash -c "e=4"\n')
  await expect(app.row(/^Subshell/)).toContainText('copy of the shell')
  await expect(app.row('Command substitution')).toContainText('captured')
  await expect(app.row('Background job')).toContainText('running alongside')
  await expect(app.row('Program bash')).toContainText('exported variables')
  await expect(app.row('Discarded')).toContainText([/a=1.*cd \/tmp/, 'c=2', 'd=3', 'e=4'])
})

test('boxes and calls fold, and stepping into one opens it', async ({ app, page }) => {
  await app.run('f() { inner=1; }\nf\n(deep=2)\n')
  await expect(app.row('deep = 2')).toBeVisible()
  await app.row(/^Subshell/).click()
  await expect(app.row('deep = 2')).toHaveCount(0)
  await app.row('inner = 1').click()
  await page.keyboard.press('Enter')
  await expect(app.row('inner = 1')).toHaveCount(0)
  await expect(app.trace.getByRole('treeitem', { expanded: false }).first()).toHaveAccessibleName(
    /^line 2 f function f status 0$/,
  )
  await page.keyboard.press('End')
  await page.keyboard.press('ArrowLeft')
  await expect(app.currentRow).toContainText('deep = 2')
})

test('variables are shown by function scope', async ({ app }) => {
  await app.run('x=outer\nlist=(a "b c")\nf() { local x=inner; echo done; }\nf one\n')
  await app.row('echo done').last().click()
  await expect(app.variables.getByRole('heading', { name: 'Local to the function f' })).toBeVisible()
  await expect(app.variable(/^The script/, 'x')).toContainText([/outer.*hidden by a local/, 'inner'])
  await expect(app.variable(/^The script/, 'list')).toContainText("(a 'b c')")
  await expect(app.variables.getByRole('listitem', { name: '$@' })).toContainText('(one)')
  await app.variables.getByText('from the environment').click()
  await expect(app.variables.getByRole('listitem', { name: 'HOME' })).toContainText('/home/user')
})

test('a step shows its words, and output from later steps is set apart', async ({ app }) => {
  await app.run('v="a b"\necho $v "$v" ""\necho later\n')
  await app.row('echo a b').click()
  await expect(app.thisStep.getByRole('list').first().getByRole('listitem')).toHaveText([
    'echo',
    'a',
    'b',
    'a b',
    'empty',
  ])
  await expect(app.thisStep).toContainText('echo $v "$v" ""')
  await expect(app.thisStep).toContainText('9 bytes to stdout')
  await expect(app.output.getByRole('listitem').filter({ hasText: 'not yet' })).toContainText(['later'])
  await app.lines.last().click()
  await expect(app.currentRow).toContainText('echo later')
})

test('a trace of 200,000 steps can be jumped through, and draws only what is in view', async ({ app, page }) => {
  await app.run('i=0\nwhile [ $i -lt 110000 ]; do i=$((i + 1)); done\necho $i\n')
  await expect(app.lines).toHaveText(['110000'])
  await expect(page.getByText('The trace holds the first 200,000 steps')).toBeVisible()
  await page.getByRole('slider').fill('150001')
  await expect(app.currentRow).toContainText('i=75000')
  await expect(app.currentRow).toBeInViewport()
  await expect(app.variable(/^The script/, 'i')).toContainText('74999 → 75000')
  expect(await app.trace.getByRole('treeitem').count()).toBeLessThan(60)
})
