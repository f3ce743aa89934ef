// Runs a program by trying its paths in order of preference. It finds groups, and matches what an automaton cannot.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { type CharacterTest, characterAt, encodedSize, lowerCase, previousCharacterStart } from '../unicode.ts'
import {
  ASSERTION_TESTS,
  characterAfter,
  characterBefore,
  type Instruction,
  neighbourOf,
  type Program,
} from './program.ts'
import { lengthRange, type RegexNode } from './tree.ts'

/** Which path wins: the first that matches, the first of the longest, or the first that ends at a given place. */
export type Goal = 'first' | 'longest' | number

/** Most searches are over before remembering where they have been could pay. */
const FAILURES_BEFORE_MEMORY = 200
const STEPS_PER_CHARGE = 1024
const FAILED = -1

export class Backtracker {
  /** After a match: the start and end of each group, or -1. */
  slots: number[] = []
  private text: Bytes = ''
  private failures = 0
  /** For each split and each 32 positions, a bit for those tried. No path is tried twice, so none is exponential. */
  private tried: Map<number, number> | undefined

  constructor(
    private readonly program: Program,
    private readonly utf8: boolean,
    private readonly isWord: CharacterTest,
    private readonly meter: Meter,
  ) {}

  /** Looks for a match that starts between `from` and `lastStart`. */
  search(text: Bytes, from: number, lastStart: number, goal: Goal): boolean {
    const { program, utf8 } = this
    const first = program.instructions[program.entry]
    const startsWithCharacter = first.operation === 'character' || first.operation === 'set'
    this.text = text
    this.failures = 0
    this.tried = undefined
    this.slots = new Array<number>(program.slotCount).fill(-1)
    this.meter.work(program.slotCount)
    for (let start = from; start <= lastStart; start += encodedSize(characterAfter(text, start, utf8))) {
      this.meter.work(1)
      if (startsWithCharacter && this.takeCharacter(first, start) < 0) continue
      this.slots[0] = start
      this.slots[1] = this.run(program.entry, start, goal, !program.hasBackReferences)
      if (this.slots[1] >= 0) return true
    }
    return false
  }

  /** Gives the end of the match, leaving its groups in the slots; or -1, leaving them as they were. */
  private run(entry: number, start: number, goal: Goal, remember: boolean): number {
    const { slots, meter } = this
    const { instructions } = this.program
    /** Pairs: an instruction and a position to try next, or the complement of a slot and a value to put back. */
    const trail: number[] = []
    let best: number[] | undefined
    let counter = entry
    let at = start
    let steps = 2
    for (; ; steps++) {
      if (steps === STEPS_PER_CHARGE) {
        meter.work(steps)
        meter.checkSize(2 * trail.length + 32 * (this.tried?.size ?? 0))
        steps = 0
      }
      const instruction = instructions[counter]
      switch (instruction.operation) {
        case 'character':
        case 'set':
          at = this.takeCharacter(instruction, at)
          break
        case 'split':
          if (remember && this.tried && this.wasTried(this.tried, counter, at)) at = FAILED
          else trail.push(instruction.value, at)
          break
        case 'save':
          trail.push(~instruction.value, slots[instruction.value])
          slots[instruction.value] = at
          break
        case 'accept':
          if (goal === 'first' || goal === at || (goal === 'longest' && at === this.text.length)) {
            meter.work(steps)
            return at
          }
          if (goal === 'longest' && at > (best?.[1] ?? -1)) best = slots.with(1, at)
          at = FAILED
          break
        default:
          at = this.check(instruction, at, trail)
      }
      counter = instruction.next
      if (at >= 0) continue
      if (++this.failures === FAILURES_BEFORE_MEMORY) this.tried = new Map()
      while (at < 0 && trail.length) {
        const value = trail.pop() as number
        counter = trail.pop() as number
        if (counter < 0) slots[~counter] = value
        else at = value
      }
      if (at < 0) break
    }
    meter.work(steps)
    if (best) Object.assign(slots, best)
    return best?.[1] ?? FAILED
  }

  private takeCharacter(instruction: Instruction, at: number): number {
    if (at >= this.text.length) return FAILED
    const point = characterAt(this.text, at, this.utf8)
    return instruction.takes(point) ? at + encodedSize(point) : FAILED
  }

  private wasTried(tried: Map<number, number>, counter: number, at: number): boolean {
    const key = (at >> 5) * this.program.instructions.length + counter
    const bits = tried.get(key) ?? 0
    tried.set(key, bits | (1 << at))
    this.meter.work(2)
    return (bits & (1 << at)) !== 0
  }

  /** Runs one of the rarer instructions, and gives the position after it. */
  private check({ node, value }: Instruction, at: number, trail: number[]): number {
    const { text, utf8, isWord } = this
    this.meter.work(2)
    switch (node?.kind) {
      case 'assertion': {
        const before = neighbourOf(characterBefore(text, at, utf8), isWord)
        const after = neighbourOf(characterAfter(text, at, utf8), isWord)
        return ASSERTION_TESTS[node.assertion](before, after) ? at : FAILED
      }
      case 'back-reference':
        return this.takeGroup(node.index, node.ignoreCase, at)
      case 'atomic':
        return this.call(value, at, trail)
      case 'look': {
        const start = node.behind ? this.stepBack(node.body, at) : at
        const found = start >= 0 && this.call(value, start, trail) >= 0
        return found !== node.negated ? at : FAILED
      }
      default:
        return this.slots[value] === at ? FAILED : at
    }
  }

  private call(entry: number, at: number, trail: number[]): number {
    this.meter.work(this.slots.length)
    for (const [slot, value] of this.slots.entries()) trail.push(~slot, value)
    this.meter.checkSize(2 * trail.length)
    return this.run(entry, at, 'first', false)
  }

  private stepBack(body: RegexNode, from: number): number {
    const [length] = lengthRange(body)
    this.meter.work(4 * length)
    let at = from
    for (let count = 0; count < length && at >= 0; count++)
      at = at ? previousCharacterStart(this.text, at, this.utf8) : -1
    return at
  }

  private takeGroup(index: number, ignoreCase: boolean, at: number): number {
    const { text, slots, utf8 } = this
    if (slots[2 * index + 1] < 0) return FAILED
    const taken = text.slice(slots[2 * index], slots[2 * index + 1])
    const here = text.slice(at, at + taken.length)
    this.meter.work(2 + (ignoreCase ? taken.length : taken.length >> 5))
    const same = ignoreCase ? lowerCase(here, utf8) === lowerCase(taken, utf8) : here === taken
    return same ? at + taken.length : FAILED
  }
}
