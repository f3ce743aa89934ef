// The buffer behind a pipe or a fifo.
import type { Bytes } from '../text/bytes.ts'
import type { Budget } from './budget.ts'
import { WaitQueue } from './wait-queue.ts'

export const PIPE_CAPACITY = 65536

export class Pipe {
  /** May be over capacity: a write is taken whole, and the writer then waits until it would have fitted. */
  data: Bytes = ''
  readers = 0
  writers = 0
  /** How often each end was opened, so that one who waits to open a fifo notices a partner who came and went. */
  readonly opened = { read: 0, write: 0 }
  /** Bytes read so far. With `data.length`, the position of each writer's last byte. */
  consumed = 0
  /** Takes all that is written to the run's own stdout or stderr, whose reader never falls behind. */
  sink?: (data: Bytes) => void
  onRead?: () => void
  readonly waiting = new WaitQueue()

  constructor(
    readonly id: number,
    private readonly budget: Budget,
  ) {}

  put(data: Bytes): void {
    if (this.sink) this.sink(data)
    else {
      this.budget.hold(data.length)
      this.data += data
    }
    this.waiting.wakeAll()
  }

  take(size: number): Bytes {
    const taken = this.data.slice(0, size)
    const wasOverfull = this.data.length > PIPE_CAPACITY
    this.data = this.data.slice(taken.length)
    this.budget.hold(-taken.length)
    this.consumed += taken.length
    if (wasOverfull) this.waiting.wakeAll()
    return taken
  }
}
