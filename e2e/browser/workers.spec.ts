import type { Page, Worker } from '@playwright/test'
import { expect, test } from './playground.ts'

async function workerNamed(page: Page, name: string): Promise<Worker> {
  let found: Worker | undefined
  await expect(async () => {
    for (const worker of page.workers()) if ((await worker.evaluate(() => self.name)) === name) found = worker
    expect(found).toBeDefined()
  }).toPass()
  return found as Worker
}

/** Makes a worker spin for ever on its next request, as the longest of runs would. */
const hangOnNextRequest = (worker: Worker) =>
  worker.evaluate(() =>
    self.addEventListener('message', () => {
      console.log('hanging')
      for (;;);
    }),
  )

test('an endless loop is stopped with a message, and its output and trace are kept', async ({ app }) => {
  await app.run('echo before\nwhile :; do :; done\n')
  await expect(app.output).toContainText(/Shellscope stopped this run.*limit of 5,000,000 steps at line 2/)
  await expect(app.status).toHaveText('stopped')
  await expect(app.lines).toHaveText(['before'])
  await expect(app.row('echo before')).toBeVisible()
})

test('a run that is no longer wanted is dropped, however long it would take', async ({ app, page }) => {
  const worker = await workerNamed(page, 'run')
  await hangOnNextRequest(worker)
  const hanging = worker.waitForEvent('console')
  await app.enter('echo stale')
  await hanging
  const closed = worker.waitForEvent('close')
  await app.run('echo fresh')
  await closed
  await expect(app.lines).toHaveText(['fresh'])
  await expect(app.row('echo fresh')).toBeVisible()
})

test('the main run does not wait for the comparison', async ({ app, page }) => {
  const worker = await workerNamed(page, 'compare')
  await expect(page.getByRole('tab', { name: 'Compare' })).toContainText('2 outcomes')
  await hangOnNextRequest(worker)
  await app.run('echo quick')
  await expect(app.lines).toHaveText(['quick'])
  await expect(page.getByText('Comparing…')).toBeVisible()
})

for (const name of ['run', 'compare'])
  test(`the page recovers when the ${name} worker dies`, async ({ app, page }) => {
    await app.row('count=1').click()
    const worker = await workerNamed(page, name)
    const closed = worker.waitForEvent('close')
    await worker.evaluate(() => {
      setTimeout(() => {
        throw new Error('killed on purpose')
      }, 100)
    })
    await closed
    await app.button('Step').click()
    await expect(app.thisStep).toContainText('read -r name')
    await app.open('Compare')
    await expect(app.causes).toHaveCount(1)
  })

test('the page recovers when a worker vanishes without a word', async ({ app, page }) => {
  await page.clock.install()
  const worker = await workerNamed(page, 'run')
  const closed = worker.waitForEvent('close')
  await worker.evaluate(() => void setTimeout(() => self.close(), 100))
  await closed
  await app.button('Step').click()
  await page.clock.fastForward('02:00')
  await expect(app.thisStep).toContainText('count=0')
})

test('an engine that cannot load is a Shellscope bug, and the script is kept', async ({ app, page }) => {
  await page.route('**/engine.worker*', (route) => route.abort())
  await page.reload()
  await app.enter('echo kept')
  await expect(app.output).toContainText('This is a Shellscope bug')
  await expect(app.lines).toHaveCount(0)
  await page.unrouteAll()
  await app.output.getByRole('button', { name: 'Try again' }).click()
  await expect(app.lines).toHaveText(['kept'])
})

test('a bug in the engine is shown as ours, never as output', async ({ app, page }) => {
  const worker = await workerNamed(page, 'run')
  await worker.evaluate(() => {
    const { get } = Map.prototype
    Map.prototype.get = function (key) {
      if (key === 'trigger') throw new Error('broken on purpose')
      return get.call(this, key)
    }
  })
  await app.run('echo before\ntrigger\n')
  await expect(app.output).toContainText('This is a Shellscope bug')
  await expect(app.lines).toHaveText(['before'])
  await app.output.getByText('to copy into a bug report').click()
  await expect(app.output.getByRole('textbox', { name: 'Bug report' })).toHaveValue(/#v1\..*broken on purpose/s)
})
