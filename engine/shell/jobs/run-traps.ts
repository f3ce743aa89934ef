// Running trap handlers.

import { SIGCHLD, SIGINT, signalName, signalNumber } from '../../kernel/signals.ts'
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { inFrame, takeReturn } from '../execution/frames.ts'
import { enclosingLine } from '../execution/lines.ts'
import { readCommands, SyntaxFailure } from '../execution/reader.ts'
import type { Shell } from '../shell.ts'
import { endBySignal } from './exit-trap.ts'
import { hasEnded } from './table.ts'

/** The conditions that a command, and not a signal, gives rise to. */
export const OF_A_COMMAND = ['ERR', 'DEBUG', 'RETURN']

function firstLineOf(shell: Shell, condition: string): number {
  const counting = shell.rules.trapLines
  if (counting === 'enclosing') return condition === 'DEBUG' || condition === 'EXIT' ? shell.line : enclosingLine(shell)
  if (counting === 'own') return OF_A_COMMAND.includes(condition) ? shell.line : 1
  return condition === 'EXIT' ? 1 : shell.line
}

function containsError(shell: Shell, condition: string, { origin }: Abort): boolean {
  if (condition === 'EXIT' || origin === 'final' || shell.traps.functionFor(condition)) return false
  const contained = shell.rules.trapsContainErrors
  return contained === 'all' || contained === condition
}

function* readHandler(shell: Shell, condition: string, text: Bytes, firstLine: number): Routine<number> {
  if (condition !== 'EXIT') shell.traceDepth++
  if (shell.conditionDepth && !(signalNumber(condition) && shell.rules.conditionReachesSignalTrap))
    shell.conditionDepth = 0
  try {
    return yield* readCommands(shell, { source: { name: `trap ${condition}`, kind: 'trap', text }, firstLine })
  } catch (error) {
    if (error instanceof Abort && containsError(shell, condition, error)) return error.status
    if (!(error instanceof SyntaxFailure)) throw error
    if (shell.rules.trapSyntaxErrorExits) throw new Abort('shell', error.status)
    return error.status
  }
}

/** Runs a handler, and gives its status. `$?` and the like are afterwards as they were. */
export function* runHandler(shell: Shell, condition: string, text: Bytes): Routine<number> {
  const { status, pipeStatus, startedArgument, substitutionStatus, isExpanding, builtinName, jump, traps } = shell
  const firstLine = firstLineOf(shell, condition)
  const outer = traps.running
  traps.running = { condition, status, outer }
  shell.jump = undefined
  shell.builtinName = undefined
  try {
    const callee = { kind: 'trap', name: condition, file: shell.file, args: [] } as const
    const result = yield* settle(inFrame(shell, callee, () => go(readHandler(shell, condition, text, firstLine))))
    shell.jump ??= jump
    if (shell.jump === jump || shell.jump?.type !== 'return') shell.status = status
    return result
  } finally {
    traps.running = outer
    Object.assign(shell, { pipeStatus, startedArgument, substitutionStatus, isExpanding, builtinName })
  }
}

export function runIfSet(shell: Shell, condition: string): Task<number> {
  const { traps } = shell
  const action = traps.get(condition)
  if (!action || traps.isRunning(condition)) return 0
  if (traps.running && OF_A_COMMAND.includes(condition) && !shell.rules.handlersSetOffTraps) return 0
  return go(runHandler(shell, condition, action))
}

export const runErrorTrap = (shell: Shell): Task<number> =>
  chain(runIfSet(shell, 'ERR'), (status) => {
    shell.traps.hasReportedFailure = true
    return status
  })

export function runReturnTrap(shell: Shell): Task<void> {
  if (shell.traps.isRunning('DEBUG')) return undefined
  return chain(runIfSet(shell, 'RETURN'), () => takeReturn(shell))
}

function* runForSignal(shell: Shell, condition: string): Routine<void> {
  const status = yield* settle(runIfSet(shell, condition))
  // One of zsh's trap functions says by failing that it has not dealt with the signal.
  if (status && shell.traps.functionFor(condition))
    throw new Abort('shell', signalNumber(condition) === SIGINT ? status : 1)
}

function* runForChildren(shell: Shell): Routine<void> {
  const { process, jobs } = shell
  const counting = shell.rules.childTrapRuns
  const ended = jobs.list.filter((job) => hasEnded(job) && !job.hasRunTrap)
  for (const job of ended) job.hasRunTrap = true
  const runs = {
    'per-child': process.signals.endedChildren,
    'per-job': ended.length,
    once: 1,
  }[counting]
  for (let run = 0; run < runs; run++) yield* runForSignal(shell, 'CHLD')
  // The handler's own children do not count.
  process.signals.endedChildren = 0
}

function* runPending(shell: Shell): Routine<void> {
  const { pending } = shell.process.signals
  const { traps } = shell
  const isDue = (signal: number): boolean =>
    !traps.isRunning(signalName(signal) ?? '') || (traps.isFatal(signal) && !shell.rules.handlerBlocksItsSignal)
  for (let index = pending.findIndex(isDue); index >= 0; index = pending.findIndex(isDue)) {
    const [signal] = pending.splice(index, 1)
    const condition = signalName(signal) ?? ''
    if (traps.get(condition) === undefined) yield* endBySignal(shell, signal)
    else yield* signal === SIGCHLD ? runForChildren(shell) : runForSignal(shell, condition)
  }
}

/** Acts on the signals that have been caught since the last command. */
export const runSignalTraps = (shell: Shell): Task<void> => go(runPending(shell))
