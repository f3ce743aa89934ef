// No script or pattern makes sed, ed, grep or expr fail inside the engine, or run past the limit on steps.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'

const COMMON = [
  '1',
  '2',
  '$',
  ',',
  '/a/',
  '/\\(b*\\)/',
  's/a/&\\1/',
  's//x/',
  '\\',
  '/',
  '[',
  ']',
  ';',
  '\n',
  ' ',
  'é',
  '+',
]
const textOf = (tokens: string[]) => fc.string({ unit: fc.constantFrom(...COMMON, ...tokens), maxLength: 8 })

test.each([
  ['sed "$1" text', [...'{}!~0abcdDgGhHilnNpPqrRstTwxyz=:#IM', 'y/a/b/', ':a;']],
  ['printf "%s\\n" "$1" . u ,p | ed text', [..."-.%?'acdegGijklmnprstuvwxyz=#", 'g/./']],
  ['grep -onE -C1 -e "$1" text; grep -wP -e "$1" text', [...'(){}*?|^.ab', '(?<=', '\\K']],
  ['set -f; expr $1', [' ( ', ' ) ', ' : ', ' + ', ' / ', ' | ', ' substr ', ' 0 ']],
])(
  '%s',
  (script, tokens) => {
    fc.assert(
      fc.property(textOf(tokens), (text) => {
        const result = run({ script, args: [text], files: { text: 'a\nab\n\nbé' }, limits: { steps: 2000 } })
        expect([undefined, 'steps']).toContain(result.stopped?.reason)
      }),
      { seed: 1, numRuns: 250 },
    )
  },
  30_000,
)
