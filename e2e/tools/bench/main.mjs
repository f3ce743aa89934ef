// Measures speed and limits. It prints figures, and never fails because of one.
//   npm run bench -- [race] [tracing] [scaling] [limits] [page] [embeds] [-k REGEX]
import { parseArgs } from 'node:util'

const PARTS = ['race', 'tracing', 'scaling', 'limits', 'page', 'embeds']
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { match: { type: 'string', short: 'k', default: '' } },
})

for (const part of positionals.length ? positionals : PARTS) {
  if (!PARTS.includes(part)) throw new Error(`There is no part "${part}". There are: ${PARTS.join(', ')}`)
  console.log(`\n== ${part}`)
  const { measure } = await import(`./${part}.mjs`)
  await measure((name) => new RegExp(values.match).test(name))
}
