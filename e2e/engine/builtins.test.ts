// Properties of the builtins that hold for any input.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'

const SEEDED = { seed: 1, numRuns: 40 }
const word = fc.string({ unit: fc.constantFrom(...`ab01 \t\n\x01\x1b\x7f'"\\$\`!*?[]{}()<>|&;#~=,é日`) })

test.each(['bash', 'zsh', 'ksh'])('what printf %%q prints in %s reads back as the same words', (shell) => {
  const script = `eval "set -- $(printf '%q ' "$@")"; printf '<%s>' "$@"`
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (args) => {
      expect(run({ shell, script, args }).stdout).toBe(args.map((arg) => `<${arg}>`).join(''))
    }),
    SEEDED,
  )
})

test('seventeen digits from printf identify a double', () => {
  const double = fc.double({ min: 1e-300, max: 1e300, noNaN: true })
  fc.assert(
    fc.property(double, (value) => {
      const { stdout } = run({ shell: 'dash', script: `printf %.17g ${value}` })
      expect(Number(stdout)).toBe(value)
    }),
    SEEDED,
  )
})

test.each(['bash', 'dash', 'zsh', 'ksh'])('read takes one line in %s, and leaves the rest', (shell) => {
  const script = `IFS= read -r line; printf '%s|' "$line"; cat`
  fc.assert(
    fc.property(word, word, (first, rest) => {
      const stdin = `${first}\n${rest}`
      expect(run({ shell, script, stdin }).stdout).toBe(stdin.replace('\n', '|'))
    }),
    SEEDED,
  )
})

test('an option that has no effect here is reported', () => {
  expect(run({ script: 'shopt -s extglob\nshopt -s compat43\n' }).unsupported).toEqual([
    { what: 'the option compat43', line: 2 },
  ])
})

test.each([
  ['a field wider than any value', 'printf %2000000000s x'],
  ['a line that never ends', 'read line < /dev/zero'],
  ['input that never ends', 'yes | mapfile lines'],
])('%s stops at a limit', (_, script) => {
  const { stopped } = run({ script, limits: { steps: 20_000 } })
  expect(stopped?.reason).toMatch(/^(?!internal)/)
})
