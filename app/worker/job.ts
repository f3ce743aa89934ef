// Work that is done again whenever its inputs change, in a worker of its own. Only the latest request counts.
import type { RowWindow, StepLocation } from '../../engine/index.ts'
import { Connection } from './connection.ts'

/** A trace that a worker holds. Its answers are undefined once the worker has dropped it. */
export interface RemoteTrace {
  readonly id: number
  rows(from: number, to: number, folded: readonly number[]): Promise<RowWindow | undefined>
  locate(step: number, folded: readonly number[]): Promise<StepLocation | undefined>
}

/** Like `Connection.call`, but it also gives undefined once a newer request has been made. */
export type Call = Connection['call']

interface JobOptions {
  name: string
  work(call: Call): Promise<void>
  /** The worker has died twice on the same request. */
  onFailure(reason: string): void
}

let lastTraceId = 0

export class Job {
  readonly connection: Connection
  private request = 0
  private hasRetried = false
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly options: JobOptions) {
    this.connection = new Connection(options.name, (reason) => this.recover(reason))
  }

  /** Drops the work under way, and starts afresh after a pause in which more changes may come. */
  restart(pauseMs = 0): void {
    this.hasRetried = false
    this.schedule(pauseMs)
  }

  newTrace(): RemoteTrace {
    const id = ++lastTraceId
    return {
      id,
      rows: (from, to, folded) => this.connection.call((engine) => engine.rows(id, from, to, folded)),
      locate: (step, folded) => this.connection.call((engine) => engine.locate(id, step, folded)),
    }
  }

  private schedule(pauseMs: number): void {
    const request = ++this.request
    const call: Call = async (ask) => {
      const answer = request === this.request ? await this.connection.call(ask) : undefined
      return request === this.request ? answer : undefined
    }
    clearTimeout(this.timer)
    this.timer = setTimeout(async () => {
      await this.connection.makeRoom()
      if (request === this.request) await this.options.work(call)
    }, pauseMs)
  }

  private recover(reason: string): void {
    if (this.hasRetried) {
      this.request++
      this.options.onFailure(reason)
      return
    }
    this.hasRetried = true
    this.schedule(0)
  }
}
