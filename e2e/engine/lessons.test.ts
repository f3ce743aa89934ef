import { describe, expect, test } from 'vitest'
import { LESSONS, searchLessons } from '../../app/lessons/catalogue.ts'
import { documentFor } from '../../app/lessons/lesson.ts'
import { readTopic } from '../../app/lessons/read-topic.ts'
import { inputOf } from '../../app/worker/scenario.ts'
import { run } from '../../dist/lib/index.js'
import { observed, recordings } from '../tools/cases.mjs'
import { caseOf, findRecorded } from '../tools/lesson-cases.mjs'

function recordingOf(lesson, variant, shell) {
  const groups = shell === 'bash3' ? ['dialects', 'topics'] : ['lessons']
  const found = findRecorded(caseOf(lesson, variant), groups).flatMap(recordings)
  const want = found.find(({ mode }) => mode === shell)?.want
  expect(want, `a recording in ${shell}: see docs/lessons.md`).toBeDefined()
  return want
}

const outcomeOf = ({ stdout, stderr, status }) => ({
  lines: stdout ? stdout.replace(/\n$/, '').split('\n') : [],
  error: stderr !== '',
  status,
})

describe.each(LESSONS)('$title', (lesson) => {
  test('the marked choice is the only one that the recording bears out', () => {
    const [original] = lesson.variants
    const real = JSON.stringify(outcomeOf(recordingOf(lesson, original, documentFor(lesson, original).shell)))
    const right = lesson.choices.flatMap((choice, index) => (JSON.stringify(choice) === real ? [index] : []))
    expect(right).toEqual([lesson.rightChoice])
    expect(lesson.choices.length).toBeGreaterThan(2)
    expect(lesson.variants.length).toBeGreaterThan(1)
  })

  describe.each(lesson.variants)('$title', (variant) => {
    const document = documentFor(lesson, variant)
    const claims = variant.claims.flatMap(({ shells, outcome }) => shells.map((shell) => ({ shell, outcome })))

    test.each(claims)('the real $shell does as it says, and so does the engine', ({ shell, outcome }) => {
      const want = recordingOf(lesson, variant, shell)
      expect(outcome).toEqual(outcomeOf(want))
      const result = run(inputOf({ ...document, shell }))
      expect(observed(result, want)).toEqual(want)
      expect(result.unsupported).toEqual([])
    })

    test('raises just the notes that it lists', () => {
      const { notes } = run({ ...inputOf(document), trace: true })
      expect([...new Set(notes.map(({ id }) => id))]).toEqual(variant.notes)
    })
  })
})

test('each lesson has an id of its own', () => {
  expect(new Set(LESSONS.map(({ id }) => id)).size).toBe(LESSONS.length)
})

test.each([
  ['lastpipe', 'Counting lines from a pipe'],
  ['SIGPIPE', 'The first line of a long list'],
  ['2>&1', 'Where 2>&1 goes'],
  ['${x:-}', 'Defaults, with and without a colon'],
  [' scope  dynamic ', 'Who can see a local?'],
  ['try/catch', 'try and catch'],
])('a search for %s starts with %s', (query, title) => {
  expect(searchLessons(query)[0].title).toBe(title)
})

test.each([
  ['- [x] prints one', /where an outcome should be/],
  ['- [ ] `1`', /a right choice/],
  ['- [x] `1`\n- fish: `1`', /neither a shell nor a setting/],
])('a lesson with %j is refused', (list, message) => {
  const text = `# Topic\n\n## Title\n\nBefore.\n\n\`\`\`sh\necho 1\n\`\`\`\n\n${list}\n\nAfter.\n`
  expect(() => readTopic(text)).toThrow(message)
})
