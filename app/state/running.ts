// Keeps the main run, and the state at its selected step, in line with the script and the shell.
import type { Topic } from '../../engine/index.ts'
import { type Call, Job } from '../worker/job.ts'
import { sameScenario, scenarioOf } from './document.ts'
import { freshRunOf, isConcealed, useStore } from './store.ts'

const TYPING_PAUSE_MS = 15
const { getState, setState, subscribe } = useStore

const job = new Job({
  name: 'run',
  work: runScript,
  onFailure: (failure) => setState({ running: { busy: false, failure }, run: undefined, snapshot: undefined }),
})

async function runScript(call: Call): Promise<void> {
  if (isConcealed(getState())) return setState({ run: undefined, snapshot: undefined, running: { busy: false } })
  const scenario = scenarioOf(getState())
  const trace = job.newTrace()
  const answer = await call((engine) => engine.run(trace.id, scenario))
  if (!answer) return
  const wanted = getState().step
  const step = wanted !== undefined && wanted <= answer.summary.stepCount ? wanted : undefined
  const snapshot = await call(() => trace.ask('snapshot', step))
  if (!snapshot) return
  // The user may have moved on while that was being fetched.
  const hasMoved = getState().step !== wanted
  setState({ run: { ...answer, scenario, trace }, snapshot, running: { busy: false }, ...(!hasMoved && { step }) })
  if (hasMoved) void showStep()
}

let isFetchingStep = false

/** One request is out at a time, and the editor follows the step into its file. */
async function showStep(): Promise<void> {
  const { run, step } = getState()
  if (!run || isFetchingStep) return
  isFetchingStep = true
  const snapshot = await run.trace.ask('snapshot', step)
  isFetchingStep = false
  const now = getState()
  if (snapshot && run === freshRunOf(now)) setState({ snapshot, openFile: snapshot.place?.file ?? now.openFile })
  if (run !== now.run || step !== now.step) await showStep()
}

export function runAgain(pauseMs = 0): void {
  setState({ running: { busy: true } })
  job.restart(pauseMs)
}

export function keepRunning(): void {
  subscribe((state, previous) => {
    if (!sameScenario(state, previous) || isConcealed(state) !== isConcealed(previous)) runAgain(TYPING_PAUSE_MS)
    else if (state.step !== previous.step) void showStep()
  })
  // The engine loads while the page is first drawn.
  void job.connection.call((engine) => engine.ready())
  runAgain()
}

/** Asks again if a newer run replaces the worker before it has answered. */
export async function loadRules(): Promise<Topic[] | undefined> {
  const topics = await job.connection.call((engine) => engine.ruleReference())
  return topics ?? (getState().running.failure ? undefined : loadRules())
}
