// The traps that a shell has set.
import { SIGINT, SIGNALS, signalName, signalNumber } from '../../kernel/signals.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { CallFrame, Shell } from '../shell.ts'
import { trapFunction } from './trap-functions.ts'

const WORK_PER_TRAP = 384

/** The signals whose default action a shell delays until it has run its EXIT trap. */
const TERMINATING = 'HUP INT ILL TRAP ABRT BUS FPE USR1 SEGV USR2 PIPE ALRM TERM XCPU XFSZ VTALRM SYS'
  .split(' ')
  .map((name) => signalNumber(name) as number)

/** A condition is `EXIT`, `ERR`, `DEBUG`, `RETURN`, or a signal's name without `SIG`. */
export class Traps {
  private readonly actions = new Map<string, Bytes>()
  /** The parent's traps, which some shells still list in a subshell until it sets one. */
  inherited: ReadonlyMap<string, Bytes> | undefined
  /** The signals that were ignored when the shell started. A script cannot trap them. */
  readonly ignoredAtStart: ReadonlySet<number>
  /** The actions that every command looks at. */
  debug: Bytes | undefined = undefined
  error: Bytes | undefined = undefined
  /** The innermost handler that is running, and `$?` before it. */
  running: { condition: string; status: number; outer: Traps['running'] } | undefined
  /** Whether the ERR trap has run since the last step began. */
  hasReportedFailure = false
  /** `set -e` has begun to end the shell. */
  hasErrexited = false
  /** The EXIT trap has been started for the end of this shell, so one that is set now comes too late. */
  hasRunExit = false
  /** The call of the function that set the EXIT trap. */
  exitSetIn: CallFrame | undefined = undefined
  /** Where `set -e` ended the script, for an EXIT trap that still sees the calls and their arguments. */
  failedIn: Pick<Shell, 'frame' | 'positionals'> | undefined = undefined
  /** When bash resets one of these signals, it goes back to the action that it had before there was an EXIT trap. */
  private readonly trappedBeforeExit = new Set<number>()

  constructor(
    private readonly shell: Shell,
    parent?: Traps,
  ) {
    const { signals } = shell.process
    this.ignoredAtStart =
      parent?.ignoredAtStart ?? new Set(SIGNALS.filter((signal) => signals.get(signal) === 'ignore'))
    this.running = parent?.running
    this.inherited = parent?.actions.size ? new Map(parent.actions) : parent?.inherited
    for (const [condition, action] of parent?.actions ?? [])
      if (action === '' || this.reaches('subshell', condition)) this.store(condition, action)
      else shell.process.recorder?.change({ type: 'trap', condition })
  }

  /** Whether a trap that was set outside a function or a subshell applies inside it. */
  reaches(inside: 'function' | 'subshell', condition: string): boolean {
    const { options, rules } = this.shell
    if (condition === 'ERR') {
      const isInherited = inside === 'function' ? rules.functionsInheritErrorTrap : rules.subshellsInheritErrorTrap
      return isInherited || (options.errtrace === true && (inside === 'function' || rules.errtraceReachesSubshells))
    }
    if (condition === 'DEBUG' || condition === 'RETURN')
      return (
        options.functrace ||
        rules.debugTrapReaches === 'both' ||
        (inside === 'function' && rules.debugTrapReaches === 'functions')
      )
    return inside === 'function'
  }

  get isEmpty(): boolean {
    return this.actions.size === 0
  }

  /** Whether a trap may yet have to run, so that a program must not replace the shell. */
  get needsShell(): boolean {
    return [...this.actions].some(
      ([condition, action]) => action !== '' && condition !== 'DEBUG' && condition !== 'RETURN',
    )
  }

  get(condition: string): Bytes | undefined {
    return this.actions.get(condition)
  }

  entries(): ReadonlyMap<string, Bytes> {
    return this.actions
  }

  /** An empty action ignores the condition, and `undefined` restores the default. */
  set(condition: string, action: Bytes | undefined): void {
    const { process } = this.shell
    const signal = signalNumber(condition)
    if (signal && !this.canTrap(signal, condition)) return
    const hadExit = Boolean(this.actions.get('EXIT'))
    if (condition === 'EXIT') this.exitSetIn = this.shell.innermost('function')
    this.shell.budget.work(WORK_PER_TRAP)
    process.hold((action?.length ?? 0) - (this.actions.get(condition)?.length ?? 0))
    this.store(condition, action)
    process.recorder?.change({ type: 'trap', condition, action })
    if (signal) process.signals.set(signal, action === undefined ? 'default' : action ? 'catch' : 'ignore')
    const hasExit = Boolean(this.actions.get('EXIT'))
    if (signal && signal !== SIGINT && action !== undefined && !hasExit) this.trappedBeforeExit.add(signal)
    if ((hadExit || hasExit) && (signal || condition === 'EXIT')) this.guardExit(hasExit)
    if (signal && action === undefined && this.isRunning(condition) && this.shell.rules.handlerBlocksItsSignal)
      process.signals.set(signal, 'catch')
  }

  /** Hears of a function being defined or removed, which in zsh may set a trap. */
  functionChanged(name: Bytes, isDefined: boolean): void {
    const trap = trapFunction(name)
    if (!trap || !this.shell.rules.trapFunctions) return
    if (isDefined || this.get(trap.condition) === trap.action)
      this.set(trap.condition, isDefined ? trap.action : undefined)
  }

  /** The name of the function that is the trap for a condition, if one is. */
  functionFor(condition: string): Bytes | undefined {
    const [name] = this.get(condition)?.split(' ', 1) ?? ['']
    return trapFunction(name)?.action === this.get(condition) && this.shell.functions.has(name) ? name : undefined
  }

  isRunning(condition: string): boolean {
    let handler = this.running
    while (handler && handler.condition !== condition) handler = handler.outer
    return handler !== undefined
  }

  /** Whether a signal is pending that was caught only so that the EXIT trap can run before it ends the shell. */
  isFatal(signal: number): boolean {
    return this.shell.process.signals.pending.includes(signal) && !this.actions.has(signalName(signal) ?? '')
  }

  private canTrap(signal: number, condition: string): boolean {
    const { process, rules } = this.shell
    if (this.ignoredAtStart.has(signal)) return rules.ignoredSignalsCanBeTrapped
    const isIgnoredAsJob = process.signals.get(signal) === 'ignore' && !this.actions.has(condition)
    return !isIgnoredAsJob || rules.jobsCanTrapInterrupt
  }

  private guardExit(isTrapped: boolean): void {
    const { process, rules } = this.shell
    for (const signal of TERMINATING) {
      const name = signalName(signal) ?? ''
      if (this.isRunning(name) && rules.handlerBlocksItsSignal) continue
      if (this.actions.has(name) || process.signals.get(signal) === 'ignore') continue
      const ending = isTrapped ? rules.exitTrapOnSignal : 'skipped'
      const isGuarded = ending !== 'skipped' && !(ending === 'then-signal' && this.trappedBeforeExit.has(signal))
      process.signals.set(signal, isGuarded ? 'catch' : 'default')
    }
  }

  private store(condition: string, action: Bytes | undefined): void {
    if (action === undefined) this.actions.delete(condition)
    else this.actions.set(condition, action)
    if (condition === 'DEBUG') this.debug = action || undefined
    if (condition === 'ERR') this.error = action || undefined
  }
}
