// Keeps the main run, and the state at its selected step, in line with the script and the shell.
import type { Topic } from '../../engine/index.ts'
import { type Call, Job } from '../worker/job.ts'
import { sameScenario, scenarioOf } from './document.ts'
import { useStore } from './store.ts'

const TYPING_PAUSE_MS = 40
const { getState, setState, subscribe } = useStore

const job = new Job({
  name: 'run',
  work: runScript,
  onFailure: (failure) => setState({ running: { busy: false, failure }, run: undefined, snapshot: undefined }),
})

async function runScript(call: Call): Promise<void> {
  const scenario = scenarioOf(getState())
  const trace = job.newTrace()
  const answer = await call((engine) => engine.run(trace.id, scenario))
  if (!answer) return
  const wanted = getState().step
  const step = wanted !== undefined && wanted <= answer.summary.stepCount ? wanted : undefined
  const snapshot = await call((engine) => engine.snapshot(trace.id, step))
  if (snapshot) setState({ run: { ...answer, scenario, trace }, step, snapshot, running: { busy: false } })
}

async function showStep(): Promise<void> {
  const { run, step } = getState()
  if (!run) return
  const snapshot = await job.connection.call((engine) => engine.snapshot(run.trace.id, step))
  if (snapshot && run === getState().run && step === getState().step) setState({ snapshot })
}

export function runAgain(pauseMs = 0): void {
  setState({ running: { busy: true } })
  job.restart(pauseMs)
}

export function keepRunning(): void {
  subscribe((state, previous) => {
    if (!sameScenario(state, previous)) runAgain(TYPING_PAUSE_MS)
    else if (state.step !== previous.step) void showStep()
  })
  runAgain()
}

/** Asks again if a newer run replaces the worker before it has answered. */
export async function loadRules(): Promise<Topic[] | undefined> {
  const topics = await job.connection.call((engine) => engine.ruleReference())
  return topics ?? (getState().running.failure ? undefined : loadRules())
}
