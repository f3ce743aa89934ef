// What happens around every command that the user sees as one step.

import { chain, type Pending, type Task } from '../../kernel/task.ts'
import type { Command, Span } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Test } from '../../trace/clues.ts'
import type { StepKind } from '../../trace/types.ts'
import { Abort, Exit } from '../control.ts'
import { debugStep } from '../jobs/debug-trap.ts'
import { placeOf } from '../place.ts'
import type { Shell } from '../shell.ts'
import { afterCommand } from './failure.ts'
import { locate, locateLine } from './lines.ts'
import { isWholeStage } from './purpose.ts'

/** A compiled command. It leaves its status in `shell.status` as well as giving it. */
export type Runner = (shell: Shell) => Task<number>

export interface StepOptions {
  /** The part of the command to mark, if not all of it. */
  span?: Span
  /** False for the head of a loop or a `case`, which leaves `$?` alone. */
  hasStatus?: boolean
  /** False for what the DEBUG trap does not precede. */
  debugged?: boolean
}

export const NO_WORDS: Bytes[] = []

/** Makes `body` one step. It must call `countStep` once it knows what will run. */
export function asStep(command: Command, body: Runner, options: StepOptions = {}): Runner {
  const { span = command, hasStatus = true, debugged = true } = options
  const place = { source: command.source, start: span.start, end: span.end }

  function perform(shell: Shell): Task<number> {
    const { process } = shell
    const hadErrorTrap = shell.traps.error !== undefined
    if (hadErrorTrap) shell.traps.hasReportedFailure = false
    const descriptors = shell.substitutions.length
    process.recorder?.openStep(place, process.line, shell.conditionDepth)
    shell.isExpanding = true
    shell.excusedFailure = undefined
    let task: Task<number>
    try {
      task = body(shell)
    } catch (error) {
      task = recover(shell, error, descriptors)
      return finish(shell, task, hadErrorTrap, descriptors)
    }
    if (typeof task === 'number') return finish(shell, task, hadErrorTrap, descriptors)
    return finishLater(shell, task, hadErrorTrap, descriptors)
  }

  function finishLater(shell: Shell, task: Pending<number>, hadErrorTrap: boolean, descriptors: number): Task<number> {
    return task.add<number>({
      onValue: (status) => finish(shell, status as number, hadErrorTrap, descriptors),
      onError: (error) => finish(shell, recover(shell, error, descriptors), hadErrorTrap, descriptors),
    })
  }

  function finish(shell: Shell, status: number, hadErrorTrap: boolean, descriptors: number): Task<number> {
    shell.process.recorder?.closeStep(status)
    if (!hasStatus) return status
    if (shell.substitutions.length > descriptors) closeSubstitutions(shell, descriptors)
    if (command.type !== 'pipeline') shell.pipeStatus = status
    shell.status = status
    if (status === 0 && !shell.process.signals.pending.length) return 0
    if (command.type === 'pipeline') locateLine(shell, command)
    return afterCommand(shell, command, status, hadErrorTrap)
  }

  function performUnlessSkipped(shell: Shell): Task<number> {
    return chain(debugStep(shell, command), (skip) => (skip || shell.jump ? shell.status : perform(shell)))
  }

  return (shell) => {
    locate(shell, command)
    return debugged && shell.traps.debug !== undefined ? performUnlessSkipped(shell) : perform(shell)
  }
}

/** Gives the step its number, and lets other processes and signals have their turn before it runs. */
export function countStep(shell: Shell, kind: StepKind, words: Bytes[] = NO_WORDS, assignments = 0): Task<void> {
  shell.isExpanding = false
  const task = shell.process.step()
  shell.process.recorder?.numberStep(kind, words, assignments)
  return task
}

/** bash expands the words of a forked simple command before it has given up its parent's traps. */
function adoptExitTrap(shell: Shell): void {
  const action = shell.parent?.traps.get('EXIT')
  if (action && shell.rules.failedStageRunsExitTrap) shell.traps.set('EXIT', action)
}

/** zsh's `case` has already set the status to 0 when it fails, which only the end of a script file corrects. */
function withOwnStatus(shell: Shell, error: Abort): Abort {
  if (shell.command?.type !== 'case' || error.reach !== 'shell' || error.origin === 'final') return error
  const isCorrected = !shell.parent && shell.startup.input !== 'argument'
  return isCorrected || !shell.rules.expansionErrorKeepsStatus ? error : new Abort('shell', 0, error.origin)
}

/** Turns an error that fails only this command into its status, and passes any other on. */
function recover(shell: Shell, thrown: unknown, descriptors: number): number {
  if (!(thrown instanceof Abort || thrown instanceof Exit)) throw thrown
  const error = thrown instanceof Abort ? withOwnStatus(shell, thrown) : thrown
  if (shell.isExpanding) {
    shell.isExpanding = false
    if (isWholeStage(shell, shell.command)) adoptExitTrap(shell)
    shell.process.kernel.step()
    shell.process.recorder?.numberStep('builtin', NO_WORDS)
  }
  if (error instanceof Abort && (error.reach === 'command' || error.reach === 'special')) return error.status
  shell.process.recorder?.closeStep(error.status)
  closeSubstitutions(shell, descriptors)
  throw error
}

export function closeSubstitutions(shell: Shell, keep: number): void {
  const { descriptors, files } = shell.process
  for (const { descriptor, file } of shell.substitutions.splice(keep)) {
    if (file && files.find(file)?.kind === 'file') files.unlink(file)
    descriptors.close(descriptor)
  }
}

/** Runs a command where `set -e` and the ERR trap do not apply. Whoever catches an error restores the depth. */
export function asCondition(run: Runner, command: Command, keyword: Test['keyword']): Runner {
  const test: Test = { ...placeOf(command), keyword }
  const leave = (shell: Shell, status: number): number => {
    shell.conditionDepth--
    return status
  }
  const leaveLater = (shell: Shell, task: Pending<number>): Task<number> => task.next((status) => leave(shell, status))
  return (shell) => {
    const { recorder } = shell.process
    if (recorder) recorder.tests[shell.conditionDepth] = test
    shell.conditionDepth++
    const task = run(shell)
    return typeof task === 'number' ? leave(shell, task) : leaveLater(shell, task)
  }
}

export function setStatus(shell: Shell, status: number): number {
  shell.status = status
  return status
}
