// The shells that are alive at one moment, each inside its parent, with their variables.
import type { History } from '../trace/history.ts'
import { lastBelow } from '../trace/search.ts'
import { isAlive, type Moment, type ShellState } from '../trace/state.ts'
import type { TraceProcess } from '../trace/types.ts'
import { labelProcess, type ProcessLabel } from './processes.ts'

export interface ProcessState extends ProcessLabel, ShellState {
  /** Whether the selected step is one of its own. */
  current: boolean
  /** False once it has become a program. */
  isShell: boolean
  activity: 'running' | 'waiting' | 'ended'
  /** To follow the word "waiting". */
  waitsFor?: string
  children: ProcessState[]
}

export interface ProcessTree {
  root?: ProcessState
  /** Live shells for which there is no room. */
  omitted: number
}

const MAX_ANCESTORS = 5
const MAX_OTHERS = 6

function ancestorsOf(history: History, process: TraceProcess): TraceProcess[] {
  const ancestors: TraceProcess[] = []
  for (let pid = process.parent; pid !== undefined; pid = ancestors.at(-1)?.parent) {
    const parent = history.processes.get(pid)
    if (!parent) break
    ancestors.push(parent)
  }
  return ancestors
}

function activityOf(
  history: History,
  process: TraceProcess,
  position: number,
): Pick<ProcessState, 'activity' | 'waitsFor'> {
  if (!isAlive(process, position)) return { activity: 'ended' }
  const change = lastBelow(history.imageAt(process.pid, position).settings.waiting, position)
  const event = change === undefined ? undefined : history.trace.events.get(change)
  return event?.type === 'waiting' && event.reason
    ? { activity: 'waiting', waitsFor: event.reason }
    : { activity: 'running' }
}

export function processTreeAt(history: History, moment: Moment, currentPid: number | undefined): ProcessTree {
  const { position } = moment
  const { processes } = history.trace
  const script = processes[0]
  if (!script) return { omitted: 0 }
  const current = (currentPid !== undefined && history.processes.get(currentPid)) || script
  const isShell = ({ pid }: TraceProcess): boolean => {
    const image = history.imageAt(pid, position)
    return image.parent !== undefined || image.variables.size > 0
  }
  // Between its fork and its `exec`, a program's process is a copy of the shell that runs no code of the script.
  const isRunningShell = (process: TraceProcess): boolean =>
    isAlive(process, position) &&
    isShell(process) &&
    !(process.kind === 'program' && history.imageAt(process.pid, position).parent)
  const alive = history.aliveAt(position).filter(isRunningShell)
  const ancestors = ancestorsOf(history, current).filter(isRunningShell).slice(0, MAX_ANCESTORS)
  const lineage = new Set([script, current, ...ancestors])
  const others = alive.filter((process) => !lineage.has(process)).slice(0, MAX_OTHERS)
  const states = new Map<TraceProcess, ProcessState>()
  for (const process of [...lineage, ...others].sort((a, b) => a.pid - b.pid)) {
    const above = ancestorsOf(history, process)
    const state: ProcessState = {
      ...labelProcess(process),
      ...moment.stateOf(process, above.find(isShell)),
      current: process.pid === currentPid,
      isShell: isShell(process),
      ...activityOf(history, process, position),
      children: [],
    }
    states.set(process, state)
    const container = above.find((ancestor) => states.has(ancestor))
    if (container) states.get(container)?.children.push(state)
  }
  return { root: states.get(script), omitted: alive.filter((process) => !states.has(process)).length }
}
