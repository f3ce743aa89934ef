// The one test that looks inside the engine: it needs the interpreter's own state to compare the trace's with.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Inspection } from '../../engine/index.ts'
import { runWithProbe } from '../../engine/run.ts'
import { showValue } from '../../engine/trace/display.ts'
import { showPositional } from '../../engine/trace/effects.ts'

const NAMES = ['x', 'y']
const CONDITIONS = ['EXIT', 'USR1']

const simple = fc.constantFrom(
  ...['x=a', 'x+=b', 'y=$x', 'unset x', 'unset y', 'local x=g', 'local y', 'export y', ': $((y = 7))', ': ${x:=h}'],
  ...['x[2]=c', 'x=(d e)', 'x+=(f)', "unset 'x[1]'", 'read y <<< i', 'y=j true'],
  ...['set -- k l', 'shift', 'cd /tmp', 'cd /', 'set -f', 'set +f', 'g() { :; }', 'unset -f g'],
  ...['trap : USR1', "trap '' USR1", 'trap - USR1', 'exec 5>/dev/null', 'exec 5>&-'],
)
const { block } = fc.letrec((tie) => {
  const around = (before, after) => tie('block').map((body) => before + body + after)
  return {
    block: fc.array(tie('command'), { minLength: 1, maxLength: 4 }).map((list) => `${list.join('\n')}\n:`),
    command: fc.oneof(
      { maxDepth: 3 },
      simple,
      simple,
      around('( ', ' )'),
      around('f() { ', '; }; y=m f n'),
      around('f() { ', '; }; f'),
      around(': | { ', '; }'),
      around('y=$( ', ' )'),
      around('{ ', '; } & x=o; wait'),
      around('for y in p q; do ', '; done'),
    ),
  }
})

function ownValue({ variables }, name) {
  const value = variables.find(name)?.value
  if (typeof value !== 'object') return value === undefined ? undefined : showValue(value)
  return showValue({ kind: 'indexed', entries: value.values().map((element) => ['', element]) })
}

const ownState = (shell) => ({
  variables: NAMES.map((name) => ownValue(shell, name)),
  positional: showPositional(shell.positional),
  directory: shell.builtinState.directory,
  noglob: Boolean(shell.options.noglob),
  hasFunction: shell.functions.get('g') !== undefined,
  traps: CONDITIONS.map((condition) => shell.traps.get(condition)),
})

const currentIn = (process) => (process.current ? process : process.children.map(currentIn).find(Boolean))

function rebuiltState(inspection, step) {
  const { processes, position } = inspection.snapshot(step.number)
  const variables = currentIn(processes.root).scopes.flatMap((scope) => scope.variables)
  const visibleValue = (name) => variables.findLast((each) => each.name === name && each.value !== undefined)?.value
  const { directory, options, functions, traps } = inspection.settings(step.number)
  const { history } = inspection
  return {
    variables: NAMES.map(visibleValue).map((value) => (value === '(no value)' ? undefined : value)),
    positional: showPositional(history.setting(history.imageAt(step.pid, position), 'positional', position).values),
    directory,
    noglob: options.some(({ name, value }) => name === 'noglob' && value === 'on'),
    hasFunction: functions.some(({ name }) => name === 'g'),
    traps: CONDITIONS.map((condition) => traps.find(({ name }) => name === condition)?.value),
  }
}

test.each(['bash', 'dash', 'zsh', 'ksh'])('in %s, the state rebuilt at any step is the interpreter’s own', (mode) => {
  let compared = 0
  const property = fc.property(block, fc.nat(3), (script, seed) => {
    const shells = new Map()
    const seen = new Map()
    const result = runWithProbe(
      { script, shell: mode, seed, trace: true },
      {
        watchRules(rules, shell) {
          shells.set(shell.process.pid, shell)
          return rules
        },
        watchSteps(_moment, _step, position) {
          for (const [pid, shell] of shells) if (!shell.process.ending) seen.set(`${pid} ${position}`, ownState(shell))
        },
      },
    )
    expect(result.stopped).toBeUndefined()
    const inspection = new Inspection(result)
    for (const step of result.trace.steps) {
      const own = seen.get(`${step.pid} ${inspection.snapshot(step.number).position}`)
      // A step that its process ended in has no moment after it to look at.
      if (!own) continue
      expect(rebuiltState(inspection, step), `step ${step.number}`).toEqual(own)
      compared++
    }
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
  expect(compared).toBeGreaterThan(300)
})
