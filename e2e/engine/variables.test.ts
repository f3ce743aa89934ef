import fc from 'fast-check'
import { expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'

const SEED = { seed: 20260115, numRuns: 150 }
const NAMES = ['a', 'b', 'c']

const name = fc.constantFrom(...NAMES)
const digit = fc.integer({ min: 0, max: 4 })
const change = fc
  .tuple(name, digit, digit)
  .chain(([n, i, v]) =>
    fc.constantFrom(
      `${n}=${v}`,
      `${n}+=${v}`,
      `${n}[${i}]=${v}`,
      `${n}+=([${i}]=${v})`,
      `${n}=([${i}]=${v} [7]=1)`,
      `((${n}++))`,
      `unset ${n}`,
      `unset '${n}[${i}]'`,
      `declare ${n}`,
      `declare -i ${n}=${v}`,
      `declare -A ${n}`,
      `declare -g ${n}=${v}`,
      `export ${n}`,
      `read ${n} <<< ${v}`,
      'show',
    ),
  )
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie('command'), { minLength: 1, maxLength: 5 }).map((commands) => commands.join('\n')),
  command: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: change },
    tie('block').map((body) => `(\n${body}\nshow\n)`),
    tie('block').map((body) => `{\nsleep 1\n${body}\nshow\n} &`),
    fc.tuple(tie('block'), fc.option(name)).map(([body, n]) => `f() {\n${body}\nshow\n}\n${n ? `${n}=9 ` : ''}f`),
  ),
}))
const SHOW = `show() { echo "${NAMES.map((n) => `\${!${n}[*]}/\${${n}[*]}`).join('|')}"; }`

function describe(scopes) {
  const shown = NAMES.map((wanted) => {
    const value = [...scopes.values()].findLast((scope) => scope.has(wanted))?.get(wanted)
    return value instanceof Map ? [...value] : value === undefined ? [] : [['0', value]]
  })
  return shown.map((entries) => entries.map((entry) => entry.join('=')).sort())
}

function parseShown(line) {
  return line
    .trimEnd()
    .split('|')
    .map((part) => {
      const [keys, values] = part.split('/').map((list) => list.split(' '))
      return keys
        .filter(Boolean)
        .map((key, index) => `${key}=${values[index]}`)
        .sort()
    })
}

/** What each `show` printed, and what the log says that the variables of its process were just then. */
function replay(events) {
  const processes = new Map()
  const pairs = []
  for (const event of events) {
    if (!processes.has(event.pid)) processes.set(event.pid, new Map([[0, new Map()]]))
    const scopes = processes.get(event.pid)
    const scope = scopes.get(event.scope)
    if (event.type === 'fork') processes.set(event.child, structuredClone(scopes))
    if (event.type === 'scope-opened') scopes.set(event.scope, new Map())
    if (event.type === 'scope-closed') scopes.delete(event.scope)
    if (event.type === 'variable' && !event.variable) scope.delete(event.name)
    if (event.type === 'variable' && event.variable) {
      const { value } = event.variable
      scope.set(event.name, value?.entries ? new Map(value.entries) : value)
    }
    if (event.type === 'element' && event.value === undefined) scope.get(event.name).delete(event.key)
    if (event.type === 'element' && event.value !== undefined) scope.get(event.name).set(event.key, event.value)
    if (event.type === 'write' && event.channel.kind === 'stdout')
      pairs.push([parseShown(event.data), describe(scopes)])
  }
  return pairs
}

test('the variables rebuilt from the log are those that the script sees, in every process', () => {
  fc.assert(
    fc.property(block, (body) => {
      const script = `${SHOW}\n${body}\nshow\n`
      const traced = run({ script, trace: true })
      expect(traced.stopped).toBeUndefined()
      expect(traced.stdout).toBe(run({ script }).stdout)
      const pairs = replay(traced.trace.events)
      expect(pairs.length).toBeGreaterThan(0)
      for (const [seen, rebuilt] of pairs) expect(rebuilt).toEqual(seen)
    }),
    SEED,
  )
})

test('integer arithmetic is exact in 64 bits, on both sides of the limit of a double', () => {
  const near = fc.tuple(
    fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 62n),
    fc.bigInt(-3n, 3n),
    fc.constantFrom(1n, -1n),
  )
  const operand = fc.oneof(
    near.map(([base, offset, sign]) => sign * (base + offset)),
    fc.bigInt(-(2n ** 62n), 2n ** 62n),
  )
  fc.assert(
    fc.property(operand, operand.filter(Boolean), (a, b) => {
      const exact = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b, '&': a & b, '|': a | b, '^': a ^ b }
      Object.assign(exact, { '<<': a << (b & 63n), '>>': a >> (b & 63n), '<': BigInt(a < b), '==': BigInt(a === b) })
      const sums = Object.keys(exact).map((operator) => `$((a ${operator} b)) $(($a ${operator} $b))`)
      const wanted = Object.values(exact).map((value) => `${BigInt.asIntN(64, value)} ${BigInt.asIntN(64, value)}`)
      expect(run({ script: `a=${a} b=${b}\necho ${sums.join(' ')}` }).stdout).toBe(`${wanted.join(' ')}\n`)
    }),
    SEED,
  )
})

test.each([
  ['a string that doubles', 'bash', 's=x; while :; do s+=$s; done', 'valueBytes'],
  ['an element that doubles', 'bash', 'a=(x); while :; do a[0]+=${a[0]}; done', 'valueBytes'],
  ['many large elements', 'bash', 'printf -v s %9999999s; while :; do a+=("$s"); done', 'memoryBytes'],
  ['a far index where arrays have no gaps', 'zsh', 'a[99999999999]=x', 'valueBytes'],
  ['a huge width', 'ksh', 'typeset -L999999999 s=x', 'valueBytes'],
  ['deep parentheses in a value', 'bash', 'printf -v s %9999s; e=${s// /(}1; echo $((e))', 'nesting'],
  ['values that evaluate each other twice', 'bash', 'e="n++<999 ? e+e+(n--)*0 : n--"; echo $((e))', 'steps'],
])('%s stops the run at a limit', (_, shell, script, reason) => {
  expect(run({ script, shell, limits: { steps: 500_000 } }).stopped?.reason).toBe(reason)
})

test('memory is given back when variables go', () => {
  const script =
    'printf -v s %999999s; f() { local l=$s a=("$s"); }; for ((i = 0; i < 50; i++)); do f; t=$s; unset t; done'
  expect(run({ script, limits: { memoryBytes: 8_000_000 } })).toMatchObject({ status: 0, stderr: '' })
})
