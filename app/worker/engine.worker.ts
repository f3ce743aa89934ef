// The engine's side of the page. Results stay here, and the page asks for the little of them that it shows.
import { expose } from 'comlink'
import {
  type FileListing,
  filesAt,
  type Input,
  Inspection,
  loadAllParts,
  type RunSummary,
  run,
  type ShebangHint,
  type ShellId,
  shebangHint,
  type Topic,
  withParts,
} from '../../engine/index.ts'
import type { Scenario } from '../state/document.ts'
import type { Comparer, PairView, Question } from './comparer.ts'
import type { RaceOutcome } from './race-tally.ts'
import { inputOf } from './scenario.ts'

export type Query = 'rows' | 'locate' | 'move' | 'snapshot' | 'descriptors' | 'settings' | 'lanes'

/** After this the first result is on the screen, and the rest of the engine is fetched before anyone needs it. */
const PREFETCH_DELAY_MS = 1000

/** The traces that the page is showing, by the ids that it gave them. */
const traces = new Map<number, Inspection>()
let mainInput: Input = { script: '' }
let lastCall: Promise<unknown> = Promise.resolve()
let hasRun = false

/** Calls are answered in order, even where one must first wait for code. */
function inTurn<Answer>(call: () => Promise<Answer>): Promise<Answer> {
  const answer = lastCall.then(call)
  lastCall = answer.catch(() => undefined)
  return answer
}

const answer = <Answer>(work: () => Answer): Promise<Answer> => inTurn(() => withParts(work))

const answerWith = <Answer>(work: (comparing: typeof import('./comparing.ts')) => Answer): Promise<Answer> =>
  inTurn(async () => {
    const comparing = await import('./comparing.ts')
    return withParts(() => work(comparing))
  })

function runMain(traceId: number, scenario: Scenario): { summary: RunSummary; hint?: ShebangHint } {
  traces.clear()
  mainInput = inputOf(scenario)
  const inspection = new Inspection(run({ ...mainInput, trace: true }), scenario.files)
  traces.set(traceId, inspection)
  // If that fails, a script that needs a part will ask for it again.
  if (!hasRun) setTimeout(() => loadAllParts().catch(() => undefined), PREFETCH_DELAY_MS)
  hasRun = true
  return { summary: inspection.summary(), hint: shebangHint(scenario.script, scenario.shell) }
}

function fromTrace<Answer>(traceId: number, work: (inspection: Inspection) => Answer): Promise<Answer | undefined> {
  return answer(() => {
    const inspection = traces.get(traceId)
    return inspection && work(inspection)
  })
}

const engine = {
  /** Answers once the engine has loaded and has answered all earlier calls. */
  ready: (): Promise<void> => answer(() => undefined),

  run: (traceId: number, scenario: Scenario): Promise<ReturnType<typeof runMain>> =>
    answer(() => runMain(traceId, scenario)),

  /** Calls a method of a trace's `Inspection`. `RemoteTrace` gives this its types. */
  query: (traceId: number, name: Query, args: unknown[]): Promise<unknown> =>
    fromTrace(traceId, (inspection) => Reflect.apply(inspection[name], inspection, args)),

  files: (traceId: number, step: number | undefined): Promise<FileListing | undefined> =>
    fromTrace(traceId, (inspection) => filesAt(mainInput, inspection, step)),

  /** Runs one shell of a comparison, so that the page can drop a stale one between shells. */
  prepare: (scenario: Scenario, shell: ShellId): Promise<void> =>
    answerWith(({ comparerFor }) => void comparerFor(scenario).resultOf(shell)),

  outcomes: (question: Question): Promise<ReturnType<Comparer['outcomes']>> =>
    answerWith(({ comparerFor }) => comparerFor(question.scenario).outcomes(question)),

  explain: (question: Question, pair: [ShellId, ShellId], traceIds: [number, number]): Promise<PairView> =>
    answerWith(({ comparerFor }) => {
      traces.clear()
      const { view, inspections } = comparerFor(question.scenario).explain(pair, question.errorWording)
      for (const [side, id] of traceIds.entries()) traces.set(id, inspections[side])
      return view
    }),

  race: (scenario: Scenario, seed: number): Promise<RaceOutcome[]> => answerWith(({ race }) => race(scenario, seed)),

  ruleReference: (): Promise<Topic[]> => answerWith(({ ruleReference }) => ruleReference()),
}

export type Engine = typeof engine

expose(engine)
