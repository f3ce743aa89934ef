// The limits of a run, and what it has used of them.
import type { Meter } from '../text/meter.ts'
import { RunStopped } from './errors.ts'

export interface Limits {
  scriptBytes: number
  steps: number
  processes: number
  callDepth: number
  nesting: number
  /** One value, or all output. */
  valueBytes: number
  fileBytes: number
  /** All values and the trace. */
  memoryBytes: number
  /** The run goes on untraced after these. */
  tracedSteps: number
}

const MIB = 1 << 20

export const DEFAULT_LIMITS: Readonly<Limits> = {
  scriptBytes: MIB,
  steps: 5_000_000,
  processes: 1000,
  callDepth: 5000,
  nesting: 200,
  valueBytes: 32 * MIB,
  fileBytes: 64 * MIB,
  memoryBytes: 256 * MIB,
  tracedSteps: 200_000,
}

/** Elementary operations that take about as long as one command. */
const WORK_PER_STEP = 64

const count = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',')
const size = (bytes: number): string => (bytes % MIB ? `${count(bytes)} bytes` : `${bytes / MIB} MiB`)

const EXCEEDED: Record<Exclude<keyof Limits, 'tracedSteps'>, (limit: number) => string> = {
  scriptBytes: (limit) => `The script is over the size limit of ${size(limit)}`,
  steps: (limit) => `The run reached the limit of ${count(limit)} steps`,
  processes: (limit) => `The run reached the limit of ${count(limit)} live processes`,
  callDepth: (limit) => `The run reached the call depth limit of ${count(limit)}`,
  nesting: (limit) => `The run reached the syntax nesting limit of ${count(limit)}`,
  valueBytes: (limit) => `One value, or the output, grew past the size limit of ${size(limit)}`,
  fileBytes: (limit) => `The files grew past the limit of ${size(limit)}`,
  memoryBytes: (limit) => `The run's values grew past the memory limit of ${size(limit)}`,
}

export class Budget implements Meter {
  private workDone = 0
  private readonly workLimit: number
  private fileBytes = 0
  private memoryBytes = 0

  constructor(readonly limits: Limits) {
    this.workLimit = limits.steps * WORK_PER_STEP
  }

  get stepsUsed(): number {
    return Math.ceil(this.workDone / WORK_PER_STEP)
  }

  exceed(limit: keyof typeof EXCEEDED): never {
    throw new RunStopped(limit, EXCEEDED[limit](this.limits[limit]))
  }

  step(): void {
    this.work(WORK_PER_STEP)
  }

  work(units: number): void {
    this.workDone += units
    if (this.workDone > this.workLimit) this.exceed('steps')
  }

  /** For work that only a traced run does, which must not change where the run stops. */
  unmetered<Value>(task: () => Value): Value {
    const { workDone } = this
    this.workDone = -Infinity
    try {
      return task()
    } finally {
      this.workDone = workDone
    }
  }

  checkSize(bytes: number): void {
    if (bytes > this.limits.valueBytes) this.exceed('valueBytes')
  }

  checkNesting(depth: number): void {
    if (depth > this.limits.nesting) this.exceed('nesting')
  }

  /** Accounts for bytes that files gain or, when negative, lose. */
  store(bytes: number): void {
    this.fileBytes += bytes
    if (this.fileBytes > this.limits.fileBytes) this.exceed('fileBytes')
  }

  /** Accounts for bytes that values gain or, when negative, lose. `Process.hold` also frees them at exit. */
  hold(bytes: number): void {
    this.memoryBytes += bytes
    if (this.memoryBytes > this.limits.memoryBytes) this.exceed('memoryBytes')
  }
}
