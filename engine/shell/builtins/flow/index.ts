// The builtins that steer the shell, or run other commands.
import { runCommand } from '../../execution/dispatch.ts'
import type { Builtin, Builtins } from '../builtin.ts'
import { caller } from './caller.ts'
import { builtin, command } from './command.ts'
import { evaluateArguments, source } from './evaluate.ts'
import { exec } from './exec.ts'
import { exit, leaveLoop, logout, returnFrom, shift } from './jumps.ts'
import { kornBuiltin } from './korn-builtin.ts'
import { zshShift } from './zsh-shift.ts'

/** zsh's `noglob` and `-`, which stand before a command. */
const runRest: Builtin = (shell, args, { name }) =>
  args.length ? runCommand(shell, args, { asLogin: name === '-' }) : 0

export const flowBuiltins: Builtins = {
  ':': () => 0,
  true: () => 0,
  false: () => 1,
  '.': source,
  source,
  eval: evaluateArguments,
  exec,
  redirect: exec,
  exit,
  bye: exit,
  logout,
  return: returnFrom,
  break: leaveLoop,
  continue: leaveLoop,
  shift,
  'zsh:shift': zshShift,
  command,
  builtin,
  'mksh:\\builtin': builtin,
  'ksh:builtin': kornBuiltin,
  noglob: runRest,
  '-': runRest,
  caller,
  times: (shell) => {
    shell.print(shell.messages.processorTimes)
    return 0
  },
}
