// Virtual time. These figures decide how processes interleave, and stored links depend on that: do not tune them.

/** When every run starts: 2026-01-15 12:00:00 UTC. */
export const BOOT_TIME = 1_768_478_400_000

export const STEP_MICROSECONDS = 5
export const FORK_MICROSECONDS = 100
/** Loading a program takes long enough for others to run, as it does on a real machine. */
export const EXEC_MICROSECONDS = 1000
export const MAX_START_DELAY_MICROSECONDS = 6000
export const STEPS_PER_SLICE = 200

export class Clock {
  /** Microseconds since the run started. */
  elapsed = 0

  /** Milliseconds since 1970, with a fraction. */
  get now(): number {
    return BOOT_TIME + this.elapsed / 1000
  }
}
