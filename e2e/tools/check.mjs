// Compares the built engine with recorded cases.
//   npm run cases -- [-m bash,zsh] [-k REGEX] [--brief] [GROUP...]
//   npm run cases -- --gaps GROUP...     rewrites GROUP.gaps with what differs now
import { parseArgs } from 'node:util'
import { groups, readGroup, writeGaps } from './cases.mjs'
import { report } from './report.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    modes: { type: 'string', short: 'm' },
    match: { type: 'string', short: 'k', default: '' },
    brief: { type: 'boolean' },
    gaps: { type: 'boolean' },
  },
})

for (const group of positionals.length ? positionals : groups()) {
  const cases = readGroup(group)
  if (!cases.length) throw new Error(`There is no group "${group}". There are: ${groups().join(', ')}`)
  console.log(`== ${group}`)
  if (values.gaps) writeGaps(group, report(cases, { brief: true }))
  else
    report(
      cases.filter(({ id }) => id.match(values.match)),
      { modes: values.modes?.split(','), brief: values.brief },
    )
}
