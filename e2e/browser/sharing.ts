// What the tests of links, embeds and hosting have in common.
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect, test as withApp } from './playground.ts'

const [fixture] = JSON.parse(fs.readFileSync(new URL('../fixtures/format-1.json', import.meta.url), 'utf8'))

/** A stored link in which no field has its default, and its document. */
export const EVERY_FIELD = fixture

const MARKUP = '</pre></script></textarea><img src=x onerror=alert(1)> &amp; ```` "x"'

/** Markup wherever a user can put text, and the characters that HTML and Markdown lose most easily. */
export const HOSTILE = {
  markup: MARKUP,
  document: {
    script: `\n# a carriage return\r\n\n  \necho '${MARKUP}'\ncat ./*.txt >&2\n`,
    files: [{ name: '<img src=x>`.txt', content: `${MARKUP}\n` }],
  },
}

export const test = withApp.extend<{ serve(handler: http.RequestListener): Promise<http.Server & { origin: string }> }>(
  {
    // On `localhost`, which is another site than the playground's 127.0.0.1.
    serve: async ({ page }, use) => {
      const servers: http.Server[] = []
      const errors: string[] = []
      page.on('pageerror', (error) => errors.push(error.message))
      page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && errors.push(message.text()))
      await use(async (handler) => {
        const server = http.createServer(handler).listen(0, '127.0.0.1')
        servers.push(server)
        await once(server, 'listening')
        return Object.assign(server, { origin: `http://localhost:${server.address().port}` })
      })
      for (const server of servers) server.close().closeAllConnections()
      expect(errors).toEqual([])
    },
  },
)

export async function expectAccessible(page: Page, part = 'html') {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0)
  const { violations } = await new AxeBuilder({ page }).include(part).analyze()
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
  const overflows = (element: Element) => element.scrollWidth > element.clientWidth
  for (const element of await page.locator('html, dialog, .embed-bar').all())
    expect(await element.evaluate(overflows)).toBe(false)
}

export { expect }
