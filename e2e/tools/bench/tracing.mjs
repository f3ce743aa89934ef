// What tracing costs, on runs that fit the trace.
import v8 from 'node:v8'
import vm from 'node:vm'
import { run } from '../../../dist/lib/index.js'
import { bestOfEach, milliseconds, row, workloads } from './timing.mjs'

v8.setFlagsFromString('--expose-gc')
const collectGarbage = vm.runInNewContext('gc')

function heapUsed() {
  // Buffers are given back only by the collection after the one that finds them unused.
  collectGarbage()
  collectGarbage()
  return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
}

function measureTrace(input) {
  const before = heapUsed()
  const { trace } = run({ ...input, trace: true })
  return { megabytes: Math.max(0, heapUsed() - before) / 1e6, steps: trace.steps.length }
}

export function measure(isChosen) {
  row('', 'steps', 'untraced', 'traced', 'ratio', 'trace')
  for (const { name, script } of workloads().filter(({ name }) => isChosen(name))) {
    const inputAt = (scale) => ({ script, env: { SCALE: String(scale) }, limits: { steps: Infinity } })
    const fitting = [10, 5, 3, 2, 1].map(inputAt).find((input) => !run({ ...input, trace: true }).trace.truncated)
    const [untraced, traced] = bestOfEach(
      [false, true].map((trace) => () => run({ ...fitting, trace }).status),
      9,
    )
    const { megabytes, steps } = measureTrace(fitting)
    const cells = [String(steps), milliseconds(untraced), milliseconds(traced), (traced / untraced).toFixed(1)]
    row(name, ...cells, `${megabytes.toFixed(0)} MB`)
  }
}
