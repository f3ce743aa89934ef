import { encodeLink } from '../../dist/lib/index.js'
import { expect, test } from './playground.ts'

test('files are added, renamed, stepped into, deleted and brought back', async ({ app, page }) => {
  await app.run('. ./lib.sh\necho "$greeting"\n')
  await app.button('Add a file').click()
  const name = page.getByRole('textbox', { name: 'File name' })
  await name.fill('script.sh')
  await name.press('Enter')
  await expect(page.getByRole('alert')).toContainText('already a file named script.sh')
  await name.fill('lib.sh')
  await name.press('Enter')
  const library = page.getByRole('textbox', { name: 'Content of lib.sh' })
  await library.fill('\ngreeting=hello')
  await expect(app.lines).toHaveText(['hello'])

  await app.button('script.sh').click()
  await app.row('greeting=hello').click()
  await expect(library.locator('.current-line')).toHaveText('greeting=hello')
  await app.button('Delete').click()
  await expect(app.output).toContainText('No such file')
  await app.button('Undo').click()
  await expect(app.lines).toHaveText(['hello'])
})

test('files open from disk and by dropping, and a binary one is refused', async ({ app, page }) => {
  await app.run('cat *.txt')
  await page.locator('.file-bar input[type=file]').setInputFiles([
    { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('from disk\n') },
    { name: 'b.txt', mimeType: 'text/plain', buffer: Buffer.from([0x7f, 0x45, 0, 0, 1, 0, 0, 0, 2]) },
  ])
  await expect(app.lines).toHaveText(['from disk'])
  await expect(page.getByText(/b\.txt.*binary/)).toBeVisible()
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['echo dropped\n'], '<b>mine.sh'))
    return transfer
  })
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer })
  await expect(app.button('<b>mine.sh')).toBeVisible()
  await app.button('Make it the script').click()
  await expect(app.lines).toHaveText(['dropped'])
  await expect(app.button('old-script.sh')).toBeVisible()
})

test('arguments, standard input and the environment reach every shell', async ({ app, page }) => {
  await app.run('read -r line; echo "$# [$1] $line $MODE"')
  await app.button('Input').click()
  await page.getByLabel('Arguments').fill('a b\nc\n')
  await page.getByRole('textbox', { name: 'Standard input' }).fill('typed\n')
  await page.getByRole('textbox', { name: 'Environment' }).fill('MODE=x=y\noops')
  await expect(page.getByText('Line 2 is not NAME=value')).toBeVisible()
  await expect(app.lines).toHaveText(['2 [a b] typed x=y'])
  await app.open('Compare')
  await expect(app.outcomes).toContainText(['2 [a b] typed x=y'])
})

test('Ctrl-C stops a script at a step, and it resumes from its checkpoint', async ({ app, page }) => {
  await app.run('for n in 1 2 3; do\n  [ -e done$n ] && continue\n  echo "work $n"; : > done$n\ndone\n')
  await app.row('for n=2').click()
  await app.button('Ctrl-C here').click()
  await expect(app.status).toHaveText('exit 130')
  await expect(app.lines).toHaveText(['work 1'])
  await app.button('Run again, keeping files').click()
  await expect(app.lines).toHaveText(['work 2', 'work 3'])
  await app.button('Start afresh').click()
  await expect(app.lines).toHaveCount(3)

  await app.row('for n=2').click()
  await page.getByRole('combobox', { name: 'Send another signal' }).selectOption('TERM')
  await expect(app.status).toHaveText('exit 143')
  await page.getByRole('button', { name: 'Take back TERM' }).click()
  await expect(app.status).toHaveText('exit 0')
})

test('a race shows as two outcomes, either of which opens; mkdir has none', async ({ app, page }) => {
  const twoJobs = (take: string) => `job() { ${take}; }\njob & job &\nwait\n`
  await app.run(twoJobs('[ -e lock ] || { touch lock; echo mine; }'))
  await app.open('Races')
  await app.button('Check for races').click()
  await expect(page.getByText('The result depends on which process runs first')).toBeVisible()
  await expect(app.outcomes).toHaveCount(2)
  const lineCount = (await app.outcomes.last().locator('pre').innerText()).split('mine').length - 1
  await app.outcomes.last().getByRole('button', { name: 'Open seed' }).click()
  await expect(app.lines).toHaveCount(lineCount)

  await app.run(twoJobs('mkdir lock 2>/dev/null && echo mine'))
  await app.open('Races')
  await expect(app.outcomes).toHaveCount(0)
  await app.button('Check for races').click()
  await expect(page.getByText('All 50 runs gave the same')).toBeVisible()
})

test('a program that is not simulated gets an editable stand-in', async ({ app, page }) => {
  await app.run('echo "got: $(curl -s example.com)"')
  await app.button('Add a stand-in for curl').click()
  await expect(app.lines).toHaveText(['got: curl was run with: -s example.com'])
  await page.getByRole('textbox', { name: 'Content of /usr/local/bin/curl' }).fill('#!/bin/sh\necho 200')
  await expect(app.lines).toHaveText(['got: 200'])
  await expect(app.output).not.toContainText('Not simulated')
})

test('a file in another encoding is converted and says so, and its CRLF is kept until converted', async ({
  app,
  page,
}) => {
  await app.run('wc -c < notes.txt')
  const buffer = Buffer.from('\ufeffé\r\n', 'utf16le')
  await page.locator('.file-bar input[type=file]').setInputFiles({ name: 'notes.txt', mimeType: 'text/plain', buffer })
  await expect(page.getByText(/UTF-16.*A real shell would get other bytes/)).toBeVisible()
  await expect(page.getByRole('textbox', { name: 'Content of notes.txt' })).toHaveText('é␍')
  await expect(app.lines).toHaveText(['4'])
  await app.button('Convert to LF').click()
  await expect(app.lines).toHaveText(['3'])
  await page.getByRole('textbox', { name: 'Content of notes.txt' }).press('ControlOrMeta+z')
  await expect(app.lines).toHaveText(['4'])
})

test('a byte-order mark and Windows-1252 are converted, and an oversized file is refused', async ({ app, page }) => {
  await app.run('cat *.txt')
  const files = {
    'a.txt': Buffer.from('\ufeffmarked\n'),
    'b.txt': Buffer.from('\x93caf\xe9\x94\n', 'latin1'),
    'c.txt': Buffer.alloc(2 ** 20 + 1, 'x'),
  }
  await page
    .locator('.file-bar input[type=file]')
    .setInputFiles(Object.entries(files).map(([name, buffer]) => ({ name, mimeType: 'text/plain', buffer })))
  await expect(app.lines).toHaveText(['marked', '“café”'])
  await expect(page.getByText(/a\.txt.*byte-order mark.*b\.txt.*Windows-1252.*c\.txt is over the limit/)).toBeVisible()
})

test('lines that end in CR alone are named, and converted to lines', async ({ app, page }) => {
  await page.goto(`/#${encodeLink({ script: '# old\recho one\recho two\r' })}`)
  await expect(page.getByText('old Mac line ends (CR)')).toBeVisible()
  await app.button('Convert to LF').click()
  await expect(app.lines).toHaveText(['one', 'two'])
})
