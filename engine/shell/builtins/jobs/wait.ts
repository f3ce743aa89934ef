// `wait`.
import { SystemError, systemError } from '../../../kernel/errors.ts'
import type { Ending, Process } from '../../../kernel/process.ts'
import { SIGCHLD } from '../../../kernel/signals.ts'
import { go, type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { pipelineStatus } from '../../execution/pipeline.ts'
import { statusOf } from '../../jobs/foreground.ts'
import { reportEndedJobs, reportJob } from '../../jobs/report.ts'
import { runSignalTraps } from '../../jobs/run-traps.ts'
import type { Job } from '../../jobs/table.ts'
import type { Shell } from '../../shell.ts'
import { assignName } from '../../variables/index.ts'
import { optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { findJob } from './names.ts'

const UNKNOWN_STATUS = 127
const NO_SUCCESS_STATUS = 129

interface Waitable {
  processes: Process[]
  job?: Job
}

const hasEnded = ({ processes }: Waitable): boolean => processes.every(({ ending }) => ending)
const lastPid = ({ processes }: Waitable): number => processes[processes.length - 1].pid

const uncollected = ({ jobs }: Shell): Waitable[] =>
  jobs.list.filter(({ isCollected }) => !isCollected).map((job) => ({ processes: job.processes, job }))

/** What an operand names, or else the status for it. */
function resolve(shell: Shell, call: BuiltinCall, word: Bytes): Waitable | number {
  if (word.startsWith('%')) {
    const job = findJob(shell, word, call, shell.jobs.list)
    return job && !(job.isCollected && !shell.rules.waitRemembersStatus)
      ? { processes: job.processes, job }
      : complain(shell, call, 'no-job', word)
  }
  if (!/^\d+$/.test(word)) return complain(shell, call, 'bad-pid', word)
  const known = shell.jobs.known.get(Number(word))
  if (!known) return complain(shell, call, 'not-a-child', word)
  if (known.isDisowned) return 0
  return { processes: known.job?.processes ?? [known.process], job: known.job }
}

/** Gives the first that has ended. A trapped signal ends the wait early, with EINTR. */
function* waitForAny(shell: Shell, candidates: Waitable[]): Routine<Waitable> {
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
function collect(shell: Shell, { processes, job }: Waitable, reports: boolean): number {
  const { jobs } = shell
  if (job && !job.isCollected && jobs.list.includes(job)) {
    if (reports) reportJob(shell, job, 'wait')
    if (shell.rules.waitKeepsJobListed) job.isCollected = true
    else jobs.remove(job)
  }
  return pipelineStatus(
    shell,
    processes.map(({ ending }) => statusOf(shell, ending as Ending)),
  )
}

function* waitForAll(shell: Shell): Routine<number> {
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
function* waitForSuccess(shell: Shell): Routine<number> {
  let running = uncollected(shell).filter((waitable) => !hasEnded(waitable))
  if (!running.length) return shell.jobs.list.length ? 0 : UNKNOWN_STATUS
  while (running.length) {
    const ended = yield* waitForAny(shell, running)
    if (collect(shell, ended, false) === 0) return 0
    running = running.filter((other) => other !== ended)
  }
  return NO_SUCCESS_STATUS
}

function* run(shell: Shell, args: Bytes[], call: BuiltinCall): Routine<number> {
  const letters = args[0]?.startsWith('-') ? shell.rules.waitOptions : 'none'
  const { options, operands } =
    letters === 'ignored'
      ? { options: new Map(), operands: args[0] === '--' ? args.slice(1) : args }
      : readOptions(shell, call, args, letters === 'none' ? '' : letters)
  const variable = optionValue(options, '-p')
  if (variable) shell.variables.unset(variable)
  function* finish(waitable: Waitable): Routine<number> {
    if (variable) yield* settle(assignName(shell, variable, String(lastPid(waitable)), call.name))
    if (!shell.rules.waitRemembersStatus) shell.jobs.forget(waitable)
    return collect(shell, waitable, true)
  }
  const needsSuccess = options.has('-n') && shell.rules.waitNextNeedsSuccess
  if (needsSuccess && !operands.length) return yield* waitForSuccess(shell)
  if (options.has('-n') && !needsSuccess) {
    const named = operands
      .map((word) => resolve(shell, call, word))
      .filter((found) => typeof found !== 'number')
      .filter(({ job }) => job && shell.jobs.list.includes(job))
    const candidates = operands.length ? named : uncollected(shell)
    return candidates.length ? yield* finish(yield* waitForAny(shell, candidates)) : UNKNOWN_STATUS
  }
  if (!operands.length) return yield* waitForAll(shell)
  let status = 0
  for (const word of operands) {
    const found = resolve(shell, call, word)
    const keeps =
      status && typeof found !== 'number' && word[0] !== '%' && !hasEnded(found) && shell.rules.waitKeepsFirstFailure
    const own = typeof found === 'number' ? found : yield* finish(yield* waitForAny(shell, [found]))
    if (!keeps) status = own
    if (letters === 'ignored' && word.startsWith('-')) break
  }
  return status
}

function* runInterruptibly(shell: Shell, args: Bytes[], call: BuiltinCall): Routine<number> {
  try {
    return yield* run(shell, args, call)
  } catch (error) {
    systemError(error)
    return shell.messages.interruptedWaitStatus(
      shell.process.signals.pending.find((signal) => signal !== SIGCHLD) ?? SIGCHLD,
    )
  } finally {
    reportEndedJobs(shell)
  }
}

export const wait: Builtin = (shell, args, call) => go(runInterruptibly(shell, args, call))
