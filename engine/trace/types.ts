// The trace. Strings are bytes, and spans are byte offsets.
import type { Bytes } from '../text/bytes.ts'
import type { Clue, Test } from './clues.ts'
import type { EventLog } from './event-log.ts'
import type { StepLog } from './step-log.ts'

export type ProcessKind =
  | 'script'
  | 'subshell'
  | 'pipeline'
  | 'command-substitution'
  | 'process-substitution'
  | 'background'
  | 'coprocess'
  | 'program'

export interface TraceSource {
  readonly name: Bytes
  /** A `file` is the script, a sourced file or a child's script; the others are strings that a shell parsed. */
  readonly kind: 'file' | 'eval' | 'trap' | 'argument' | 'stdin' | 'expansion'
  readonly text: Bytes
}

export interface Place {
  source: TraceSource
  start: number
  end: number
}

/** Why a process exists. */
export interface Origin {
  kind: ProcessKind
  /** The code that it was made to run. */
  place?: Place
  /** Of a pipeline's stage, counting from 1. */
  stage?: { number: number; of: number }
}

export interface TraceProcess extends Origin {
  pid: number
  parent?: number
  /** In the user's script. */
  line: number
  /** The step that made it. A substitution's is the step whose word it is part of, and so comes after its own steps. */
  step?: number
  /** The frame that it started in, which for a subshell is its parent's. */
  frame?: number
  /** Set once it has replaced itself with a program or another shell. */
  argv?: Bytes[]
  status?: number
  signal?: number
  /** Its life, as positions in `events`. */
  from: number
  to?: number
}

/** A function call, or a run of a sourced file, an `eval` string or a trap handler. */
export interface TraceFrame {
  id: number
  kind: 'function' | 'source' | 'eval' | 'trap'
  name: Bytes
  pid: number
  parent?: number
  /** The step that made the call. */
  step?: number
}

export type StepKind =
  | 'assignment'
  | 'builtin'
  | 'function'
  | 'program'
  | 'pipeline'
  | 'subshell'
  | 'background'
  | 'redirection'
  | 'definition'
  | 'for'
  | 'case'
  | 'arithmetic'
  | 'conditional'

export type ExpansionStage = 'braces' | 'substitutions' | 'splitting' | 'globs' | 'quotes'

/** How one word of a step, at these offsets in the step's source, became fields. */
export interface WordExpansion {
  start: number
  end: number
  /** The words after each stage that changed them. `substitutions` covers tildes, parameters and arithmetic too. */
  stages: {
    stage: ExpansionStage
    words: Bytes[]
    /** How many there were, of which `words` has the first 50. */
    count?: number
  }[]
  /** Stands for the stages of a word that simply became this one text: use `stagesOf`. */
  text?: Bytes
  /** The word's unquoted expansions, each with its value, or once for each element of a list. */
  unquoted?: { start: number; end: number; value: Bytes }[]
  /** A pattern of the word that matched nothing, and was passed on as text. */
  unmatched?: Bytes
  /** The name of a file that exists, which splitting cut to pieces. */
  brokenPath?: Bytes
}

/** One command as the user sees it. It gets its number once its words are expanded, as it would a line of `set -x`. */
export interface Step extends Place {
  /** From 1. */
  number: number
  kind: StepKind
  pid: number
  frame?: number
  /** The unfinished step of the same process that this one is part of: a call, a pipeline, or `eval`. */
  within?: number
  /** In the user's script: for code from elsewhere, the line that led to it. */
  line: number
  /** Expanded. The first `assignments` of them are `name=value`. Empty when expansion failed. */
  words: Bytes[]
  assignments: number
  /** Absent if the run stopped first. */
  status?: number
  /** The innermost test that it is part of, which may be in a caller or a parent. */
  test?: Test
  /** Of a pipeline. */
  stageStatuses?: number[]
  /** Of the words that expansion changed. */
  expansions?: WordExpansion[]
  /** Positions in `events`: when expansion started, when it was done, and when the command ended. */
  from: number
  ready: number
  to?: number
}

export type TraceValue =
  | Bytes
  | { kind: 'indexed' | 'associative'; entries: [key: Bytes, value: Bytes][] }
  /** Declared, but without a value. */
  | undefined

export interface TraceVariable {
  value: TraceValue
  /** The letters that `declare` would show, such as `x`, `r`, `i` and `n`. */
  attributes: string
}

/** What a descriptor leads to. Two with the same `inode` are the same file or pipe. */
export interface Channel {
  kind: 'stdin' | 'stdout' | 'stderr' | 'pipe' | 'file' | 'device'
  path: Bytes
  inode: number
  readable: boolean
  writable: boolean
}

/** Scope 0 is the global one. The others are numbered per run, and a subshell keeps its parent's numbers. */
export type Change =
  | { type: 'scope-opened'; scope: number; kind: 'function' | 'prefix'; name: Bytes }
  | { type: 'scope-closed'; scope: number }
  /** Without `variable`, it was unset. `by` is absent when the script itself did it. */
  | { type: 'variable'; scope: number; name: Bytes; variable?: TraceVariable; by?: 'environment' | 'shell' }
  | { type: 'element'; scope: number; name: Bytes; key: Bytes; value?: Bytes }
  | { type: 'positional'; values: readonly Bytes[] }
  | { type: 'function'; name: Bytes; place?: Place }
  | { type: 'option'; name: string; on: boolean }
  | { type: 'trap'; condition: string; action?: Bytes }
  | { type: 'directory'; path: Bytes }
  | { type: 'descriptor'; descriptor: number; channel?: Channel }
  | { type: 'opened'; channel: Channel; truncated: boolean }
  | { type: 'write'; descriptor: number; channel: Channel; data: Bytes }
  | { type: 'read'; descriptor: number; channel: Channel; size: number }
  /** A loop starts. It lasts while the process's steps are inside `place`. */
  | { type: 'loop'; place: Place }
  | { type: 'fork'; child: number }
  /** All shell state of the process is gone. */
  | { type: 'exec'; argv: Bytes[] }
  | { type: 'exit'; status: number }
  | { type: 'signal'; signal: number }
  /** Without a `reason`, it runs again. */
  | { type: 'waiting'; reason?: string; time: number }
  /** An error that a shell reported, with the text at fault. */
  | { type: 'error'; kind: 'syntax' | 'runtime'; message: Bytes; place?: Place }
  | Clue

export type TraceEvent = Change & {
  pid: number
  /** The innermost step that was under way in the process or, failing that, the one that made the process. */
  step?: number
}

export interface Trace {
  steps: StepLog
  processes: TraceProcess[]
  /** `frames[id]`. */
  frames: TraceFrame[]
  /** Append-only, in the order that things happened. */
  events: EventLog
  /** The user's script, for telling its spans from those of other sources. */
  script?: TraceSource
  /** Whether the run went on past the last traced step. */
  truncated: boolean
}
