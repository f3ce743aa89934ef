// Patterns with groups. Each node maps the set of places where it may start to the set where it may end, so the
// work is polynomial even for `+(+(a))b` and `!( )`.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { costOf, nextStart, stepBack, stepForward } from './fixed.ts'
import type { Matcher, PatternNode, PatternOptions, Span } from './types.ts'

/** Byte offsets in rising order. */
type Places = number[]

/** Keeping a place in a set costs several comparisons. */
const WORK_PER_PLACE = 8
const WORK_PER_NODE = 24

const ordered = (places: Iterable<number>): Places => [...new Set(places)].sort((a, b) => a - b)

/** A pass over one text in one direction. */
class Walk {
  constructor(
    private readonly text: Bytes,
    private readonly forward: boolean,
    private readonly utf8: boolean,
    private readonly meter: Meter,
    /** No wildcard may start at the first byte, which is a protected dot. */
    private readonly hidden = false,
  ) {}

  across(node: PatternNode, places: Places): Places {
    if (!places.length) return places
    this.meter.work(WORK_PER_NODE + WORK_PER_PLACE * places.length)
    switch (node.kind) {
      case 'text':
      case 'character': {
        const step = this.forward ? stepForward : stepBack
        const from = node.kind === 'character' && node.wildcard ? this.visible(places) : places
        this.meter.work(costOf(node) * from.length)
        return from.map((at) => step(node, this.text, at, this.utf8)).filter((at) => at >= 0)
      }
      case 'star':
        return this.beyond(this.visible(places))
      case 'sequence': {
        const items = this.forward ? node.items : node.items.toReversed()
        this.meter.work(items.length)
        return items.reduce((reached, item) => this.across(item, reached), places)
      }
      case 'choice':
        return this.union(node.options, (option) => this.across(option, places))
      case 'repeat':
        return this.repeat(node.body, node.least, node.most, places)
      case 'capture':
        return this.across(node.body, places)
      case 'not':
        return this.union(this.visible(places), (at) => this.filter(this.beyond([at]), node.body, at, false))
      case 'all':
        return this.union(places, (at) =>
          node.conditions.reduce((ends, each) => this.filter(ends, each, at, true), this.across(node.body, [at])),
        )
      case 'number':
        return this.union(places, (at) => this.numbers(at, node.least, node.most))
      case 'edge':
        return places.filter((at) => at === (node.side === 'start' ? 0 : this.text.length))
    }
  }

  private union<Item>(items: Item[], reach: (item: Item) => Places): Places {
    const reached = new Set<number>()
    for (const item of items) for (const at of reach(item)) reached.add(at)
    this.meter.work(WORK_PER_PLACE * reached.size)
    return ordered(reached)
  }

  private visible(places: Places): Places {
    return this.hidden && places[0] === 0 ? places.slice(1) : places
  }

  /** Those of `ends` that `node` reaches from `start`, or those that it does not. */
  private filter(ends: Places, node: PatternNode, start: number, keepReached: boolean): Places {
    const reached = new Set(this.across(node, [start]))
    return ends.filter((end) => reached.has(end) === keepReached)
  }

  /** Every character boundary from the nearest of `places` onwards. */
  private beyond(places: Places): Places {
    if (!places.length) return places
    const first = this.forward ? places[0] : 0
    const last = this.forward ? this.text.length : places[places.length - 1]
    this.meter.work(WORK_PER_PLACE * (last - first))
    this.meter.checkSize(4 * (last - first))
    const reached: Places = []
    for (let at = first; at <= last; at = nextStart(this.text, at, this.utf8)) reached.push(at)
    return reached
  }

  private repeat(body: PatternNode, least: number, most: number, places: Places): Places {
    let frontier = places
    for (let count = 0; count < least && frontier.length; count++) frontier = this.across(body, frontier)
    const reached = new Set(frontier)
    for (let count = least; count < most && frontier.length; count++) {
      frontier = this.across(body, frontier).filter((at) => !reached.has(at))
      for (const at of frontier) reached.add(at)
      this.meter.checkSize(8 * reached.size)
    }
    return ordered(reached)
  }

