// The page as the tests see it. Every test also fails on an uncaught error, and on a request to another host.
import { test as base, expect, type Locator, type Page } from '@playwright/test'

export const COUNTER = `count=0
printf 'a\\nb\\nc\\n' | while read -r line; do
  count=$((count + 1))
done
echo "count: $count"
`

export class Playground {
  readonly editor: Locator
  readonly output: Locator
  readonly lines: Locator
  readonly status: Locator
  readonly trace: Locator
  readonly currentRow: Locator
  readonly variables: Locator
  readonly thisStep: Locator
  readonly outcomes: Locator
  readonly causes: Locator

  constructor(readonly page: Page) {
    this.editor = page.getByRole('textbox', { name: 'Script' })
    this.output = page.getByRole('region', { name: 'Output', exact: true })
    this.lines = this.output.locator('samp')
    this.status = page.getByRole('status')
    this.trace = page.getByRole('tree', { name: 'Steps', exact: true })
    this.currentRow = this.trace.getByRole('treeitem', { selected: true })
    this.variables = page.getByRole('region', { name: 'Variables' })
    this.thisStep = page.getByRole('region', { name: 'This step' })
    this.outcomes = page.getByRole('list', { name: 'Outcomes' }).locator('> li')
    this.causes = page.getByRole('list', { name: 'Confirmed causes' }).locator('> li')
  }

  /** Replaces the script, without waiting for its run. */
  async enter(script: string) {
    await this.editor.click()
    await this.page.keyboard.press('ControlOrMeta+a')
    await this.page.keyboard.insertText(script)
  }

  async run(script: string) {
    await this.enter(script)
    await this.settled()
  }

  async settled() {
    await expect(this.page.getByText('Running…')).toHaveCount(0)
  }

  async chooseShell(label: string) {
    await this.page.getByRole('combobox', { name: 'Run in' }).selectOption({ label })
    await this.settled()
  }

  async open(tab: 'Trace' | 'Compare' | 'Races' | 'Rules' | 'Descriptors' | 'Traps, options' | 'Files') {
    await this.page.getByRole('tab', { name: tab }).click()
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true })
  }

  row(text: string | RegExp) {
    return this.trace.getByRole('treeitem').filter({ hasText: text })
  }

  /** A process's own variable, and not one in a box inside its box. */
  variable(process: string | RegExp, name: string) {
    const scopes = this.variables.getByRole('region', { name: process }).locator('> .scope')
    return scopes.getByRole('listitem', { name, exact: true })
  }
}

export const test = base.extend<{ app: Playground }>({
  app: async ({ page, baseURL }, use) => {
    const problems: string[] = []
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('request', (request) => {
      if (!request.url().startsWith(String(baseURL)) && !request.url().startsWith('data:')) problems.push(request.url())
    })
    await page.goto('/')
    const app = new Playground(page)
    await expect(app.status).toHaveText('exit 0')
    await use(app)
    expect(problems.filter((problem) => !problem.includes('on purpose'))).toEqual([])
  },
})

export { expect }
