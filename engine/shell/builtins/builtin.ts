import type { Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import type { ExpandedAssignment } from '../variables/index.ts'

export interface BuiltinCall {
  /** What it was called as. */
  readonly name: Bytes
  /** The builtin that a complaint about its options names, if that is another. */
  readonly usageOf?: Bytes
  /** For `declare` and its kin: by position in `args`, those that were written as assignments. */
  readonly assignments?: readonly (ExpandedAssignment | undefined)[]
  /** What would undo the command's redirections, which `exec` makes last. */
  readonly redirections?: SavedDescriptors
}

/**
 * Gives the exit status. Output goes through `shell.print`; the caller then waits for room in the pipe and reports
 * a failed write. `args` does not hold the name, and the builtin may keep it.
 */
export type Builtin = (shell: Shell, args: Bytes[], call: BuiltinCall) => Task<number>

/** By name, or by `family:name` for one shell's own version (see dialects/builtins.ts). */
export type Builtins = Record<string, Builtin>
