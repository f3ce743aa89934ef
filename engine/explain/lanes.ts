// The timeline's lanes: one for each process, or for those around the selected step where there are many.
import { showInline } from '../trace/display.ts'
import type { History } from '../trace/history.ts'
import { countBelow } from '../trace/search.ts'
import type { Stretch, Timeline } from '../trace/timeline.ts'
import type { ProcessKind, Step, TraceProcess } from '../trace/types.ts'
import { labelProcess } from './processes.ts'

export interface Lane {
  pid: number
  kind: ProcessKind
  title: string
  /** The first word of what it runs. */
  name: string
  stretches: Stretch[]
}

export interface Lanes {
  lanes: Lane[]
  /** The processes that have none. */
  omitted: number
}

const MAX_LANES = 40

/** The script, those that are alive at the step, and then those that started nearest to it. */
function processesAround(history: History, step: Step | undefined): TraceProcess[] {
  const { processes } = history.trace
  if (processes.length <= MAX_LANES || !step) return processes.slice(0, MAX_LANES)
  const own = history.processes.get(step.pid) ?? processes[0]
  const alive = history.aliveAt(step.ready).slice(-MAX_LANES / 2)
  const latest = countBelow(history.births, step.ready + 1)
  const start = Math.max(0, Math.min(latest - MAX_LANES / 4, processes.length - MAX_LANES / 2))
  const chosen = new Set([processes[0], own, ...alive, ...processes.slice(start, start + MAX_LANES / 2)])
  return [...chosen].sort((a, b) => a.pid - b.pid)
}

export function lanesOf(history: History, timeline: Timeline, step: Step | undefined): Lanes {
  const { processes, script } = history.trace
  const lanes = processesAround(history, step).map((process): Lane => {
    const { pid, kind, title, code } = labelProcess(process)
    const name = kind === 'script' ? showInline(script?.name ?? '') : (/[\w./[:-]+/.exec(code)?.[0] ?? '')
    return { pid, kind, title, name, stretches: timeline.stretchesOf(process) }
  })
  return { lanes, omitted: processes.length - lanes.length }
}
