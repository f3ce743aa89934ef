// dist/app on a plain static host, under a sub-path, with the policy that docs/hosting.md gives as a header.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Page } from '@playwright/test'
import { encodeLink } from '../../dist/lib/index.js'
import { Playground } from './playground.ts'
import { expect, test as withServers } from './sharing.ts'

const SITE = fileURLToPath(new URL('../../dist/app/', import.meta.url))
const PREFIX = '/some/where/'
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' }
const manual = fs.readFileSync(new URL('../../docs/hosting.md', import.meta.url), 'utf8')
const POLICY = String(manual.match(/^Content-Security-Policy: (.*)/m)?.[1])

/** The built files as another release: with other hashes in their names, other revisions, and its name as the title. */
function release(name: string): Map<string, Buffer | string> {
  const files = fs.readdirSync(SITE, { recursive: true, encoding: 'utf8' }).filter((file) => path.extname(file))
  const hashed = files.filter((file) => file.startsWith('assets')).map((file) => path.basename(file))
  const renamed = (text: string) => hashed.reduce((all, file) => all.replaceAll(file, `${name}-${file}`), text)
  const edited = (text: string) =>
    renamed(text).replaceAll('"revision":"', `$&${name}`).replace('<title>Shellscope', `<title>${name}`)
  return new Map(
    files.map((file) => {
      const content = fs.readFileSync(path.join(SITE, file))
      return [renamed(file.replaceAll('\\', '/')), path.extname(file) in TYPES ? edited(String(content)) : content]
    }),
  )
}

const test = withServers.extend({
  site: async ({ serve, context }, use) => {
    const site = { address: '', files: release('first'), isUp: true }
    const strays: string[] = []
    const { origin } = await serve(({ url = '', socket }, response) => {
      if (!site.isUp) return socket.destroy()
      const file = url.split('?')[0].slice(PREFIX.length) || 'index.html'
      // Only what the page keeps for itself may help it offline.
      response.setHeader('Cache-Control', 'no-store').setHeader('Content-Security-Policy', POLICY)
      if (!site.files.has(file)) return response.writeHead(404).end()
      response.setHeader('Content-Type', TYPES[path.extname(file)] ?? 'font/woff2').end(site.files.get(file))
    })
    site.address = origin + PREFIX
    context.on('request', (request) => request.url().startsWith(site.address) || strays.push(request.url()))
    await use(site)
    expect(strays).toEqual([])
  },
})

test.use({ serviceWorkers: 'allow' })

const keptReleases = (page: Page) =>
  page.evaluate(async () => {
    const { active, installing, waiting } = await navigator.serviceWorker.ready
    const isSettled = active?.state === 'activated' && !installing && !waiting
    return isSettled ? (await caches.keys()).map((name) => name.match(/first|second|third/)?.[0]) : []
  })

test('under a sub-path and its policy, the page, its links and its embeds work', async ({ page, site }) => {
  const app = new Playground(page)
  await page.goto(`${site.address}index.html#${encodeLink({ script: 'echo a b | awk "{ print \\$2 }"' })}`)
  await expect(app.lines).toHaveText(['b'])
  await app.button('Share').click()
  expect(await page.getByRole('textbox', { name: 'Link' }).inputValue()).toContain(`${site.address}index.html#v1.`)
  await app.button('Close').click()
  await app.button('Embed').click()
  expect(await page.getByRole('textbox', { name: 'Snippet' }).inputValue()).toContain(`"${site.address}embed.js"`)
  await expect(page.frameLocator('iframe').locator('.output samp')).toHaveText(['b'])
})

for (const file of ['index.html', 'embed.html'])
  test(`${file} forbids evaluation and other hosts by itself`, async ({ page, baseURL }) => {
    await page.goto(`/${file}`)
    await expect(page.locator('meta[http-equiv]')).toHaveAttribute('content', POLICY)
    const refused = await page.evaluate(
      (sameServer) =>
        new Promise((resolve) => {
          const directives: string[] = []
          addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
            if (directives.push(effectiveDirective) === 2) resolve(directives.sort())
          })
          setTimeout('1 + 1')
          fetch(sameServer).catch(() => undefined)
        }),
      String(baseURL).replace('127.0.0.1', 'localhost'),
    )
    expect(refused).toEqual(['connect-src', 'script-src'])
  })

test('after one visit all of it works offline, also the parts that were never opened', async ({ page, site }) => {
  const app = new Playground(page)
  await page.goto(site.address)
  await expect.poll(() => keptReleases(page)).toEqual(['first'])
  site.isUp = false
  await page.goto(`${site.address}?from=chat#${encodeLink({ script: 'echo 6*7 | bc' })}`)
  await expect(app.lines).toHaveText(['42'])
  await app.open('Compare')
  await expect(app.outcomes.first()).toContainText('42')
  await app.button('Embed').click()
  await expect(page.frameLocator('iframe').getByRole('list', { name: 'Outcomes' })).toContainText('42')
})

test('a reload gets a new release, and a tab on the old one goes on working', async ({ page, context, site }) => {
  const old = new Playground(await context.newPage())
  await old.page.goto(site.address)
  await expect.poll(() => keptReleases(old.page)).toEqual(['first'])
  await old.run('echo mine')

  site.files = release('second')
  await page.goto(site.address)
  await expect(page).toHaveTitle(/second/)
  await expect.poll(() => keptReleases(page)).toEqual(['first', 'second'])
  await old.button('Share').click()
  await expect(old.button('Copy link')).toBeVisible()

  site.files = release('third')
  await page.reload()
  await expect.poll(() => keptReleases(page)).toEqual(['second', 'third'])
  site.isUp = false
  await page.reload()
  await expect(page).toHaveTitle(/third/)
  await expect(new Playground(page).lines).toHaveText(['mine'])
})
