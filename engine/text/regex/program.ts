// Compiles a tree to the instructions of a nondeterministic automaton, which both matchers run.

import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { type CharacterTest, characterAt, previousCharacterStart } from '../unicode.ts'
import { type Assertion, lengthRange, NEWLINE, type RegexNode } from './tree.ts'

export type Operation =
  /** Takes the character `value`. */
  | 'character'
  /** Takes a character that passes `test`. */
  | 'set'
  /** Goes on at `next` or, failing that, at `value`. */
  | 'split'
  /** Records the position in slot `value`. */
  | 'save'
  /** Fails if the position is still that in slot `value`, which keeps an empty loop from spinning. */
  | 'progress'
  /** Goes on where the assertion in `node` holds. */
  | 'assert'
  /** Takes what the group in `node` took. */
  | 'back-reference'
  /** Runs the program at `value` for the look or atomic group in `node`. */
  | 'call'
  | 'accept'

export class Instruction {
  constructor(
    readonly operation: Operation,
    public next: number,
    public value: number,
    readonly test: CharacterTest | undefined,
    readonly node: RegexNode | undefined,
  ) {}

  takes(point: number): boolean {
    return this.test ? this.test(point) : this.value === point
  }
}

const BYTES_PER_INSTRUCTION = 64
const WORK_PER_NODE = 32

export class Program {
  readonly instructions: Instruction[] = []
  readonly entry: number
  /** Two for the match and for each group, then one for each loop whose body can be empty. */
  slotCount: number
  hasBackReferences = false

  /** A reversed program matches the same text from its end to its start. */
  constructor(
    tree: RegexNode,
    groupCount: number,
    private readonly meter: Meter,
    private readonly reversed = false,
  ) {
    this.slotCount = 2 * (groupCount + 1)
    this.entry = this.compile(tree, this.add('accept', 0))
  }

  private add(operation: Operation, next: number, value = 0, node?: RegexNode): number {
    this.meter.checkSize(this.instructions.length * BYTES_PER_INSTRUCTION)
    const test = node?.kind === 'set' ? node.test : undefined
    return this.instructions.push(new Instruction(operation, next, value, test, node)) - 1
  }

  /** Gives the entry of code that matches `node` and goes on at `next`. */
  private compile(node: RegexNode, next: number): number {
    this.meter.work(WORK_PER_NODE)
    switch (node.kind) {
      case 'character':
        return this.add('character', next, node.point)
      case 'set':
        return this.add('set', next, 0, node)
      case 'sequence':
        return (this.reversed ? node.items : node.items.toReversed()).reduce((at, item) => this.compile(item, at), next)
      case 'choice':
        if (!node.options.length) return this.add('character', next, -1)
        return node.options
          .map((option) => this.compile(option, next))
          .reduceRight((later, earlier) => this.add('split', earlier, later))
      case 'repeat':
        return this.repeat(node, next)
      case 'group':
        return this.add('save', this.compile(node.body, this.add('save', next, 2 * node.index + 1)), 2 * node.index)
      case 'keep':
        return this.add('save', next, 0)
      case 'assertion':
        return this.add('assert', next, 0, node)
      case 'back-reference':
        this.hasBackReferences = true
        return this.add('back-reference', next, 0, node)
      case 'atomic':
        return this.add('call', next, this.compile(node.body, 0), node)
      case 'look':
        return this.look(node, next)
    }
  }

  private look(node: RegexNode & { kind: 'look' }, next: number): number {
    const { body, behind, negated } = node
    if (!behind || body.kind !== 'choice') return this.add('call', next, this.compile(body, 0), node)
    // Each alternative of a lookbehind may have a length of its own.
    const looks = body.options.map((option): RegexNode => ({ ...node, body: option }))
    return this.compile(negated ? { kind: 'sequence', items: looks } : { kind: 'choice', options: looks }, next)
  }

  private repeat({ body, least, most, lazy }: RegexNode & { kind: 'repeat' }, next: number): number {
    const optional = (taken: number): number => this.add('split', lazy ? next : taken, lazy ? taken : next)
    let entry = next
    let required = least
    if (most === Infinity) {
      entry = optional(next)
      const canBeEmpty = lengthRange(body)[0] === 0
      const round = canBeEmpty ? this.advancingRound(body, entry, next) : this.compile(body, entry)
      this.instructions[entry][lazy ? 'value' : 'next'] = round
      if (least && !canBeEmpty) {
        entry = round
        required--
      }
    } else for (let count = least; count < most; count++) entry = optional(this.compile(body, entry))
    for (; required > 0; required--) entry = this.compile(body, entry)
    return entry
  }

  private advancingRound(body: RegexNode, loop: number, exit: number): number {
    const slot = this.slotCount++
    const again = this.add('progress', loop, slot)
    // An empty last round matters only to a back-reference after it, and those are compiled first.
    const after = this.hasBackReferences ? this.add('split', again, exit) : again
    return this.add('save', this.compile(body, after), slot)
  }
}

/** What assertions need to know about the character on one side of a position. */
export type Neighbour = 'none' | 'newline' | 'word' | 'other'

export const NO_CHARACTER = -2

export function neighbourOf(point: number, isWord: CharacterTest): Neighbour {
  if (point === NO_CHARACTER) return 'none'
  return point === NEWLINE ? 'newline' : isWord(point) ? 'word' : 'other'
}

export const ASSERTION_TESTS: Record<Assertion, (before: Neighbour, after: Neighbour) => boolean> = {
  'text-start': (before) => before === 'none',
  'text-end': (_, after) => after === 'none',
  'line-start': (before) => before === 'none' || before === 'newline',
  'line-end': (_, after) => after === 'none' || after === 'newline',
  'word-start': (before, after) => before !== 'word' && after === 'word',
  'word-end': (before, after) => before === 'word' && after !== 'word',
  'word-edge': (before, after) => (before === 'word') !== (after === 'word'),
  'not-word-edge': (before, after) => (before === 'word') === (after === 'word'),
  'not-after-word': (before) => before !== 'word',
  'not-before-word': (_, after) => after !== 'word',
}

export const characterAfter = (text: Bytes, at: number, utf8: boolean): number =>
  at < text.length ? characterAt(text, at, utf8) : NO_CHARACTER

export const characterBefore = (text: Bytes, at: number, utf8: boolean): number =>
  at > 0 ? characterAt(text, previousCharacterStart(text, at, utf8), utf8) : NO_CHARACTER
