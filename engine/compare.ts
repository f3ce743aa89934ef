// Runs one script in several shells, groups them by outcome, and finds out why they differ.
import type { Input, Result } from './contract.ts'
import { SHELL_IDS, type ShellId } from './dialects/define.ts'
import { type Cause, findCauses, type ShellRun } from './explain/causes.ts'
import { groupOutcomes, type Outcome } from './explain/outcomes.ts'
import { run, runWithProbe } from './run.ts'

export interface CompareInput extends Input {
  /** Default: all eight. */
  shells?: ShellId[]
  /** Whether shells that differ only in what they write to stderr count as differing. Default false. */
  errorWording?: boolean
}

export interface Comparison {
  results: Partial<Record<ShellId, Result>>
  /** By stdout and status. A run that was stopped, or needed what is not simulated, stands apart from those that did not. */
  outcomes: Outcome[]
  /** Between `shell` (or, if that is not compared, the first one) and each shell that differs from it. */
  causes: Cause[]
}

/** The confirmed causes of the difference between two runs of `input`. */
export const causesBetween = (input: CompareInput, a: ShellRun, b: ShellRun): Cause[] =>
  findCauses(runWithProbe, input, a, b, input.errorWording ?? false)

export function compare(input: CompareInput): Comparison {
  const runs = [...new Set(input.shells ?? SHELL_IDS)].map((shell) => ({ shell, result: run({ ...input, shell }) }))
  const results = new Map(runs.map(({ shell, result }) => [shell, result]))
  const base = runs.find(({ shell }) => shell === input.shell) ?? runs[0]
  return {
    results: Object.fromEntries(results),
    outcomes: groupOutcomes(results, input.errorWording ?? false),
    causes: runs.flatMap((other) => causesBetween(input, base, other)),
  }
}
