import { expect, test } from 'vitest'
import {
  compare,
  findParting,
  Inspection,
  ruleDefinitions,
  ruleReference,
  run,
  SHELL_IDS,
  shebangHint,
} from '../../dist/lib/index.js'
import { inputOf, readGroup, recordings } from '../tools/cases.mjs'

const LOST_WORD = 'echo a | cat\necho hi | read word\necho "[$word]"\n'
const causesOf = (script, shells, more = {}) =>
  compare({ script, shells, ...more }).causes.map(({ rule, line }) => [rule, line])

test('groups all eight shells by outcome, and explains each that differs from the first', () => {
  const { results, outcomes, causes } = compare({ script: LOST_WORD })
  expect(Object.keys(results)).toEqual(SHELL_IDS)
  expect(outcomes).toEqual([
    { shells: ['bash', 'bash-posix', 'bash3', 'dash', 'ash', 'mksh'], stdout: 'a\n[]\n', status: 0 },
    { shells: ['zsh', 'ksh'], stdout: 'a\n[hi]\n', status: 0 },
  ])
  expect(causes).toMatchObject([
    { shells: ['bash', 'zsh'], rule: 'lastStageInShell', complete: true },
    { shells: ['bash', 'ksh'], rule: 'lastStageInShell', complete: true },
  ])
  expect(causes[0].message).toContain('bash 5.2 gives what zsh gives')
})

test('the line is the one where the rule matters, not the first where it is consulted', () => {
  expect(causesOf(LOST_WORD, ['bash', 'zsh'])).toEqual([['lastStageInShell', 2]])
  expect(causesOf(LOST_WORD, ['zsh', 'bash-posix'])).toEqual([['lastStageInShell', 2]])
  expect(causesOf(LOST_WORD, ['bash-posix', 'ksh'])).toEqual([['lastStageInShell', 2]])
})

test('lists several causes, in the order of their lines', () => {
  const causes = causesOf(`${LOST_WORD}v='a b'\nprintf '<%s>' $v\n`, ['bash', 'zsh'])
  expect(causes).toEqual([
    ['lastStageInShell', 2],
    [expect.stringMatching(/split/i), 5],
  ])
})

test('a construct or a builtin that a shell lacks is a cause, with the shells that have it', () => {
  const [construct] = compare({ script: 'echo a\n\ncat <<< b\n', shells: ['bash', 'dash'] }).causes
  expect(construct).toMatchObject({ line: 3, topic: { availableIn: expect.arrayContaining(['bash', 'zsh']) } })
  expect(construct.topic.availableIn).not.toContain('dash')
  const [builtin] = compare({ script: 'echo a\nlet n=1\n', shells: ['bash', 'dash'] }).causes
  expect(builtin).toMatchObject({ rule: 'builtin:let', line: 2, message: expect.stringContaining('n=$((n + 1))') })
})

test('the wording of errors counts only when asked', () => {
  const input = { script: 'true\nnonesuch\n', shells: ['bash', 'dash'] }
  expect(compare(input)).toMatchObject({ outcomes: [{ shells: ['bash', 'dash'] }], causes: [] })
  const { outcomes, causes } = compare({ ...input, errorWording: true })
  expect(outcomes).toHaveLength(2)
  expect(causes).toContainEqual(expect.objectContaining({ rule: 'wording', line: 2 }))
})

test('claims nothing where no rule accounts for the difference, but finds the step', () => {
  const script = 'echo same\nhead -c 4 /proc/$$/cmdline; :\n'
  expect(compare({ script, shells: ['bash', 'dash'] })).toMatchObject({ outcomes: { length: 2 }, causes: [] })
  const [bash, dash] = ['bash', 'dash'].map((shell) => new Inspection(run({ script, shell, trace: true })))
  expect(findParting(bash, dash)).toEqual({ line: 2, steps: [2, 2] })
  expect(findParting(bash, bash)).toBeUndefined()
})

test('says so when its causes explain only part of the difference', () => {
  const { causes } = compare({ script: `${LOST_WORD}head -c 4 /proc/$$/cmdline; :\n`, shells: ['bash', 'zsh'] })
  expect(causes).toMatchObject([{ rule: 'lastStageInShell', complete: false }])
  expect(causes[0].message).toContain('comes closer')
})

test('a stopped or unsupported run stands apart, and is given no cause', () => {
  const shells = ['bash', 'zsh']
  const unsupported = compare({ script: 'echo y | read v; [ "$v" ] && curl x 2>&-; true', shells })
  expect(unsupported).toMatchObject({ outcomes: [{ shells: ['bash'] }, { shells: ['zsh'] }], causes: [] })
  const stopped = compare({ script: 'echo y | read v; until [ "$v" ]; do :; done', shells, limits: { steps: 5000 } })
  expect(stopped).toMatchObject({ results: { bash: { stopped: { reason: 'steps' } } }, causes: [] })
})

test('confirms a cause for at least 80% of the portable scripts on which a real shell differs from bash', () => {
  const pairs = readGroup('dialects')
    .filter(({ id }) => id.startsWith('portable/'))
    .flatMap((testCase) => {
      const real = new Map(recordings(testCase).map(({ mode, want }) => [mode, `${want.status} ${want.stdout}`]))
      const differs = (shell) => real.has('bash') && real.has(shell) && real.get(shell) !== real.get('bash')
      return ['dash', 'zsh', 'ksh', 'bash3'].filter(differs).map((shell) => ({ testCase, shell }))
    })
  const unexplained = pairs
    .filter(({ testCase, shell }) => !compare({ ...inputOf(testCase, 'bash'), shells: ['bash', shell] }).causes.length)
    .map(({ testCase, shell }) => ({ id: testCase.id, shell }))
  const scripts = new Set(pairs.map(({ testCase }) => testCase.id))
  expect(scripts.size).toBeGreaterThan(50)
  // The strict reading: a script counts only if every shell that differs on it is explained.
  const failing = new Set(unexplained.map(({ id }) => id))
  expect(failing.size / scripts.size, JSON.stringify(unexplained)).toBeLessThanOrEqual(0.2)
}, 300_000)

test('the reference has every rule, and says what each shell does', () => {
  const topics = ruleReference()
  expect(topics.map(({ id }) => id)).toEqual(Object.keys(ruleDefinitions))
  for (const { id, behaviours } of topics) {
    expect(behaviours.flatMap(({ shells }) => shells).sort(), id).toEqual([...SHELL_IDS].sort())
    for (const { says } of behaviours) expect(says, id).toBeTruthy()
  }
})

test.each([
  ['#!/bin/sh\n', 'bash', 'dash'],
  ['#!/bin/sh\n', 'ash', undefined],
  ['#!/usr/bin/env -S zsh -f\n', 'bash', 'zsh'],
  ['#! /bin/bash -e\r\n', 'dash', 'bash'],
  ['#!/bin/bash\n', 'bash3', undefined],
  ['#!/bin/bash --posix\n', 'bash', 'bash-posix'],
  ['#!/usr/bin/python3\n', 'bash', undefined],
  ['\n#!/bin/zsh\n', 'bash', undefined],
])('%j in %s points to %s', (script, chosen, shell) => {
  expect(shebangHint(script, chosen)?.shell).toBe(shell)
})
