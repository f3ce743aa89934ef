// One shell's changes to its own state, indexed by what they changed.
import type { Bytes } from '../text/bytes.ts'
import type { EventOf } from './event-log.ts'
import { countBelow, lastBelow } from './search.ts'
import type { TraceEvent } from './types.ts'

export interface Scope {
  readonly id: number
  readonly kind: 'global' | 'function' | 'prefix'
  readonly name: Bytes
  readonly outer?: Scope
}

export type VariableEvent = EventOf<'variable' | 'element'>
export type SettingType = 'positional' | 'directory' | 'waiting'

const GLOBAL_SCOPE: Scope = { id: 0, kind: 'global', name: '' }

export function note<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

export function tableIn<Key>(tables: Map<number, Map<Key, number[]>>, id: number): Map<Key, number[]> {
  const table = tables.get(id) ?? new Map<Key, number[]>()
  tables.set(id, table)
  return table
}

/** A process's shell state from a fork or an `exec` to the next `exec`. What it has not changed, it reads from `parent`. */
export class Image {
  /** Scope, then name, to the positions of the changes. */
  readonly variables = new Map<number, Map<Bytes, number[]>>()
  readonly settings: Partial<Record<SettingType, number[]>> = {}
  /** The positions of changes to functions, options and traps. */
  readonly definitions: number[] = []
  private readonly scopeChanges: number[] = []
  private readonly scopes: Scope[]

  constructor(
    readonly from: number,
    readonly parent?: Image,
  ) {
    this.scopes = [parent?.scopeAt(from) ?? GLOBAL_SCOPE]
  }

  /** The innermost scope. */
  scopeAt(position: number): Scope {
    return this.scopes[countBelow(this.scopeChanges, position)]
  }

  record(event: TraceEvent, position: number): void {
    switch (event.type) {
      case 'variable':
      case 'element':
        this.recordVariable(event, position)
        break
      case 'scope-opened':
        this.enter({ id: event.scope, kind: event.kind, name: event.name, outer: this.scopeAt(position) }, position)
        break
      case 'scope-closed':
        this.enter(this.scopeAt(position).outer ?? GLOBAL_SCOPE, position)
        break
      case 'positional':
      case 'directory':
      case 'waiting':
        this.recordSetting(event.type, position)
        break
      case 'function':
      case 'option':
      case 'trap':
        this.definitions.push(position)
    }
  }

  /** This image and those that it was forked from, each with the last position at which its changes count. */
  *lineage(position: number): Generator<[Image, number]> {
    let limit = position
    for (let image: Image | undefined = this; image; image = image.parent) {
      yield [image, limit]
      limit = Math.min(limit, image.from)
    }
  }

  /** The position of the latest change among those that `changesOf` picks. */
  latest(position: number, changesOf: (image: Image) => number[] | undefined): number | undefined {
    for (const [image, limit] of this.lineage(position)) {
      const change = lastBelow(changesOf(image), limit)
      if (change !== undefined) return change
    }
    return undefined
  }

  latestChange(scope: number, name: Bytes, position: number): number | undefined {
    return this.latest(position, (image) => image.variables.get(scope)?.get(name))
  }

  /** Each name that a scope has had, with the position of its latest change, oldest name first. */
  namesIn(scope: number, position: number): Map<Bytes, number> {
    const names = new Map<Bytes, number>()
    for (const [image, limit] of [...this.lineage(position)].reverse())
      for (const [name, changes] of image.variables.get(scope) ?? []) {
        const change = lastBelow(changes, limit)
        if (change !== undefined) names.set(name, change)
      }
    return names
  }

  private enter(scope: Scope, position: number): void {
    this.scopeChanges.push(position)
    this.scopes.push(scope)
  }

  private recordSetting(type: SettingType, position: number): void {
    this.settings[type] ??= []
    this.settings[type].push(position)
  }

  private recordVariable({ scope, name }: VariableEvent, position: number): void {
    note(tableIn(this.variables, scope), name, position)
  }
}
