// What follows a command: the traps that are due and, if it failed, the ERR trap and `set -e`.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { Command } from '../../syntax/tree.ts'
import { Abort } from '../control.ts'
import { exitShell, runExitTrap } from '../jobs/exit-trap.ts'
import { runErrorTrap, runSignalTraps } from '../jobs/run-traps.ts'
import { placeOf } from '../place.ts'
import type { Shell } from '../shell.ts'
import { isProgramCall } from './lookup.ts'
import { isWholeStage } from './purpose.ts'

export const isFunctionCall = (shell: Shell, command: Command): boolean =>
  command.type === 'simple' && shell.functions.has(command.words[0]?.text)

/** A pipeline counts as its last stage does, and a compound command as it would without its redirections. */
function decidingPart(command: Command): Command {
  const part = command.type === 'pipeline' ? command.stages[command.stages.length - 1] : command
  return part.type === 'redirected' && part.command.type === 'subshell' ? part.command : part
}

const returnCanFail = (shell: Shell): boolean =>
  shell.frame?.kind === 'source' ? shell.rules.returnFailsInsideSourcedFile : shell.rules.returnFailsInsideFunction

function countsAsFailure(shell: Shell, command: Command): boolean {
  const { jump, rules } = shell
  if (jump?.type === 'return' && (jump.exitStatus !== undefined || !returnCanFail(shell))) return false
  if (shell.excusedFailure && shell.excusedFailure !== command && rules.callsInheritExemption) return false
  if (command.type === 'arithmetic') return rules.errexitOnArithmetic
  return command.type !== 'conditional' || rules.errexitOnConditional
}

/** The exemption of `a && b` reaches the caller of `body` only from within a compound command. */
export function endExemption(shell: Shell, body: Command): void {
  const { excusedFailure } = shell
  if (excusedFailure?.type !== 'and-or') return
  const inner = body.type === 'group' ? body.body : body
  if ((inner.type === 'list' ? inner.commands.at(-1) : inner) === excusedFailure) shell.excusedFailure = undefined
}

function errorTrapRuns(shell: Shell, command: Command, hadErrorTrap: boolean): number {
  const { traps, rules } = shell
  if (traps.error === undefined || isWholeStage(shell, command)) return 0
  const isSole = shell.purpose.kind === 'subshell' && shell.purpose.remainder === command
  if (isSole && (command.type === 'subshell' || isProgramCall(shell, command)) && rules.soleCommandSkipsErrorTrap)
    return 0
  if (!hadErrorTrap && rules.errorTrapMustPrecede) return 0
  if (traps.hasReportedFailure) {
    const repeats = rules.errorTrapRepeats
    if (repeats === 'never' || (repeats === 'not-for-calls' && isFunctionCall(shell, command))) return 0
  }
  const { type } = decidingPart(command)
  const isForkedCompound = type === 'subshell' || (command.type === 'pipeline' && type !== 'simple')
  if (isForkedCompound && !rules.errorTrapOnSubshell) return 0
  const mayRepeat = command.type === 'pipeline' && type === 'subshell' && !shell.options.errexit
  return mayRepeat && rules.lastStageTrapsAgain === 'subshell' ? 2 : 1
}

export function applyErrexit(shell: Shell, status: number): Task<number> {
  if (shell.innermost('eval') && shell.rules.errexitInEval === 'ends-eval') throw new Abort('shell', status, 'errexit')
  return exitShell(shell, status, 'errexit')
}

function noteFailure({ process, options, traps }: Shell, command: Command, status: number): void {
  process.recorder?.change({
    type: 'untested-failure',
    status,
    isTrapped: traps.error !== undefined,
    exits: options.errexit === true,
    place: placeOf(command),
  })
}

function reactToFailure(shell: Shell, command: Command, status: number, hadErrorTrap: boolean): Task<number> {
  const { options, traps, jump } = shell
  const isWatched = options.errexit || options.errreturn || traps.error !== undefined
  if (shell.process.recorder && !isWatched && !jump && !shell.purpose.isTested) noteFailure(shell, command, status)
  if (!isWatched || !countsAsFailure(shell, command)) return shell.status
  noteFailure(shell, command, status)
  const runs = errorTrapRuns(shell, command, hadErrorTrap)
  const trapped = runs ? chain(runErrorTrap(shell), (first) => (runs > 1 ? runErrorTrap(shell) : first)) : undefined
  return chain<number | undefined, number>(trapped, (handled) => {
    if (shell.jump !== jump) return shell.status
    if (handled !== undefined && shell.options.errexit && traps.get('EXIT') && shell.rules.exitTrapSeesErrorTrap)
      return chain(runExitTrap(shell, handled, false), (ending) =>
        applyErrexit(shell, ending === handled ? status : ending),
      )
    if (shell.options.errexit || (shell.options.errreturn && !shell.onReturn)) return applyErrexit(shell, status)
    if (shell.options.errreturn) shell.jump ??= { type: 'return' }
    return shell.status
  })
}

/** Unlike `set -e`, zsh's `errreturn` applies in a function that is called as a condition. */
function returnFromTestedCall(shell: Shell, command: Command): number {
  const isUntested = shell.innermost('function')?.conditionDepth === shell.conditionDepth
  if (isUntested && countsAsFailure(shell, command)) shell.jump ??= { type: 'return' }
  return shell.status
}

export function afterCommand(shell: Shell, command: Command, status: number, hadErrorTrap = true): Task<number> {
  const failed = status !== 0 && command !== shell.exemptCommand
  const signals = shell.process.signals.pending.length ? runSignalTraps(shell) : undefined
  const goOn = (): Task<number> => {
    if (failed && !shell.conditionDepth) return reactToFailure(shell, command, status, hadErrorTrap)
    return failed && shell.options.errreturn ? returnFromTestedCall(shell, command) : shell.status
  }
  return signals instanceof Pending ? signals.next(goOn) : goOn()
}

export function afterWhileLoop(shell: Shell, status: number): Task<number> {
  const isReported = status !== 0 && shell.traps.hasReportedFailure && !shell.jump && !shell.conditionDepth
  return isReported && shell.rules.whileLoopTrapsAgain ? chain(runErrorTrap(shell), () => shell.status) : status
}
