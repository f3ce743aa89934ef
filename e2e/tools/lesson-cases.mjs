// The case by which each script of a lesson is recorded in the real shells.
import { decode, run } from '../../dist/lib/index.js'
import { readGroup } from './cases.mjs'

/** Nothing can press Ctrl-C in the sandbox, so a `sleep` sends INT to the whole process group, as a terminal would. */
const interruptingSleep = (call) => `#!/bin/sh
echo >> /tmp/sleeps
[ "$(wc -l < /tmp/sleeps)" -eq ${call} ] && kill -INT 0
exec /bin/sleep "$@"
`

const TWO_RUNS = `trap : INT
bash lesson.sh > /dev/null
exec bash lesson.sh
`

/** Which call of `sleep` this step is, from 1. */
function sleepAt(input, step) {
  const { steps } = run({ ...input, trace: true }).trace
  const sleeps = [...steps].filter(({ words }) => decode(words[0] ?? '') === 'sleep').map(({ number }) => number)
  if (!sleeps.includes(step)) throw new Error(`Ctrl-C must come at a sleep: step ${sleeps.join(' or ')}, not ${step}.`)
  return sleeps.indexOf(step) + 1
}

export function caseOf(lesson, variant) {
  const { script, ctrlC, earlierCtrlC } = variant
  const id = `${lesson.id}/${lesson.variants.indexOf(variant)}`
  const files = Object.fromEntries(variant.files.map(({ name, content }) => [name, content]))
  const step = ctrlC ?? earlierCtrlC
  if (step) files['/usr/local/bin/sleep'] = interruptingSleep(sleepAt({ script, files }, step))
  return earlierCtrlC ? { id, script: TWO_RUNS, files: { ...files, 'lesson.sh': script } } : { id, script, files }
}

const inputKey = ({ script, files = {}, args = [], stdin = '', env = {} }) =>
  JSON.stringify([script, files, args, stdin, env])

/** The recordings of just this script and these files, in these groups. */
export function findRecorded(testCase, groups) {
  const key = inputKey(testCase)
  return groups.flatMap(readGroup).filter((each) => each.script === testCase.script && inputKey(each) === key)
}
