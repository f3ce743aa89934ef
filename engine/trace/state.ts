// The variables of every process at one moment, by scope, and how each compares with the parent's.
import type { Bytes } from '../text/bytes.ts'
import { showInline, showValue, showWord } from './display.ts'
import { scalarBefore, showPositional } from './effects.ts'
import type { History } from './history.ts'
import type { Image, Scope, VariableEvent } from './image.ts'
import type { Outline } from './outline.ts'
import type { Step, TraceProcess, TraceVariable } from './types.ts'

export interface VariableState {
  name: string
  /** Absent where this process has unset what its parent still has. */
  value?: string
  attributes: string
  /** Of an array: its size, and its first elements. */
  array?: { size: number; elements: [key: string, value: string][] }
  setBy: 'script' | 'environment' | 'shell'
  /** The step that last changed it. */
  step?: number
  /** Set where the selected step changed it. */
  changed?: { before?: string }
  /** Whether a variable of the same name in an inner scope hides it. */
  hidden: boolean
  /** Absent in a process that has no parent shell. */
  parent?: { relation: 'same' | 'different' | 'absent'; value?: string }
}

export interface ScopeState {
  id: number
  kind: Scope['kind']
  name: string
  variables: VariableState[]
  /** How many more there are than are listed. */
  omitted: number
}

export interface ShellState {
  /** Outermost first. */
  scopes: ScopeState[]
  /** The calls between the global scope and the innermost ones that are listed. */
  omittedScopes: number
  /** Only where there are any, and they are not the parent's. */
  positional?: string
  /** Only where it is not the parent's or, without a parent, not the one that it started in. */
  directory?: string
}

const MAX_VARIABLES = 300
const MAX_SCOPES = 12
const MAX_ELEMENTS = 100

/** The moment that a step stands for: its end or, if it has steps inside it, just before the first of those. */
export function positionOf(history: History, outline: Outline, step: Step): number {
  const { events } = history.trace
  const end = Math.min(step.to ?? events.length, outline.firstStepInside(step.number)?.from ?? Infinity)
  return end > 0 && events.typeAt(end - 1) === 'exit' && events.pidAt(end - 1) === step.pid ? end - 1 : end
}

export const isAlive = ({ from, to = Infinity }: TraceProcess, position: number): boolean =>
  from <= position && position < to

/** Innermost first. */
function scopesOf(image: Image, position: number): Scope[] {
  const scopes: Scope[] = []
  for (let scope: Scope | undefined = image.scopeAt(position); scope; scope = scope.outer) scopes.push(scope)
  return scopes
}

function arrayOf(variable: TraceVariable | undefined): VariableState['array'] {
  if (typeof variable?.value !== 'object') return undefined
  const { entries } = variable.value
  const elements = entries.slice(0, MAX_ELEMENTS)
  return { size: entries.length, elements: elements.map(([key, value]) => [showInline(key, 40), showWord(value)]) }
}

function sameValue(a: TraceVariable['value'], b: TraceVariable['value']): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b
  const sameEntry = ([key, value]: Bytes[], index: number): boolean =>
    b.entries[index][0] === key && b.entries[index][1] === value
  return a.entries.length === b.entries.length && a.entries.every(sameEntry)
}

/** Reads the state of processes at one position. `step` is the one whose changes are marked. */
export class Moment {
  /** By the position of their latest change, which a parent and its children often share. */
  private readonly values = new Map<number, TraceVariable | undefined>()

  constructor(
    private readonly history: History,
    readonly position: number,
    private readonly step?: Step,
  ) {}

