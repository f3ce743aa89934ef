// zsh's functions that are traps by their name, such as `TRAPINT`.
import { signalNumber } from '../../kernel/signals.ts'
import { attempt, each, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, Exit } from '../control.ts'
import { callFunction } from '../execution/functions.ts'
import type { Shell } from '../shell.ts'
import { IndexedArray, lookUp } from '../variables/index.ts'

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

/** Calls `zshexit`, and the functions that `zshexit_functions` names. */
export function runExitHooks(shell: Shell, status: number): Task<void> {
  const listed = lookUp(shell, 'zshexit_functions')?.value
  const call = (name: Bytes): Task<unknown> => {
    const hook = shell.functions.get(name)
    if (!hook || !shell.rules.trapFunctions) return undefined
    Object.assign(shell, { status, jump: undefined })
    return callFunction(shell, name, hook, [])
  }
  return attempt(
    () => each(['zshexit', ...(listed instanceof IndexedArray ? listed.values() : [])], call),
    (error) => {
      if (!(error instanceof Abort || error instanceof Exit)) throw error
    },
  )
}
