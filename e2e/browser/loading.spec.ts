import { gzipSync } from 'node:zlib'
import { encodeLink, run } from '../../dist/lib/index.js'
import { COUNTER, expect, Playground, test } from './playground.ts'

test('the editor shows before the engine has loaded, and what is typed meanwhile is run', async ({ page }) => {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/engine.worker*', (route) => released.then(() => route.continue()))
  await page.goto(`/#${encodeLink({ script: 'echo linked' })}`, { waitUntil: 'commit' })
  const app = new Playground(page)
  await expect(app.editor).toHaveText('echo linked')
  await app.enter('echo typed')
  release()
  await expect(app.lines).toHaveText(['typed'])
})

test('450 kB of gzipped JavaScript is enough for a first result, with its trace and its note', async ({ page }) => {
  let bytes = 0
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch()
    bytes += gzipSync(await response.body()).length
    await (bytes > 450_000 ? route.abort() : route.fulfill({ response }))
  })
  await page.goto(`/#${encodeLink({ script: COUNTER })}`)
  const app = new Playground(page)
  await expect(app.lines).toHaveText(['count: 0'])
  await expect(app.row('count=3').first()).toBeVisible()
  await expect(page.getByRole('list', { name: 'Notes' })).toContainText('count')
  await page.unrouteAll({ behavior: 'ignoreErrors' })
})

const NEEDING_PARTS = {
  bash: `echo b a | tr ' ' '\\n' | sort | sed s/a/1/ | grep 1 | awk '{ print $1 "+2" }' | bc | xargs /bin/echo | md5sum
touch f; find . -name f; printf 'a\\nx\\n.\\n,p\\nQ\\n' | ed -s; [[ ab =~ a(.) ]] && printf '%(%Y)T\\n' 0; umask`,
  zsh: `typeset -a a=(b a); print -P \${(o)a} '%%' *(.); zstyle :x y z; f() { :; }; functions f; typeset -p a`,
  ksh: 'typeset -C c=(x=1); print $c $((sin(0.5)))',
  dash: 'echo {1..3}',
} as const

for (const [shell, script] of Object.entries(NEEDING_PARTS))
  test(`a ${shell} link that needs parts of the engine gives what the library gives`, async ({ page }) => {
    const { stdout, stderr, notes } = run({ script, shell, trace: true })
    expect(stderr).toBe('')
    await page.goto(`/#${encodeLink({ script, shell })}`)
    await expect(new Playground(page).lines).toHaveText(stdout.trimEnd().split('\n'))
    await expect(page.getByRole('list', { name: 'Notes' }).locator('> li')).toHaveCount(notes.length)
  })
