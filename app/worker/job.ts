// Work that is done again whenever its inputs change, in a worker of its own. Only the latest request counts.
import type { FileListing, Inspection } from '../../engine/index.ts'
import { Connection } from './connection.ts'
import type { Query } from './engine.worker.ts'

/** A trace that a worker holds. Its answers are undefined once the worker has dropped it. */
export interface RemoteTrace {
  readonly id: number
  ask<Name extends Query>(
    name: Name,
    ...args: Parameters<Inspection[Name]>
  ): Promise<ReturnType<Inspection[Name]> | undefined>
  files(step: number | undefined): Promise<FileListing | undefined>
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
      ask: <Name extends Query>(name: Name, ...args: unknown[]) =>
        this.connection.call((engine) => engine.query(id, name, args) as Promise<ReturnType<Inspection[Name]>>),
      files: (step) => this.connection.call((engine) => engine.files(id, step)),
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
