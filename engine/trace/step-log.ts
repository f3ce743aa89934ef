// A trace's steps, packed. A search reads them through `StepRow`, and only what it finds becomes a `Step`.
import type { Bytes } from '../text/bytes.ts'
import type { Test } from './clues.ts'
import { Table } from './table.ts'
import type { Place, Step, StepKind, TraceSource, WordExpansion } from './types.ts'

// What may be absent is stored as one more than it is, so that 0 stands for absence.
const PID = 0
const FRAME = 1
const WITHIN = 2
const LINE = 3
const FIRST_WORD = 4
const WORD_COUNT = 5
const ASSIGNMENTS = 6
const LAST_EXPANSION = 7
const FROM = 8
const READY = 9
const TO = 10
const STATUS = 11

const KIND = 0
const PLACE = 1
const TEST = 2

// The columns of the expansions, which form a list for each step, from its last to its first.
const PREVIOUS = 0
const START = 1
const END = 2

const NO_STAGES: WordExpansion['stages'] = []

const optional = (stored: number): number | undefined => (stored ? stored - 1 : undefined)

/** A step that is under way. It has no number, and no row, while its words are being expanded. */
export interface OpenStep {
  number: number
  readonly pid: number
  readonly frame: number | undefined
  readonly within: number
  readonly place: Place
  readonly line: number
  readonly test: Test | undefined
  readonly from: number
  lastExpansion: number
  /** Whether any of its words went through more than becoming one text. */
  hasStages: boolean
}

/** Some of a step's fields, read from the log when they are asked for. */
export class StepRow implements Place {
  constructor(
    private readonly rows: Table,
    private readonly words: Table,
    /** A search moves one row along the log, so a test must not keep it. */
    public number: number,
  ) {}

  get kind(): StepKind {
    return this.rows.value(this.number - 1, KIND)
  }

  /** The same object for each run of one command. */
  get place(): Place {
    return this.rows.value(this.number - 1, PLACE)
  }

  get source(): TraceSource {
    return this.place.source
  }

  get start(): number {
    return this.place.start
  }

  get end(): number {
    return this.place.end
  }

  get test(): Test | undefined {
    return this.rows.value(this.number - 1, TEST)
  }

  get pid(): number {
    return this.rows.number(this.number - 1, PID)
  }

  get frame(): number | undefined {
    return optional(this.rows.number(this.number - 1, FRAME))
  }

  get within(): number | undefined {
    return this.rows.number(this.number - 1, WITHIN) || undefined
  }

  get line(): number {
    return this.rows.number(this.number - 1, LINE)
  }

  get ready(): number {
    return this.rows.number(this.number - 1, READY)
  }

  get status(): number | undefined {
    return this.rows.number(this.number - 1, TO) ? this.rows.number(this.number - 1, STATUS) : undefined
  }

  /** The first word after the assignments. */
  get name(): Bytes | undefined {
    const { rows } = this
    const row = this.number - 1
    const index = rows.number(row, ASSIGNMENTS)
    return index < rows.number(row, WORD_COUNT) ? this.words.value(rows.number(row, FIRST_WORD) + index, 0) : undefined
  }
}

export class StepLog {
  private readonly rows = new Table(12, 3)
  private readonly words = new Table(0, 1)
  private readonly expansions = new Table(3, 1)
  private readonly staged: number[] = []
  private readonly stageStatuses = new Map<number, number[]>()

  get length(): number {
    return this.rows.length
  }

  /** A fresh copy of the step with this number, which counts from 1. */
  get(number: number | undefined): Step | undefined {
    return number && number > 0 && number <= this.length ? this.unpack(number) : undefined
  }

  /** The step must exist. */
  row(number: number): StepRow {
    return new StepRow(this.rows, this.words, number)
  }

  /** The number of the nearest step on one side of `from` that passes a test. */
  seek(test: (step: StepRow) => unknown, from = 0, direction: 1 | -1 = 1): number | undefined {
    for (const row = this.row(from + direction); row.number > 0 && row.number <= this.length; row.number += direction)
      if (test(row)) return row.number
    return undefined
  }

  seekLast(test: (step: StepRow) => unknown): number | undefined {
    return this.seek(test, this.length + 1, -1)
  }

  forEach(visit: (step: StepRow) => void): void {
    for (const row = this.row(1); row.number <= this.length; row.number++) visit(row)
  }

