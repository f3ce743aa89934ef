import { expect, test } from './playground.ts'

test('variables show their attributes, emptiness and invisible characters', async ({ app }) => {
  await app.run("export e=1; readonly r=2; declare -n ref=e; empty=; declare none; odd=$'a\\r\\u00a0'\n")
  const expected = { e: 'exported', r: 'read-only', ref: 'refers to', empty: 'set, but empty', none: 'no value' }
  for (const [name, text] of Object.entries({ ...expected, odd: 'a␍‹U+00A0›' }))
    await expect(app.variable(/^The script/, name)).toContainText(text)
})

test('descriptors, and what waits in a pipe', async ({ app, page }) => {
  await app.run("printf 'a\\nb\\n' | read -r x 2>/dev/null\n")
  await app.row('read -r x').click()
  await app.open('Descriptors')
  await expect(page.getByRole('region', { name: 'Descriptors' }).getByRole('listitem')).toContainText([
    /0 input.*a pipe.*2 bytes waiting: b⏎/,
    /1 output.*stdout/,
    /2 errors.*\/dev\/null/,
  ])
})

test('traps, options, functions and the directory are those of the step’s process', async ({ app, page }) => {
  await app.run("set -u\ntrap 'echo bye' EXIT\nf() { :; }\n(cd /tmp; inner=1)\nouter=1\n")
  await app.open('Traps, options')
  const settings = page.getByRole('region', { name: 'Traps, options' })
  await app.row('outer=1').click()
  await expect(settings).toContainText(/\/home\/user.*EXITecho bye.*nounseton.*Functions f/)
  await app.row('inner = 1').click()
  await expect(settings).toContainText(/\/tmp.*Traps none.*nounseton/)
})

test('files are as they were at the step', async ({ app, page }) => {
  await app.run('echo first > f\necho second > f\nrm f\n')
  await app.open('Files')
  const contents = page.getByRole('region', { name: 'Files' }).locator('details[open] pre')
  await app.row('echo first').click()
  await expect(contents).toHaveText(['first'])
  await app.button('Step').click()
  await expect(contents).toHaveText(['second'])
  await app.button('Step').click()
  await expect(contents).toHaveCount(0)
})

test('the editor shades subshells, and shows a value on hover', async ({ app, page }) => {
  await expect(page.locator('.region').first()).toHaveAttribute('title', /Pipeline stage/)
  await app.row('count 1 → 2').click()
  await expect(app.thisStep).toContainText('count=2')
  await app.editor.getByText('$count').hover()
  await expect(page.locator('.value-tooltip')).toHaveText('count = 2 (the parent has 0), at step 7')
})

test('each word shows the stages by which it became arguments', async ({ app }) => {
  await app.run(': > a.txt\nv="*.txt c"\necho {x,y} $v *.none\n')
  await app.row('echo x y').click()
  const words = app.thisStep.locator('.expansion')
  await expect(words.nth(1).getByRole('term')).toHaveText(['The word', 'Substituted', 'Split', 'Matched files'])
  await expect(words.nth(1).getByRole('listitem')).toHaveText(['*.txt c', '*.txt', 'c', 'a.txt', 'c'])
  await expect(words).toContainText(['Bracesxy', '$v', 'passed on as text'])
})

test('deep in calls and subshells, the innermost variables are in view and have room', async ({ app }) => {
  await app.run('f() { local n=$1; if ((n)); then (f $((n - 1))); else echo bottom; fi; }\nf 12\n')
  await app.lines.click()
  await expect(app.thisStep).toContainText('echo bottom')
  const innermost = app.variables.locator('.current > .scope').last().getByRole('listitem', { name: 'n', exact: true })
  await expect(innermost).toBeInViewport()
  expect((await innermost.boundingBox())?.width).toBeGreaterThan(250)
})
