// One simulated machine: its processes, and the loop that runs them all to the end.
import type { Bytes } from '../text/bytes.ts'
import type { Recorder } from '../trace/recorder.ts'
import type { Origin } from '../trace/types.ts'
import { Budget, type Limits } from './budget.ts'
import { Clock } from './clock.ts'
import { Disk } from './disk.ts'
import { RunStopped, SystemError } from './errors.ts'
import { type Main, Process } from './process.ts'
import { Random } from './random.ts'
import { Scheduler } from './scheduler.ts'

export interface KernelOptions {
  limits: Limits
  seed: number
  /** Signals for the foreground group, each sent as its step is about to run. */
  signals: { step: number; signal: number }[]
  /** The code behind each executable, by the name in its header. */
  images: (name: string) => Main | undefined
}

/** Something real that the run needed and the simulation lacks. */
export interface Unsupported {
  what: string
  line: number
}

/** A result that holds for GNU's programs, where macOS's or BusyBox's are known to differ. */
export interface Caveat extends Unsupported {
  message: string
}

export const FIRST_PID = 100
const WORK_PER_PROCESS = 12_800
const WORK_PER_SWITCH = 64

export class Kernel {
  readonly clock = new Clock()
  readonly budget: Budget
  readonly disk: Disk
  readonly scheduler: Scheduler
  /** For `$RANDOM`, `mktemp` and /dev/urandom. */
  readonly random: Random
  /** Live processes, and those whose parent has not yet collected their status. */
  readonly processes = new Map<number, Process>()
  readonly unsupported = new Map<string, Unsupported>()
  readonly caveats = new Map<string, Caveat>()
  recorder?: Recorder
  current?: Process
  liveCount = 0
  /** The number of the latest step. */
  steps = 0
  private nextPid = FIRST_PID
  private nextSignalStep: number

  constructor(readonly options: KernelOptions) {
    this.budget = new Budget(options.limits)
    this.disk = new Disk(this.clock, this.budget)
    this.scheduler = new Scheduler(this.clock, options.seed)
    this.random = new Random(options.seed)
    this.nextSignalStep = this.signalStepAfter(0)
  }

  /** Adds a process that is ready to run `main`. */
  spawn(parent: Process | undefined, origin: Origin, main: Main): Process {
    if (this.liveCount >= this.budget.limits.processes) this.budget.exceed('processes')
    this.budget.work(WORK_PER_PROCESS)
    const process = new Process(this, this.nextPid++, parent, main)
    process.recorder = this.recorder?.startProcess(process.pid, parent?.recorder, origin, process.line)
    process.descriptors.recorder = process.recorder
    this.processes.set(process.pid, process)
    this.liveCount++
    this.scheduler.enqueue(process)
    return process
  }

  /** Counts a step, and says whether the running process must give way. */
  step(): boolean {
    this.budget.step()
    if (++this.steps === this.nextSignalStep) this.sendScheduledSignals()
    return this.scheduler.tick()
  }

  /** `kill(2)`: a negative target is a process group, 0 the sender's own, and signal 0 only checks. */
  kill(sender: Process, target: number, signal: number): void {
    const matches = (process: Process): boolean =>
      target === -1 ? process !== sender : process.group === (target ? -target : sender.group)
    const receivers = target > 0 ? [this.processes.get(target)] : [...this.processes.values()].filter(matches)
    if (!receivers[0]) throw new SystemError('ESRCH')
    if (signal) for (const receiver of receivers) receiver?.signals.receive(signal)
  }

  /** Runs until every process has ended. Throws `RunStopped` on a limit or a deadlock. */
  run(): void {
    for (let process = this.scheduler.next(); process; process = this.scheduler.next()) {
      this.current = process
      this.budget.work(WORK_PER_SWITCH)
      process.resume()
    }
    if (this.liveCount) throw new RunStopped('deadlock', this.describeDeadlock())
  }

  private describeDeadlock(): string {
    const stuck = [...this.processes.values()].filter((process) => !process.ending)
    const describe = ({ pid, argv, line, waitingFor, signals }: Process): Bytes =>
      `process ${pid} (${argv[0]}, line ${line}) ${signals.stoppedBy ? 'is stopped' : `waits ${waitingFor}`}`
    const more = stuck.length > 8 ? `; and ${stuck.length - 8} more` : ''
    return `Deadlock, no process can go on: ${stuck.slice(0, 8).map(describe).join('; ')}${more}`
  }

  private signalStepAfter(step: number): number {
    return this.options.signals.reduce((next, at) => (at.step > step ? Math.min(next, at.step) : next), Infinity)
  }

  private sendScheduledSignals(): void {
    for (const { step, signal } of this.options.signals)
      if (step === this.steps)
        for (const process of [...this.processes.values()])
          if (process.group === FIRST_PID) process.signals.receive(signal)
    this.nextSignalStep = this.signalStepAfter(this.steps)
  }
}
