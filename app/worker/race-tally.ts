// Groups the runs of one script under many seeds by what they gave.
import { type Result, sameOutcome } from '../../engine/index.ts'
import { type OutputView, outputView } from './output-diff.ts'

export interface RaceOutcome extends OutputView {
  seeds: number[]
}

export class RaceTally {
  private readonly groups: { result: Result; seeds: number[]; view: OutputView }[] = []

  /** Gives the outcomes so far, the first seed's first. */
  add(seed: number, result: Result): RaceOutcome[] {
    const { groups } = this
    const group = groups.find((each) => sameOutcome(each.result, result, true))
    if (group) group.seeds.push(seed)
    else groups.push({ result, seeds: [seed], view: outputView(result, groups[0]?.result ?? result, true) })
    if (!group && groups.length === 2) groups[0].view = outputView(groups[0].result, result, true)
    return groups.map(({ seeds, view }) => ({ ...view, seeds }))
  }
}
