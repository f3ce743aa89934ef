// Installs the package as a user would, in an empty folder, and uses each of its three parts.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { Playground } from './playground.ts'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const scratch = fs.realpathSync(os.tmpdir())
// `npm test` describes this project to its children, which would mislead an npm that is run elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
)
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

/** The work tree as a repository of its own, so that building there disturbs no other test. */
function copyOfProject(folder) {
  const copy = path.join(folder, 'source')
  const files = sh(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const file of files.filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), path.join(copy, file))
  sh(copy, 'git', 'init', '-q')
  sh(copy, 'git', 'add', '.')
  sh(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'Copy')
  return copy
}

const SOURCES = {
  'a tarball'(copy) {
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'))
    sh(copy, 'npm', 'pack')
    return path.join(
      copy,
      fs.readdirSync(copy).find((name) => name.endsWith('.tgz')),
    )
  },
  'a git URL': (copy) => `git+${pathToFileURL(copy)}`,
}

const TYPED_USE = `import { compare, type Result, run } from 'shellscope'
const result: Result = run({ script: 'echo "$ZSH_VERSION"', shell: 'zsh' })
// @ts-expect-error There is no such shell.
run({ script: '', shell: 'fish' })
console.log(result.stdout.trim(), String(compare({ script: 'echo a' }).outcomes.length))
`

for (const [name, sourceOf] of Object.entries(SOURCES))
  test(`installed from ${name}, the command, the library and the playground work`, async ({ page }) => {
    test.setTimeout(900_000)
    const folder = fs.mkdtempSync(path.join(scratch, 'shellscope-'))
    const home = path.join(folder, 'user')
    fs.mkdirSync(home)
    fs.writeFileSync(path.join(home, 'package.json'), '{ "type": "module" }')
    fs.writeFileSync(path.join(home, 'a.sh'), 'echo "from $0"\n')
    fs.writeFileSync(path.join(home, 'use.ts'), TYPED_USE)
    sh(home, 'npm', 'install', '--prefer-offline', sourceOf(copyOfProject(folder)))
    const command = path.join(home, 'node_modules/.bin/shellscope')

    expect(sh(home, command, 'run', 'a.sh')).toBe('from script.sh\n')

    sh(
      home,
      path.join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2023',
      'use.ts',
    )
    expect(sh(home, process.execPath, 'use.js')).toBe('5.9 1\n')

    const server = spawn(command, ['open', '--port', '0', 'a.sh'], { cwd: home })
    try {
      const [address] = await once(server.stdout, 'data')
      const response = await page.goto(String(address).trim())
      expect(response.headers()['content-security-policy']).toContain("default-src 'self'")
      await expect(new Playground(page).lines).toHaveText(['from script.sh'])
    } finally {
      server.kill()
      fs.rmSync(folder, { recursive: true })
    }
  })
