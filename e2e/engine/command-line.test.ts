import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { decodeLink } from '../../dist/lib/index.js'

const CLI = path.resolve('dist/lib/cli.js')
const COUNTER = 'n=0\necho a | while read -r line; do n=1; done\necho "n=$n"\n'
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'shellscope-'))
afterAll(() => fs.rmSync(cwd, { recursive: true }))

function shellscope(line, script = '', { input = '', env = {} } = {}) {
  fs.writeFileSync(path.join(cwd, 'a.sh'), script)
  const options = { cwd, input, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' }
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...line.split(' ')], options)
  return { stdout, stderr, status }
}

test('run passes on arguments, stdin, both streams and the status', () => {
  const result = shellscope('run --shell dash a.sh --json x', 'read l; echo "$l $*"; nosuch; exit 3', { input: 'in\n' })
  expect(result).toEqual({ stdout: 'in --json x\n', stderr: 'script.sh: 1: nosuch: not found\n', status: 3 })
})

test('a script comes from stdin, and never touches the real disk', () => {
  expect(shellscope('run -', '', { input: `echo x > made; cat ${cwd}/a.sh 2>&- || ls` }).stdout).toBe(
    'made\nscript.sh\n',
  )
  expect(fs.readdirSync(cwd)).toEqual(['a.sh'])
})

test('a limit and what is not simulated are said', () => {
  const { stderr, status } = shellscope('run a.sh', 'curl x 2>&-\nf() { f; }; f')
  expect(stderr).toMatch(/^shellscope: .*call depth limit.*\nshellscope: line 1: the program curl is not simulated/)
  expect(status).toBe(125)
})

test('trace shows the subshell and what it discarded', () => {
  expect(shellscope('trace a.sh', COUNTER).stdout).toMatch(/│ .*line 2: n=1\n[\s\S]*Discarded: .*n=1[\s\S]*stdout: n=0/)
  expect(JSON.parse(shellscope('trace --json a.sh', COUNTER).stdout).trace.processes.map(({ kind }) => kind)).toEqual([
    'script',
    'pipeline',
    'pipeline',
  ])
})

test('compare groups the shells and gives the cause', () => {
  const { stdout, status } = shellscope('compare a.sh', COUNTER)
  expect(stdout).toMatch(/zsh, ksh93: status 0\n {2}1> n=1\n[\s\S]*last stage of a pipeline/)
  expect(status).toBe(1)
  expect(shellscope('compare a.sh', 'echo same').status).toBe(0)
})

test('colour obeys NO_COLOR', () => {
  expect(shellscope('trace a.sh', ':', { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[')
  expect(shellscope('trace a.sh', ':', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain('\x1b[')
})

test('link prints an address that opens the script', () => {
  const url = new URL(shellscope('link --shell zsh --base https://example.org/play/ a.sh', COUNTER).stdout)
  expect(url.origin + url.pathname).toBe('https://example.org/play/')
  expect(decodeLink(url.hash).document).toMatchObject({ script: COUNTER, shell: 'zsh' })
})

test('a converted file and CRLF are pointed out', () => {
  const { stdout, stderr } = shellscope('run a.sh', Buffer.from('\ufeffecho é\r\n', 'utf16le'))
  expect(stdout).toBe('é\r\n')
  expect(stderr).toMatch(/UTF-16[\s\S]*CRLF/)
})

test('--help and --version', () => {
  expect(shellscope('--help').stdout).toMatch(/^Usage: shellscope run/)
  expect(shellscope('--version').stdout).toBe(`${JSON.parse(fs.readFileSync('package.json', 'utf8')).version}\n`)
})

test.each([
  ['walk a.sh', /no command "walk"/],
  ['run', /needs a FILE/],
  ['run missing.sh', /missing.sh cannot be read: no such file/],
  ['run --shell fish a.sh', /no shell "fish"/],
  ['run --fast a.sh', /Unknown option '--fast'/],
  ['link --base nowhere a.sh', /--base takes/],
  ['open --port 70000', /--port takes/],
])('%s is refused', (line, message) => {
  expect(shellscope(line)).toEqual({ stdout: '', stderr: expect.stringMatching(message), status: 125 })
})
