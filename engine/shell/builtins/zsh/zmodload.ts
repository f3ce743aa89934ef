// zsh's `zmodload`, for the modules whose simulated parts are always there.
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

const PRESENT = ['zsh/datetime', 'zsh/main', 'zsh/mathfunc', 'zsh/parameter', 'zsh/regex', 'zsh/zutil']

export const zmodload: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'AFRILP:abcfdilmpsue')
  for (const option of options.keys()) if (!'eisF'.includes(option[1])) shell.unsupported(`zmodload ${option}`)
  if (!operands.length) shell.unsupported('the list of modules')
  const modules = options.has('-F') ? operands.slice(0, 1) : operands
  if (options.has('-e'))
    return modules.every((module) => module === 'zsh/main' || shell.variables.modules.includes(module)) ? 0 : 1
  for (const module of modules) if (!PRESENT.includes(module)) shell.unsupported(`the module ${module}`)
  shell.variables.modules = [...new Set([...shell.variables.modules, ...modules])]
  return 0
}
