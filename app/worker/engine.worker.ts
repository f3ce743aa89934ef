// The engine's side of the page. Results stay here, and the page asks for the little of them that it shows.
import { expose } from 'comlink'
import {
  Inspection,
  type RowWindow,
  type RunSummary,
  ruleReference,
  run,
  type ShebangHint,
  type ShellId,
  type Snapshot,
  type StepLocation,
  shebangHint,
} from '../../engine/index.ts'
import type { Scenario } from '../state/document.ts'
import { Comparer, type PairView, type Question } from './comparer.ts'
import { inputOf } from './scenario.ts'

/** The traces that the page is showing, by the ids that it gave them. */
let traces = new Map<number, Inspection>()
let compared: { key: string; comparer: Comparer } | undefined

function comparerFor(scenario: Scenario): Comparer {
  const key = JSON.stringify({ ...scenario, shell: undefined })
  if (compared?.key !== key) compared = { key, comparer: new Comparer(inputOf(scenario)) }
  return compared.comparer
}

const engine = {
  /** Answers once the engine has loaded. */
  ready(): void {},

  run(traceId: number, scenario: Scenario): { summary: RunSummary; hint?: ShebangHint } {
    traces.clear()
    const inspection = new Inspection(run({ ...inputOf(scenario), trace: true }))
    traces.set(traceId, inspection)
    return { summary: inspection.summary(), hint: shebangHint(scenario.script, scenario.shell) }
  },

  rows: (traceId: number, from: number, to: number, folded: readonly number[]): RowWindow | undefined =>
    traces.get(traceId)?.rows(from, to, folded),

  locate: (traceId: number, step: number, folded: readonly number[]): StepLocation | undefined =>
    traces.get(traceId)?.locate(step, folded),

  snapshot: (traceId: number, step: number | undefined): Snapshot | undefined => traces.get(traceId)?.snapshot(step),

  /** Runs one shell of a comparison, so that the page can drop a stale one between shells. */
  prepare(scenario: Scenario, shell: ShellId): void {
    comparerFor(scenario).resultOf(shell)
  },

  outcomes: (question: Question): ReturnType<Comparer['outcomes']> => comparerFor(question.scenario).outcomes(question),

  explain(question: Question, pair: [ShellId, ShellId], traceIds: [number, number]): PairView {
    traces.clear()
    const { view, inspections } = comparerFor(question.scenario).explain(pair, question.errorWording)
    traces = new Map(traceIds.map((id, side) => [id, inspections[side]]))
    return view
  },

  ruleReference,
}

export type Engine = typeof engine

expose(engine)
