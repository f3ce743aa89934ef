// Runs generated scripts in the engine and in the sandboxed real shells, and shrinks each mismatch.
//   npm run fuzz -- [-m bash,dash] [--count 200] [--from SEED] [--shrink 10] [--exact] [--keep GROUP]
// A script agrees if stdout and status do; with --exact, stderr must too. --keep records the shrunk scripts as cases.
import { parseArgs } from 'node:util'
import { run } from '../../../dist/lib/index.js'
import { addToGroup, recordAll } from '../cases.mjs'
import { runReal } from '../machine.mjs'
import { report } from '../report.mjs'
import { grammarFor } from './grammar.mjs'
import { generate, shrink, textOf } from './trees.mjs'

const text = (fallback) => ({ type: 'string', default: fallback })
const { values } = parseArgs({
  options: {
    modes: { ...text('bash,dash'), short: 'm' },
    count: text('200'),
    from: text('0'),
    shrink: text('10'),
    exact: { type: 'boolean' },
    keep: { type: 'string' },
  },
})

/** `exact`, `out` if only stderr differs, or `differs`. */
async function verdict(mode, script) {
  const real = await runReal(mode, { script })
  const engine = run({ script, shell: mode })
  if (!real || engine.stopped || real.stdout !== engine.stdout || real.status !== engine.status) return 'differs'
  return real.stderr === engine.stderr ? 'exact' : 'out'
}

const fails = (result) => result === 'differs' || (values.exact && result === 'out')

async function fuzz(mode) {
  const grammar = grammarFor(mode)
  const [from, count] = [Number(values.from), Number(values.count)]
  const tally = { exact: 0, out: 0, differs: 0 }
  const failing = []
  let next = from
  async function lane() {
    for (let seed = next++; seed < from + count; seed = next++) {
      const result = await verdict(mode, textOf(generate(grammar, seed)))
      tally[result]++
      if (fails(result)) failing.push(seed)
    }
  }
  await Promise.all([lane(), lane()])
  for (const seed of failing.slice(0, Number(values.shrink))) {
    const script = await shrink(grammar, generate(grammar, seed), async (smaller) =>
      fails(await verdict(mode, smaller)),
    )
    const recorded = await recordAll([{ id: `${mode}-${seed}`, script }], [mode])
    process.stdout.write(`\n${script.replace(/^show\(\).*\n/, '')}`)
    report(recorded)
    if (values.keep && recorded[0].results.length) addToGroup(values.keep, recorded)
  }
  const share = (amount) => `${amount}/${count} (${((100 * amount) / count).toFixed(2)}%)`
  console.log(`${mode}, seeds from ${from}: out ${share(tally.exact + tally.out)}, exact ${share(tally.exact)}`)
  if (failing.length) process.exitCode = 1
}

for (const mode of values.modes.split(',')) await fuzz(mode)
