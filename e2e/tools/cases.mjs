// Recorded cases. A group is e2e/cases/GROUP.jsonl, with one JSON object a line:
//   { id, script, args?, stdin?, files?, env?, results: [{ modes, stdout, stderr, status }] }
// A mode is absent from `results` where the real shell's stdout or status varied between runs, and `stderr` is
// null where only that varied. In `env`, "{shell}" stands for the mode's command.
// GROUP.gaps names the recordings that the engine is known not to match, as lines of "ID MODE...".
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { MODES, runReal } from './machine.mjs'

const FOLDER = fileURLToPath(new URL('../cases', import.meta.url))

const linesOf = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').filter(Boolean) : [])

function writeLines(file, lines) {
  if (lines.length) fs.writeFileSync(file, `${lines.join('\n')}\n`)
  else fs.rmSync(file, { force: true })
}

export const groups = () =>
  fs
    .readdirSync(FOLDER)
    .filter((file) => file.endsWith('.jsonl'))
    .map((file) => path.basename(file, '.jsonl'))

export const readGroup = (group) => linesOf(`${FOLDER}/${group}.jsonl`).map((line) => JSON.parse(line))

/** Adds cases to a group, replacing those with the same id. */
export function addToGroup(group, cases) {
  const byId = new Map([...readGroup(group), ...cases].map((each) => [each.id, JSON.stringify(each)]))
  writeLines(`${FOLDER}/${group}.jsonl`, [...byId.values()])
}

/** Case id to the modes in which it is known to differ. */
export const readGaps = (group) =>
  new Map(linesOf(`${FOLDER}/${group}.gaps`).map((line) => [line.split(' ')[0], line.split(' ').slice(1)]))

export const writeGaps = (group, gaps) =>
  writeLines(
    `${FOLDER}/${group}.gaps`,
    [...gaps].map(([id, modes]) => [id, ...modes].join(' ')),
  )

/** What a shell in this mode is given for this case. */
export function inputOf({ script, args = [], stdin = '', files = {}, env = {} }, shell) {
  const entries = Object.entries(env).map(([name, value]) => [name, value.replace('{shell}', MODES[shell][0])])
  return { script, shell, args, stdin, files, env: Object.fromEntries(entries) }
}

/** One `{ mode, want }` for each mode that the case was recorded in. */
export const recordings = (testCase) =>
  testCase.results.flatMap(({ modes, ...want }) => modes.map((mode) => ({ mode, want })))

/** The part of the engine's result that a recording can be compared with. */
export const observed = ({ stdout, stderr, status, stopped }, want) => ({
  stdout,
  stderr: want.stderr === null ? null : stderr,
  status,
  ...(stopped && { stopped }),
})

/** Runs a case several times in each real shell, and groups the modes whose stable results are equal. */
async function record(testCase, modes, runs) {
  const results = new Map()
  for (const mode of modes) {
    const seen = []
    for (let run = 0; run < runs && !seen.includes(null); run++)
      seen.push(await runReal(mode, inputOf(testCase, mode), { burnPids: run * 3 }))
    const stable = (field) => seen.every((result) => result[field] === seen[0][field])
    if (seen.includes(null) || !stable('stdout') || !stable('status')) continue
    const result = { ...seen[0], stderr: stable('stderr') ? seen[0].stderr : null }
    const key = JSON.stringify(result)
    if (!results.has(key)) results.set(key, { modes: [], ...result })
    results.get(key).modes.push(mode)
  }
  return { ...testCase, results: [...results.values()] }
}

export async function recordAll(cases, modes, runs = 2) {
  const recorded = []
  let next = 0
  const lane = async () => {
    for (let index = next++; index < cases.length; index = next++)
      recorded[index] = await record(cases[index], modes, runs)
  }
  await Promise.all([lane(), lane()])
  return recorded
}
