// Finds, by running again, the fewest differences that take one shell's result to another's.
import type { Input, Result } from '../contract.ts'
import type { Choice, Difference, Hybrid, Trial } from './differences.ts'
import { type Distance, distanceBetween, isAsClose, isCloser, isReliable, sameOutcome } from './outcomes.ts'

export interface Finding {
  /** Each is needed: without any one of them the result is further from the target. */
  differences: Difference[]
  /** Whether together they give the target itself, and not only something closer to it. */
  exact: boolean
}

/** What all the runs of one search may cost together, in steps. It keeps the search short and still deterministic. */
const SEARCH_STEPS = 3_000_000
/** What it costs to set up a machine, in steps. */
const STEPS_PER_RUN = 5000
const MIN_RUNS = 16
const FAR: Distance = { exact: false, missing: Infinity, extra: Infinity, status: 1 }

const taking = (differences: readonly Difference[]): Choice => {
  const taken = new Set(differences)
  return (difference) => taken.has(difference)
}

export class Experiments {
  private readonly input: Input
  private runsLeft: number

  constructor(
    readonly hybrid: Hybrid,
    input: Input,
    private readonly start: Result,
    private readonly target: Result,
    private readonly errorWording: boolean,
  ) {
    const cost = Math.max(start.stepsUsed, target.stepsUsed) + STEPS_PER_RUN
    // A mix of two shells may loop for ever where neither of them does.
    const steps = Math.min(input.limits?.steps ?? Infinity, 2 * cost)
    this.input = { ...input, trace: false, limits: { ...input.limits, steps } }
    this.runsLeft = Math.max(MIN_RUNS, Math.floor(SEARCH_STEPS / cost))
  }

  search(): Finding | undefined {
    const { differences } = this.hybrid
    const { consulted } = this.run(taking([]))
    const met = differences.filter((difference) => consulted.has(difference))
    const finding = this.narrow(met) ?? { differences: [], exact: false }
    if (finding.exact && finding.differences.length === 1) return finding
    const single = met.find((difference) => this.runsLeft > 0 && this.measure([difference]).exact)
    if (single) return { differences: [single], exact: true }
    if (finding.exact) return finding
    // Changing one rule can take the run down a path on which it meets others.
    const wider = this.narrow([...met, ...differences.filter((difference) => !consulted.has(difference))])
    if (wider?.exact) return wider
    return finding.differences.length ? finding : (wider ?? this.climb(met))
  }

  /** A traced run with these differences taken. */
  traced(differences: readonly Difference[]): Result {
    return this.hybrid.run({ ...this.input, trace: true }, taking(differences)).result
  }

  /** The first line at which it matters that `difference` is taken beside `others`. */
  decidingLine(difference: Difference, others: readonly Difference[]): number | undefined {
    const takesOthers = taking(others)
    const without = this.run(takesOthers).result
    const lines = [...(this.run(taking([...others, difference])).consulted.get(difference) ?? [])]
    // What a shell reads as it starts is read at line 0, and matters where the script first leans on it.
    if (lines[0] === 0) return lines[1]
    let low = 0
    let high = lines.length - 1
    while (low < high) {
      const middle = (low + high) >>> 1
      const early = new Set(lines.slice(0, middle + 1))
      const { result } = this.run((each, line) => (each === difference ? early.has(line) : takesOthers(each, line)))
      if (sameOutcome(result, without, this.errorWording)) low = middle + 1
      else high = middle
    }
    return lines[low] || undefined
  }

  private run(choice: Choice): Trial {
    this.runsLeft--
    return this.hybrid.run(this.input, choice)
  }

  private measure(differences: readonly Difference[]): Distance {
    const { result } = this.run(taking(differences))
    return isReliable(result) ? distanceBetween(result, this.target, this.errorWording) : FAR
  }

  private get startingDistance(): Distance {
    return distanceBetween(this.start, this.target, this.errorWording)
  }

  /** If taking all the candidates helps, finds those among them that do it. */
  private narrow(candidates: Difference[]): Finding | undefined {
    if (this.runsLeft <= 0) return undefined
    const goal = this.measure(candidates)
    if (!isCloser(goal, this.startingDistance)) return undefined
    const suffices = (differences: Difference[]): boolean => isAsClose(this.measure(differences), goal)
    const needed: Difference[] = []
    // The last of the shortest prefix that suffices is needed. The others that are needed come before it.
    for (let count = candidates.length; count > 0 && !(needed.length && suffices(needed)); count--) {
      if (this.runsLeft <= 0) return undefined
      for (let tooFew = 0; count - tooFew > 1; ) {
        const middle = (tooFew + count) >>> 1
        if (suffices([...needed, ...candidates.slice(0, middle)])) count = middle
        else tooFew = middle
      }
      needed.unshift(candidates[count - 1])
    }
    const withoutNeedless = (kept: Difference[], each: Difference): Difference[] => {
      const rest = kept.filter((other) => other !== each)
      return rest.length && suffices(rest) ? rest : kept
    }
    return { differences: needed.reduce(withoutNeedless, needed), exact: goal.exact }
  }

  /** Where taking them all does harm, takes one after another those that help. */
  private climb(candidates: Difference[]): Finding | undefined {
    const differences: Difference[] = []
    let best = this.startingDistance
    for (const candidate of candidates) {
      if (this.runsLeft <= 0 || best.exact) break
      const distance = this.measure([...differences, candidate])
      if (!isCloser(distance, best)) continue
      differences.push(candidate)
      best = distance
    }
    return differences.length ? { differences, exact: best.exact } : undefined
  }
}
