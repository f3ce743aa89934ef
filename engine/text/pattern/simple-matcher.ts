// POSIX patterns: runs of fixed length with stars between them. Placing each run as early as it fits never backtracks.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { previousCharacterStart } from '../unicode.ts'
import { costOf, nextStart, scanCost, stepBack, stepForward } from './fixed.ts'
import type { FixedNode, Matcher, PatternNode, PatternOptions, Span } from './types.ts'

/** What lies between two stars. Each method gives -1 where it does not match. */
class Run {
  private readonly plain: Bytes | undefined
  private readonly cost: number

  constructor(
    private readonly nodes: FixedNode[],
    private readonly utf8: boolean,
    private readonly meter: Meter,
  ) {
    if (nodes.every((node) => node.kind === 'text')) this.plain = nodes.map((node) => node.text).join('')
    this.cost = nodes.reduce((sum, node) => sum + costOf(node), 0)
  }

  endFrom(text: Bytes, start: number): number {
    const { nodes } = this
    this.meter.work(this.cost)
    let at = start
    for (let index = 0; index < nodes.length && at >= 0; index++) at = stepForward(nodes[index], text, at, this.utf8)
    return at
  }

  startFrom(text: Bytes, end: number): number {
    const { nodes } = this
    this.meter.work(this.cost)
    let at = end
    for (let index = nodes.length - 1; index >= 0 && at >= 0; index--) at = stepBack(nodes[index], text, at, this.utf8)
    return at
  }

  /** The start of its first match at or after `from`. */
  firstStart(text: Bytes, from: number): number {
    if (this.plain !== undefined) {
      const start = text.indexOf(this.plain, from)
      this.meter.work(scanCost((start < 0 ? text.length : start) - from))
      return start
    }
    for (let at = from; at < text.length; at = nextStart(text, at, this.utf8))
      if (this.endFrom(text, at) >= 0) return at
    return -1
  }

  /** The end of its last match that ends at or before `limit`. */
  lastEnd(text: Bytes, limit: number): number {
    const { plain } = this
    if (plain !== undefined) {
      const start = limit < plain.length ? -1 : text.lastIndexOf(plain, limit - plain.length)
      this.meter.work(scanCost(limit - start) * this.cost)
      return start < 0 ? -1 : start + plain.length
    }
    for (let at = limit; at > 0; at = previousCharacterStart(text, at, this.utf8))
      if (this.startFrom(text, at) >= 0) return at
    return -1
  }

  firstEnd(text: Bytes, from: number): number {
    const start = this.firstStart(text, from)
    return start < 0 ? -1 : this.endFrom(text, start)
  }

  lastStart(text: Bytes, limit: number): number {
    const end = this.lastEnd(text, limit)
    return end < 0 ? -1 : this.startFrom(text, end)
  }
}

export class SimpleMatcher implements Matcher {
  private readonly head: Run
  private readonly middle: Run[]
  /** What follows the last star, if there is a star. */
  private readonly tail: Run | undefined
  private readonly refusesDot: boolean

  constructor(runs: FixedNode[][], options: PatternOptions, meter: Meter) {
    this.middle = runs.map((nodes) => new Run(nodes, options.utf8 === true, meter))
    this.head = this.middle.shift() as Run
    this.tail = this.middle.pop()
    this.refusesDot = options.protectDot === true && runs[0][0]?.kind !== 'text'
  }

  /** The runs of a tree that this class can match. */
  static runsOf(tree: PatternNode): FixedNode[][] | undefined {
    if (tree.kind !== 'sequence') return undefined
    const runs: FixedNode[][] = [[]]
    for (const node of tree.items) {
      if (node.kind === 'star') runs.push([])
      else if (node.kind === 'text' || node.kind === 'character') runs[runs.length - 1].push(node)
      else return undefined
    }
    return runs
  }

  matches(text: Bytes): boolean {
    if (this.refusesDot && text[0] === '.') return false
    const at = this.lastStarFrom(text, 0)
    if (!this.tail) return at === text.length
    return at >= 0 && this.tail.startFrom(text, text.length) >= at
  }

  prefix(text: Bytes, longest: boolean): number {
    return this.endFrom(text, 0, longest)
  }

  suffix(text: Bytes, longest: boolean): number {
    const { head, middle, tail } = this
    if (!tail) return head.startFrom(text, text.length)
    let at = tail.startFrom(text, text.length)
    for (let index = middle.length - 1; index >= 0 && at >= 0; index--) at = middle[index].lastStart(text, at)
    if (at < 0) return -1
    if (!longest) return head.lastStart(text, at)
    const start = head.firstStart(text, 0)
    return start >= 0 && head.endFrom(text, start) <= at ? start : -1
  }

  search(text: Bytes, from = 0, shortest = false): Span | undefined {
    // If the rest does not fit after the first place for the head, it fits after no later one.
    const start = from > text.length ? -1 : this.head.firstStart(text, from)
    const end = start < 0 ? -1 : this.endFrom(text, start, !shortest)
    return end < 0 ? undefined : { start, end }
  }

  private endFrom(text: Bytes, start: number, longest: boolean): number {
    const { tail } = this
    const at = this.lastStarFrom(text, start)
    if (!tail || at < 0) return at
    if (!longest) return tail.firstEnd(text, at)
    const end = tail.lastEnd(text, text.length)
    return end >= 0 && tail.startFrom(text, end) >= at ? end : -1
  }

  /** The earliest place where the last star can start. */
  private lastStarFrom(text: Bytes, start: number): number {
    const { middle } = this
    let at = this.head.endFrom(text, start)
    for (let index = 0; index < middle.length && at >= 0; index++) at = middle[index].firstEnd(text, at)
    return at
  }
}
