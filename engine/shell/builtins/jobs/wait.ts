// `wait`.
import { systemError } from '../../../kernel/errors.ts'
import { SIGCHLD } from '../../../kernel/signals.ts'
import { go, type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { reportEndedJobs } from '../../jobs/report.ts'
import { hasEnded } from '../../jobs/table.ts'
import type { Shell } from '../../shell.ts'
import { assignName } from '../../variables/index.ts'
import { optionValue, readRuledOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { findJob } from './names.ts'
import {
  collect,
  lastPid,
  UNKNOWN_STATUS,
  uncollected,
  type Waitable,
  waitForAll,
  waitForAny,
  waitForSuccess,
} from './waiting.ts'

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

function* run(shell: Shell, args: Bytes[], call: BuiltinCall): Routine<number> {
  const letters = args[0]?.startsWith('-') ? shell.rules.waitOptions : 'none'
  const { options, operands } = readRuledOptions(shell, call, args, letters)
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
