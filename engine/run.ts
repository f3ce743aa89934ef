// One run: builds the machine, starts the shell on the script, and collects what they leave.
import type { Input, Result, Stopped } from './contract.ts'
import { SHELL_IDS, type ShellId } from './dialects/define.ts'
import { type Dialect, dialectOf, type Rules } from './dialects/index.ts'
import { COMMANDS, shellsOnMachine } from './dialects/launch.ts'
import { notesOf } from './explain/notes/index.ts'
import { DEFAULT_LIMITS, type Limits } from './kernel/budget.ts'
import { exportFiles, importFiles, toBytes } from './kernel/entries.ts'
import { CodeNotLoaded, RunStopped } from './kernel/errors.ts'
import { exec } from './kernel/exec.ts'
import { Kernel } from './kernel/kernel.ts'
import { DEFAULT_ENVIRONMENT, installMachine, USER } from './kernel/machine.ts'
import type { Main, Process } from './kernel/process.ts'
import { signalNumber } from './kernel/signals.ts'
import { StandardStreams } from './kernel/standard-streams.ts'
import { PROGRAM_GROUPS } from './programs/catalogue.ts'
import { programsOf } from './programs/index.ts'
import { mainOf } from './programs/support/invocation.ts'
import type { ShellHost } from './shell/shell.ts'
import { startShell } from './shell/startup/start.ts'
import { decode, encode, toByteArray } from './text/bytes.ts'
import { Recorder, type StepWatcher } from './trace/recorder.ts'

/** How the rest of the library looks into a run and changes it. */
export interface Probe extends Pick<ShellHost, 'watchRules'> {
  /** Stands in for the dialect of the chosen shell. */
  dialect?: Dialect
  watchSteps?: StepWatcher
  /** Called whenever a process reads the run's own stdin. */
  onStdinRead?(): void
}

const SCRIPT = 'script.sh'
/** The status of a run that was stopped before its shell ended: that of a killed process. */
const STOPPED_STATUS = 137

function refuse(message: string): never {
  throw new RunStopped('input', message)
}

function limitsOf(input: Input): Limits {
  const given = Object.entries(input.limits ?? {}).filter(([, limit]) => limit !== undefined)
  for (const [name, limit] of given) if (!(limit >= 0)) refuse(`limits.${name} must be a number that is 0 or more.`)
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) }
}

const signalsOf = (input: Input): { step: number; signal: number }[] =>
  (input.signals ?? []).map(({ step, signal }) => ({
    step,
    signal: signalNumber(signal.toUpperCase().replace(/^SIG/, '')) ?? refuse(`There is no signal "${signal}".`),
  }))

function attachRecorder(kernel: Kernel, streams: StandardStreams, { watchSteps }: Probe): Recorder {
  const { tracedSteps, memoryBytes } = kernel.budget.limits
  const onFull = (): void => {
    kernel.recorder = undefined
    for (const process of kernel.processes.values()) process.recorder = process.descriptors.recorder = undefined
  }
  kernel.recorder = new Recorder({
    clock: kernel.clock,
    maxSteps: tracedSteps,
    maxBytes: memoryBytes / 2,
    onFull,
    watchSteps,
  })
  for (const [stream, inode] of streams.inodes()) kernel.recorder.streams.set(inode, stream)
  return kernel.recorder
}

function startScript(kernel: Kernel, streams: StandardStreams, input: Input, mode: ShellId): Process {
  const variables = Object.entries({ ...DEFAULT_ENVIRONMENT, ...input.env })
  const environment = new Map(variables.map(([name, value]) => [encode(name), encode(value)]))
  const argv = [...COMMANDS[mode], SCRIPT, ...(input.args ?? []).map(encode)]
  const process = kernel.spawn(undefined, { kind: 'script' }, () =>
    exec(process, `/usr/bin/${argv[0]}`, argv, environment),
  )
  process.files.changeDirectory(USER.home)
  streams.connect(process, toBytes(input.stdin ?? ''))
  return process
}

