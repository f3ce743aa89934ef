// `jobs`, `disown`, `fg` and `bg`.
import { SIGCONT } from '../../../kernel/signals.ts'
import { chain } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { runCommand } from '../../execution/dispatch.ts'
import { pipelineStatus } from '../../execution/pipeline.ts'
import { waitForForeground } from '../../jobs/foreground.ts'
import { viewOf, viewOfJob } from '../../jobs/report.ts'
import { hasEnded, type Job } from '../../jobs/table.ts'
import type { Shell } from '../../shell.ts'
import { lastOf, readOptions, withoutOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { findJob } from './names.ts'

const isStopped = (job: Job): boolean => job.processes.some(({ signals }) => signals.stoppedBy)
const isRunning = (job: Job): boolean => !hasEnded(job) && !isStopped(job)

function resolveAll(shell: Shell, call: BuiltinCall, words: Bytes[]): { found: Job[]; status: number } {
  let status = 0
  const found = words.flatMap((word) => {
    const isPid = call.name === 'disown' && /^\d+$/.test(word)
    const job = isPid
      ? shell.rules.disownTakes !== 'jobs' && shell.jobs.known.get(Number(word))?.job
      : findJob(shell, word, call)
    if (!job) status = complain(shell, call, 'no-job', word)
    return job || []
  })
  return { found, status }
}

export const jobs: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, args.length ? shell.rules.jobsOptions : '')
  const asPid = (word: Bytes): Bytes =>
    String((word[0] === '%' && findJob(shell, word, call)?.processes[0].pid) || word)
  if (options.has('-x')) return operands.length ? runCommand(shell, operands.map(asPid)) : 0
  for (const option of ['-n', '-d']) if (options.has(option)) shell.unsupported(`jobs ${option}`)
  const all = shell.jobs.visible
  const { found, status } = operands.length ? resolveAll(shell, call, operands) : { found: all, status: 0 }
  const state = lastOf(options, '-r', '-s')
  const chosen = found.filter((job) => !state || (state === '-r' ? isRunning(job) : isStopped(job)))
  const views = chosen.map((job) => viewOfJob(shell, job))
  const detail = lastOf(options, '-l', '-p')
  shell.print(
    shell.messages.jobListing(
      views,
      detail === '-l' ? 'long' : detail ? 'pids' : 'short',
      shell.options.posix ?? false,
    ),
  )
  if (detail !== '-p' && !state) for (const job of chosen) if (hasEnded(job)) shell.jobs.remove(job)
  return status
}

export const disown: Builtin = (shell, args, call) => {
  const takes = shell.rules.disownTakes
  const { options, operands } =
    takes === 'jobs' ? withoutOptions(args) : readOptions(shell, call, args, takes === 'pids' ? 'ahr' : '')
  if (takes === 'controlled-jobs') return shell.options.monitor ? 0 : complain(shell, call, 'no-job-control')
  const { list } = shell.jobs
  const takesAll = !operands.length && (options.has('-a') || options.has('-r'))
  if (!operands.length && !takesAll && !list.length) return complain(shell, call, 'no-job', 'current')
  const { found, status } = takesAll
    ? { found: list, status: 0 }
    : resolveAll(shell, call, operands.length ? operands : ['%%'])
  if (!options.has('-h')) for (const job of found) if (!options.has('-r') || isRunning(job)) shell.jobs.disown(job)
  return status
}

/** `fg` and `bg`, which work in a script only after `set -m`. */
export const resume: Builtin = (shell, args, call) => {
  if (!shell.options.monitor) return complain(shell, call, 'no-job-control', args[0])
  const job = findJob(shell, args[0] ?? '%%', call, shell.jobs.list)
  if (!job) return complain(shell, call, 'no-job', args[0] ?? 'current')
  const text = viewOf(shell, job.processes, job.stages)
    .map((process) => process.text)
    .join(' | ')
  if (call.name === 'bg' && isRunning(job)) shell.warn(`job ${job.number} already in background`, call.name)
  else shell.print(call.name === 'bg' ? `[${job.number}]${shell.options.posix ? '' : '+'} ${text} &\n` : `${text}\n`)
  for (const { signals } of job.processes) signals.receive(SIGCONT)
  if (call.name === 'bg') return 0
  shell.jobs.remove(job)
  return chain(waitForForeground(shell, job.processes, job.stages), (statuses) => pipelineStatus(shell, statuses))
}

export const suspend: Builtin = (shell, args, call) =>
  shell.options.monitor || args.length
    ? shell.unsupported('suspending the shell')
    : shell.fail('cannot suspend: no job control', 'command', 1, call.name)
