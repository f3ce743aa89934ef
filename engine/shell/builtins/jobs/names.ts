// How a script names a signal or a job.
import { SIGRTMAX, signalName, signalNumber } from '../../../kernel/signals.ts'
import { printCommand } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Job } from '../../jobs/table.ts'
import type { Shell } from '../../shell.ts'
import type { BuiltinCall } from '../builtin.ts'

const OTHER_NAMES = new Map([
  ['IOT', 'ABRT'],
  ['POLL', 'IO'],
  ['CLD', 'CHLD'],
  ['ZERR', 'ERR'],
])

/** A name in the form that `Traps` uses, or `undefined` if this shell does not take it. */
export function conditionOf(shell: Shell, word: Bytes): string | undefined {
  if (/^\d+$/.test(word))
    return Number(word) === 0 ? 'EXIT' : Number(word) <= SIGRTMAX ? signalName(Number(word)) : undefined
  const upper = word.toUpperCase()
  if (upper !== word && !shell.rules.signalNamesIgnoreCase) return undefined
  if (shell.messages.unknownConditions.test(upper)) return undefined
  const bare = upper.startsWith('SIG') && shell.rules.signalNamesTakePrefix ? upper.slice(3) : upper
  const name = OTHER_NAMES.get(bare) ?? bare
  if (name === 'ERR') return shell.rules.hasErrorTrap ? name : undefined
  if (name === 'DEBUG') return shell.rules.hasDebugTrap ? name : undefined
  if (name === 'RETURN') return shell.rules.hasReturnTrap ? name : undefined
  return name === 'EXIT' || signalNumber(name) ? name : undefined
}

/** `%1`, `%%`, `%-`, `%name` or `%?text`. */
export function findJob(
  shell: Shell,
  specification: Bytes,
  call: BuiltinCall,
  among = shell.jobs.visible,
): Job | undefined {
  const name = specification.replace(/^%/, '')
  if (/^\d+$/.test(name)) return among.find((job) => job.number === Number(name))
  if (/^[%+]?$/.test(name)) return among.at(-1)
  if (name === '-') return among.at(-2) ?? among.at(-1)
  const matching = among.filter(({ command }) => {
    const text = printCommand(command, 'bash')
    return name.startsWith('?') ? text.includes(name.slice(1)) : text.startsWith(name)
  })
  const complaint = matching.length > 1 && shell.messages.ambiguousJob(name.replace('?', ''))
  if (!complaint) return matching.at(-1)
  // The other builtins go on to say that there is no such job.
  if (call.name === 'kill' || call.name === 'wait')
    shell.fail(complaint, 'command', call.name === 'wait' ? 127 : 1, call.name)
  shell.warn(complaint, call.name)
  return undefined
}
