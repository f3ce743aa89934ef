// The builtins for history and line editing, as a script sees them: no command is ever entered in the history.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { lastOf, optionValue, readOptions } from './arguments.ts'
import type { Builtin, BuiltinCall } from './builtin.ts'
import { naturalNumber } from './numbers.ts'

function refuseRecordedHistory(shell: Shell): void {
  if (shell.options.history || shell.options.interactive) shell.unsupported('the history of commands')
}

function deleteEntry(shell: Shell, call: BuiltinCall, text: Bytes): void {
  const { history } = shell.builtinState
  const number = /^-?\d+$/.test(text) ? Number(text) : 0
  const index = number < 0 ? history.length + number : number - 1
  if (history[index] === undefined) shell.fail(`${text}: history position out of range`, 'command', 1, call.name)
  shell.builtinState.history = history.filter((_, at) => at !== index)
}

function listHistory(shell: Shell, call: BuiltinCall, operands: Bytes[]): void {
  const { history } = shell.builtinState
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  const count = operands.length
    ? (naturalNumber(operands[0]) ?? fail(`${operands[0]}: numeric argument required`))
    : Infinity
  if (operands.length > 1) shell.fail('too many arguments', 'line', 1, call.name)
  for (const [index, line] of history.entries())
    if (index >= history.length - count) shell.print(`${`${index + 1}`.padStart(5)}  ${line}\n`)
}

export const bashHistory: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'acd:npsrw')
  const state = shell.builtinState
  refuseRecordedHistory(shell)
  const refused = lastOf(options, '-a', '-n', '-r', '-w', '-p')
  if (refused) shell.unsupported(`history ${refused}`)
  const doomed = optionValue(options, '-d')
  shell.budget.work(state.history.length)
  if (options.has('-c')) state.history = []
  if (options.has('-s') && operands.length) state.history = [...state.history, operands.join(' ')]
  else if (doomed !== undefined) deleteEntry(shell, call, doomed)
  else if (!options.size) listHistory(shell, call, operands)
  return 0
}

export const bashFc: Builtin = (shell, args, call) => {
  const { options } = readOptions(shell, call, args, 'e:lnrs', { numbers: true })
  refuseRecordedHistory(shell)
  if (shell.builtinState.history.length) shell.unsupported('the history of commands')
  return options.has('-s') ? shell.fail('no command found', 'command', 1, call.name) : 0
}

/** Where there is no history, listing it fails with `message`. */
export function emptyHistory(message: Bytes): Builtin {
  return (shell, args, call) => {
    refuseRecordedHistory(shell)
    if (args.some((word) => word !== '-l')) shell.unsupported(`${call.name} with arguments`)
    return shell.fail(message, 'command', 1, call.name === 'history' ? 'fc' : call.name)
  }
}

export const ashHistory: Builtin = (shell) => {
  refuseRecordedHistory(shell)
  return 0
}

/** Bindings have no effect without a terminal. */
export const bashBind: Builtin = (shell, args, call) => {
  shell.warn('warning: line editing not enabled', call.name)
  const { options } = readOptions(shell, call, args, 'lvpVPsSXf:q:u:m:r:x:')
  for (const option of options.keys()) if (!'mrux'.includes(option[1])) shell.unsupported(`bind ${option}`)
  return 0
}
