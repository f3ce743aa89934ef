import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Inspection, run } from '../../dist/lib/index.js'
import { inputOf, readGroup } from '../tools/cases.mjs'

const inspect = (script, more = {}) => new Inspection(run({ script, trace: true, ...more }))
const allRows = (inspection, folded = []) => inspection.rows(0, Infinity, { folded }).rows

function label(row) {
  if (row.type === 'step') return row.step.text + (row.step.calls ? ` <${row.step.calls}>` : '')
  if (row.type === 'process') return `[${row.process.title}]`
  if (row.type === 'loop') return `<${row.head}>`
  if (row.type === 'heading') return `<${row.title}>`
  return `[end${row.discarded.map(({ name, value }) => ` ${name}=${value}`).join('')}]`
}
const outline = (script, more) => allRows(inspect(script, more)).map((row) => ' '.repeat(row.depth) + label(row))
const stepOf = (inspection, text) => allRows(inspection).find((row) => row.step?.text === text).step

/** The script's own variables in a process, as `name=value`, scope by scope. */
const variablesOf = ({ scopes }) =>
  scopes.map(({ variables }) =>
    variables.filter(({ setBy }) => setBy === 'script').map(({ name, value }) => `${name}=${value}`),
  )
const stateAt = (inspection, text) => inspection.snapshot(stepOf(inspection, text).number).processes.root

test('a process is a box under the step that made it, and a substitution comes before its step', () => {
  expect(outline('a=$(b=1; echo x)\n(c=2; (d=3); :)\n')).toEqual([
    '[Command substitution]',
    ' b=1',
    ' echo x',
    ' [end b=1]',
    'a=x',
    '(c=2; (d=3); :)',
    ' [Subshell]',
    '  c=2',
    '  (d=3)',
    '   [Subshell]',
    '    d=3',
    '    [end d=3]',
    '  :',
    '  [end c=2]',
  ])
})

test('the last stage of a pipeline is a box or not, as the shell has it', () => {
  const firstStage = ['echo a | read v', ' [Stage 1, a subshell]', '  echo a', '  [end]']
  expect(outline('echo a | read v')).toEqual([...firstStage, ' [Stage 2, a subshell]', '  read v', '  [end v=a]'])
  expect(outline('echo a | read v', { shell: 'zsh' })).toEqual([
    ...firstStage,
    ' <Last stage, in the shell itself>',
    '  read v',
  ])
})

test('functions, sourced files, eval and traps are frames', () => {
  const script = "trap 'z=1' EXIT\nf() { eval y=1; }\n. ./lib\n"
  expect(outline(script, { files: { lib: 'f\n' } }).slice(2)).toEqual([
    '. ./lib <sourced file ./lib>',
    ' f <function f>',
    '  eval y=1 <eval>',
    '   y=1',
    '<EXIT trap>',
    ' z=1',
  ])
})

test('what a subshell discards leaves out the locals of its own calls', () => {
  expect(outline('f() { local x=1; y=2; }\n(f)').at(-1)).toBe('  [end y=2]')
})

test('a step knows what it changed and wrote', () => {
  const inspection = inspect('n=1\nn=2\necho hi > f\ncat f\nread v < /dev/null\n')
  expect(stepOf(inspection, 'n=2').changes).toEqual([{ kind: 'variable', name: 'n', before: '1', value: '2' }])
  expect(stepOf(inspection, 'echo hi').written).toEqual([{ to: 'file', name: 'f', text: 'hi⏎', size: 3 }])
  expect(stepOf(inspection, 'cat f')).toMatchObject({ programPid: 101, written: [{ to: 'stdout', text: 'hi⏎' }] })
  expect(stepOf(inspection, 'read v')).toMatchObject({ status: 1, reachedEndOfInput: true })
})

