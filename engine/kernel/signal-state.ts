// What one process does with the signals that it is sent.
import type { Process } from './process.ts'
import { defaultAction, SIGCHLD, SIGCONT, SIGKILL, SIGSTOP } from './signals.ts'

export type Disposition = 'default' | 'ignore' | 'catch'

export class SignalState {
  private readonly dispositions = new Map<number, Disposition>()
  /** Caught signals that the process has yet to act on, lowest first. It takes them off itself. */
  readonly pending: number[] = []
  /** A signal that ends the process as soon as it is scheduled or, if it is running, at its next step or wait. */
  fatal = 0
  stoppedBy = 0
  /** How often SIGCHLD was caught, which `pending` does not show. The process resets it itself. */
  endedChildren = 0

  /** A child keeps what its parent ignores. It has none of the parent's handlers. */
  constructor(
    private readonly process: Process,
    parent?: SignalState,
  ) {
    for (const [signal, disposition] of parent?.dispositions ?? [])
      if (disposition === 'ignore') this.dispositions.set(signal, disposition)
  }

  get(signal: number): Disposition {
    return this.dispositions.get(signal) ?? 'default'
  }

  set(signal: number, disposition: Disposition): void {
    if (signal !== SIGKILL && signal !== SIGSTOP) this.dispositions.set(signal, disposition)
  }

  resetForExec(): void {
    this.pending.length = 0
    for (const [signal, disposition] of this.dispositions) if (disposition === 'catch') this.dispositions.delete(signal)
  }

  receive(signal: number): void {
    const { process } = this
    if (process.ending || this.fatal) return
    if (signal === SIGCONT && this.stoppedBy) {
      this.stoppedBy = 0
      process.wake()
    }
    const disposition = this.get(signal)
    const action = disposition === 'default' ? defaultAction(signal) : disposition
    if (action === 'ignore') return
    process.recorder?.signal(signal)
    if (action === 'catch') {
      if (signal === SIGCHLD) this.endedChildren++
      if (!this.pending.includes(signal)) this.pending.push(signal)
      this.pending.sort((a, b) => a - b)
      process.wake()
    } else if (action === 'stop') {
      this.stoppedBy = signal
      process.parent?.wake()
    } else {
      this.fatal = signal
      this.stoppedBy = 0
      process.wake()
    }
  }
}
