import { expect, test } from 'vitest'
import { filesAt, Inspection, run } from '../../dist/lib/index.js'

function inspect(script, files = []) {
  const input = { script, files: Object.fromEntries(files.map(({ name, content }) => [name, content])) }
  const inspection = new Inspection(run({ ...input, trace: true }), files)
  const textOf = (step) => step && inspection.snapshot(step).step.text
  const find = (text) => [...inspection.trace.steps].find(({ number }) => textOf(number) === text).number
  const rows = (choice) =>
    inspection
      .rows(0, Infinity, choice)
      .rows.map((row) => ' '.repeat(row.depth) + (row.step?.text ?? row.head ?? row.type))
  return { input, inspection, find, rows, after: (text, move) => textOf(inspection.move(text && find(text), move)) }
}

test('over skips calls, substitutions and other processes, and out leaves them', () => {
  const { after } = inspect('f() { a=1; a=2; }\nf\nb=1\nc=$(d=1; d=2)\n: 1 | : 2\nfor i in 1; do e=1; done\ng=1\n')
  const [over, out] = [{ type: 'over' }, { type: 'out' }]
  expect([after('f', over), after('a=1', over), after('a=2', over)]).toEqual(['b=1', 'a=2', 'b=1'])
  expect([after('b=1', over), after(': 1 | : 2', over)]).toEqual(["c=''", 'for i=1'])
  expect([after('a=1', out), after('d=1', out), after(': 1', out)]).toEqual(['b=1', "c=''", 'for i=1'])
  expect([after('e=1', out), after('g=1', over)]).toEqual([undefined, undefined])
})

test('lines are found in both directions, in the script and in the files that it runs', () => {
  const lib = { name: 'lib.sh', content: '# é\nx=1\n' }
  const child = { name: '/usr/local/bin/child', content: '#!/bin/sh\n\ny=1\n' }
  const { after, inspection, find } = inspect('. ./lib.sh\nz=1\nchild\n', [lib, child])
  const to = (file, line, direction = 1) => ({ type: 'lines', direction, lines: [{ file, line }] })
  expect(after(undefined, to('lib.sh', 2))).toBe('x=1')
  expect(after(undefined, to('script.sh', 2))).toBe('z=1')
  expect(after('z=1', to(child.name, 3))).toBe('y=1')
  expect([after('z=1', to('lib.sh', 2)), after('z=1', to('lib.sh', 2, -1))]).toEqual([undefined, 'x=1'])
  expect(inspection.snapshot(find('x=1')).place).toEqual({ file: 'lib.sh', line: 2, range: { from: 4, to: 7 } })
})

test('each run of a loop is one fold', () => {
  const { rows } = inspect('for i in 1 2; do\n  until :; do :; done\n  x=$(: in)\ndone\n: after\n')
  const round = (i) => [` for i=${i}`, ' until :', '  :', ' process', '  : in', '  process-end', " x=''"]
  expect(rows()).toEqual(['for i in 1 2', ...round(1), ...round(2), ': after'])
})

test('a filter keeps the steps that match and what is around them', () => {
  const { rows, after } = inspect('a=1\n(b=1; read total <<< 3)\necho "$a"\nseq 41 42\n')
  expect(rows({ filter: 'total' })).toEqual(['(b=1; read total <<< 3)', ' process', '  read total', '  process-end'])
  expect(rows({ filter: '41\n42' })).toEqual(['seq 41 42'])
  expect(after('a=1', { type: 'match', direction: 1, filter: '$a' })).toBe('echo 1')
})

test('descriptors show a command’s own redirections, and what waits in a pipe', () => {
  const { inspection, find } = inspect("printf 'a\\nb\\n' | { read x; :; }\necho hi 2>&1 >out\ncat <out\n")
  const at = (text) => inspection.descriptors(find(text))
  expect(at('read x')[0]).toMatchObject({ descriptor: 0, kind: 'pipe', readable: true, pipe: { text: 'b⏎', size: 2 } })
  expect(at('echo hi').map(({ kind, redirected }) => [kind, redirected])).toEqual([
    ['stdin', false],
    ['file', true],
    ['stdout', true],
  ])
  expect(at('cat')[0]).toMatchObject({ kind: 'file', name: expect.stringMatching(/out$/) })
})

test('files are as they were at the step', () => {
  const { input, inspection, find } = inspect('echo 1 >f\ng() { rm f; }\ng\n: >h\n')
  const at = (text) =>
    filesAt(input, inspection, text && find(text)).files.flatMap(({ name, preview }) =>
      name === 'script.sh' ? [] : [[name, preview]],
    )
  expect([at('echo 1'), at('g'), at('rm f'), at()]).toEqual([[['f', '1\n']], [['f', '1\n']], [], [['h', '']]])
})

test('a lane shows when its process waited, and for what', () => {
  const { lanes } = inspect(': 1\n(: 2; : 3)\n: 4\n').inspection.lanes()
  expect(lanes.map(({ kind }) => kind)).toEqual(['script', 'subshell'])
  expect(lanes[0].stretches.map(({ waitsFor }) => waitsFor)).toEqual([
    undefined,
    expect.stringContaining('101'),
    undefined,
  ])
  const [{ from, to }] = lanes[1].stretches
  expect([from > 0.2, from <= 0.4, to > 0.6, to <= 0.8]).toEqual([true, true, true, true])
})

test('of very many processes, those around the step have lanes', () => {
  const { inspection, find } = inspect('for i in {1..300}; do (x=$i); done')
  const step = find('x=200')
  const { lanes, omitted } = inspection.lanes(step)
  expect(lanes.map(({ pid }) => pid)).toEqual(expect.arrayContaining([100, inspection.trace.steps.get(step).pid]))
  expect(lanes.length + omitted).toBe(301)
  expect(omitted).toBeGreaterThan(250)
})
