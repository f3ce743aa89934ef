// What a run takes and gives.
import type { ShellId } from './dialects/define.ts'
import type { Note } from './explain/notes/note.ts'
import type { Limits } from './kernel/budget.ts'
import type { Entry, Files } from './kernel/entries.ts'
import type { Caveat, Unsupported } from './kernel/kernel.ts'
import type { Trace } from './trace/types.ts'

export interface Input {
  script: string
  /** Default `bash`. */
  shell?: ShellId
  args?: string[]
  stdin?: string | Uint8Array
  /** Added to the machine's. */
  env?: Record<string, string>
  /** Relative to /home/user, or absolute. Bare content is a file, executable if it starts with `#!`. */
  files?: Files
  /** Sent to the foreground group just before a step runs, as a terminal sends Ctrl-C. */
  signals?: { step: number; signal: string }[]
  /** For `$RANDOM`, `mktemp` and the order in which processes run. Default 0. */
  seed?: number
  limits?: Partial<Limits>
  trace?: boolean
}

export interface Stopped {
  /** The name of a limit, `deadlock`, `input` for an input that cannot be used, or `internal` for a bug of ours. */
  reason: string
  message: string
}

export interface Result {
  /** Decoded as UTF-8, with bad bytes replaced. */
  stdout: string
  stderr: string
  stdoutBytes: Uint8Array
  stderrBytes: Uint8Array
  /** Both streams in the order that they were written: each piece is the next `size` bytes of its stream. */
  outputOrder: { stream: 'stdout' | 'stderr'; size: number }[]
  status: number
  /** As the run left them. Pass them to the next run and nothing is lost. */
  files: Record<string, Entry>
  /** Why the run was cut short. The output and the trace so far are kept. */
  stopped?: Stopped
  /** What is real but not simulated. If there is any, the result may be off. */
  unsupported: Unsupported[]
  /** Where the result holds for GNU's programs, and macOS's or BusyBox's are known to differ. */
  caveats: Caveat[]
  /** How much of `limits.steps` the run spent. */
  stepsUsed: number
  notes?: Note[]
  trace?: Trace
}