  private numbers(from: number, least: number, most: number): Places {
    const { text, forward } = this
    const reached: Places = []
    for (let at = from; /\d/.test(text.charAt(forward ? at++ : --at)); ) {
      const digits = forward ? text.slice(from, at) : text.slice(at, from)
      this.meter.work(WORK_PER_PLACE + digits.length)
      if (Number(digits) >= least && Number(digits) <= most) reached.push(at)
    }
    return reached
  }
}

export class GeneralMatcher implements Matcher {
  private readonly utf8: boolean
  private readonly protectDot: boolean

  constructor(
    private readonly tree: PatternNode,
    options: PatternOptions,
    private readonly meter: Meter,
  ) {
    this.utf8 = options.utf8 === true
    this.protectDot = options.protectDot === true
  }

  matches(text: Bytes): boolean {
    const walk = new Walk(text, true, this.utf8, this.meter, this.protectDot && text[0] === '.')
    return walk.across(this.tree, [0]).at(-1) === text.length
  }

  prefix(text: Bytes, longest: boolean): number {
    return this.ends(this.tree, text, 0).at(longest ? -1 : 0) ?? -1
  }

  suffix(text: Bytes, longest: boolean): number {
    return this.starts(this.tree, text, [text.length]).at(longest ? 0 : -1) ?? -1
  }

  search(text: Bytes, from = 0, shortest = false): Span | undefined {
    for (let start = from; start <= text.length; start = nextStart(text, start, this.utf8)) {
      const end = this.ends(this.tree, text, start).at(shortest ? 0 : -1)
      if (end !== undefined) return { start, end }
    }
    return undefined
  }

  /** Divides a span that `node` matches among its groups: each part in turn takes as much as it can. */
  capture(text: Bytes, span: Span, groups: (Span | undefined)[], node = this.tree): void {
    if (node.kind === 'capture') groups[node.index] = span
    if (node.kind === 'capture' || node.kind === 'all') this.capture(text, span, groups, node.body)
    else if (node.kind === 'sequence') this.captureSequence(node.items, text, span, groups)
    else if (node.kind === 'repeat') this.captureRepeat(node.body, text, span, groups)
    else if (node.kind === 'choice') {
      const taken = node.options.find((option) => this.ends(option, text, span.start).includes(span.end))
      if (taken) this.capture(text, span, groups, taken)
    }
  }

  private captureSequence(items: PatternNode[], text: Bytes, span: Span, groups: (Span | undefined)[]): void {
    const allowedEnds = [[span.end]]
    for (const item of items.slice(1).reverse()) allowedEnds.push(this.starts(item, text, allowedEnds.at(-1) as Places))
    let { start } = span
    for (const item of items) start = this.captureLongest(item, text, start, new Set(allowedEnds.pop()), groups)
  }

  private captureRepeat(body: PatternNode, text: Bytes, span: Span, groups: (Span | undefined)[]): void {
    const allowedEnds = new Set(this.starts({ kind: 'repeat', body, least: 0, most: Infinity }, text, [span.end]))
    for (let start = span.start, previous = -1; start < span.end && start > previous; ) {
      previous = start
      start = this.captureLongest(body, text, start, allowedEnds, groups)
    }
  }

  private captureLongest(
    node: PatternNode,
    text: Bytes,
    start: number,
    allowedEnds: Set<number>,
    groups: (Span | undefined)[],
  ): number {
    const end = this.ends(node, text, start).findLast((at) => allowedEnds.has(at)) ?? start
    this.capture(text, { start, end }, groups, node)
    return end
  }

  private ends(node: PatternNode, text: Bytes, start: number): Places {
    return new Walk(text, true, this.utf8, this.meter).across(node, [start])
  }

  private starts(node: PatternNode, text: Bytes, ends: Places): Places {
    return new Walk(text, false, this.utf8, this.meter).across(node, ends)
  }
}