test('the state at a step is the one at its end, or just before the first step inside it', () => {
  const inspection = inspect('f() { x=2; local y=3; }\nx=1\nf arg\n:\n')
  expect(variablesOf(stateAt(inspection, 'x=1'))).toEqual([['x=1']])
  expect(variablesOf(stateAt(inspection, 'f arg'))).toEqual([['x=1'], []])
  expect(stateAt(inspection, 'f arg').positional).toBe('(arg)')
  expect(variablesOf(stateAt(inspection, 'local y=3'))).toEqual([['x=2'], ['y=3']])
  expect(variablesOf(stateAt(inspection, ':'))).toEqual([['x=2']])
})

test('a child is compared with its parent as the parent is now', () => {
  const inspection = inspect('a=1 b=1 c=1 d=1\n{ sleep 1; b=2; unset d; e=1; } &\nc=2\nwait\n')
  const [child] = stateAt(inspection, 'e=1').children
  const own = child.scopes[0].variables.filter(({ setBy }) => setBy === 'script')
  expect(own.map(({ name, value, parent }) => [name, value, parent.relation, parent.value])).toEqual([
    ['a', '1', 'same', '1'],
    ['b', '2', 'different', '1'],
    ['c', '1', 'different', '2'],
    ['d', undefined, 'different', '1'],
    ['e', '1', 'absent', undefined],
  ])
})

test('a child shell has only what was exported', () => {
  const [child] = stateAt(inspect('export a=1; b=2\nbash -c "c=3"; :'), 'c=3').children
  expect(variablesOf(child)).toEqual([['a=1', 'c=3']])
})

test('folding hides exactly the rows inside, and a step is found among those left', () => {
  const inspection = inspect('f() { (a=$(echo 1)); b=2; }\nf | f\nf\n')
  const rows = allRows(inspection)
  const foldable = rows.filter((row) => row.foldable).map(({ id }) => id)
  const property = fc.property(fc.shuffledSubarray(foldable), (folded) => {
    let hiddenBelow = Infinity
    const visible = rows.filter(({ id, depth }) => {
      if (depth > hiddenBelow) return false
      hiddenBelow = folded.includes(id) ? depth : Infinity
      return true
    })
    expect(allRows(inspection, folded)).toEqual(visible)
    expect(inspection.rows(0, 0, { folded }).count).toBe(visible.length)
    for (const [index, { step }] of visible.entries())
      if (step) expect(inspection.locate(step.number, { folded }).index).toBe(index)
  })
  fc.assert(property, { seed: 1, numRuns: 50 })
})

test('output keeps its order, and each line knows its step', () => {
  const { head } = inspect('echo a\nprintf "b\\033" >&2\nseq 2\n').summary().transcript
  expect(head.map(({ stream, text, step }) => [stream, text, step])).toEqual([
    ['stdout', 'a', 1],
    ['stderr', 'b␛', 2],
    ['stdout', '1', 3],
    ['stdout', '2', 3],
  ])
})

test('places are offsets into the text, not into its bytes', () => {
  const script = ': 🐚é; nonesuch é\n'
  const { from, to } = inspect(script).summary().problems[0].range
  expect(script.slice(from, to)).toBe('nonesuch é')
})

test('answers stay small when calls nest thousands deep', () => {
  const inspection = inspect('f() { local n=$1; f $((n + 1)); }\nf 0\n')
  const last = inspection.trace.steps.length
  expect(last).toBeGreaterThan(5000)
  const { index } = inspection.locate(last)
  expect(JSON.stringify([inspection.snapshot(last), inspection.rows(index - 20, index)]).length).toBeLessThan(50_000)
})

test('every step of every recorded topic has one row and a state', () => {
  for (const testCase of readGroup('topics'))
    for (const shell of ['bash', 'zsh']) {
      const inspection = new Inspection(run({ ...inputOf(testCase, shell), trace: true }))
      const numbers = [...inspection.trace.steps].map(({ number }) => number)
      const inRows = allRows(inspection).flatMap((row) => row.step?.number ?? [])
      expect(inRows.sort((a, b) => a - b)).toEqual(numbers)
      for (const number of numbers.slice(0, 40)) expect(inspection.snapshot(number).step.number).toBe(number)
    }
})
