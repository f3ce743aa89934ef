// zsh's functions that are traps by their name, such as `TRAPINT`.
import { signalNumber } from '../../kernel/signals.ts'
import { attempt, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { callHooks } from '../builtins/zsh/hooks.ts'
import { Abort, Exit } from '../control.ts'
import type { Shell } from '../shell.ts'

/** What zsh passes as `$1` for the conditions that are not signals. */
const NUMBERS = new Map([
  ['EXIT', 0],
  ['ERR', 32],
  ['DEBUG', 33],
])

/** The condition that a function of this name handles, and the command that calls it. */
export function trapFunction(name: Bytes): { condition: string; action: Bytes } | undefined {
  if (!name.startsWith('TRAP')) return undefined
  const condition = name.slice('TRAP'.length).replace('ZERR', 'ERR')
  const number = NUMBERS.get(condition) ?? signalNumber(condition)
  return number === undefined ? undefined : { condition, action: `${name} ${number}` }
}

/** Calls `zshexit`, and the functions that `zshexit_functions` names. Nothing that they do changes the status. */
export function runExitHooks(shell: Shell, status: number): Task<unknown> {
  const hasHooks = shell.functions.has('zshexit') || shell.variables.find('zshexit_functions')
  if (!hasHooks || !shell.rules.trapFunctions) return undefined
  Object.assign(shell, { status, jump: undefined })
  return attempt<unknown>(
    () => callHooks(shell, 'zshexit'),
    (error) => {
      if (!(error instanceof Abort || error instanceof Exit)) throw error
    },
  )
}
