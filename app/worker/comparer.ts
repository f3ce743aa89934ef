// Compares shells on one script, in the worker, and cuts the answers down to what the page shows.
import {
  type Cause,
  causesBetween,
  findParting,
  groupOutcomes,
  type Input,
  Inspection,
  isReliable,
  type Parting,
  partingAt,
  type Result,
  run,
  type ShellId,
  type ShellRun,
} from '../../engine/index.ts'
import type { Scenario, TextFile } from '../state/document.ts'
import { type DiffLine, diffOf, type OutputView, outputView } from './output-diff.ts'

export interface Question {
  scenario: Scenario
  shells: ShellId[]
  errorWording: boolean
  /** The shell that the others are set against, and the one that the user has picked to explain. */
  left: ShellId
  right?: ShellId
}

export interface OutcomeView extends OutputView {
  shells: ShellId[]
  /** Whose `stderr` that is, where the others of this outcome word theirs differently. */
  stderrOf?: ShellId
}

export interface PairView {
  /** Whether both runs can be taken for what the real shells give. */
  reliable: boolean
  causes: (Cause & { parting: Parting })[]
  /** Where the traces first differ, if no cause is confirmed. */
  parting?: Parting
  stepCounts: number[]
  diffs: { stream: 'stdout' | 'stderr'; lines: DiffLine[] }[]
}

export class Comparer {
  private readonly results = new Map<ShellId, Result>()

  constructor(
    private readonly input: Input,
    private readonly files: TextFile[],
  ) {}

  resultOf(shell: ShellId): Result {
    const result = this.results.get(shell) ?? run({ ...this.input, shell })
    this.results.set(shell, result)
    return result
  }

  /** The first outcome is that of `left`. There is a `pair` to explain unless all agree. */
  outcomes({ shells, errorWording, left, right }: Question): { outcomes: OutcomeView[]; pair?: [ShellId, ShellId] } {
    const groups = groupOutcomes(new Map(shells.map((shell) => [shell, this.resultOf(shell)])), errorWording)
      .map((outcome) => outcome.shells)
      .sort((a, b) => Number(b.includes(left)) - Number(a.includes(left)))
    const other = right && !groups[0].includes(right) && shells.includes(right) ? right : groups[1]?.[0]
    const outcomes = groups.map((group): OutcomeView => {
      const shown = group.find((shell) => shell === left || shell === other) ?? group[0]
      const result = this.resultOf(shown)
      const against = this.resultOf(shown === left ? (other ?? left) : left)
      return {
        shells: group,
        ...outputView(result, against, errorWording),
        stderrOf: group.some((shell) => this.resultOf(shell).stderr !== result.stderr) ? shown : undefined,
      }
    })
    return { outcomes, pair: other && [left, other] }
  }

  explain(pair: [ShellId, ShellId], errorWording: boolean): { view: PairView; inspections: Inspection[] } {
    const { input } = this
    const [a, b] = pair.map((shell): ShellRun => ({ shell, result: this.resultOf(shell) }))
    const [left, right] = pair.map((shell) => new Inspection(run({ ...input, shell, trace: true }), this.files))
    const causes = causesBetween({ ...input, errorWording }, a, b)
    const streams = errorWording ? (['stdout', 'stderr'] as const) : (['stdout'] as const)
    const view: PairView = {
      reliable: isReliable(a.result) && isReliable(b.result),
      causes: causes.map((cause) => ({ ...cause, parting: partingAt(left, right, cause.line) })),
      parting: causes.length ? undefined : findParting(left, right),
      stepCounts: [left, right].map(({ trace }) => trace.steps.length),
      diffs: streams
        .filter((stream) => a.result[stream] !== b.result[stream])
        .map((stream) => ({ stream, lines: diffOf(a.result[stream], b.result[stream]) })),
    }
    return { view, inspections: [left, right] }
  }
}
