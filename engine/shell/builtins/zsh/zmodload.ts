// zsh's `zmodload`, for the modules whose simulated parts are always there.

import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'

const PRESENT = ['zsh/datetime', 'zsh/main', 'zsh/mathfunc', 'zsh/parameter', 'zsh/regex', 'zsh/stat', 'zsh/zutil']

/** A module's builtin does not exist until the module is loaded. */
export function requireModule(shell: Shell, call: BuiltinCall, module: string): void {
  if (!shell.variables.modules.includes(module)) shell.fail(`command not found: ${call.name}`, 'command', 127)
}

export const zmodload: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'AFRILP:abcfdilmpsue')
  for (const option of options.keys()) if (!'eisF'.includes(option[1])) shell.unsupported(`zmodload ${option}`)
  if (!operands.length) shell.unsupported('the list of modules')
  const modules = options.has('-F') ? operands.slice(0, 1) : operands
  if (options.has('-e'))
    return modules.every((module) => module === 'zsh/main' || shell.variables.modules.includes(module)) ? 0 : 1
  for (const module of modules) if (!PRESENT.includes(module)) shell.unsupported(`the module ${module}`)
  if (modules.includes('zsh/stat') && (!options.has('-F') || operands.some((feature) => /^\+?b:stat$/.test(feature))))
    shell.process.unsupported('`stat` as another name for zstat')
  shell.variables.modules = [...new Set([...shell.variables.modules, ...modules])]
  return 0
}
