// Showing and removing functions in zsh and the Korn shells: `typeset -f`, `functions` and `unfunction`.

import type { Task } from '../../../kernel/task.ts'
import { printFunction, writtenFunction } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell, ShellFunction } from '../../shell.ts'
import { sortedFunctions } from '../../variables/listing.ts'
import { type BuiltinArguments, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { loadFromFunctionPath } from './function-path.ts'
import { eachWithStatus } from './operands.ts'
import { matching } from './zsh-typeset.ts'

const NOT_SIMULATED = ['-U', '-T', '-W', '-k', '-z']

function functionText(shell: Shell, name: Bytes, { definition }: ShellFunction, nameOnly: boolean): Bytes {
  const style = shell.messages.functionListing
  if (nameOnly) return style === 'written' && !definition.keyword ? `${name}()\n` : `${name}\n`
  if (style === 'written') return writtenFunction(definition)
  return `${printFunction(name, definition, style).replace(/\n\tbuiltin autoload -X\w*\n\}$/, '\n\t# undefined$&')}\n`
}

export function showFunctions(
  shell: Shell,
  operands: Bytes[],
  options: BuiltinArguments['options'],
  call: BuiltinCall,
): Task<number> {
  const missing =
    shell.messages.functionListing === 'zsh' && options.has('-u')
      ? '-u'
      : NOT_SIMULATED.find((option) => options.has(option))
  if (missing) shell.unsupported(`${call.name} ${missing} for functions`)
  if (options.has('-u')) return eachWithStatus(operands, (name) => loadFromFunctionPath(shell, name))
  const all = sortedFunctions(shell).map(([name]) => name)
  const nameOnly = options.has('+f') || options.has('+m') || operands[0] === '+'
  const given = operands.filter((operand) => operand !== '+')
  const names = !given.length
    ? all
    : options.has('-m') || options.has('+m')
      ? matching(shell, all, (name) => name, given)
      : given
  let status = 0
  for (const name of names) {
    const found = shell.functions.get(name)
    if (!found) status = shell.messages.functionListing === 'written' ? status + 1 : 1
    else if (options.has('-t') || options.has('+t')) shell.setFunction(name, { ...found, traced: options.has('-t') })
    else if (!options.has('-x')) shell.print(functionText(shell, name, found, nameOnly))
  }
  return status
}

/** `functions -M name [least [most [function]]]`, and `+M name` to remove it. */
function declareMathFunction(
  shell: Shell,
  [name, least, most = least, implementation = name]: Bytes[],
  adds: boolean,
): number {
  if (name === undefined) shell.unsupported('the list of mathematical functions')
  const declared = new Map(shell.variables.mathFunctions)
  if (adds) declared.set(name, { implementation, least: Number(least ?? 0), most: Number(most ?? -1) })
  else declared.delete(name)
  shell.variables.mathFunctions = declared
  return 0
}

export const functions: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'cUkmtTuxzMW', { plus: true })
  if (options.has('-M') || options.has('+M')) return declareMathFunction(shell, operands, options.has('-M'))
  if (!options.has('-c')) return showFunctions(shell, operands, options, call)
  const original =
    shell.functions.get(operands[0]) ?? shell.fail(`no such function: ${operands[0]}`, 'command', 1, call.name)
  shell.setFunction(operands[1] ?? operands[0], original)
  return 0
}