function describeStop(error: unknown, kernel: Kernel | undefined): Stopped {
  const line = kernel?.current?.line
  const where = line === undefined ? '.' : ` at line ${line}.`
  if (error instanceof RunStopped) {
    const isLimit = error.reason in DEFAULT_LIMITS
    return { reason: error.reason, message: isLimit ? error.message + where : decode(error.message) }
  }
  // Engines name their stack overflow differently, and it is the last guard against input that nests deeply.
  if (error instanceof Error && /call stack|too much recursion/i.test(error.message))
    return { reason: 'nesting', message: `The run nested too deeply${where}` }
  const detail = error instanceof Error ? (error.stack ?? error.message) : JSON.stringify(error)
  return { reason: 'internal', message: `This is a Shellscope bug${where}\n${detail}` }
}

export function runWithProbe(input: Input, probe: Probe): Result {
  const host: ShellHost = { watchRules: probe.watchRules }
  let kernel: Kernel | undefined
  let streams: StandardStreams | undefined
  let recorder: Recorder | undefined
  let shell: Process | undefined
  let stopped: Stopped | undefined
  try {
    const mode = input.shell ?? 'bash'
    if (!SHELL_IDS.includes(mode)) refuse(`There is no shell "${mode}". The shells are ${SHELL_IDS.join(', ')}.`)
    if (typeof input.script !== 'string') refuse('The script must be a string.')
    const shells = shellsOnMachine(mode)
    const images = (name: string): Main | undefined => {
      const id = shells.get(name)
      if (id)
        return (process) => startShell(process, (probe.dialect?.id === id && probe.dialect) || dialectOf(id), host)
      const group = PROGRAM_GROUPS.get(name)
      return group && mainOf(programsOf(group)[name])
    }
    kernel = new Kernel({ limits: limitsOf(input), seed: input.seed ?? 0, signals: signalsOf(input), images })
    if (encode(input.script).length > kernel.budget.limits.scriptBytes) kernel.budget.exceed('scriptBytes')
    installMachine(kernel, [...PROGRAM_GROUPS.keys(), ...shells.keys()])
    const problem = importFiles(kernel, {
      ...input.files,
      [SCRIPT]: { type: 'file', content: input.script, mode: 0o755 },
    })
    if (problem) refuse(encode(problem))
    streams = new StandardStreams(kernel, probe.onStdinRead)
    recorder = input.trace ? attachRecorder(kernel, streams, probe) : undefined
    shell = startScript(kernel, streams, input, mode)
    kernel.run()
  } catch (error) {
    if (error instanceof CodeNotLoaded) throw error
    stopped = describeStop(error, kernel)
  }
  const [stdout, stderr] = [streams?.written('stdout') ?? '', streams?.written('stderr') ?? '']
  return {
    stdout: decode(stdout),
    stderr: decode(stderr),
    stdoutBytes: toByteArray(stdout),
    stderrBytes: toByteArray(stderr),
    outputOrder: streams?.order ?? [],
    status: shell?.ending?.status ?? STOPPED_STATUS,
    files: kernel ? exportFiles(kernel) : {},
    ...(stopped && { stopped }),
    unsupported: [...(kernel?.unsupported.values() ?? [])].map(({ what, line }) => ({ what: decode(what), line })),
    caveats: [...(kernel?.caveats.values() ?? [])],
    stepsUsed: kernel?.budget.stepsUsed ?? 0,
    ...(recorder && { trace: { ...recorder.trace, script: host.script } }),
  }
}

/** Runs a script on a fresh machine. No script makes it throw: see `Result.stopped`. */
export function run(input: Input): Result {
  const result = runWithProbe(input, {})
  return result.trace ? { ...result, notes: notesOf(result.trace) } : result
}

/** Whether a script reads its stdin, so that a caller need fetch that only if it does. */
export function readsStdin(input: Input): boolean {
  const onStdinRead = (): never => {
    throw new RunStopped('stdin', '')
  }
  return runWithProbe({ ...input, trace: false }, { onStdinRead }).stopped?.reason === 'stdin'
}

/** Runs a script in a shell that differs from the real one in these rules only. */
export function runWithRules(input: Input, rules: Partial<Rules>): Result {
  const mode = input.shell ?? 'bash'
  const dialect = dialectOf(shellsOnMachine(mode).get(COMMANDS[mode][0]) ?? mode)
  const changed = { ...dialect, rules: { ...dialect.rules, ...rules } }
  return runWithProbe(input, { dialect: changed })
}
