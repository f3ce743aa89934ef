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
  /** Whether the CHLD trap has run for its end. */
  hasRunTrap?: boolean
}

export interface CoprocessPipes {
  /** An end is absent once `<&p` or `>&p` has moved it. */
  read?: number
  write?: number
  process: Process
  /** The array that holds the descriptors. Without one they are reached through `-p` and `>&p`. */
  name?: Bytes
}

export const hasEnded = (job: Pick<Job, 'processes'>): boolean => job.processes.every((process) => process.ending)

export class Jobs {
  /** Oldest first. Subshells share it, so it only grows: a removal replaces it. */
  list: Job[] = []
  /** The parent's jobs, which a subshell may list and signal but not wait for. */
  private readonly inherited: { list: readonly Job[]; count: number }
  /** Children that `wait` still knows by their pid, with their job if they were in one. */
  readonly known = new Map<number, { process: Process; job?: Job; isDisowned?: boolean }>()
  /** `$!`. */
  lastPid: number | undefined
  coprocess: CoprocessPipes | undefined
  private hasCollected = false

  constructor(
    private readonly shell: Shell,
    parent?: Jobs,
  ) {
    this.inherited = parent?.list.length
      ? { list: parent.list, count: parent.list.length }
      : (parent?.inherited ?? { list: [], count: 0 })
    this.lastPid = parent?.lastPid
    this.coprocess = parent?.coprocess
  }

  get visible(): readonly Job[] {
    const { list, count } = this.inherited
    return this.list.length || !count || !this.seesInherited() ? this.list : list.slice(0, count)
  }

  private seesInherited(): boolean {
    const { rules, purpose, functionDepth, parent } = this.shell
    const where = rules.subshellsSeeParentJobs
    const isInCall = functionDepth > purpose.functionDepth
    if (where === 'if-direct')
      return (
        !isInCall &&
        Boolean(parent?.jobs.list.length) &&
        (!!purpose.stage || purpose.remainder?.type === 'simple') &&
        purpose.kind !== 'subshell'
      )
    if (where !== 'unless-compound') return where === 'always'
    if (purpose.stage && (isInCall || purpose.stage.type !== 'simple')) return false
    return purpose.kind !== 'subshell' && Boolean(parent?.jobs.visible.length)
  }

  add(processes: Process[], stages: Command[], command: Command): void {
    if (this.hasCollected) this.dropCollected()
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
    const index = this.list.indexOf(job)
    if (index >= 0) this.list = this.list.toSpliced(index, 1)
  }

  /** Leaves the job in the list until the next one starts. */
  markCollected(job: Job): void {
    job.isCollected = true
    this.hasCollected = true
  }

  private dropCollected(): void {
    this.shell.budget.work(this.list.length)
    for (const job of this.list) if (job.isCollected && this.shell.rules.waitRemembersStatus) this.forget(job)
    this.list = this.list.filter(({ isCollected }) => !isCollected)
    this.hasCollected = false
  }

  disown(job: Job): void {
    this.remove(job)
    if (this.shell.rules.disownTakes === 'jobs') this.forget(job)
    else for (const process of job.processes) this.known.set(process.pid, { process, isDisowned: true })
  }

  /** Makes `wait` forget the pids. */
  forget({ processes }: Pick<Job, 'processes'>): void {
    for (const { pid } of processes) this.known.delete(pid)
  }
}
