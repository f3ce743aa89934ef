// The dialect, options and traps that were in force at each point of each process.
import type { ShellId } from '../../dialects/define.ts'
import { type Dialect, dialectOf } from '../../dialects/index.ts'
import { countBelow } from '../../trace/search.ts'
import type { Trace, TraceEvent } from '../../trace/types.ts'

export interface Setting {
  readonly dialect: Dialect
  /** `dropped` is for a command substitution in which the shell itself turned `set -e` off. */
  readonly errexit: 'on' | 'off' | 'dropped'
  /** The steps that set the traps, by condition. A function or a subshell keeps them here even if it cannot run them. */
  readonly traps: ReadonlyMap<string, number>
}

const INITIAL: Setting = { dialect: dialectOf('bash'), errexit: 'off', traps: new Map() }

export class Settings {
  private readonly timelines = new Map<number, { positions: number[]; settings: Setting[] }>()

  /** `positions` are those of the events that can change a setting. */
  constructor(
    private readonly trace: Trace,
    positions: Int32Array,
  ) {
    for (const position of positions) {
      const event = trace.events.get(position)
      if (event.type === 'fork') this.record(event.child, position, this.at(event.pid, position))
      else {
        const changed = this.apply(this.at(event.pid, position), event)
        if (changed) this.record(event.pid, position, changed)
      }
    }
  }

  at(pid: number, position: number): Setting {
    const timeline = this.timelines.get(pid)
    return timeline?.settings[countBelow(timeline.positions, position) - 1] ?? INITIAL
  }

  private record(pid: number, position: number, setting: Setting): void {
    const timeline = this.timelines.get(pid) ?? { positions: [], settings: [] }
    this.timelines.set(pid, timeline)
    timeline.positions.push(position)
    timeline.settings.push(setting)
  }

  private apply(setting: Setting, event: TraceEvent): Setting | undefined {
    if (event.type === 'shell') return { ...INITIAL, dialect: dialectOf(event.dialect as ShellId) }
    const step = this.trace.steps.get(event.step)
    const isOwnBuiltin = step?.pid === event.pid && step.kind === 'builtin'
    if (event.type === 'option' && event.name === 'errexit')
      return { ...setting, errexit: event.on ? 'on' : step?.pid === event.pid ? 'off' : 'dropped' }
    if (event.type !== 'trap' || !isOwnBuiltin || !step.words.includes('trap')) return undefined
    const traps = new Map(setting.traps)
    if (event.action) traps.set(event.condition, step.number)
    else traps.delete(event.condition)
    return { ...setting, traps }
  }
}
