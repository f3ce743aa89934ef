// The loop that parses a command, runs it, and parses the next.

import { go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { ParseError, type ParseHost, Parser } from '../../syntax/index.ts'
import type { Command, Source } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { suffixAlias } from '../builtins/lookup/alias.ts'
import { Abort, Exit } from '../control.ts'
import { prefixFor } from '../error-prefix.ts'
import { isBoundToExit } from '../jobs/exit-trap.ts'
import { reportEndedJobs } from '../jobs/report.ts'
import type { Shell } from '../shell.ts'
import { compile } from './compile.ts'
import { endExemption } from './failure.ts'
import { inFrame } from './frames.ts'
import { countsLinesAsKorn } from './lines.ts'
import { setStatus } from './step.ts'

/** Parsing and compiling a byte takes about as long as this many elementary operations. */
export const WORK_PER_PARSED_BYTE = 60
const WORK_PER_PARSER = 768

const LOOPS = ['for', 'while', 'until']

export function parseHost(shell: Shell): ParseHost & { runningLine(): number } {
  shell.budget.work(WORK_PER_PARSER)
  return {
    get rules() {
      return shell.rules
    },
    messages: shell.messages,
    meter: shell.budget,
    option: (name) => shell.options[name] ?? false,
    alias: (name) => {
      const text = shell.aliases.get(name) ?? suffixAlias(shell, name)
      return text !== undefined && shell.rules.aliasesInScripts ? text : undefined
    },
    isGlobalAlias: (name) => shell.builtinState.globalAliases.has(name),
    runningLine: () => shell.line,
    warn: (message, line) => shell.printError(`${prefixFor(shell, { style: 'warning', line })}${message}\n`),
    unsupported: (what) => shell.process.unsupported(what),
  }
}

export function reportSyntaxError(shell: Shell, error: ParseError, source: Source): void {
  const { lines, start, end, line } = error
  if (source === shell.startup.host.script) shell.process.line = line
  if (error.feature)
    shell.process.recorder?.change({ type: 'lacked', feature: error.feature, place: { source, start, end } })
  shell.process.recorder?.change({
    type: 'error',
    kind: 'syntax',
    message: lines[0] ?? '',
    place: { source, start, end },
  })
  const style = source.kind === 'expansion' ? 'substitution' : 'syntax'
  // At a prompt the line at fault is not shown again.
  for (const [index, text] of lines.slice(0, shell.options.interactive ? 1 : undefined).entries())
    shell.printError(`${prefixFor(shell, { style, line: error.lineNumbers?.[index] ?? line })}${text}\n`)
}

export interface Reading {
  source: Source
  firstLine?: number
  /** Parse all of it before running any. */
  whole?: boolean
  /** Adds to the source's text, for a script that comes through a pipe. It is given the part of a command that is there, and gives false at the end. */
  more?(unfinished: Bytes): Routine<boolean>
  /** An error does not end the reading, as at a prompt. */
  forgiving?: boolean
  /** Asked before the last command: whether that may replace the shell. */
  isFinal?(): boolean
}

/** Thrown once a syntax error has been reported. The caller knows how far that reaches. */
export class SyntaxFailure {
  constructor(
    readonly status: number,
    /** Whether it is a matter of grammar in the first command, and not an open quote or a later command. */
    readonly isImmediate: boolean,
  ) {}
}

class CommandReader {
  private readonly parser: Parser
  private isComplete: boolean
  /** How much of the text `set -v` has had its chance to show. */
  private echoed = 0
  private hasRun = false

  constructor(
    private readonly shell: Shell,
    private readonly reading: Reading,
  ) {
    this.parser = new Parser(reading.source, parseHost(shell), reading.firstLine)
    this.isComplete = !reading.more
  }

  *run(): Routine<number> {
    const { shell } = this
    let status = 0
    for (let command = yield* this.next(); command; command = yield* this.next()) {
      if (command.type === 'list' && !command.commands.length) continue
      if (shell.options.noexec && !shell.options.interactive) continue
      if (this.reading.isFinal && this.isAtEnd() && this.reading.isFinal()) shell.purpose.remainder = command
      status = yield* this.execute(command)
      this.hasRun ||= command.type !== 'simple' || command.words.length > 0
      if (shell.jump || (shell.options.onecmd && !shell.frame)) break
      reportEndedJobs(shell)
    }
    return this.reading.forgiving ? shell.status : setStatus(shell, status)
  }

  private isAtEnd(): boolean {
    return this.parser.offset >= this.reading.source.text.trimEnd().length
  }

  private *next(): Routine<Command | undefined> {
    const { parser, reading, shell } = this
    for (;;) {
      if (reading.source === shell.startup.host.script) shell.process.line = parser.line
      try {
        const command = reading.whole && !this.isAtEnd() ? parser.rest() : parser.next(this.isComplete)
        if (command === 'incomplete' || (command === 'end' && !this.isComplete)) {
          const unfinished = reading.source.text.slice(parser.offset)
          shell.budget.work(unfinished.length * WORK_PER_PARSED_BYTE)
          this.isComplete = !reading.more || !(yield* reading.more(unfinished))
          continue
        }
        this.consumed(parser.offset, command === 'end' ? undefined : command)
        return command === 'end' ? undefined : command
      } catch (error) {
        if (!(error instanceof ParseError)) throw error
        const lineEnd = reading.source.text.indexOf('\n', error.start)
        this.consumed(lineEnd < 0 ? reading.source.text.length : lineEnd + 1)
        reportSyntaxError(shell, error, reading.source)
        const isImmediate = !this.hasRun && !error.unclosedQuote
        if (!reading.forgiving && !error.recoverable) throw new SyntaxFailure(this.statusAfter(error), isImmediate)
        shell.status = error.status
        parser.skipLine()
      }
    }
  }

  private statusAfter(error: ParseError): number {
    const { frame, status, rules } = this.shell
    return !frame && (error.keepsStatus || (status && rules.syntaxErrorKeepsFailure)) ? status : error.status
  }

  private consumed(offset: number, command?: Command): void {
    const { shell, parser } = this
    const { source } = this.reading
    const text = source.text.slice(this.echoed, offset)
    this.echoed = Math.max(offset, this.echoed)
    shell.budget.work(text.length * WORK_PER_PARSED_BYTE)
    if (text)
      shell.parsed = { command, line: text.endsWith('\n') ? parser.line - 1 : parser.line, nextLine: parser.line }
    if (!shell.options.verbose || !text) return
    const shown = source.kind === 'eval' ? shell.rules.verboseShowsEval : 'as-lines'
    if (shown !== 'never') shell.printError(text.endsWith('\n') || shown === 'as-given' ? text : `${text}\n`)
  }

  private *execute(command: Command): Routine<number> {
    const { shell } = this
    const { conditionDepth, loopDepth, line } = shell
    try {
      const status = yield* settle(compile(command)(shell))
      endExemption(shell, command)
      if (command.type === 'simple' && command.words.length && !shell.frame) shell.topLevelArgument = shell.lastArgument
      if (LOOPS.includes(command.type) && countsLinesAsKorn(shell)) shell.line = line
      return status
    } catch (error) {
      if (!(error instanceof Abort) || (error.reach === 'shell' && !this.reading.forgiving)) throw error
      // A subshell has no line of its own to give up.
      if (error.reach === 'line' && shell.parent) throw error
      if (shell.options.errexit && !error.origin && !this.reading.forgiving) throw new Exit(error.status)
      Object.assign(shell, { conditionDepth, loopDepth, jump: undefined, pipeStatus: error.status })
      return setStatus(shell, error.status)
    }
  }
}

/** Runs the commands of a text. Throws `SyntaxFailure`. */
export const readCommands = (shell: Shell, reading: Reading): Routine<number> => new CommandReader(shell, reading).run()

function containsError(shell: Shell, { kind }: Source, { origin }: Abort): boolean {
  if (origin === 'errexit' || origin === 'final') return origin === 'errexit'
  if (isBoundToExit(shell)) return false
  const contained = kind === 'eval' ? shell.rules.evalContainsErrors : shell.rules.dotContainsErrors
  return contained === 'all' || (contained === 'expansion' && origin !== 'builtin' && origin !== 'reading')
}

/** Runs the commands of `eval` or `.`, and decides what an error in them does to the caller. */
export function* readNested(shell: Shell, reading: Reading, failureStatus?: number): Routine<number> {
  const { builtinName } = shell
  shell.traceDepth++
  shell.builtinName = undefined
  shell.line = reading.firstLine ?? 1
  try {
    return yield* readCommands(shell, reading)
  } catch (error) {
    if (error instanceof SyntaxFailure) {
      const exits = shell.rules.nestedSyntaxErrorExits
      const isFatal =
        exits === 'always' ||
        (exits === 'if-immediate' && error.isImmediate) ||
        (exits === 'in-eval' && reading.source.kind === 'eval')
      const status = failureStatus || shell.messages.nestedSyntaxErrorStatus || error.status
      throw new Abort(isFatal ? 'special' : 'command', status, 'reading')
    }
    if (!(error instanceof Abort) || !containsError(shell, reading.source, error)) throw error
    shell.jump = undefined
    return setStatus(shell, failureStatus || error.status)
  } finally {
    shell.builtinName = builtinName
  }
}

/** Runs a string as `eval` does. */
export function evaluate(shell: Shell, text: Bytes): Task<number> {
  const source: Source = { name: 'eval', kind: 'eval', text }
  shell.process.recorder?.run.keep(text.length)
  const firstLine = shell.rules.evalContinuesLineNumbers ? shell.line : 1
  const whole = text.includes('\n') && shell.rules.evalParsesAhead
  const run = (): Task<number> => {
    if (shell.conditionDepth && shell.options.errexit && shell.rules.errexitInEval === 'ends-eval')
      shell.conditionDepth = 0
    return go(readNested(shell, { source, firstLine, whole }))
  }
  return inFrame(shell, { kind: 'eval', name: 'eval', file: shell.file, args: [] }, run)
}

/** The text of a file of commands. */
export const withoutNul = (shell: Shell, text: Bytes): Bytes =>
  text.includes('\0') && !shell.rules.scriptsKeepNul ? text.replaceAll('\0', '') : text
