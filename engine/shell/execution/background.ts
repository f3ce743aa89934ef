// Commands that the shell does not wait for: `&` and coprocesses.
import { SIGINT, SIGQUIT } from '../../kernel/signals.ts'
import { chain } from '../../kernel/task.ts'
import type { Background, Command, Coprocess } from '../../syntax/tree.ts'
import { closeCoprocessPipes } from '../jobs/report.ts'
import type { Shell } from '../shell.ts'
import { compileStages, debugStages, type Stage, startStages } from './pipeline.ts'
import { moveToHighDescriptor } from './process-substitution.ts'
import { asStep, countStep, type Runner } from './step.ts'

function startJob(shell: Shell, stages: Stage[], command: Command): Shell[] {
  const { children } = startStages(shell, stages)
  for (const { process } of children) {
    if (shell.options.monitor) process.group = children[0].process.pid
    // Without job control, Ctrl-C reaches the whole group, so a job must be deaf to it.
    else for (const signal of [SIGINT, SIGQUIT]) process.signals.set(signal, 'ignore')
  }
  shell.jobs.add(
    children.map(({ process }) => process),
    stages.map((stage) => stage.command),
    command,
  )
  return children
}

export function compileBackground(background: Background): Runner {
  const { command } = background
  const isPlainPipeline = command.type === 'pipeline' && !command.negated && !command.timed
  const stages = compileStages(isPlainPipeline ? command.stages : [command], 'background')

  function start(shell: Shell): number {
    const [{ process }] = startJob(shell, stages, command)
    const keepsInput = shell.options.monitor || (shell.redirections.hasInput && shell.rules.jobsReadRedirectedInput)
    if (!keepsInput) process.descriptors.set(0, process.files.openFile('/dev/null', { read: true }))
    if (background.disowned) shell.jobs.disown(shell.jobs.list[shell.jobs.list.length - 1])
    return 0
  }

  const run: Runner = (shell) =>
    chain(debugStages(shell, stages), () => chain(countStep(shell, 'background'), () => start(shell)))
  return asStep(background, run, { debugged: false })
}

export function compileCoprocess(coprocess: Coprocess): Runner {
  const stages = compileStages([coprocess.command], 'coprocess')

  function start(shell: Shell): number {
    const { descriptors, io } = shell.process
    const previous = shell.jobs.coprocess
    if (previous && !previous.name) {
      if (previous.write !== undefined && !previous.process.ending && shell.rules.coprocessDescriptorsMove)
        shell.fail(shell.messages.secondCoprocess, 'shell', 1)
      closeCoprocessPipes(shell)
    }
    const [fromChild, toChild] = [io.pipe(3), io.pipe(3)]
    const [read, childOutput, childInput, write] = [fromChild.read, fromChild.write, toChild.read, toChild.write].map(
      (descriptor) => moveToHighDescriptor(shell, descriptor, true),
    )
    const [{ process }] = startJob(shell, stages, coprocess)
    process.descriptors.move(childInput, 0)
    process.descriptors.move(childOutput, 1)
    for (const descriptor of [read, write]) process.descriptors.close(descriptor)
    for (const descriptor of [childInput, childOutput]) descriptors.close(descriptor)
    const name = shell.rules.coprocessInVariable ? (coprocess.name ?? 'COPROC') : undefined
    shell.jobs.coprocess = { read, write, process, name }
    if (name) {
      shell.variables.setArray(name, [String(read), String(write)])
      shell.variables.set(`${name}_PID`, String(process.pid))
    }
    return 0
  }

  return asStep(coprocess, (shell) => chain(countStep(shell, 'background'), () => start(shell)), { debugged: false })
}
