// Events that change nothing, and are logged only so that notes can say what went wrong.
import type { Bytes } from '../text/bytes.ts'
import type { Place } from './types.ts'

/** A command whose status decides something, so that `set -e` and the ERR trap are off while it runs. */
export interface Test extends Place {
  /** The word before it or, for `&&` and `||`, after it. */
  keyword: 'if' | 'while' | 'until' | '&&' | '||' | '!'
}

/** `place` is the command that the shell was at: a loop's list or a group's redirection belongs to no step. */
export type Clue =
  /** The process has become a shell of this dialect. */
  | { type: 'shell'; dialect: string }
  /** Only the reads that `ReadFilter` lets through. Without `scope`, there was no such variable. */
  | { type: 'variable-read'; name: Bytes; scope?: number; inTrap: boolean; place?: Place }
  /** `$?`. */
  | { type: 'status-read' }
  /** A failure that `set -e` and the ERR trap apply to, whether or not either is on. */
  | { type: 'untested-failure'; status: number; isTrapped: boolean; exits: boolean; place: Place }
  /** A number whose leading zero changed its value. */
  | { type: 'octal'; digits: Bytes }
  /** `2>&1` and then `>file` have been performed. `place` spans the two. */
  | { type: 'errors-before-output'; place: Place }
  /** `>` is about to empty a file that has content. */
  | { type: 'emptied'; inode: number; path: Bytes; size: number; place?: Place }
  /** The syntax error that follows is a construct of other shells. `feature` names its rule. */
  | { type: 'lacked'; feature: string; place: Place }
