// Turning builtins off and on: bash's `enable`, and zsh's `enable`, `disable` and `unhash`.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { failOperands, lastOf, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { hashTable } from './hash-table.ts'

export const builtinNames = (shell: Shell): Bytes[] => [...shell.dialect.builtins.keys()].sort(compareBytes)

function switchBuiltin(shell: Shell, name: Bytes, on: boolean): boolean {
  const { disabled } = shell.builtinState
  if (!shell.dialect.builtins.has(name)) return false
  if (on) disabled.delete(name)
  else disabled.set(name, true)
  return true
}

export const bashEnable: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'adnpsf:')
  if (options.has('-f')) shell.unsupported('enable -f')
  const on = !options.has('-n')
  if (!operands.length || options.has('-p')) {
    for (const name of builtinNames(shell)) {
      const isOn = !shell.builtinState.disabled.has(name)
      const isWanted =
        (options.has('-a') || isOn === on) && (!options.has('-s') || shell.dialect.builtins.get(name)?.special)
      if (isWanted) shell.print(`enable ${isOn ? '' : '-n '}${name}\n`)
    }
    return 0
  }
  const failed = operands.filter((name) => options.has('-d') || !switchBuiltin(shell, name, on))
  for (const name of failed)
    shell.warn(`${name}: not ${shell.dialect.builtins.has(name) ? 'dynamically loaded' : 'a shell builtin'}`, call.name)
  return failed.length ? 1 : 0
}

function reportUnknown(shell: Shell, call: BuiltinCall, names: Bytes[]): number {
  for (const name of names) shell.warn(`no such hash table element: ${name}`, call.name)
  return names.length ? 1 : 0
}

function switchFunction(shell: Shell, name: Bytes, on: boolean): boolean {
  const { disabledFunctions } = shell.builtinState
  const callee = shell.functions.get(name) ?? disabledFunctions.get(name)
  if (!callee) return false
  shell.setFunction(name, on ? callee : undefined)
  if (on) disabledFunctions.delete(name)
  else disabledFunctions.set(name, callee)
  return true
}

function switchAlias({ aliases, builtinState: { disabledAliases } }: Shell, name: Bytes, on: boolean): boolean {
  const text = aliases.get(name) ?? disabledAliases.get(name)
  if (text === undefined) return false
  const [from, to] = on ? [disabledAliases, aliases] : [aliases, disabledAliases]
  from.delete(name)
  to.set(name, text)
  return true
}

export function zshEnable(on: boolean): Builtin {
  return (shell, args, call) => {
    const { options, operands } = readOptions(shell, call, args, 'afmprs')
    const kind = lastOf(options, '-f', '-a')
    if (kind && options.size === 1 && operands.length) {
      const switchOne = kind === '-f' ? switchFunction : switchAlias
      return reportUnknown(
        shell,
        call,
        operands.filter((name) => !switchOne(shell, name, on)),
      )
    }
    for (const option of options.keys()) shell.unsupported(`${call.name} ${option}`)
    if (!operands.length)
      for (const name of builtinNames(shell)) if (shell.builtinState.disabled.has(name) !== on) shell.print(`${name}\n`)
    return reportUnknown(
      shell,
      call,
      operands.filter((name) => !switchBuiltin(shell, name, on)),
    )
  }
}

export const unhash: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'adfms')
  const refused = lastOf(options, '-m', '-s')
  if (refused) shell.unsupported(`unhash ${refused}`)
  if (!operands.length) failOperands(shell, call)
  const remove = (name: Bytes): boolean => {
    if (options.has('-d')) return shell.builtinState.namedDirectories.delete(name)
    if (!options.has('-f')) return (options.has('-a') ? shell.aliases : hashTable(shell)).delete(name)
    const existed = shell.functions.has(name)
    if (existed) shell.setFunction(name, undefined)
    return existed
  }
  return reportUnknown(
    shell,
    call,
    operands.filter((name) => !remove(name)),
  )
}
