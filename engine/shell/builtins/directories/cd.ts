// `cd` and `pwd`.
import { chain } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, failUsage, lastOf, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { changeDirectory, type Destination, findDestination, physicalDirectory } from './change.ts'

export function isPhysical(shell: Shell, options: BuiltinArguments['options']): boolean {
  const option = lastOf(options, '-L', '-P')
  return option ? option === '-P' : (shell.options.physical ?? false)
}

function fromVariable(shell: Shell, call: BuiltinCall, name: 'HOME' | 'OLDPWD'): Bytes {
  const value = shell.variables.get(name)
  const complaint = value === undefined && shell.messages.cdVariableUnset(name)
  if (complaint) shell.fail(complaint, 'command', shell.messages.cdFailedStatus, call.name)
  return value ?? ''
}

/** `cd old new`. */
function bySubstitution(shell: Shell, call: BuiltinCall, old: Bytes, replacement: Bytes): Destination {
  const { directory } = shell.builtinState
  if (!directory.includes(old))
    shell.fail(shell.messages.cdBadSubstitution(old), 'command', shell.messages.cdFailedStatus, call.name)
  return { path: directory.replace(old, () => replacement), announced: true }
}

export function destinationOf(shell: Shell, call: BuiltinCall, operands: Bytes[]): Destination {
  const { messages } = shell
  if (operands.length > 1 && shell.rules.cdExtraOperands !== 'ignored') {
    if (operands.length === 2 && shell.rules.cdExtraOperands === 'substitution')
      return bySubstitution(shell, call, operands[0], operands[1])
    if (!messages.tooManyOperands) failUsage(shell, call)
    shell.fail(messages.tooManyOperands, 'command', messages.cdFailedStatus, call.name)
  }
  if (!operands.length) return { path: fromVariable(shell, call, 'HOME'), announced: false }
  if (operands[0] === '-') return { path: fromVariable(shell, call, 'OLDPWD'), announced: true }
  if (operands[0] === '' && messages.cdEmptyOperand) shell.fail(messages.cdEmptyOperand, 'command', 1, call.name)
  return findDestination(shell, call, operands[0])
}

export const cd: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, shell.messages.cdOptions)
  const { path, announced } = destinationOf(shell, call, operands)
  return chain(changeDirectory(shell, call, path, isPhysical(shell, options)), (status) => {
    if (announced && shell.rules.cdAnnounces) shell.print(`${shell.builtinState.directory}\n`)
    return status
  })
}

export const pwd: Builtin = (shell, args, call) => {
  const { messages, builtinState, process } = shell
  const { options, operands } = readOptions(shell, call, args, messages.pwdOptions)
  if (operands.length && messages.pwdRefusesOperands) shell.fail('too many arguments', 'command', 1, call.name)
  const { directory } = builtinState
  const isStale = process.files.find(directory) !== process.files.directory && shell.rules.pwdChecksDirectory
  const path = isPhysical(shell, options) || options.has('-r') || isStale ? physicalDirectory(shell) : directory
  if (path !== undefined) {
    shell.print(`${path}\n`)
    return 0
  }
  const { warning, error, output, status } = messages.pwdRemoved(directory)
  if (warning) shell.warn(warning, call.name)
  shell.printError(error ?? '')
  shell.print(output ?? '')
  return status
}
