// Runs an awk program as a list of closures with jumps between them.
//
// Loops, calls and whatever waits are instructions of their own, so only this loop needs to be a generator, and
// recursion takes no room on the JavaScript stack.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { MainInput } from './main-input.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray, Cell, type Element, type Key } from './storage.ts'
import { Streams } from './streams.ts'
import type { Phase, Place } from './tree.ts'
import { textSize, type Value } from './values.ts'

const WORK_BETWEEN_PAUSES = 2048
const WORK_PER_INSTRUCTION = 2
const WORK_PER_WAIT = 16
const BYTES_PER_LOCAL = 64

export class Label {
  address = 0
}

/** Where to go on, if not at the next instruction; or a routine that finds that out. */
export type Outcome = Label | undefined | Routine<unknown>

interface Instruction {
  run: () => Outcome
  work: number
  place: Place | undefined
}

export interface FunctionCode {
  entry: Label
  /** Of its parameters, and then of its temporaries. */
  slotNames: Bytes[]
  parameterCount: number
}

export interface Frame {
  locals: Cell[]
  /** The keys that each `for (key in array)` has left, last first. */
  loops: Key[][]
  returnTo: Label
  result: Cell
}

export class Machine {
  readonly input: MainInput
  readonly streams: Streams
  readonly frames: Frame[] = []
  phase: Phase = 'BEGIN'
  status = 0
  /** Of the instructions being added. */
  place: Place | undefined
  private readonly code: Instruction[] = []

  constructor(readonly runtime: Runtime) {
    this.input = new MainInput(runtime)
    this.streams = new Streams(runtime)
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1]
  }

  /** `size` is that of the expressions that it evaluates. */
  emit(run: () => Outcome, size = 0): void {
    this.code.push({ run, work: WORK_PER_INSTRUCTION + size, place: this.place })
  }

  emitEffect(effect: () => unknown, size = 0): void {
    this.emit(() => {
      effect()
      return undefined
    }, size)
  }

  jump(target: Label): void {
    this.emit(() => target)
  }

  mark(label: Label): Label {
    label.address = this.code.length
    return label
  }

  /** Sets a parameter or a temporary, which may take an array. */
  bind(cell: Cell, value: Element | undefined, origin?: Cell): void {
    const growth = heldBy(value) - heldBy(cell.value)
    if (growth) this.runtime.io.process.hold(growth)
    cell.value = value
    cell.origin = value === undefined || value instanceof AwkArray ? origin : undefined
  }

  newLocals({ slotNames }: FunctionCode): Cell[] {
    this.runtime.io.process.hold(slotNames.length * BYTES_PER_LOCAL)
    this.runtime.io.budget.work(slotNames.length * WORK_PER_INSTRUCTION)
    return slotNames.map((name) => new Cell(name))
  }

  enter(frame: Frame): void {
    const { budget } = this.runtime.io
    if (this.frames.length > budget.limits.callDepth) budget.exceed('callDepth')
    this.frames.push(frame)
    this.runtime.locals = frame.locals
  }

  leave(value: Value): Label {
    const { locals, returnTo, result } = this.frames.pop() as Frame
    let held = locals.length * BYTES_PER_LOCAL
    for (const cell of locals) {
      if (cell.value instanceof AwkArray && !cell.origin && cell.value.name === cell.name) cell.value.clear()
      held += heldBy(cell.value)
    }
    this.runtime.io.process.hold(-held)
    this.runtime.locals = this.frame.locals
    this.bind(result, value)
    return returnTo
  }

  /** Abandons the calls in progress, as `next` and `exit` do. */
  unwind(): void {
    while (this.frames.length > 1) this.leave(0)
  }

  *run(entry: Label): Routine<void> {
    const { code } = this
    const { diagnostics, io } = this.runtime
    let work = 0
    for (let address = entry.address; address < code.length; ) {
      const instruction = code[address++]
      diagnostics.place = instruction.place ?? diagnostics.place
      let outcome: unknown = instruction.run()
      if (outcome !== undefined && !(outcome instanceof Label)) {
        work += WORK_PER_WAIT
        outcome = yield* outcome as Routine<unknown>
      }
      if (outcome instanceof Label) address = outcome.address
      work += instruction.work
      if (work < WORK_BETWEEN_PAUSES) continue
      io.budget.work(work)
      work = 0
      yield* io.pace()
    }
  }
}

function heldBy(value: Element | undefined): number {
  return value === undefined || value instanceof AwkArray ? 0 : textSize(value)
}
