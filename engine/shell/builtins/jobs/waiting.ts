// Waiting for background jobs, and what a shell remembers of them afterwards.
import { SystemError } from '../../../kernel/errors.ts'
import type { Ending, Process } from '../../../kernel/process.ts'
import { SIGCHLD } from '../../../kernel/signals.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import { pipelineStatus } from '../../execution/pipeline.ts'
import { statusOf } from '../../jobs/foreground.ts'
import { reportJob } from '../../jobs/report.ts'
import { runSignalTraps } from '../../jobs/run-traps.ts'
import { hasEnded, type Job } from '../../jobs/table.ts'
import type { Shell } from '../../shell.ts'

export const UNKNOWN_STATUS = 127
const NO_SUCCESS_STATUS = 129

export interface Waitable {
  processes: Process[]
  job?: Job
}

export const lastPid = ({ processes }: Waitable): number => processes[processes.length - 1].pid

export const uncollected = ({ jobs }: Shell): Waitable[] =>
  jobs.list.filter(({ isCollected }) => !isCollected).map((job) => ({ processes: job.processes, job }))

/** Gives the first that has ended. A trapped signal ends the wait early, with EINTR. */
export function* waitForAny(shell: Shell, candidates: Waitable[]): Routine<Waitable> {
  const { process } = shell
  const check = (): Waitable | 'child' | undefined => {
    shell.budget.work(candidates.length)
    const { pending } = process.signals
    if (pending.some((signal) => signal !== SIGCHLD) && shell.rules.signalBeatsEndOfJob) return undefined
    return pending.includes(SIGCHLD) && !shell.traps.isRunning('CHLD') ? 'child' : candidates.find(hasEnded)
  }
  const reason = candidates.length === 1 ? `for process ${lastPid(candidates[0])} to end` : 'for any job to end'
  for (;;) {
    const found = yield* settle(process.waitUntil(check, reason, undefined, { interruptible: true, except: SIGCHLD }))
    if (found !== 'child') return found
    const isOver = candidates.find(hasEnded)
    if (!shell.rules.childTrapEndsWait) yield* settle(runSignalTraps(shell))
    else if (!isOver) throw new SystemError('EINTR')
    if (isOver) return isOver
  }
}

/** Takes a job that has ended off the list, and gives its status. */
export function collect(shell: Shell, { processes, job }: Waitable, reports: boolean): number {
  const { jobs } = shell
  if (job && !job.isCollected && jobs.list.includes(job)) {
    if (reports) reportJob(shell, job, 'wait')
    if (shell.rules.waitKeepsJobListed) jobs.markCollected(job)
    else jobs.remove(job)
  }
  return pipelineStatus(
    shell,
    processes.map(({ ending }) => statusOf(shell, ending as Ending)),
  )
}

export function* waitForAll(shell: Shell): Routine<number> {
  const { jobs } = shell
  const latest = jobs.known.get(jobs.lastPid ?? 0)
  const all: Waitable[] = uncollected(shell)
  if (latest && !latest.job && !latest.isDisowned) all.push({ processes: [latest.process] })
  const forgets = jobs.known.size ? shell.rules.plainWaitForgets : 'none'
  for (const waitable of forgets === 'those-running' ? all.reverse() : all) {
    const wasRunning = !hasEnded(waitable)
    collect(shell, yield* waitForAny(shell, [waitable]), shell.rules.killedJobsAreForgotten)
    if (wasRunning && forgets !== 'none') jobs.forget(waitable)
  }
  if (forgets === 'all-but-latest')
    for (const pid of jobs.known.keys()) if (pid !== jobs.lastPid) jobs.known.delete(pid)
  return 0
}

/** BusyBox's `wait -n`. */
export function* waitForSuccess(shell: Shell): Routine<number> {
  let running = uncollected(shell).filter((waitable) => !hasEnded(waitable))
  if (!running.length) return shell.jobs.list.length ? 0 : UNKNOWN_STATUS
  while (running.length) {
    const ended = yield* waitForAny(shell, running)
    if (collect(shell, ended, false) === 0) return 0
    running = running.filter((other) => other !== ended)
  }
  return NO_SUCCESS_STATUS
}
