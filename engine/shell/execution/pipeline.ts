// Pipelines, with `!` and `time`.
import type { Process } from '../../kernel/process.ts'
import { chain, each, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Command, Pipeline } from '../../syntax/tree.ts'
import type { Origin } from '../../trace/types.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { runDebugTrap } from '../jobs/run-traps.ts'
import { placeOf } from '../place.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { compile, compileOnce } from './compile.ts'
import { asCondition, asStep, countStep, locate, type Runner, setStatus } from './step.ts'
import { compileForSubshell, type SubshellBody, startSubshell } from './subshell.ts'
import { timed } from './time.ts'

export interface Stage extends SubshellBody {
  command: Command
  origin: Origin
}

export function compileStages(commands: Command[], kind: Origin['kind']): Stage[] {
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
    if (stage.command.type === 'simple') {
      // bash does not think of a stage that is one simple command as a subshell: the pipeline has run its traps.
      if (stages.length > 1 && !shell.functions.has(stage.command.words[0]?.text)) child.subshellLevel--
      child.traps.skipFor = stage.command
    }
    child.hasRedirectedInput ||= input !== undefined
    child.pipedOutput = pipe && stage.command
    if (input !== undefined) {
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
    return shell.traps.debug !== undefined && runDebugTrap(shell)
  })
}

export function pipelineStatus(shell: Shell, statuses: readonly number[]): number {
  return shell.options.pipefail ? (statuses.findLast((status) => status !== 0) ?? 0) : statuses[statuses.length - 1]
}

function* runLastStageHere(shell: Shell, stages: Stage[]): Routine<number[]> {
  const { children, output } = startStages(shell, stages, stages.length - 1)
  const processes = children.map(({ process }): Process => process)
  const saved = new SavedDescriptors(shell)
  saved.save(0)
  shell.hasRedirectedInput = true
  shell.process.descriptors.move(output as number, 0)
  const last = stages[stages.length - 1].command
  // The pipeline's own failure is what counts, and it must not count twice.
  const { exemptCommand } = shell
  shell.exemptCommand = last
  const status = yield* settle(
    ensure(
      () => compileOnce(last)(shell),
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
    let statuses: number[]
    if (shell.rules.lastStageInShell && !(shell.options.lastpipe && shell.options.monitor))
      statuses = yield* runLastStageHere(shell, stages)
    else {
      yield* settle(debugStages(shell, stages))
      const processes = startStages(shell, stages).children.map(({ process }) => process)
      statuses = yield* settle(waitForForeground(shell, processes, command.stages))
    }
    shell.pipeStatus = statuses
    const step = shell.process.recorder?.step
    if (step) step.stageStatuses = statuses
    return pipelineStatus(shell, statuses)
  }

  return asStep(command, (shell) => go(run(shell)), { debugged: false })
}

function negated(run: Runner, [command, second]: Command[]): Runner {
  const asTested = asCondition(run)
  const test: Runner = (shell) => {
    const { exemptCommand, options, functions, rules } = shell
    const isCall = !second && command.type === 'simple' && functions.has(command.words[0]?.text)
    if (!isCall || options.errexit || rules.negationAlwaysIgnoresErrexit) return asTested(shell)
    shell.exemptCommand = command
    return ensure(
      () => run(shell),
      () => Object.assign(shell, { exemptCommand }),
    )
  }
  return (shell) =>
    chain(test(shell), (status) => (shell.jump?.type === 'return' ? status : setStatus(shell, Number(!status))))
}

export function compilePipeline(command: Pipeline): Runner {
  const { stages } = command
  const nothing: Runner = (shell) => setStatus(shell, 0)
  const plain = stages.length > 1 ? compileStagesInForeground(command) : stages.length ? compile(stages[0]) : nothing
  const run = command.negated ? negated(plain, stages) : plain
  return command.timed ? timed(command, run) : run
}
