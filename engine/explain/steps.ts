// One step in words: as a row of the trace, and at length.
import { showInline, showSource, showSourceInline, showWord } from '../trace/display.ts'
import { type Effects, effectsOf } from '../trace/effects.ts'
import type { History } from '../trace/history.ts'
import type { Outline } from '../trace/outline.ts'
import { SCRIPT_NAME, type Sources } from '../trace/sources.ts'
import type { ExpansionStage, Step, StepKind, TraceFrame, TraceSource, WordExpansion } from '../trace/types.ts'
import { stagesOf } from '../trace/word-stages.ts'
import { errexitVerdict } from './notes/index.ts'
import { labelFrame, labelProcess, PROCESS_KINDS, type ProcessLabel } from './processes.ts'

export interface StepSummary extends Effects {
  number: number
  kind: StepKind
  /** In `file` where that is set, and otherwise in the script. */
  line: number
  file?: string
  /** The command after expansion. */
  text: string
  status?: number
  stageStatuses?: number[]
  /** The call that it made. */
  calls?: string
  /** The process that ran it, where it is a program. */
  programPid?: number
}

export interface ExpansionDetail {
  start: number
  asWritten: string
  stages: { stage: ExpansionStage; words: string[]; omittedWords: number }[]
  /** A pattern that matched no file, and so stayed as it was. */
  unmatched?: string
}

export interface StepDetail extends StepSummary {
  asWritten: string
  /** Where its text is from, if not from the script. */
  origin?: string
  /** The command's name and arguments, one by one. */
  words: string[]
  omittedWords: number
  /** How each word that expansion changed became what it did. */
  expansions: ExpansionDetail[]
  /** With code in backticks. */
  sentences: string[]
  /** Of a command that failed under `set -e`: why the shell did or did not exit. */
  errexit?: string
  process: ProcessLabel
}

const MAX_WORDS = 60
const SIMPLE_KINDS: readonly StepKind[] = ['assignment', 'builtin', 'function', 'program']

function showAssignment(word: string): string {
  const value = word.indexOf('=') + 1
  return showInline(word.slice(0, value)) + showWord(word.slice(value))
}

/** The trace joins an array's elements into one word, which would not show where each of them ends. */
const assignsArray = (step: Step): boolean =>
  step.words.some((word) => /^[\w+]+=\(/.test(word)) && showSource(step).includes('=(')

function stepText(step: Step): string {
  const { kind, words, assignments } = step
  if (kind === 'for' && words[1]) return `${words[0]} ${showAssignment(words[1])}`
  if (!words.length || assignsArray(step) || !(kind === 'case' || SIMPLE_KINDS.includes(kind)))
    return showSourceInline(step)
  const shown = words.slice(0, MAX_WORDS).map((word, index) => (index < assignments ? showAssignment : showWord)(word))
  return shown.join(' ') + (words.length > MAX_WORDS ? ' …' : '')
}

export function summarizeStep(history: History, outline: Outline, sources: Sources, step: Step): StepSummary {
  const { number, kind, status, stageStatuses } = step
  const elsewhere = sources.lineOf(step)
  const { line, file } = elsewhere && elsewhere.file !== SCRIPT_NAME ? elsewhere : { line: step.line, file: undefined }
  const { content } = outline.stepNodes[number - 1]
  const { frame, program } = content.type === 'step' ? content : {}
  const summary = { number, kind, line, file, status, stageStatuses, text: stepText(step), ...effectsOf(history, step) }
  return { ...summary, calls: frame && labelFrame(frame), programPid: program?.pid }
}

const WHAT_IT_DOES: Record<StepKind, (name: string) => string> = {
  assignment: () => 'Assigns a value. It is neither split into words nor matched against file names.',
  builtin: (name) => `Runs ${name}, a builtin: the shell does it itself, without a new process.`,
  function: (name) => `Calls the function ${name}. It runs in the same process, so it shares the caller’s variables.`,
  program: (name) => `${name} is neither a function nor a builtin, so the shell looks for a program.`,
  pipeline: () => 'Starts the stages of a pipeline together. What each one writes, the next one reads.',
  subshell: () => 'Starts a subshell, a copy of the shell, and waits for it to end.',
  background: () => 'Starts a job in a copy of the shell, and goes on without waiting for it.',
  redirection: () => 'Sets up redirections: it opens files, or points one descriptor at another.',
  definition: () => 'Defines a function. Its body does not run until it is called.',
  for: () => 'Moves the loop on to its next round.',
  case: () => 'Looks for the first pattern that matches the word.',
  arithmetic: () => 'Works out an arithmetic expression. As a test, it succeeds when the result is not 0.',
  conditional: () => 'Tests a condition. Status 0 means that it holds.',
}

function whatItDoes({ kind, words, assignments }: Step): string {
  if (!words.length && SIMPLE_KINDS.includes(kind)) return 'Nothing ran: its words expanded to nothing, or failed to.'
  return WHAT_IT_DOES[kind](`\`${showInline(words[assignments] ?? '', 60).replaceAll('`', "'")}\``)
}

const ORIGINS: Record<Exclude<TraceSource['kind'], 'file'>, string> = {
  eval: 'a string given to eval',
  trap: 'a trap’s action',
  argument: 'a string given to a shell with -c',
  stdin: 'a shell’s standard input',
  expansion: 'the result of an expansion',
}

function whichProcess(pid: number | undefined): string[] {
  return pid === undefined ? [] : [`That runs as process ${pid}. ${PROCESS_KINDS.program.explanation}`]
}

function whereItRuns(frame: TraceFrame | undefined): string[] {
  return frame ? [`It is part of the ${labelFrame(frame)}${frame.kind === 'eval' ? ' command' : ''}.`] : []
}

function describeExpansion(source: TraceSource, expansion: WordExpansion): ExpansionDetail {
  const { start, end, unmatched } = expansion
  const stages = stagesOf(expansion, source.text.slice(start, end)).map(({ stage, words, count = words.length }) => ({
    stage,
    words: words.map((word) => showInline(word)),
    omittedWords: count - words.length,
  }))
  return {
    start,
    asWritten: showSourceInline({ source, start, end }),
    stages,
    unmatched: unmatched && showInline(unmatched),
  }
}

export function describeStep(history: History, outline: Outline, sources: Sources, step: Step): StepDetail {
  const { frames, script, processes } = history.trace
  const { source } = step
  const words = SIMPLE_KINDS.includes(step.kind) ? step.words.slice(step.assignments) : []
  const origin = source.kind === 'file' ? showInline(source.name) : ORIGINS[source.kind]
  const summary = summarizeStep(history, outline, sources, step)
  const frame = step.frame === undefined ? undefined : frames[step.frame]
  return {
    ...summary,
    asWritten: showSource(step, 600),
    origin: source === script ? undefined : origin,
    words: words.slice(0, MAX_WORDS).map((word) => showInline(word)),
    omittedWords: Math.max(0, words.length - MAX_WORDS),
    expansions: (step.expansions ?? []).slice(0, MAX_WORDS).map((each) => describeExpansion(source, each)),
    sentences: [whatItDoes(step), ...whichProcess(summary.programPid), ...whereItRuns(frame)],
    errexit: errexitVerdict(history.trace, step),
    process: labelProcess(history.processes.get(step.pid) ?? processes[0]),
  }
}
