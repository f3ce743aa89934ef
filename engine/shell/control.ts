// The two ways in which a shell leaves a command early. `break`, `continue` and `return` are `Shell.jump` instead.
import type { ErrorReach } from '../dialects/define.ts'

/** `special` is an error of a special builtin, which ends the shell where a rule says so and `command` did not call it. */
export type Reach = ErrorReach | 'special'

/** An error that has already been reported. */
export class Abort {
  constructor(
    readonly reach: Reach,
    readonly status: number,
    /** bash treats these apart from errors of expansion: `set -e` does not react when they abandon a line. */
    readonly origin?: 'arithmetic' | 'builtin',
  ) {}
}

/** `exit`, or `set -e`. */
export class Exit {
  constructor(readonly status: number) {}
}

export type Jump =
  | { readonly type: 'break' | 'continue'; levels: number }
  | { readonly type: 'return'; readonly previousStatus?: number }
