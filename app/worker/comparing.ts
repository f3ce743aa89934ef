// The part of the worker that only a comparison or a check for races needs. It is fetched when first asked for.
import { run } from '../../engine/index.ts'
import type { Scenario } from '../state/document.ts'
import { Comparer } from './comparer.ts'
import { type RaceOutcome, RaceTally } from './race-tally.ts'
import { inputOf } from './scenario.ts'

let compared: { key: string; comparer: Comparer } | undefined
let tally = new RaceTally()

export function comparerFor(scenario: Scenario): Comparer {
  const key = JSON.stringify({ ...scenario, shell: undefined })
  if (compared?.key !== key) compared = { key, comparer: new Comparer(inputOf(scenario), scenario.files) }
  return compared.comparer
}

/** Adds one seed's run to the tally, which seed 0 starts afresh. */
export function race(scenario: Scenario, seed: number): RaceOutcome[] {
  if (seed === 0) tally = new RaceTally()
  return tally.add(seed, run({ ...inputOf(scenario), seed }))
}

export { ruleReference } from '../../engine/index.ts'
