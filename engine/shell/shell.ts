// The state of one shell process.
import type { Dialect, Messages, Rules } from '../dialects/index.ts'
import type { Whereabouts } from '../dialects/messages/execution-prefix.ts'
import { rulesSetBy } from '../dialects/options.ts'
import type { Budget } from '../kernel/budget.ts'
import { type SystemError, systemError } from '../kernel/errors.ts'
import type { OpenFile } from '../kernel/open-file.ts'
import type { Process } from '../kernel/process.ts'
import type { Command, FunctionDefinition, Source } from '../syntax/tree.ts'
import type { Bytes } from '../text/bytes.ts'
import { BuiltinState } from './builtins/state.ts'
import { Abort, type Jump, type Reach } from './control.ts'
import { type PrefixStyle, prefixFor } from './error-prefix.ts'
import type { Purpose } from './execution/purpose.ts'
import { Jobs } from './jobs/table.ts'
import { Traps } from './jobs/traps.ts'
import { initialOptions } from './options/index.ts'
import type { Emulation } from './options/saving.ts'
import { placeOf } from './place.ts'
import { Positionals } from './positionals.ts'
import type { Redirections } from './redirection/saved.ts'
import { SharedMap } from './shared-map.ts'
import { Variables } from './variables/index.ts'

const WORK_PER_OPTION = 1536
const WORK_PER_RULE_TABLE = 12_288
const WORK_PER_MESSAGE = 800
/** Listings are costly to build. */
const WORK_PER_PRINTED_BYTE = 5
/** A function's tree and closures take this much for each byte of its text. */
const MEMORY_PER_SOURCE_BYTE = 150

const memoryOf = (value: ShellFunction | undefined): number =>
  value ? (value.definition.end - value.definition.start) * MEMORY_PER_SOURCE_BYTE : 0

export interface ShellFunction {
  readonly definition: FunctionDefinition
  /** The file that it was defined in, as `BASH_SOURCE` gives it. */
  readonly file: Bytes
  readonly readonly?: boolean
  readonly exported?: boolean
  /** `declare -t`: it inherits the DEBUG and RETURN traps. */
  readonly traced?: boolean
  /** For a function that was defined within zsh's `emulate -c`. */
  readonly emulation?: Emulation
}

/** Code that is running on behalf of other code. Frames never change, so a subshell shares its parent's. */
export interface CallFrame {
  readonly kind: 'function' | 'source' | 'eval' | 'trap'
  /** The function's name, the file's path, `eval`, or the trap's condition. */
  readonly name: Bytes
  /** The file that its code is in. */
  readonly file: Bytes
  /** `line` in the caller when the call was made. */
  readonly callLine: number
  /** `conditionDepth` when the call was made. */
  readonly conditionDepth: number
  readonly args: readonly Bytes[]
  readonly function?: ShellFunction
  readonly caller: CallFrame | undefined
  readonly depth: number
}

/** What all shells of one run share. */
export interface ShellHost {
  /** The user's script, once a shell has opened it. */
  script?: Source
  /** Lets a comparison see which rules a shell consults. */
  watchRules?(rules: Rules, shell: Shell): Rules
}

/** How the shell was started. Its subshells share this. */
export interface Startup {
  readonly host: ShellHost
  readonly dialect: Dialect
  /** `$$` and `$PPID`. */
  readonly pid: number
  readonly parentPid: number
  /** Where its commands come from: a file operand, `-c`, or stdin. */
  input: 'file' | 'argument' | 'stdin'
  /** The file operand, or the string after `-c`. */
  operand: Bytes
}

/** How far the parser has come in the text that the shell is reading. */
export interface Parsed {
  /** The complete command that it gave last. */
  readonly command?: Command
  /** The line on which that ends, and the line that the parser is now on. */
  readonly line: number
  readonly nextLine: number
}

/** By bash's name where bash has the option, and otherwise by zsh's (lower case, no underscores) or ksh's. */
export type Options = Readonly<Record<string, boolean | undefined>>

export class Shell {
  readonly dialect: Dialect
  readonly messages: Messages
  readonly budget: Budget
  /** Replaced, never changed. Read a rule only at the moment that it decides something: causes depend on that. */
  rules: Rules
  /** Replaced, never changed: use `setOption`. */
  options: Options
  readonly variables: Variables
  readonly functions: SharedMap<ShellFunction>
  readonly aliases: SharedMap<Bytes>
  readonly builtinState: BuiltinState
  readonly traps: Traps
  readonly jobs: Jobs

