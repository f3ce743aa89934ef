import type { JobProblem } from '../../../dialects/messages/jobs-problems.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { failUsage } from '../arguments.ts'
import type { BuiltinCall } from '../builtin.ts'

/** Reports a problem with a signal or a job as this shell does, and gives the status. */
export function complain(shell: Shell, call: BuiltinCall, problem: JobProblem, word: Bytes = ''): number {
  const complaint = shell.messages.jobProblem(call.name, problem, word)
  if (complaint.usage) failUsage(shell, call, complaint.message)
  for (const line of complaint.message?.split('\0') ?? []) shell.warn(line, call.name, complaint.style)
  if (complaint.bare) shell.printError(complaint.bare.replace('{shell}', shell.process.argv[0]))
  if (complaint.reach) throw new Abort(complaint.reach, complaint.status)
  return complaint.status
}
