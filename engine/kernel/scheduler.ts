// Decides which process runs next, and moves the clock.
import { countBelow } from '../trace/search.ts'
import { type Clock, MAX_START_DELAY_MICROSECONDS, STEP_MICROSECONDS, STEPS_PER_SLICE } from './clock.ts'
import type { Process } from './process.ts'
import { Random } from './random.ts'

export class Scheduler {
  private readonly runnable: Process[] = []
  /** Earliest first; equal deadlines in the order that they were set. */
  private readonly deadlines: number[] = []
  /** Whose each deadline is. */
  private readonly sleepers: Process[] = []
  /** Those with a timer, so that waking any other needs no search. */
  private readonly timed = new Set<Process>()
  private stepsLeft = 0
  /** With seed 0 there is none, and processes take turns in order. */
  private readonly random: Random | undefined

  constructor(
    private readonly clock: Clock,
    seed: number,
  ) {
    this.random = seed ? new Random(~seed) : undefined
  }

  enqueue(process: Process): void {
    this.runnable.push(process)
  }

  /** How long a new process is kept from starting, so that with some seeds one job gets well ahead of another. */
  startDelay(): number {
    return this.random?.below(2) ? this.random.below(MAX_START_DELAY_MICROSECONDS) : 0
  }

  wakeAt(deadline: number, process: Process): void {
    const index = countBelow(this.deadlines, Math.ceil(deadline) + 1)
    process.kernel.budget.work(this.sleepers.length)
    this.deadlines.splice(index, 0, Math.ceil(deadline))
    this.sleepers.splice(index, 0, process)
    this.timed.add(process)
  }

  cancelTimer(process: Process): void {
    if (!this.timed.delete(process)) return
    const index = this.sleepers.indexOf(process)
    this.deadlines.splice(index, 1)
    this.sleepers.splice(index, 1)
  }

  /** Moves the clock by one step, and says whether the running process must give way. */
  tick(): boolean {
    this.clock.elapsed += STEP_MICROSECONDS
    if (--this.stepsLeft > 0) return false
    this.fireTimers()
    this.startSlice()
    return this.runnable.length > 0
  }

  /** The process to run now, after jumping the clock if all are asleep. `undefined` when none can ever run. */
  next(): Process | undefined {
    this.fireTimers()
    while (!this.runnable.length && this.deadlines.length) {
      this.clock.elapsed = this.deadlines[0]
      this.fireTimers()
    }
    this.startSlice()
    if (!this.random || this.runnable.length < 2) return this.runnable.shift()
    return this.runnable.splice(this.random.below(this.runnable.length), 1)[0]
  }

  private startSlice(): void {
    this.stepsLeft = this.random ? 1 + this.random.below(3) : STEPS_PER_SLICE
  }

  private fireTimers(): void {
    while (this.deadlines.length && this.deadlines[0] <= this.clock.elapsed) {
      const process = this.sleepers.shift() as Process
      this.deadlines.shift()
      this.timed.delete(process)
      process.wake()
    }
  }
}
