// Pipelines, with `!` and `time`.

import type { Process } from '../../kernel/process.ts'
import { chain, each, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Command, Pipeline } from '../../syntax/tree.ts'
import type { Origin } from '../../trace/types.ts'
import { markAsPieces, runDebugTrap } from '../jobs/debug-trap.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { placeOf } from '../place.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { compile, compileOnce } from './compile.ts'
import { whileRedirected } from './containment.ts'
import { afterCommand, isFunctionCall } from './failure.ts'
import { locate, tracksLine } from './lines.ts'
import { isProgramCall } from './lookup.ts'
import { asCondition, asStep, countStep, type Runner, setStatus } from './step.ts'
import { compileForSubshell, type SubshellBody, startSubshell } from './subshell.ts'
import { timed } from './time.ts'

export interface Stage extends SubshellBody {
  command: Command
  origin: Origin
}

export function compileStages(commands: Command[], kind: Origin['kind']): Stage[] {
  markAsPieces(commands)
  return commands.map((command, index) => ({
    ...compileForSubshell(command),
    command,
    origin: {
      kind,
      place: placeOf(command),
      ...(commands.length > 1 && { stage: { number: index + 1, of: commands.length } }),
    },
  }))
}

/** Forks the first `count` stages, joined by pipes. If a stage is left, `output` is the descriptor that it must read. */
export function startStages(
  shell: Shell,
  stages: Stage[],
  count = stages.length,
): { children: Shell[]; output?: number } {
  const { descriptors, io } = shell.process
  const children: Shell[] = []
  let input: number | undefined
  for (const [index, stage] of stages.slice(0, count).entries()) {
    const pipe = index < stages.length - 1 ? io.pipe(3) : undefined
    const child = startSubshell(shell, stage.origin, stage)
    Object.assign(child.purpose, { stage: stage.command, pipesOutput: pipe !== undefined })
    // bash does not think of a stage that is one simple command as a subshell.
    if (stages.length > 1 && stage.command.type === 'simple' && !isFunctionCall(shell, stage.command))
      child.subshellLevel--
    if (input !== undefined) {
      child.redirections = { ...child.redirections, hasInput: true, pipedInto: stage.command }
      child.process.descriptors.move(input, 0)
      descriptors.close(input)
    }
    if (pipe) {
      child.process.descriptors.close(pipe.read)
      child.process.descriptors.move(pipe.write, 1)
      descriptors.close(pipe.write)
    }
    input = pipe?.read
    children.push(child)
  }
  return { children, output: input }
}

/** bash runs the DEBUG trap for each simple stage before it forks any. */
export function debugStages(shell: Shell, stages: Stage[]): Task<void> {
  return each(stages, ({ command }) => {
    if (command.type !== 'simple') return false
    locate(shell, command)
    return shell.traps.debug !== undefined && shell.rules.debugTrapPrecedes === 'steps' && runDebugTrap(shell)
  })
}

export function pipelineStatus(shell: Shell, statuses: readonly number[]): number {
  const last = statuses[statuses.length - 1]
  if (last || !shell.options.pipefail) return last
  // ksh keeps only a byte of an earlier stage's status, and so loses the 256 that marks a signal.
  return (statuses.findLast((status) => status !== 0) ?? 0) & 255
}

/** The pipeline's own failure is what counts, and in most shells it must not count twice. */
function failsOnItsOwn(shell: Shell, stage: Command): boolean {
  if (shell.traps.error === undefined || shell.options.errexit) return false
  return !isProgramCall(shell, stage) && shell.rules.lastStageTrapsAgain === 'unless-program'
}

function* runLastStageHere(shell: Shell, stages: Stage[]): Routine<number[]> {
  const { children, output } = startStages(shell, stages, stages.length - 1)
  const processes = children.map(({ process }): Process => process)
  const saved = new SavedDescriptors(shell)
  saved.save(0)
  shell.process.descriptors.move(output as number, 0)
  const last = stages[stages.length - 1].command
  shell.redirections = { ...shell.redirections, hasInput: true, pipedInto: last }
  const { exemptCommand } = shell
  if (!failsOnItsOwn(shell, last)) shell.exemptCommand = last
  const status = yield* settle(
    ensure(
      () => whileRedirected(shell, () => compileOnce(last)(shell)),
      () => {
        saved.restore()
        shell.exemptCommand = exemptCommand
      },
    ),
  )
  if (!shell.options.pipefail && !shell.rules.pipelineWaitsForAllStages) return [status]
  return [...(yield* settle(waitForForeground(shell, processes, [], false))), status]
}

function compileStagesInForeground(command: Pipeline): Runner {
  const stages = compileStages(command.stages, 'pipeline')

  function* run(shell: Shell): Routine<number> {
    yield* settle(countStep(shell, 'pipeline'))
    const { line } = shell
    let statuses: number[]
    if (shell.rules.lastStageInShell && !(shell.options.lastpipe && shell.options.monitor))
      statuses = yield* runLastStageHere(shell, stages)
    else {
      yield* settle(debugStages(shell, stages))
      const processes = startStages(shell, stages).children.map(({ process }) => process)
      statuses = yield* settle(waitForForeground(shell, processes, command.stages))
    }
    if (!tracksLine(shell, command)) shell.line = line
    shell.pipeStatus = statuses
    shell.process.recorder?.stagesEnded(statuses)
    return pipelineStatus(shell, statuses)
  }

  return asStep(command, (shell) => go(run(shell)), { debugged: false })
}

function endsInCall(shell: Shell, { stages }: Pipeline): boolean {
  const last = stages.at(-1)
  return last?.type === 'simple' && (isFunctionCall(shell, last) || /^(eval|source|\.)$/.test(last.words[0]?.text))
}

function negated(run: Runner, pipeline: Pipeline): Runner {
  const [command, second] = pipeline.stages
  const asTested = asCondition(run, pipeline, '!')
  const isCall = (shell: Shell): boolean => command !== undefined && !second && isFunctionCall(shell, command)
  const test: Runner = (shell) => {
    const { exemptCommand } = shell
    if (!isCall(shell) || shell.options.errexit || shell.rules.negationAlwaysIgnoresErrexit) return asTested(shell)
    shell.exemptCommand = command
    return ensure(
      () => run(shell),
      () => Object.assign(shell, { exemptCommand }),
    )
  }
  function negate(shell: Shell, status: number): Task<number> {
    if (shell.jump?.type === 'return') return status
    setStatus(shell, Number(!status))
    shell.excusedFailure = status ? undefined : pipeline
    const isWatched = !status && !shell.conditionDepth && (shell.options.errexit || shell.traps.error !== undefined)
    if (!isWatched || !endsInCall(shell, pipeline) || !shell.rules.errexitAfterNegatedCall) return shell.status
    const reacted = afterCommand(shell, pipeline, 1)
    shell.excusedFailure = undefined
    return reacted
  }
  return (shell) => chain(test(shell), (status) => negate(shell, status))
}

export function compilePipeline(command: Pipeline): Runner {
  const { stages } = command
  markAsPieces(stages)
  const nothing: Runner = (shell) => setStatus(shell, 0)
  const plain = stages.length > 1 ? compileStagesInForeground(command) : stages.length ? compile(stages[0]) : nothing
  const run = command.negated ? negated(plain, command) : plain
  return command.timed ? timed(command, run) : run
}
