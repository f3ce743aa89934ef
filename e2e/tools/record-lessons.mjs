// Records the lessons' scripts in the shells that they speak of, into e2e/cases/lessons.jsonl.
//   npm run build:lib && node e2e/tools/record-lessons.mjs [--all]
// Without --all, a recording that still fits its lesson is kept.
import fs from 'node:fs'
import { runnerImport } from 'vite'
import { addToGroup, recordAll, recordings } from './cases.mjs'
import { caseOf, findRecorded } from './lesson-cases.mjs'
import { liveModes } from './machine.mjs'
import { report } from './report.mjs'

const RUNS = 3
const { LESSONS } = (await runnerImport('./app/lessons/catalogue.ts')).module

async function recordVariant(lesson, variant) {
  const testCase = caseOf(lesson, variant)
  const modes = variant.claims.flatMap(({ shells }) => shells).filter((mode) => liveModes().includes(mode))
  const [known] = process.argv.includes('--all') ? [] : findRecorded(testCase, ['lessons'])
  const knownModes = known ? recordings(known).map(({ mode }) => mode) : []
  if (known && modes.every((mode) => knownModes.includes(mode))) return { ...known, id: testCase.id }
  const [recorded] = await recordAll([testCase], modes, RUNS)
  return recorded
}

const cases = []
for (const lesson of LESSONS)
  cases.push(...(await Promise.all(lesson.variants.map((variant) => recordVariant(lesson, variant)))))
fs.rmSync('e2e/cases/lessons.jsonl', { force: true })
addToGroup('lessons', cases)
report(cases)
