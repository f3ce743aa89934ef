// zsh's functions that are traps by their name, such as `TRAPINT`.
import { signalNumber } from '../../kernel/signals.ts'
import type { Bytes } from '../../text/bytes.ts'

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
