// How expansion fails in each shell.

import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { dropOuterExitTrap } from '../jobs/exit-trap.ts'
import type { Shell } from '../shell.ts'
import type { Context } from './pieces.ts'

/** An error that bash survives in every mode. */
export function failExpansion(shell: Shell, message: Bytes): never {
  return shell.fail(message, shell.rules.expansionErrorReach, shell.rules.expansionErrorStatus)
}

/** An error that ends every shell, such as `${name?}`. */
export function failFatally(shell: Shell, message: Bytes): never {
  return shell.fail(message, 'shell', shell.rules.expansionErrorStatus)
}

export function failBadSubstitution(shell: Shell, text: Bytes, context: Context, reason?: Bytes): never {
  const message = reason ?? shell.messages.badSubstitution(text, context.enclosing, context.word.text)
  return shell.rules.badSubstitutionEndsShell ? failFatally(shell, message) : failExpansion(shell, message)
}

/** The error of `${name?message}`. */
export function failMissing(shell: Shell, message: Bytes): never {
  if (shell.options.interactive || !shell.rules.missingParameterEscapesEval) failFatally(shell, message)
  const [first, ...more] = message.split('\n')
  shell.warn(first)
  for (const line of more) shell.printError(`${line}\n`)
  if (shell.functionDepth && shell.rules.exitTrapContext === 'outside') dropOuterExitTrap(shell)
  throw new Abort('shell', shell.rules.expansionErrorStatus, 'final')
}

/** zsh's error for a file pattern that matches nothing, or whose qualifiers are wrong. */
export class Unmatched extends Abort {}

export function failGlob(shell: Shell, message: Bytes): never {
  shell.warn(message)
  throw new Unmatched('shell', 1)
}

/** An error in the words of a command, with the status that zsh gives it after a failure. */
export function keepingFailure(shell: Shell, error: unknown): unknown {
  if (!(error instanceof Abort) || error instanceof Unmatched || error.reach !== 'shell' || error.origin === 'final')
    return error
  return shell.status && shell.rules.expansionErrorKeepsStatus ? new Abort('shell', shell.status, error.origin) : error
}
