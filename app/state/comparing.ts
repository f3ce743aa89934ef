// Keeps the comparison in line with the script and its settings, in a worker that the main run never waits for.
import type { Question } from '../worker/comparer.ts'
import { type Call, Job } from '../worker/job.ts'
import { sameScenario, scenarioOf } from './document.ts'
import { comparedShellsOf, type Explanation, isConcealed, type State, useStore } from './store.ts'
import { hasResult, when } from './when.ts'

/** Longer than the main run's pause, so that the trace comes first where there are few cores. */
const TYPING_PAUSE_MS = 80
const { getState, setState, subscribe } = useStore

const job = new Job({
  name: 'compare',
  work: compareShells,
  onFailure: (failure) =>
    setState({ comparing: { busy: false, failure }, comparison: undefined, explanation: undefined }),
})

function questionOf(state: State): Question {
  const { errorWording, shell, left, right } = state
  const shells = comparedShellsOf(state)
  return {
    scenario: scenarioOf(state),
    shells,
    errorWording,
    left: left && shells.includes(left) ? left : shell,
    right,
  }
}

async function compareShells(call: Call): Promise<void> {
  if (isConcealed(getState()))
    return setState({ comparison: undefined, explanation: undefined, comparing: { busy: false } })
  const question = questionOf(getState())
  for (const shell of question.shells) await call((engine) => engine.prepare(question.scenario, shell))
  const comparison = await call((engine) => engine.outcomes(question))
  if (!comparison) return
  const { pair } = comparison
  // Finding causes takes many more runs, so it waits until someone looks.
  if (!pair || getState().tab !== 'compare') {
    setState({ comparison, explanation: undefined, comparing: { busy: false } })
    return
  }
  setState({ comparison })
  const traces: Explanation['traces'] = [job.newTrace(), job.newTrace()]
  const view = await call((engine) => engine.explain(question, pair, [traces[0].id, traces[1].id]))
  if (!view) return
  const explanation = { ...view, scenario: question.scenario, pair, traces }
  setState({ explanation, causeIndex: 0, comparing: { busy: false } })
}

export function compareAgain(pauseMs = 0): void {
  setState({ comparing: { busy: true } })
  job.restart(pauseMs)
}

const SETTINGS = ['chosenShells', 'errorWording', 'left', 'right', 'lesson'] as const

function followChanges(): void {
  subscribe((state, previous) => {
    const needsExplanation = state.tab === 'compare' && previous.tab !== 'compare' && !state.explanation
    if (!sameScenario(state, previous)) compareAgain(TYPING_PAUSE_MS)
    else if (SETTINGS.some((setting) => state[setting] !== previous[setting])) compareAgain()
    // Work under way looks at the tab when it gets that far.
    else if (needsExplanation && !state.comparing.busy) compareAgain()
  })
  compareAgain()
}

/** It starts after the first result, which so has the network and the processor to itself. */
export const keepComparing = (): void => void when(hasResult).then(followChanges)
