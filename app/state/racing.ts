// The check for races: the same script under many seeds, in a worker that starts when it is first asked for.
import { type Call, Job } from '../worker/job.ts'
import { sameScenario, scenarioOf } from './document.ts'
import { type Races, type State, useStore } from './store.ts'

export const SEEDS = 50
const { getState, setState } = useStore

/** The check that was made of the scenario as it is now, whichever seed is open. */
export const racesOf = (state: State): Races | undefined =>
  state.races && sameScenario({ ...state.races.scenario, seed: state.seed }, state) ? state.races : undefined

async function race(call: Call): Promise<void> {
  const scenario = scenarioOf(getState())
  setState({ races: { scenario, outcomes: [], tried: 0 } })
  for (let seed = 0; seed < SEEDS; seed++) {
    const outcomes = await call((engine) => engine.race(scenario, seed))
    if (!outcomes) return
    const isWanted = racesOf(getState()) !== undefined
    setState({ races: isWanted ? { scenario, outcomes, tried: seed + 1 } : undefined })
    if (!isWanted) return
  }
}

const job = new Job({
  name: 'races',
  work: race,
  onFailure: (failure) => setState({ races: { scenario: scenarioOf(getState()), outcomes: [], tried: 0, failure } }),
})

export const checkForRaces = (): void => job.restart()
