// The engine's side of the page. Results stay here, and the page asks for the little of them that it shows.
import { expose } from 'comlink'
import {
  type FileListing,
  filesAt,
  type Input,
  Inspection,
  type RunSummary,
  ruleReference,
  run,
  type ShebangHint,
  type ShellId,
  shebangHint,
} from '../../engine/index.ts'
import type { Scenario } from '../state/document.ts'
import { Comparer, type PairView, type Question } from './comparer.ts'
import { type RaceOutcome, RaceTally } from './race-tally.ts'
import { inputOf } from './scenario.ts'

export type Query = 'rows' | 'locate' | 'move' | 'snapshot' | 'descriptors' | 'settings' | 'lanes'

/** The traces that the page is showing, by the ids that it gave them. */
const traces = new Map<number, Inspection>()
let mainInput: Input = { script: '' }
let compared: { key: string; comparer: Comparer } | undefined
let tally = new RaceTally()

function comparerFor(scenario: Scenario): Comparer {
  const key = JSON.stringify({ ...scenario, shell: undefined })
  if (compared?.key !== key) compared = { key, comparer: new Comparer(inputOf(scenario), scenario.files) }
  return compared.comparer
}

const engine = {
  /** Answers once the engine has loaded. */
  ready(): void {},

  run(traceId: number, scenario: Scenario): { summary: RunSummary; hint?: ShebangHint } {
    traces.clear()
    mainInput = inputOf(scenario)
    const inspection = new Inspection(run({ ...mainInput, trace: true }), scenario.files)
    traces.set(traceId, inspection)
    return { summary: inspection.summary(), hint: shebangHint(scenario.script, scenario.shell) }
  },

  /** Calls a method of a trace's `Inspection`. `RemoteTrace` gives this its types. */
  query(traceId: number, name: Query, args: unknown[]): unknown {
    const inspection = traces.get(traceId)
    return inspection && Reflect.apply(inspection[name], inspection, args)
  },

  files(traceId: number, step: number | undefined): FileListing | undefined {
    const inspection = traces.get(traceId)
    return inspection && filesAt(mainInput, inspection, step)
  },

  /** Runs one shell of a comparison, so that the page can drop a stale one between shells. */
  prepare(scenario: Scenario, shell: ShellId): void {
    comparerFor(scenario).resultOf(shell)
  },

  outcomes: (question: Question): ReturnType<Comparer['outcomes']> => comparerFor(question.scenario).outcomes(question),

  explain(question: Question, pair: [ShellId, ShellId], traceIds: [number, number]): PairView {
    traces.clear()
    const { view, inspections } = comparerFor(question.scenario).explain(pair, question.errorWording)
    for (const [side, id] of traceIds.entries()) traces.set(id, inspections[side])
    return view
  },

  /** Adds one seed's run to the tally, which seed 0 starts afresh. */
  race(scenario: Scenario, seed: number): RaceOutcome[] {
    if (seed === 0) tally = new RaceTally()
    return tally.add(seed, run({ ...inputOf(scenario), seed }))
  },

  ruleReference,
}

export type Engine = typeof engine

expose(engine)
