// The two ways in which a shell leaves a command early. `break`, `continue` and `return` are `Shell.jump` instead.
import type { ErrorReach } from '../dialects/define.ts'

/** `special` is an error of a special builtin, which ends the shell where a rule says so and `command` did not call it. */
export type Reach = ErrorReach | 'special'

/** `reading` is a file or a string that cannot be read or parsed. No function, `eval` or `command` stops a `final` error. */
export type AbortOrigin = 'arithmetic' | 'builtin' | 'reading' | 'errexit' | 'final'

/** An error that has already been reported. */
export class Abort {
  constructor(
    readonly reach: Reach,
    readonly status: number,
    /** What gave rise to it, if not an expansion. Shells treat these apart: bash's `set -e` ignores them, for one. */
    readonly origin?: AbortOrigin,
  ) {}
}

/** `exit`, or `set -e`. */
export class Exit {
  constructor(readonly status: number) {}
}

export type Jump =
  | { readonly type: 'break' | 'continue'; levels: number }
  | {
      readonly type: 'return'
      readonly previousStatus?: number
      /** Set by zsh's `exit`, which returns from every function before it ends the shell. */
      readonly exitStatus?: number
    }
