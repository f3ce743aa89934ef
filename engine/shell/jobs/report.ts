// Telling the user how jobs are doing.
import type { JobView, SignalContext } from '../../dialects/messages/jobs-listing.ts'
import type { Process } from '../../kernel/process.ts'
import { SIGINT, SIGPIPE, signalDescription, signalName } from '../../kernel/signals.ts'
import { printCommand } from '../../syntax/index.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Shell } from '../shell.ts'
import { hasEnded, type Job } from './table.ts'

export function viewOf(shell: Shell, processes: Process[], commands: Command[]): JobView['processes'] {
  return processes.map(({ pid, ending, signals }, index) => ({
    pid,
    status: ending?.status,
    signal: ending?.signal ? signalDescription(ending.signal) : undefined,
    stoppedBy:
      signals.stoppedBy && (shell.options.monitor || shell.rules.jobsShowStopped)
        ? signalName(signals.stoppedBy)
        : undefined,
    text: commands[index] ? printCommand(commands[index], shell.messages.commandStyle) : '',
  }))
}

/** Says so if a signal ended a command, in the cases where this shell does. */
export function reportSignals(shell: Shell, processes: Process[], commands: Command[], context: SignalContext): void {
  const isReported = ({ ending }: Process): boolean =>
    !!ending?.signal && ending.signal !== SIGINT && ending.signal !== SIGPIPE
  if (!processes.some(isReported)) return
  const last = processes[processes.length - 1]
  const name = signalName(last.ending?.signal ?? 0) ?? ''
  const view = viewOf(shell, processes, commands).map((each, index) => ({
    ...each,
    isReported: isReported(processes[index]),
  }))
  const notice = shell.messages.endedBySignal(view, context, shell.traps.get(name) !== undefined)
  if (notice.bare) shell.printError(notice.bare)
  if (notice.prefixed) shell.warn(notice.prefixed, notice.builtin)
}

export function viewOfJob(shell: Shell, job: Job): JobView {
  const all = shell.jobs.visible
  const rank = job === all.at(-1) ? '+' : job === all.at(-2) ? '-' : ' '
  return { number: job.number, rank, processes: viewOf(shell, job.processes, job.stages) }
}

/** With job control, bash tells of a job that a signal ended as `jobs` would list it. */
export function reportJob(shell: Shell, job: Job, context: SignalContext): void {
  if (job.processes.at(-1)?.ending?.signal && shell.options.monitor && shell.rules.killedJobsAreForgotten)
    shell.printError(shell.messages.jobListing([viewOfJob(shell, job)], 'short', false))
  else reportSignals(shell, job.processes, job.stages, context)
}

export function closeCoprocessPipes({ jobs, process: { descriptors } }: Shell): void {
  for (const descriptor of [jobs.coprocess?.read, jobs.coprocess?.write])
    if (descriptor !== undefined && descriptors.closesOnExec(descriptor)) descriptors.close(descriptor)
}

function closeCoprocess(shell: Shell): void {
  const { jobs, process, variables } = shell
  const { coprocess } = jobs
  if (!coprocess?.process.ending || coprocess.process.parent !== process) return
  if (!coprocess.name) {
    // What it wrote can still be read.
    if (coprocess.write === undefined || !shell.rules.coprocessDescriptorsMove) return
    process.descriptors.close(coprocess.write)
    jobs.coprocess = { ...coprocess, write: undefined }
    return
  }
  closeCoprocessPipes(shell)
  variables.unset(coprocess.name)
  variables.unset(`${coprocess.name}_PID`)
  jobs.coprocess = undefined
}

/** Notices the background jobs that have ended. One that a signal ended is then no longer listed. */
export function reportEndedJobs(shell: Shell): void {
  const { jobs } = shell
  closeCoprocess(shell)
  if (!jobs.list.length) return
  shell.budget.work(jobs.list.length)
  for (const job of jobs.list) {
    if (!hasEnded(job) || !job.processes.at(-1)?.ending?.signal || !shell.rules.killedJobsAreForgotten) continue
    reportJob(shell, job, 'background')
    jobs.remove(job)
  }
}
