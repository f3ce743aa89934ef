// Errors that end only a part of the script.
import { attempt, type Task } from '../../kernel/task.ts'
import { Abort } from '../control.ts'
import type { Shell } from '../shell.ts'
import { setStatus } from './step.ts'

/** Runs code whose descriptors have been changed for it, where ksh stops an error in an expansion. */
export function whileRedirected(shell: Shell, run: () => Task<number>): Task<number> {
  const { conditionDepth, loopDepth } = shell
  return attempt(run, (error) => {
    const isOfExpansion = error instanceof Abort && (!error.origin || error.origin === 'arithmetic')
    if (!isOfExpansion || !shell.rules.redirectedCodeContainsErrors) throw error
    Object.assign(shell, { conditionDepth, loopDepth, jump: undefined })
    return setStatus(shell, error.status)
  })
}
