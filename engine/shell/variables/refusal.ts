// What happens when an assignment cannot be made, which depends on where it was asked for.
import type { Bytes } from '../../text/bytes.ts'
import { Abort, type Reach } from '../control.ts'
import type { Shell } from '../shell.ts'

/** Reports the error, unless `message` is absent because that has been done, and throws. */
export type Refuse = (shell: Shell, message: Bytes | undefined, isReadOnly?: boolean) => never

export const refusalStatus = (shell: Shell, isReadOnly = false): number =>
  isReadOnly ? shell.rules.readOnlyStatus : shell.rules.variableErrorStatus

export function refusing(reach: (shell: Shell) => Reach, builtin?: (shell: Shell) => Bytes | undefined): Refuse {
  return (shell, message, isReadOnly) => {
    if (message !== undefined) shell.warn(message, builtin?.(shell))
    throw new Abort(reach(shell), refusalStatus(shell, isReadOnly))
  }
}

/** The builtin that is running, in the shells that name it when it cannot assign. */
export const assigningBuiltin = (shell: Shell): Bytes | undefined => shell.messages.assigningBuiltin(shell.builtinName)

export const refuseAssignment: Refuse = refusing((shell) => shell.rules.assignmentErrorReach, assigningBuiltin)

export const refuseCommand: Refuse = refusing(() => 'command', assigningBuiltin)
