// `command` and `builtin`, which run a command with part of the usual search left out.

import { attempt, chain } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import { runBuiltin } from '../../execution/dispatch.ts'
import { applyErrexit } from '../../execution/failure.ts'
import { findBuiltin, STANDARD_PATH } from '../../execution/lookup.ts'
import { runProgram } from '../../execution/program.ts'
import { lastOf, readOptions, withoutOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { describeCommands } from '../describe.ts'

/** The call of the builtin named by `words`, which end the arguments of `outer`. */
const innerCall = (outer: BuiltinCall, args: Bytes[], words: Bytes[]): BuiltinCall => ({
  name: words[0],
  assignments: outer.assignments?.slice(args.length - words.length + 1),
  redirections: outer.redirections,
})

export const command: Builtin = (shell, args, call) => {
  const isName = /^-(?!-$)[pvV]*[^pvV]/.test(args[0] ?? '') && !shell.rules.commandFindsBuiltins
  const { options, operands } = isName
    ? withoutOptions(args)
    : readOptions(shell, call, args, shell.messages.commandOptions)
  const path = options.has('-p') ? STANDARD_PATH : undefined
  const describe = lastOf(options, '-v', '-V')
  if (describe) return describeCommands(shell, operands, describe === '-v' ? 'v' : 'V', path)
  if (!operands.length) return 0
  shell.builtinName = undefined
  const found = findBuiltin(shell, operands[0])
  if (!found || !shell.rules.commandFindsBuiltins)
    return chain(runProgram(shell, operands, { path }), (status) =>
      status && shell.options.errexit && shell.conditionDepth && shell.rules.errexitInTestedCommand
        ? applyErrexit(shell, status)
        : status,
    )
  return attempt<number>(
    () => runBuiltin(shell, { run: found.run, special: false }, operands.slice(1), innerCall(call, args, operands)),
    (error) => {
      if (error instanceof Abort && error.origin !== 'final' && shell.rules.commandContainsErrors) return error.status
      throw error
    },
  )
}

export const builtin: Builtin = (shell, args, call) => {
  const words = args[0] === '--' && shell.rules.evalRejectsOptions ? args.slice(1) : args
  if (!words.length) return 0
  const found = findBuiltin(shell, words[0])
  if (found) return runBuiltin(shell, found, words.slice(1), innerCall(call, args, words))
  const { message, unnamed } = shell.messages.notABuiltin(words[0])
  return shell.fail(message, 'command', 1, unnamed ? undefined : call.name)
}
