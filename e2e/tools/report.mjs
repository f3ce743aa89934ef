// Compares the built engine with recordings, for people.
import { isDeepStrictEqual } from 'node:util'
import { createTwoFilesPatch } from 'diff'
import { run } from '../../dist/lib/index.js'
import { inputOf, observed, recordings } from './cases.mjs'

function difference(field, want, got) {
  if (typeof want !== 'string') return `  ${field}: real ${want}, engine ${JSON.stringify(got)}\n`
  const patch = createTwoFilesPatch('', '', want, got.slice(0, 20_000), '', '', { context: 0 }).split('\n')
  return `  ${field} (- real, + engine):\n${patch.slice(4, 40).join('\n').trimEnd().replace(/^/gm, '    ')}\n`
}

/** Prints each mismatch and a count for each mode. Returns case id to the modes that differ. */
export function report(cases, { modes, brief = false } = {}) {
  const differing = new Map()
  const counts = new Map()
  for (const testCase of cases) {
    const texts = new Map()
    for (const { mode, want } of recordings(testCase).filter(({ mode }) => !modes || modes.includes(mode))) {
      const got = observed(run(inputOf(testCase, mode)), want)
      const fields = Object.keys(got).filter((field) => !isDeepStrictEqual(want[field], got[field]))
      const [passed, total] = counts.get(mode) ?? [0, 0]
      counts.set(mode, [passed + (fields.length ? 0 : 1), total + 1])
      if (!fields.length) continue
      const text = brief ? '' : fields.map((field) => difference(field, want[field], got[field])).join('')
      texts.set(text, [...(texts.get(text) ?? []), mode])
    }
    for (const [text, failed] of texts) process.stdout.write(`DIFFERS ${testCase.id} in ${failed.join(' ')}\n${text}`)
    if (texts.size) differing.set(testCase.id, [...texts.values()].flat())
  }
  console.log(`exact: ${[...counts].map(([mode, count]) => `${mode} ${count.join('/')}`).join(', ')}`)
  return differing
}
