// What must hold for every script.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DEFAULT_LIMITS, run, SHELL_IDS } from '../../dist/lib/index.js'
import { inputOf, readGroup } from '../tools/cases.mjs'
import { grammarFor } from '../tools/fuzz/grammar.mjs'
import { generate, textOf } from '../tools/fuzz/trees.mjs'
import { RUNAWAYS, inputOf as runaway } from '../tools/runaways.mjs'

const grammar = grammarFor('bash')
const topics = readGroup('topics')
const shells = fc.constantFrom(...SHELL_IDS)
const generated = fc.record({ script: fc.nat().map((seed) => textOf(generate(grammar, seed))), shell: shells })
const recorded = fc.tuple(fc.constantFrom(...topics), shells).map(([testCase, shell]) => inputOf(testCase, shell))

test('tracing changes no result, with any seed, signal or size of trace', () => {
  const circumstances = fc.record({
    seed: fc.nat(5),
    signals: fc.array(fc.record({ step: fc.integer({ min: 1, max: 30 }), signal: fc.constantFrom('INT', 'TERM') }), {
      maxLength: 1,
    }),
    limits: fc.record({ tracedSteps: fc.constantFrom(5, 200_000), steps: fc.constantFrom(2000, 200_000) }),
  })
  fc.assert(
    fc.property(fc.oneof(generated, recorded), circumstances, (input, more) => {
      const { trace, notes, ...traced } = run({ ...input, ...more, trace: true })
      expect(traced).toEqual(run({ ...input, ...more }))
      expect(traced.stopped?.reason).not.toBe('internal')
    }),
    { seed: 1, numRuns: 400 },
  )
})

test('no damaged script makes the engine fail', () => {
  const pieces = [
    '',
    '"',
    "'",
    '`',
    '$(',
    '${',
    '$((',
    '(',
    ')',
    '}',
    '[',
    ']',
    '\\',
    '\n',
    ';',
    '&',
    '|',
    '<<',
    '>',
    '=',
    '@',
    '\0',
    'é',
  ]
  const edit = fc.record({ at: fc.nat(2000), cut: fc.nat(6), put: fc.constantFrom(...pieces) })
  const damage = (script, { at, cut, put }) =>
    script.slice(0, at % script.length) + put + script.slice((at % script.length) + cut)
  fc.assert(
    fc.property(fc.oneof(generated, recorded), fc.array(edit, { minLength: 1, maxLength: 4 }), (input, edits) => {
      const { stopped } = run({
        ...input,
        script: edits.reduce(damage, input.script),
        trace: true,
        limits: { steps: 20_000 },
      })
      expect(stopped?.reason, stopped?.message).not.toBe('internal')
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])('%s is an ordinary name', (name) => {
  const script = `N=1; export N; echo $N $((N + 1)); printenv N; N() { echo function; }; N; unset -f N; N; type N
    alias N=x; alias N; set -o N; trap : N; kill -N; echo a > N; cat N; echo 'N b' | awk '{ N[$1] = 1; for (k in N) print k }'
    eval 'typeset -A m; m[N]=v; echo "\${m[N]}"; shopt -s N; setopt N; ls --N; date -d N; print -P N; hash N'`
  const named = (word, shell) => {
    const { stdout, stderr, status, stopped } = run({ script: script.replace(/\bN\b/g, word), shell, trace: true })
    return JSON.stringify({ stdout, lines: stderr.split('\n').length, status, stopped }).replaceAll(word, 'N')
  }
  for (const shell of SHELL_IDS) expect(named(name, shell), shell).toBe(named(`${name}Z`, shell))
})

test.each(Object.keys(RUNAWAYS))('a runaway is stopped, and the cause named: %s', (name) => {
  const limits = { steps: 100_000 }
  const { stopped, trace } = run({ ...runaway(name), limits })
  expect([...Object.keys(DEFAULT_LIMITS), 'deadlock', 'descriptors']).toContain(stopped?.reason)
  expect(stopped.message).toMatch(/line \d/)
  expect(trace.processes.length).toBeGreaterThan(0)
})

test('a long quoted word costs as much with tracing as without', () => {
  const script = `for i in {1..100}; do : '${'x'.repeat(1000)}'; done`
  expect(run({ script, trace: true }).stepsUsed).toBe(run({ script }).stepsUsed)
})
