// A shell's traps, options, functions and directory at one moment.
import { showInline, showSource } from './display.ts'
import type { History } from './history.ts'

export interface Setting {
  name: string
  value: string
  /** The step that set it. */
  step?: number
}

export interface Settings {
  directory?: string
  /** An empty value means that the signal is ignored. */
  traps: Setting[]
  /** Those that have been changed since the shell started, as `on` or `off`. */
  options: Setting[]
  functions: Setting[]
}

const MAX_SETTINGS = 200

export function settingsAt(history: History, pid: number, position: number): Settings {
  const image = history.imageAt(pid, position)
  const latest = {
    trap: new Map<string, number>(),
    option: new Map<string, number>(),
    function: new Map<string, number>(),
  }
  for (const [{ definitions }, limit] of [...image.lineage(position)].reverse())
    for (const at of definitions) {
      if (at >= limit) break
      const event = history.trace.events.get(at)
      if (event.type === 'trap') latest.trap.set(event.condition, at)
      else if (event.type === 'option' || event.type === 'function') latest[event.type].set(event.name, at)
    }
  const valueAt = (at: number): string | undefined => {
    const event = history.trace.events.get(at)
    if (event.type === 'option') return event.on ? 'on' : 'off'
    if (event.type === 'function') return event.place && showSource(event.place, 1000)
    return event.type === 'trap' && event.action !== undefined ? showInline(event.action) : undefined
  }
  const list = (changes: Map<string, number>): Setting[] =>
    [...changes].slice(0, MAX_SETTINGS).flatMap(([name, at]) => {
      const value = valueAt(at)
      return value === undefined ? [] : [{ name: showInline(name), value, step: history.trace.events.stepAt(at) }]
    })
  const directory = history.setting(image, 'directory', position)?.path
  return {
    directory: directory && showInline(directory),
    traps: list(latest.trap),
    options: list(latest.option),
    functions: list(latest.function),
  }
}
