// How each shell lists jobs, and says that a signal ended one.
import { wording } from '../define.ts'

export interface ProcessView {
  pid: number
  /** Absent while it lives. */
  status?: number
  /** The description of the signal that ended it. */
  signal?: string
  /** The name of the signal that stopped it. */
  stoppedBy?: string
  text: string
}

export interface JobView {
  number: number
  /** `+` for the current job, `-` for the previous one, or a space. */
  rank: string
  processes: ProcessView[]
}

export type SignalContext = 'foreground' | 'background' | 'wait'

type Lister = (jobs: JobView[], detail: 'short' | 'long' | 'pids', posix: boolean) => string
type Ended = ProcessView & { isReported: boolean }
type Notifier = (
  processes: Ended[],
  context: SignalContext,
  isTrapped: boolean,
) => { bare?: string; prefixed?: string; builtin?: string }

const lines = (texts: string[]): string => texts.map((text) => `${text}\n`).join('')
const lastOf = <Item>(items: Item[]): Item => items[items.length - 1]

function stateOf({ status, signal, stoppedBy }: ProcessView, posix: boolean): string {
  if (status === undefined) return stoppedBy ? `Stopped${posix ? `(SIG${stoppedBy})` : ''}` : 'Running'
  return signal ?? (status === 0 ? 'Done' : posix ? `Done(${status})` : `Exit ${status}`)
}

const describedState = (process: ProcessView, posix: boolean): string =>
  process.stoppedBy === 'STOP' ? 'Stopped (signal)' : stateOf(process, posix && !process.stoppedBy)

const leading = ({ processes }: JobView): ProcessView =>
  processes.find(({ status }) => status === undefined) ?? lastOf(processes)
const textOf = ({ processes }: JobView): string => processes.map(({ text }) => text).join(' | ')

function bashLongLines(processes: ProcessView[], posix: boolean): string {
  const first = stateOf(processes[0], posix)
  const line = (process: ProcessView, index: number): string => {
    const state = stateOf(process, posix)
    const shown = index && state === first ? ''.padEnd(22) : state.padEnd(24)
    return `${index ? '     ' : ''}${String(process.pid).padStart(5)} ${shown}${index ? '| ' : ''}${process.text}`
  }
  return processes.map(line).join('\n')
}

const bash: Lister = (jobs, detail, posix) =>
  lines(
    jobs.map((job) => {
      if (detail === 'pids') return String(job.processes[0].pid)
      const state = stateOf(leading(job), posix)
      const body = detail === 'long' ? bashLongLines(job.processes, posix) : ` ${state.padEnd(24)}${textOf(job)}`
      return `[${job.number}]${job.rank} ${body}${state === 'Running' ? ' &' : ''}`
    }),
  )

/** Without job control the Almquist shells keep no text of a command. */
const almquist =
  (head: (job: JobView) => string): Lister =>
  (jobs, detail) =>
    lines(
      jobs.toReversed().map((listed, index, all) => {
        // A job that has ended is dropped as it is listed, so the next takes its rank.
        const job =
          all[0].rank === '+' ? { ...listed, rank: '+- '[Math.min(running(all.slice(0, index)).length, 2)] } : listed
        const [{ pid }, ...others] = job.processes
        if (detail === 'pids') return String(pid)
        return (
          `${head(job)}${detail === 'long' ? `${pid} ` : ''}${stateOf(leading(job), true)}`.padEnd(33) +
          ' | '.repeat(others.length)
        )
      }),
    )

const running = (jobs: JobView[]): JobView[] => jobs.filter((job) => leading(job).status === undefined)

const zsh: Lister = (jobs, detail) =>
  lines(
    running(jobs).map((job) => {
      const line = (process: ProcessView, index: number): string =>
        `${index ? '       ' : `[${job.number}]  ${job.rank} `}${detail === 'short' ? '' : `${process.pid} `}` +
        `${`${describedState(process, false).toLowerCase().replace('stopped', 'suspended')}  `.padEnd(11)}${process.text}`
      return job.processes.map(line).join(' | \n')
    }),
  )

/** In a script ksh does not look whether a job has finished. */
const kshState = (process: ProcessView): string =>
  process.signal ?? (process.stoppedBy ? `Stopped (SIG${process.stoppedBy})` : ' Running')

const ksh: Lister = (jobs, detail) =>
  lines(
    jobs.toReversed().map((job) => {
      const { pid } = job.processes[0]
      if (detail === 'pids') return String(pid)
      return `[${job.number}] ${job.rank} ${detail === 'long' ? `${pid}\t` : ''}${kshState(leading(job)).padEnd(25)}<command unknown>`
    }),
  )

const mksh: Lister = (jobs, detail) =>
  lines(
    running(jobs)
      .toReversed()
      .map((job) => {
        const { pid } = lastOf(job.processes)
        if (detail === 'pids') return String(pid)
        return `[${job.number}] ${job.rank} ${detail === 'long' ? `${String(pid).padStart(5)} ` : ''}${describedState(leading(job), true).padEnd(21)}${job.processes.map(({ text }) => text.trimEnd()).join(' | ')}`
      }),
  )

const bashNotice =
  (quietSignal: string): Notifier =>
  (processes, context, isTrapped) => {
    const last = lastOf(processes)
    if (!last.isReported) return {}
    if (last.signal !== quietSignal && !isTrapped) return { prefixed: bashLongLines(processes, false) }
    return context === 'foreground' ? { bare: `${last.signal}\n` } : {}
  }

const descriptions = (processes: Ended[], suffix: string): string =>
  lines(processes.filter(({ isReported }) => isReported).map(({ signal }) => signal + suffix))

export const jobListingMessages = {
  jobListing: wording<Lister>({
    bash,
    dash: almquist(({ number, rank }) => `[${number}] ${rank} `),
    ash: almquist(({ number, rank }) => `[${number}]${rank}  `),
    zsh,
    ksh,
    mksh,
  }),
  endedBySignal: wording<Notifier>({
    bash: bashNotice('Terminated'),
    bash3: bashNotice(''),
    dash: (processes) => ({ bare: descriptions(processes, '') }),
    zsh: () => ({}),
    ksh: (processes, context) => {
      const { pid, signal, isReported } = lastOf(processes)
      const text = `${pid}: ${signal?.replace('Segmentation fault', 'Memory fault')}`
      return isReported ? { prefixed: text, builtin: context === 'wait' ? 'wait' : undefined } : {}
    },
    mksh: (processes) => ({ bare: descriptions(processes, ' ') }),
  }),
  commandStyle: wording<'bash' | 'zsh' | 'mksh'>({ bash: 'bash', zsh: 'zsh', mksh: 'mksh' }),
}