  /** `$0` outside any function or sourced file. */
  name: Bytes
  /** Replaced, never changed: use `setPositional` or `usePositionals`. */
  positionals: Positionals
  /** `$?`. */
  status: number
  /** `PIPESTATUS`: a number after anything but a pipeline of several stages. */
  pipeStatus: number | readonly number[]
  /** `$_`, as each value of the rule `lastArgumentIsSet` has it. */
  lastArgument: Bytes
  startedArgument: Bytes
  topLevelArgument: Bytes
  /** The status of the last command substitution in the command that is being expanded. */
  substitutionStatus: number | undefined = undefined
  /** `BASH_SUBSHELL`. */
  subshellLevel: number

  frame: CallFrame | undefined
  /** The line of the running command in its own file; `$LINENO` in most shells. */
  line: number
  parsed: Parsed
  /** The running command, for `BASH_COMMAND` and for marking errors. */
  command: Command | undefined
  /** The builtin that is running, which some shells name in every message. */
  builtinName: Bytes | undefined
  /** The style of the messages that ask for none. */
  errorStyle: PrefixStyle | undefined = undefined
  jump: Jump | undefined = undefined
  loopDepth: number
  functionDepth: number
  /** Above 0 inside a condition, where `set -e` and the ERR trap do not apply. */
  conditionDepth: number
  /** How often `set -x` repeats the first character of PS4, less one. */
  traceDepth: number
  /** Where stderr went when `set -x` began. */
  traceFile: OpenFile | undefined
  /** The start of a line of `set -x`, which zsh holds back and a subshell therefore writes too. */
  unflushedTrace: Bytes
  /** Set by `print`, and reported once the builtin has ended. */
  writeError: SystemError | undefined = undefined
  /** Process substitutions, to close when their command ends. Only zsh's `=( )` has a file. */
  readonly substitutions: { descriptor: number; file?: Bytes }[] = []
  /** What to undo when the running function returns, for `local -` and `emulate -L`. Absent outside functions. */
  onReturn: (() => void)[] | undefined
  /** The step under way has not been counted yet, because its words are still being expanded. */
  isExpanding = false
  isExpandingTracePrefix = false
  readonly purpose: Purpose
  redirections: Redirections
  /** A command whose failure is a `!`'s or a pipeline's to act on, unlike that of the commands inside it. */
  exemptCommand: Command | undefined = undefined
  /** The `!` or the `&&` list that gave the last status, if that is a failure to which `set -e` did not apply. */
  excusedFailure: Command | undefined = undefined
  /** Set once `exit` or `set -e` has begun to end a shell whose EXIT trap has yet to run. */
  isExiting = false
  private plainRules: Rules

  constructor(
    readonly process: Process,
    readonly startup: Startup,
    readonly parent?: Shell,
    kind: Purpose['kind'] = 'script',
  ) {
    process.reapsChildren = true
    this.dialect = startup.dialect
    this.messages = startup.dialect.messages
    this.budget = process.kernel.budget
    this.plainRules = parent?.plainRules ?? startup.dialect.rules
    this.rules = this.watched(this.plainRules)
    this.options = parent?.options ?? initialOptions(startup.dialect)
    this.name = parent?.name ?? process.argv[0]
    this.positionals = parent?.positionals ?? new Positionals([])
    this.status = parent?.status ?? 0
    this.pipeStatus = parent?.pipeStatus ?? []
    this.lastArgument = parent?.lastArgument ?? ''
    this.startedArgument = parent?.startedArgument ?? ''
    this.topLevelArgument = parent?.topLevelArgument ?? ''
    this.subshellLevel = parent?.subshellLevel ?? 0
    this.frame = parent?.frame
    this.line = parent?.line ?? 0
    this.parsed = parent?.parsed ?? { line: 0, nextLine: 0 }
    this.command = parent?.command
    this.builtinName = parent?.builtinName
    this.loopDepth = parent?.loopDepth ?? 0
    this.functionDepth = parent?.functionDepth ?? 0
    this.conditionDepth = parent?.conditionDepth ?? 0
    this.traceDepth = parent?.traceDepth ?? 0
    this.traceFile = parent?.traceFile
    this.unflushedTrace = parent?.unflushedTrace ?? ''
    this.onReturn = parent?.onReturn && []
    this.purpose = { kind, functionDepth: this.functionDepth }
    this.redirections = parent?.redirections ?? { hasInput: false, withheld: [] }
    this.functions = new SharedMap(this.budget, parent?.functions)
    this.aliases = new SharedMap(this.budget, parent?.aliases)
    this.builtinState = new BuiltinState(this.budget, parent?.builtinState)
    this.variables = new Variables(this, parent?.variables)
    this.traps = new Traps(this, parent?.traps)
    this.jobs = new Jobs(this, parent?.jobs)
  }

