// zsh's `zmodload`, for the modules whose simulated parts are always there.
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

const PRESENT = ['zsh/datetime', 'zsh/main', 'zsh/mathfunc', 'zsh/parameter', 'zsh/regex', 'zsh/zutil']

export const zmodload: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'AFRILP:abcfdilmpsue')
  for (const option of options.keys()) if (option !== '-i' && option !== '-s') shell.unsupported(`zmodload ${option}`)
  if (!operands.length) shell.unsupported('the list of modules')
  for (const module of operands) if (!PRESENT.includes(module)) shell.unsupported(`the module ${module}`)
  shell.variables.modules = [...new Set([...shell.variables.modules, ...operands])]
  return 0
}
