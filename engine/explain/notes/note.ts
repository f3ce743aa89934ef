// What a note is.
import type { Place, Step } from '../../trace/types.ts'

export type NoteId =
  | 'lost-change'
  | 'exit-contained'
  | 'errexit-ignored'
  | 'errexit-exit'
  | 'status-masked'
  | 'sigpipe'
  | 'word-split'
  | 'glob-unmatched'
  | 'stdin-consumed'
  | 'last-line-dropped'
  | 'trap-not-inherited'
  | 'local-gone'
  | 'caller-variable-changed'
  | 'redirect-order'
  | 'input-truncated'
  | 'octal-number'
  | 'carriage-return'
  | 'pasted-character'
  | 'other-shells-feature'

/** A usual way to avoid the problem, which works in the shell that had it. */
export interface Fix {
  advice: string
  /** Shell code to adapt, in which `…` stands for the user's own. */
  code?: string
}

/** In UTF-16 code units of the script. */
export interface ScriptRange {
  from: number
  to: number
}

/** A repair that is safe to make for the user. The edits are in order, apart, and all refer to the script as it ran. */
export interface Mend {
  label: string
  edits: (ScriptRange & { insert: string })[]
}

export interface Note {
  id: NoteId
  /** In the user's script. */
  line: number
  title: string
  /** Code is in backquotes here, in `title` and in `advice`. Outside them, each "step N" is one of `steps`. */
  message: string
  /** The step at which the problem shows, then those that led to it. Empty if the code at fault never ran. */
  steps: number[]
  /** The text at fault, if it is in the user's script. */
  range?: ScriptRange
  fixes: Fix[]
  mend?: Mend
}

/** A note as a detector gives it: still in the trace's terms. */
export interface Finding extends Omit<Note, 'line' | 'range'> {
  place: Place
  /** For the line, where `place` is not in the script. */
  at?: Step
  /** Findings with the same cause make one note, on however many lines it shows. */
  cause?: string
}