  stateOf(process: TraceProcess, parentShell: TraceProcess | undefined): ShellState {
    const { history, position } = this
    const image = history.imageAt(process.pid, position)
    const parent = parentShell && history.imageAt(parentShell.pid, position)
    const scopes = scopesOf(image, position)
    const listed = scopes.filter((scope, index) => index < MAX_SCOPES || !scope.outer)
    const innerNames = new Set<Bytes>()
    const positional = history.setting(image, 'positional', position)?.values
    const inherited = parent && history.setting(parent, 'positional', position)?.values
    const directory = history.setting(image, 'directory', position)?.path
    const usualDirectory = parent ? history.setting(parent, 'directory', position)?.path : '/home/user'
    return {
      scopes: listed.map((scope) => this.scopeState(image, scope, parent, innerNames)).reverse(),
      omittedScopes: scopes.length - listed.length,
      positional: positional?.length && positional !== inherited ? showPositional(positional) : undefined,
      directory: directory === undefined || directory === usualDirectory ? undefined : showInline(directory),
    }
  }

  private scopeState(image: Image, scope: Scope, parent: Image | undefined, innerNames: Set<Bytes>): ScopeState {
    const names = [...image.namesIn(scope.id, this.position)]
    const variables: VariableState[] = []
    for (const [name, change] of names.slice(-MAX_VARIABLES)) {
      const variable = this.variableState(image, change, parent)
      if (!variable) continue
      variables.push({ ...variable, hidden: innerNames.has(name) })
      if (variable.value !== undefined) innerNames.add(name)
    }
    const omitted = Math.max(0, names.length - MAX_VARIABLES)
    return { id: scope.id, kind: scope.kind, name: showInline(scope.name), variables, omitted }
  }

  private variableState(image: Image, change: number, parent: Image | undefined): VariableState | undefined {
    const event = this.eventAt(change)
    const variable = this.valueAfter(image, change)
    const parentChange = parent && this.counterpart(image, event, parent)
    const theirs = parent && parentChange !== undefined ? this.valueAfter(parent, parentChange) : undefined
    const setBy = this.setterOf(change, parentChange)
    const changed = this.step !== undefined && event.step === this.step.number && event.pid === this.step.pid
    if (!variable && !(setBy === 'script' && (theirs || changed))) return undefined
    const same = variable && theirs && (variable === theirs || sameValue(variable.value, theirs.value))
    const relation = same ? 'same' : theirs ? 'different' : 'absent'
    return {
      name: showInline(event.name),
      value: variable && showValue(variable.value),
      attributes: variable?.attributes ?? '',
      array: arrayOf(variable),
      setBy,
      step: setBy === 'script' ? event.step : undefined,
      changed: changed ? { before: this.valueBeforeStep(change) } : undefined,
      hidden: false,
      parent: parent && { relation, value: theirs && showValue(theirs.value) },
    }
  }

  private valueBeforeStep(change: number): string | undefined {
    const { pid, scope, name } = this.eventAt(change)
    const image = this.history.imageAt(pid, change)
    const changes = image.variables.get(scope)?.get(name) ?? []
    const first = changes.find((position) => position >= (this.step?.from ?? change))
    return scalarBefore(this.history, first ?? change)
  }

  /** What a script exported to a child shell is still the script's doing. */
  private setterOf(change: number, parentChange: number | undefined): VariableState['setBy'] {
    const event = this.eventAt(change)
    const by = event.type === 'variable' ? event.by : undefined
    if (by === 'environment' && parentChange !== undefined) return this.setterOf(parentChange, undefined)
    return by ?? 'script'
  }

  /** The parent's latest change to the same variable. A new shell has only one scope for all that it was given. */
  private counterpart(image: Image, { scope, name }: VariableEvent, parent: Image): number | undefined {
    const { position } = this
    if (image.parent) return parent.latestChange(scope, name, position)
    if (scope !== 0) return undefined
    for (const { id } of scopesOf(parent, position)) {
      const change = parent.latestChange(id, name, position)
      if (change !== undefined) return change
    }
    return undefined
  }

  private valueAfter(image: Image, change: number): TraceVariable | undefined {
    const { scope, name } = this.eventAt(change)
    if (!this.values.has(change)) this.values.set(change, this.history.variable(image, scope, name, change + 1))
    return this.values.get(change)
  }

  private eventAt(position: number): VariableEvent {
    return this.history.trace.events.get(position)
  }
}
