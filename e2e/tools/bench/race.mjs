// The engine in bash mode beside the native shells that are installed.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { run } from '../../../dist/lib/index.js'
import { best, milliseconds, row, workloads } from './timing.mjs'

const NATIVE = ['bash', 'dash', 'ksh93']
const env = { SCALE: '10', LANG: 'C.UTF-8' }

export function measure(isChosen) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'race-'))
  const ratios = []
  row('', 'engine', ...NATIVE, 'engine / bash')
  for (const { name, file, script } of workloads().filter(({ name }) => isChosen(name))) {
    const options = { cwd, env: { ...env, PATH: process.env.PATH }, encoding: 'utf8' }
    const native = NATIVE.map((shell) => best(() => spawnSync(shell, [file], options).stdout))
    const engine = best(() => run({ script, env, limits: { steps: Infinity } }).stdout)
    const [bash] = native
    if (engine.result !== bash.result) throw new Error(`${name}: the engine's output is not bash's`)
    ratios.push(engine.ms / bash.ms)
    const times = [engine, ...native].map(({ ms, result }) => (result === bash.result ? milliseconds(ms) : '-'))
    row(name, ...times, ratios.at(-1).toFixed(2))
  }
  fs.rmSync(cwd, { recursive: true })
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)
  console.log(`geometric mean ${mean.toFixed(2)}x bash, worst ${Math.max(...ratios).toFixed(2)}x`)
}
