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
import { Comparer, type PairView, type Question } from './comparer.ts'

/** The traces that the page is showing, by the ids that it gave them. */
let traces = new Map<number, Inspection>()
let comparer = new Comparer('')

function comparerFor(script: string): Comparer {
  if (comparer.script !== script) comparer = new Comparer(script)
  return comparer
}

const engine = {
  /** Answers once the engine has loaded. */
  ready(): void {},

  run(traceId: number, script: string, shell: ShellId): { summary: RunSummary; hint?: ShebangHint } {
    traces.clear()
    const inspection = new Inspection(run({ script, shell, trace: true }))
    traces.set(traceId, inspection)
    return { summary: inspection.summary(), hint: shebangHint(script, shell) }
  },

  rows: (traceId: number, from: number, to: number, folded: readonly number[]): RowWindow | undefined =>
    traces.get(traceId)?.rows(from, to, folded),

  locate: (traceId: number, step: number, folded: readonly number[]): StepLocation | undefined =>
    traces.get(traceId)?.locate(step, folded),

  snapshot: (traceId: number, step: number | undefined): Snapshot | undefined => traces.get(traceId)?.snapshot(step),

  /** Runs one shell of a comparison, so that the page can drop a stale one between shells. */
  prepare(script: string, shell: ShellId): void {
    comparerFor(script).resultOf(shell)
  },

  outcomes: (question: Question): ReturnType<Comparer['outcomes']> => comparerFor(question.script).outcomes(question),

  explain(question: Question, pair: [ShellId, ShellId], traceIds: [number, number]): PairView {
    traces.clear()
    const { view, inspections } = comparerFor(question.script).explain(pair, question.errorWording)
    traces = new Map(traceIds.map((id, side) => [id, inspections[side]]))
    return view
  },

  ruleReference,
}

export type Engine = typeof engine

expose(engine)
