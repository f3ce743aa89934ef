// Decides which process runs next, and moves the clock.
import { type Clock, MAX_START_DELAY_MICROSECONDS, STEP_MICROSECONDS, STEPS_PER_SLICE } from './clock.ts'
import type { Process } from './process.ts'
import { Random } from './random.ts'

export class Scheduler {
  private readonly runnable: Process[] = []
  /** Earliest first; equal deadlines in the order that they were set. */
  private readonly timers: { deadline: number; process: Process }[] = []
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
    const before = this.timers.findLastIndex((timer) => timer.deadline <= deadline)
    process.kernel.budget.work(this.timers.length)
    this.timers.splice(before + 1, 0, { deadline, process })
  }

  cancelTimer(process: Process): void {
    const index = this.timers.findIndex((timer) => timer.process === process)
    if (index >= 0) this.timers.splice(index, 1)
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
    while (!this.runnable.length && this.timers.length) {
      this.clock.elapsed = this.timers[0].deadline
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
    while (this.timers.length && this.timers[0].deadline <= this.clock.elapsed) this.timers.shift()?.process.wake()
  }
}
