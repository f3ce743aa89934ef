// How long each runaway script lasts, with tracing on, in a process of its own that has a 512 MB heap.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { inputOf, RUNAWAYS } from '../runaways.mjs'
import { milliseconds, row } from './timing.mjs'

const FILE = fileURLToPath(import.meta.url)
const PATIENCE_MS = 60_000

export function measure(isChosen) {
  let slowest = 0
  row('', 'elapsed', 'processor', 'stopped by')
  for (const name of Object.keys(RUNAWAYS).filter(isChosen)) {
    const options = { encoding: 'utf8', timeout: PATIENCE_MS }
    const { stdout, error } = spawnSync(process.execPath, ['--max-old-space-size=512', FILE, name], options)
    const failure = { ms: PATIENCE_MS, processorMs: PATIENCE_MS, reason: error ? 'DID NOT END' : 'CRASHED' }
    const { ms, processorMs, reason } = stdout ? JSON.parse(stdout) : failure
    slowest = Math.max(slowest, ms)
    row(name, milliseconds(ms), milliseconds(processorMs), reason)
  }
  console.log(`slowest ${milliseconds(slowest)}`)
}

if (process.argv[1] === FILE) {
  const { run } = await import('../../../dist/lib/index.js')
  const [start, usage] = [performance.now(), process.cpuUsage()]
  const reason = run(inputOf(process.argv[2])).stopped?.reason ?? 'NOT STOPPED'
  const { user, system } = process.cpuUsage(usage)
  console.log(JSON.stringify({ ms: performance.now() - start, processorMs: (user + system) / 1000, reason }))
}
