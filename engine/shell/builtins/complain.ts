// Errors of the builtins that BusyBox shares with its programs, and so reports as a program would.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { BuiltinCall } from './builtin.ts'

export function complain(shell: Shell, call: BuiltinCall, message: Bytes): void {
  const { appletPrefix } = shell.messages
  if (appletPrefix) shell.printError(`${appletPrefix}${message}\n`)
  else shell.warn(message, call.name)
}
