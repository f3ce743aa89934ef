// How long each runaway script lasts, with tracing on and a 512 MB heap.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import { inputOf, RUNAWAYS } from '../runaways.mjs'
import { milliseconds, row } from './timing.mjs'

const HEAP_MEGABYTES = 512
const PATIENCE_MS = 30_000

function runApart(name) {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: name,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
  })
  return new Promise((resolve) => {
    const end = (outcome) => {
      clearTimeout(timer)
      worker.terminate()
      resolve(outcome)
    }
    const timer = setTimeout(end, PATIENCE_MS, { ms: PATIENCE_MS, reason: 'DID NOT END' })
    worker.on('message', end).on('error', (error) => end({ ms: PATIENCE_MS, reason: `CRASHED: ${error.message}` }))
  })
}

export async function measure(isChosen) {
  let slowest = 0
  for (const name of Object.keys(RUNAWAYS).filter(isChosen)) {
    const { ms, reason } = await runApart(name)
    slowest = Math.max(slowest, ms)
    row(name, milliseconds(ms), reason)
  }
  console.log(`slowest ${milliseconds(slowest)}`)
}

if (!isMainThread) {
  const { run } = await import('../../../dist/lib/index.js')
  const start = performance.now()
  const { stopped } = run(inputOf(workerData))
  parentPort.postMessage({ ms: performance.now() - start, reason: stopped?.reason ?? 'NOT STOPPED' })
}