  /** The file that the running code is in. */
  get file(): Bytes {
    return this.frame?.file ?? (this.startup.input === 'file' ? this.startup.operand : this.name)
  }

  /** The innermost frame of one of these kinds. */
  innermost(...kinds: CallFrame['kind'][]): CallFrame | undefined {
    let { frame } = this
    while (frame && !kinds.includes(frame.kind)) frame = frame.caller
    return frame
  }

  get positional(): readonly Bytes[] {
    return this.positionals.all
  }

  setPositional(values: readonly Bytes[]): void {
    const positionals = new Positionals(values)
    this.process.hold(positionals.bytes - this.positionals.bytes)
    this.usePositionals(positionals)
  }

  /** For those whose memory the caller accounts for. */
  usePositionals(positionals: Positionals): void {
    this.positionals = positionals
    this.process.recorder?.change({ type: 'positional', values: positionals.all }, positionals.count * 8)
  }

  setOption(name: string, on: boolean): void {
    if (!this.options[name] === !on) return
    this.budget.work(WORK_PER_OPTION)
    this.options = { ...this.options, [name]: on }
    if (name === 'xtrace') this.traceFile = this.process.descriptors.find(2)
    this.process.recorder?.change({ type: 'option', name, on })
    const changes = rulesSetBy(this.dialect, name, on)
    if (changes) this.setRules(changes)
  }

  setRules(changes: Partial<Rules>): void {
    this.budget.work(WORK_PER_RULE_TABLE)
    this.plainRules = { ...this.plainRules, ...changes }
    this.rules = this.watched(this.plainRules)
  }

  /** Defines a function, changes its attributes or, without `value`, removes it. */
  setFunction(name: Bytes, value: ShellFunction | undefined): void {
    this.process.hold(memoryOf(value) - memoryOf(this.functions.get(name)))
    if (value) this.functions.set(name, value)
    else this.functions.delete(name)
    if (value) this.variables.functionDefined(name)
    this.traps.functionChanged(name, value !== undefined)
    this.process.recorder?.change({ type: 'function', name, place: value && placeOf(value.definition) })
  }

  /** A builtin's output. It never waits and never throws. */
  print(data: Bytes, descriptor = 1): void {
    this.budget.work(data.length * WORK_PER_PRINTED_BYTE)
    try {
      this.process.io.send(descriptor, data)
    } catch (error) {
      this.writeError = systemError(error)
    }
  }

  /** Writes to stderr as it is. */
  printError(text: Bytes): void {
    try {
      this.process.io.send(2, text)
    } catch (error) {
      // There is nowhere left to say that stderr failed.
      systemError(error)
    }
  }

  /** Reports an error after this shell's usual prefix, such as `script.sh: line 3: ` and then `builtin`'s name. */
  warn(message: Bytes, builtin?: Bytes, style = this.errorStyle): void {
    this.report(message, { builtin, style })
  }

  /** As `warn`, where the prefix must differ from the usual one in other ways. */
  report(message: Bytes, particulars: Partial<Whereabouts>): void {
    this.budget.work(WORK_PER_MESSAGE + (this.frame?.depth ?? 0))
    const place = this.command && placeOf(this.command)
    this.process.recorder?.change({ type: 'error', kind: 'runtime', message, place }, message.length)
    this.printError(`${prefixFor(this, { message, ...particulars })}${this.messages.shownInMessage(message)}\n`)
  }

  /** Reports an error, and abandons as much as `reach` says. */
  fail(message: Bytes, reach: Reach, status: number, builtin?: Bytes, style?: PrefixStyle): never {
    this.warn(message, builtin, style)
    throw new Abort(reach, status)
  }

  /** Ends the command because of something that the real shell can do and this one cannot. */
  unsupported(what: string): never {
    this.process.unsupported(what)
    this.printError(`shellscope: ${what} is not simulated\n`)
    throw new Abort('command', 2)
  }

  private watched(rules: Rules): Rules {
    return this.startup.host.watchRules?.(rules, this) ?? rules
  }
}
