import { describe, expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'
import { groups, inputOf, observed, readGaps, readGroup, recordings } from '../tools/cases.mjs'

describe.each(groups())('%s', (group) => {
  const gaps = readGaps(group)
  for (const testCase of readGroup(group)) {
    const expected = recordings(testCase).filter(({ mode }) => !gaps.get(testCase.id)?.includes(mode))
    test.skipIf(!expected.length)(testCase.id, () => {
      for (const { mode, want } of expected) expect(observed(run(inputOf(testCase, mode)), want), mode).toEqual(want)
    })
  }
})
