// Every rule has a witness that was recorded in the real shells, and whose result depends on the rule.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { ruleDefinitions, ruleValue, runWithRules, SHELL_IDS } from '../../dist/lib/index.js'
import { groups, inputOf, readGroup } from '../tools/cases.mjs'

const OILS = new URL('../../../shared/cases/oils.jsonl', import.meta.url)
const recorded = groups().flatMap(readGroup)
const oils = fs.existsSync(OILS) ? fs.readFileSync(OILS, 'utf8').trim().split('\n').map(JSON.parse) : undefined

function flippingChanges(name, witness) {
  const values = new Set(SHELL_IDS.map((shell) => ruleValue(shell, name)))
  for (const link of Object.values(ruleDefinitions[name].options ?? {})) values.add(link.on).add(link.off)
  return SHELL_IDS.some((shell) => {
    const outcomeWith = (value) => {
      const { stdout, stderr, status } = runWithRules(inputOf(witness, shell), { [name]: value })
      return JSON.stringify([stdout, stderr, status])
    }
    return new Set([...values].map(outcomeWith)).size > 1
  })
}

for (const [name, { witness }] of Object.entries(ruleDefinitions)) {
  const isScript = typeof witness === 'string'
  // The Oils cases are not ours to copy, so a witness among them can be checked only where they are at hand.
  test.skipIf(!isScript && !oils)(name, () => {
    const found = isScript
      ? recorded.find(({ script }) => script === witness)
      : oils.find(({ id }) => id === witness.oils)
    expect(found, 'the witness has a recording').toBeDefined()
    expect(flippingChanges(name, found), 'flipping the rule changes the result').toBe(true)
  })
}
