// A command can be as long as the script, and a loop of long ones must meet the step limit as soon as any other.
import type { Shell } from './shell.ts'

/** What the price of a step already covers. */
const INCLUDED_WORK = 128

/** Makes `run` pay for the work that its source implies. Short code is returned as it is, and loses no speed. */
export function weighted<Result>(work: number, run: (shell: Shell) => Result): (shell: Shell) => Result {
  if (work <= INCLUDED_WORK) return run
  return (shell) => {
    shell.budget.work(work - INCLUDED_WORK)
    return run(shell)
  }
}