  hasWord(number: number, test: (word: Bytes) => boolean): boolean {
    const first = this.rows.number(number - 1, FIRST_WORD)
    const end = first + this.rows.number(number - 1, WORD_COUNT)
    for (let row = first; row < end; row++) if (test(this.words.value(row, 0))) return true
    return false
  }

  /** A word that simply became one text is given to `test` as that text. */
  hasExpansion(number: number, test: (expansion: WordExpansion | Bytes) => unknown): boolean {
    const { expansions } = this
    for (let link = this.rows.number(number - 1, LAST_EXPANSION); link; link = expansions.number(link - 1, PREVIOUS))
      if (test(expansions.value(link - 1, 0))) return true
    return false
  }

  /** The numbers of the steps in which a word went through more than becoming one text, in order. */
  withStages(): Int32Array {
    return Int32Array.from(this.staged).sort()
  }

  *[Symbol.iterator](): Generator<Step> {
    for (let number = 1; number <= this.length; number++) yield this.unpack(number)
  }

  toJSON(): Step[] {
    return [...this]
  }

  /** @internal Gives the step its number. */
  add(step: OpenStep, kind: StepKind, words: readonly Bytes[], assignments: number, ready: number): void {
    const { rows } = this
    const row = rows.addRow()
    step.number = row + 1
    rows.putValue(KIND, kind)
    rows.putValue(PLACE, step.place)
    rows.putValue(TEST, step.test)
    rows.putNumber(PID, step.pid)
    rows.putNumber(FRAME, (step.frame ?? -1) + 1)
    rows.putNumber(WITHIN, step.within)
    rows.putNumber(LINE, step.line)
    rows.putNumber(FIRST_WORD, this.words.length)
    rows.putNumber(WORD_COUNT, words.length)
    rows.putNumber(ASSIGNMENTS, assignments)
    rows.putNumber(LAST_EXPANSION, step.lastExpansion)
    rows.putNumber(FROM, step.from)
    rows.putNumber(READY, ready)
    if (step.hasStages) this.staged.push(step.number)
    for (let index = 0; index < words.length; index++) {
      this.words.addRow()
      this.words.putValue(0, words[index])
    }
  }

  /** @internal A text stands for the expansion of a word that simply became it. */
  addExpansion(step: OpenStep, start: number, end: number, expansion: WordExpansion | Bytes): void {
    const { expansions } = this
    const row = expansions.addRow()
    expansions.putNumber(PREVIOUS, step.lastExpansion)
    expansions.putNumber(START, start)
    expansions.putNumber(END, end)
    expansions.putValue(0, expansion)
    step.lastExpansion = row + 1
    if (step.number) this.rows.setNumber(step.number - 1, LAST_EXPANSION, row + 1)
    if (typeof expansion === 'string' || step.hasStages) return
    step.hasStages = true
    if (step.number) this.staged.push(step.number)
  }

  /** @internal */
  setStageStatuses(number: number, statuses: number[]): void {
    this.stageStatuses.set(number, statuses)
  }

  /** @internal */
  close(number: number, status: number, to: number): void {
    this.rows.setNumber(number - 1, STATUS, status)
    this.rows.setNumber(number - 1, TO, to + 1)
  }

  private unpack(number: number): Step {
    const { rows } = this
    const row = number - 1
    const { kind, pid, frame, within, source, start, end, line, test, ready, status } = this.row(number)
    const words = new Array<Bytes>(rows.number(row, WORD_COUNT))
    for (let index = 0; index < words.length; index++)
      words[index] = this.words.value(rows.number(row, FIRST_WORD) + index, 0)
    return {
      number,
      kind,
      pid,
      frame,
      within,
      source,
      start,
      end,
      line,
      words,
      assignments: rows.number(row, ASSIGNMENTS),
      status,
      test,
      stageStatuses: kind === 'pipeline' ? this.stageStatuses.get(number) : undefined,
      expansions: this.expansionsFrom(rows.number(row, LAST_EXPANSION)),
      from: rows.number(row, FROM),
      ready,
      to: optional(rows.number(row, TO)),
    }
  }

  private expansionsFrom(last: number): WordExpansion[] | undefined {
    if (!last) return undefined
    const { expansions } = this
    const all: WordExpansion[] = []
    for (let row = last - 1; row >= 0; row = expansions.number(row, PREVIOUS) - 1) {
      const stored = expansions.value<WordExpansion | Bytes>(row, 0)
      const [start, end] = [expansions.number(row, START), expansions.number(row, END)]
      all.push(typeof stored === 'object' ? stored : { start, end, stages: NO_STAGES, text: stored })
    }
    return all.reverse()
  }
}
