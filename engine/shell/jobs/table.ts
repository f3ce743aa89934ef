// The jobs that a shell has started in the background.
import type { Process } from '../../kernel/process.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'

export interface Job {
  readonly number: number
  readonly processes: Process[]
  /** What each process runs. */
  readonly stages: Command[]
  readonly command: Command
  /** Set in a shell that still lists a job after `wait`, until the next one starts. */
  isCollected?: boolean
}

export interface CoprocessPipes {
  /** An end is absent once `<&p` or `>&p` has moved it. */
  read?: number
  write?: number
  process: Process
  /** The array that holds the descriptors. Without one they are reached through `-p` and `>&p`. */
  name?: Bytes
}

export const hasEnded = (job: Job): boolean => job.processes.every((process) => process.ending)

export class Jobs {
  /** Oldest first. */
  list: Job[] = []
  /** The parent's jobs, which a subshell may list and signal but not wait for. */
  inherited: readonly Job[]
  /** Children that `wait` still knows by their pid, with their job if they were in one. */
  readonly known = new Map<number, { process: Process; job?: Job }>()
  /** `$!`. */
  lastPid: number | undefined
  coprocess: CoprocessPipes | undefined

  constructor(
    private readonly shell: Shell,
    parent?: Jobs,
  ) {
    this.inherited = parent?.list.length ? [...parent.list] : (parent?.inherited ?? [])
    shell.process.kernel.budget.work(this.inherited.length)
    this.lastPid = parent?.lastPid
    this.coprocess = parent?.coprocess
  }

  get visible(): readonly Job[] {
    return this.list.length || !this.inherited.length || !this.shell.rules.subshellsSeeParentJobs
      ? this.list
      : this.inherited
  }

  add(processes: Process[], stages: Command[], command: Command): void {
    this.shell.budget.work(this.list.length)
    this.list = this.list.filter(({ isCollected }) => !isCollected)
    const job: Job = { number: (this.list.at(-1)?.number ?? 0) + 1, processes, stages, command }
    this.list.push(job)
    for (const process of processes) this.known.set(process.pid, { process, job })
    this.lastPid = processes[processes.length - 1].pid
  }

  /** For a process substitution, which sets `$!` but is no job. */
  addUnlisted(process: Process): void {
    this.known.set(process.pid, { process })
    this.lastPid = process.pid
  }

  remove(job: Job): void {
    this.shell.budget.work(this.list.length)
    this.list = this.list.filter((other) => other !== job)
  }

  /** Removes a job, and what `wait` knows of it. */
  disown(job: Job): void {
    this.remove(job)
    for (const { pid } of job.processes) this.known.delete(pid)
  }
}
