// Records scripts in the real shells, and shows where the engine differs.
//   npm run record -- [-m bash,zsh] [--arg A]... [--stdin TEXT] GROUP FILE...
//   npm run record -- --dry [-m bash,zsh] FILE...     compares without storing
//   npm run record -- --witnesses GROUP [REGEX]       records the rules' witnesses that have no recording yet
// A file is one case, named after it, unless lines of the form "#### name" divide it into several.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { ruleDefinitions } from '../../dist/lib/index.js'
import { addToGroup, groups, readGroup, recordAll, recordings } from './cases.mjs'
import { liveModes } from './machine.mjs'
import { report } from './report.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    modes: { type: 'string', short: 'm' },
    arg: { type: 'string', multiple: true },
    stdin: { type: 'string' },
    dry: { type: 'boolean' },
    witnesses: { type: 'boolean' },
  },
})

function fail(message) {
  console.error(message)
  process.exit(2)
}

function casesIn(file) {
  const [whole, ...named] = fs.readFileSync(file, 'utf8').split(/^#### +(\S+).*\n/m)
  const pairs = named.length ? named : [path.basename(file, '.sh').replace(/\s/g, '-'), whole]
  const given = { args: values.arg, stdin: values.stdin }
  return pairs.flatMap((id, at) => (at % 2 ? [] : [{ id, script: pairs[at + 1], ...given }]))
}

function unrecordedWitnesses(pattern = '') {
  const known = new Set(groups().flatMap((group) => readGroup(group).map(({ script }) => script)))
  return Object.entries(ruleDefinitions)
    .filter(([name, { witness }]) => name.match(pattern) && typeof witness === 'string' && !known.has(witness))
    .map(([id, { witness }]) => ({ id, script: witness }))
}

const modes = values.modes?.split(',') ?? liveModes()
if (!modes.every((mode) => liveModes().includes(mode))) fail(`The real shells here are: ${liveModes().join(', ')}`)
const group = values.dry ? undefined : positionals.shift()
if (!values.dry && !/^[\w-]+$/.test(group ?? '')) fail('Usage: npm run record -- GROUP FILE...')
if (!values.witnesses && !positionals.length) fail('Name at least one script.')

const cases = values.witnesses ? unrecordedWitnesses(positionals[0]) : positionals.flatMap(casesIn)
const recorded = await recordAll(cases, modes, values.dry ? 1 : 2)
for (const testCase of recorded) {
  const unstable = modes.filter((mode) => !recordings(testCase).some((recording) => recording.mode === mode))
  if (unstable.length) console.log(`${testCase.id}: varies or does not end in ${unstable.join(' ')}`)
}
if (group)
  addToGroup(
    group,
    recorded.filter(({ results }) => results.length),
  )
report(recorded)
