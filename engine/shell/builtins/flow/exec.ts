// `exec`.
import { chain } from '../../../kernel/task.ts'
import { Abort, Exit } from '../../control.ts'
import { runCommand } from '../../execution/dispatch.ts'
import { findTarget, locateProgram } from '../../execution/lookup.ts'
import { environmentInPlace, replaceWith, reportExecFailure } from '../../execution/program.ts'
import type { Shell } from '../../shell.ts'
import { optionValue, readOptions, withoutOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

/** For an `exec` that ends the shell without replacing it. */
function dropExitTrap({ traps, rules }: Shell): void {
  if (traps.get('EXIT') && !rules.exitTrapAfterFailedExec) traps.set('EXIT', undefined)
}

export const exec: Builtin = (shell, args, call) => {
  const letters = args[0]?.startsWith('-') ? shell.rules.execOptions : 'none'
  const { options, operands } = letters === 'none' ? withoutOptions(args) : readOptions(shell, call, args, letters)
  const [name] = operands
  if (name === undefined) {
    call.redirections?.keep()
    return 0
  }
  if (findTarget(shell, name).kind !== 'program' && shell.rules.execRunsBuiltins)
    return chain(runCommand(shell, operands), (status) => {
      dropExitTrap(shell)
      throw new Exit(status)
    })
  const path = locateProgram(shell, name)
  const details = { name, byExec: true }
  let status: number
  if (path === undefined) status = reportExecFailure(shell, details)
  else {
    const environment = options.has('-c') ? new Map() : environmentInPlace(shell, path, true)
    environment.delete('_')
    const argv = [(options.has('-l') ? '-' : '') + (optionValue(options, '-a') ?? name), ...operands.slice(1)]
    const replaced = replaceWith(shell, path, argv, environment, details)
    if (typeof replaced !== 'number') return replaced
    status = replaced
  }
  if (!shell.parent && (shell.options.execfail || shell.options.interactive)) return status
  dropExitTrap(shell)
  throw new Abort('shell', status, 'final')
}
