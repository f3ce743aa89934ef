// Waiting for the command that the shell is running.
import type { Ending, Process } from '../../kernel/process.ts'
import { SIGINT } from '../../kernel/signals.ts'
import { chain, type Task } from '../../kernel/task.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Shell } from '../shell.ts'
import { reportEndedJobs, reportSignals } from './report.ts'
import { runSignalTraps } from './run-traps.ts'

/** What `$?` is after a child that ended so. */
export const statusOf = (shell: Shell, { status, signal }: Ending): number =>
  signal ? shell.rules.signalStatusBase + signal : status

/** Gives each process's status. Traps wait until they have all ended, but a fatal signal does not. */
export function waitForForeground(
  shell: Shell,
  processes: Process[],
  commands: Command[],
  reports = true,
): Task<number[]> {
  const { process, traps } = shell
  const { signals } = process
  // Ctrl-C reaches the command too, so the shell lets the command end first. Some go on if the command handled it.
  const defersInterrupt = signals.get(SIGINT) !== 'ignore' && traps.get('INT') === undefined
  const disposition = signals.get(SIGINT)
  if (defersInterrupt) signals.set(SIGINT, 'catch')

  const check = (): 'ended' | 'fatal' | undefined => {
    if (signals.pending.some((signal) => signal !== SIGINT && traps.isFatal(signal))) return 'fatal'
    return processes.every((child) => child.ending) ? 'ended' : undefined
  }
  const reason = `for ${processes.length > 1 ? 'processes' : 'process'} ${processes.map(({ pid }) => pid).join(', ')} to end`

  return chain(process.waitUntil(check, reason), (outcome) => {
    if (defersInterrupt) {
      signals.set(SIGINT, disposition)
      const wasSurvived = processes.at(-1)?.ending?.signal !== SIGINT && shell.rules.survivesHandledInterrupt
      if (traps.isFatal(SIGINT) && wasSurvived) signals.pending.splice(signals.pending.indexOf(SIGINT), 1)
    }
    if (outcome === 'fatal' || traps.isFatal(SIGINT)) return chain(runSignalTraps(shell), () => [0])
    if (reports) reportSignals(shell, processes, commands, 'foreground')
    reportEndedJobs(shell)
    return processes.map(({ ending }) => statusOf(shell, ending as Ending))
  })
}
