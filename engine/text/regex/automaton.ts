// A deterministic automaton that is built as the text needs it. It finds the bounds of a match in linear time.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { characterAt, encodedSize, isWordCharacter } from '../unicode.ts'
import {
  ASSERTION_TESTS,
  characterAfter,
  characterBefore,
  type Neighbour,
  NO_CHARACTER,
  neighbourOf,
  type Program,
} from './program.ts'

interface State {
  /** The instructions reached, grouped by where their match began, earliest first. */
  threads: number[][]
  /** A match may still begin. */
  seeking: boolean
  passed: Neighbour
}

/** A row of the table has a column for each ASCII character, and one for the end of the text. */
const END_COLUMN = 0x80
const ROW = END_COLUMN + 1
const POINTS = 0x200000
/** The state from which nothing matches. State 0 is unused, so that 0 in the table means "not yet known". */
const DEAD = 1
const BYTES_PER_STATE = 512
const BYTES_PER_ENTRY = 16
/** All states are forgotten when they take this much. */
const MOST_BYTES = 1 << 19
const WORK_PER_TRANSITION = 48
const BYTES_PER_WORK = 2

export class Automaton {
  /** Twice the next state, plus one if a match ends before the character. */
  private table = new Uint16Array(8 * ROW)
  private readonly wideTable = new Map<number, number>()
  private readonly numbers = new Map<string, number>()
  private states: State[] = []
  private initial: Record<Neighbour, number> = { none: 0, newline: 0, word: 0, other: 0 }
  private bytes = 0
  private readonly visited: Uint32Array
  private visit = 0
  private readonly hasAssertions: boolean

  /** `mode` is 'search' to let a match begin anywhere, 'anchored' for a match at the start, 'backward' likewise. */
  constructor(
    private readonly program: Program,
    private readonly mode: 'search' | 'anchored' | 'backward',
    private readonly utf8: boolean,
    private readonly meter: Meter,
  ) {
    this.visited = new Uint32Array(program.instructions.length)
    this.hasAssertions = program.instructions.some(({ operation }) => operation === 'assert')
    this.forget()
  }

  /** Where the leftmost-longest match ends, or -1. With `anyEnd`, the first place where some match does. */
  findEnd(text: Bytes, from: number, anyEnd: boolean): number {
    let state = this.start(characterBefore(text, from, this.utf8))
    let end = -1
    let at = from
    while (state !== DEAD && at < text.length) {
      const byte = text.charCodeAt(at)
      const point = byte < 0x80 ? byte : characterAt(text, at, this.utf8)
      const entry = (byte < 0x80 && this.table[state * ROW + byte]) || this.follow(state, point)
      state = entry >> 1
      if (entry & 1) {
        end = at
        if (anyEnd) state = DEAD
      }
      at += byte < 0x80 ? 1 : this.passWide(point)
    }
    if (state !== DEAD && this.follow(state, NO_CHARACTER) & 1) end = at
    this.meter.work(1 + Math.floor((at - from) / BYTES_PER_WORK))
    return end
  }

  /** Where the longest match that ends at `end` starts, looking back no further than `limit`. */
  findStart(text: Bytes, end: number, limit: number): number {
    let state = this.start(characterAfter(text, end, this.utf8))
    let start = end
    let at = end
    while (state !== DEAD && at >= limit) {
      const point = characterBefore(text, at, this.utf8)
      const entry = this.follow(state, point)
      state = entry >> 1
      if (entry & 1) start = at
      at -= encodedSize(point)
    }
    this.meter.work(1 + ((end - at) >> 1))
    return start
  }

  private passWide(point: number): number {
    this.meter.work(2)
    return encodedSize(point)
  }

  private start(passedPoint: number): number {
    const passed = this.neighbour(passedPoint)
    const seeking = this.mode === 'search'
    this.initial[passed] ||= this.numberOf({ threads: seeking ? [] : [[this.program.entry]], seeking, passed })
    return this.initial[passed]
  }

  private neighbour(point: number): Neighbour {
    return this.hasAssertions ? neighbourOf(point, isWordCharacter) : 'none'
  }

  private follow(from: number, point: number): number {
    const column = point === NO_CHARACTER ? END_COLUMN : point
    const isWide = point >= 0x80
    const known = isWide ? this.wideTable.get(from * POINTS + point) : this.table[from * ROW + column]
    if (known) return known
    const state = this.states[from]
    if (this.bytes > MOST_BYTES) this.forget()
    const number = this.states[from] === state ? from : this.numberOf(state)
    const entry = this.transition(state, point)
    this.bytes += isWide ? BYTES_PER_ENTRY : 0
    if (isWide) this.wideTable.set(number * POINTS + point, entry)
    else this.table[number * ROW + column] = entry
    return entry
  }

  private transition(state: State, point: number): number {
    const ahead = this.neighbour(point)
    const [before, after] = this.mode === 'backward' ? [ahead, state.passed] : [state.passed, ahead]
    const threads: number[][] = []
    let matched = false
    this.visit++
    this.meter.work(WORK_PER_TRANSITION)
    for (const group of state.seeking ? [...state.threads, [this.program.entry]] : state.threads) {
      const reached: number[] = []
      matched = this.advance([...group], point, before, after, reached)
      if (reached.length) threads.push(reached.sort((a, b) => a - b))
      // Matches that began later can no longer be the leftmost.
      if (matched) break
    }
    const seeking = state.seeking && !matched && point !== NO_CHARACTER
    const next = threads.length || seeking ? this.numberOf({ threads, seeking, passed: ahead }) : DEAD
    return 2 * next + Number(matched)
  }

  /** Moves threads over one character, into `reached`. Says whether one of them matches before it. */
  private advance(pending: number[], point: number, before: Neighbour, after: Neighbour, reached: number[]): boolean {
    let matched = false
    let work = WORK_PER_TRANSITION
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      if (this.visited[at] === this.visit) continue
      this.visited[at] = this.visit
      work += 2
      const instruction = this.program.instructions[at]
      const { operation, next, node } = instruction
      if (operation === 'accept') matched = true
      else if (operation === 'split') pending.push(next, instruction.value)
      else if (operation === 'character' || operation === 'set') {
        if (point !== NO_CHARACTER && instruction.takes(point)) reached.push(next)
      } else if (node?.kind !== 'assertion' || ASSERTION_TESTS[node.assertion](before, after)) pending.push(next)
    }
    this.meter.work(work + 8 * reached.length)
    return matched
  }

  private numberOf(state: State): number {
    const key = `${state.seeking} ${state.passed} ${state.threads.join(';')}`
    const known = this.numbers.get(key)
    if (known) return known
    const number = this.states.push(state) - 1
    this.numbers.set(key, number)
    this.bytes += BYTES_PER_STATE + 2 * key.length
    if (this.states.length * ROW > this.table.length) {
      const larger = new Uint16Array(2 * this.table.length)
      larger.set(this.table)
      this.table = larger
    }
    return number
  }

  private forget(): void {
    const dead: State = { threads: [], seeking: false, passed: 'none' }
    this.states = [dead, dead]
    this.table.fill(0)
    this.wideTable.clear()
    this.numbers.clear()
    this.initial = { none: 0, newline: 0, word: 0, other: 0 }
    this.bytes = 0
  }
}
