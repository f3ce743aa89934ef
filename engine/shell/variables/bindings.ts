// Which variable each name stands for: scopes, and the sharing of variables between a shell and its forks.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { ShellArray } from './arrays.ts'
import { Table } from './table.ts'
import { EXPORTED, GLOBAL_SCOPE, type Scope, Variable } from './variable.ts'
import { watcherOf } from './watchers.ts'

/** The names that have a variable in an open scope, innermost scope first. */
interface ScopedName {
  readonly name: Bytes
  readonly level: number
  readonly next: ScopedName | undefined
}

const GENERATIONS_CHECKED = 4
const WORK_PER_LISTED = 24

export class Bindings {
  scope: Scope
  /** Marks what this store may change in place. A fork takes that right away by replacing it. */
  protected ownership = { store: this as object }
  private readonly table: Table
  private scopedNames: ScopedName | undefined
  private lastSequence: number
  private forks: Bindings[] = []
  private forksToSweep = 0

  constructor(
    protected readonly shell: Shell,
    parent?: Bindings,
  ) {
    this.table = new Table(() => this.hasLiveForks(), parent?.table)
    this.scope = parent?.scope ?? GLOBAL_SCOPE
    this.scopedNames = parent?.scopedNames
    this.lastSequence = parent?.lastSequence ?? 0
    if (!parent) return
    parent.ownership = { store: parent }
    parent.forgetEndedForks()
    parent.forks.push(this)
  }

  /** The variable that a name stands for here, without following references. */
  find(name: Bytes): Variable | undefined {
    const variable = this.table.get(name)
    return variable === undefined || this.scope.floor === 0 ? variable : visibleFrom(this.scope, variable)
  }

  findFrom(scope: Scope, name: Bytes): Variable | undefined {
    return visibleFrom(scope, this.table.get(name))
  }

  /** The variable in exactly this scope. */
  findIn(scope: Scope, name: Bytes): Variable | undefined {
    let variable = this.table.get(name)
    while (variable && variable.scope.level > scope.level) variable = variable.hidden
    return variable?.scope === scope ? variable : undefined
  }

  /** Every variable that can be seen from here, set or not, in no particular order. */
  visible(): Variable[] {
    const all = this.table.all()
    this.shell.budget.work(all.length * WORK_PER_LISTED)
    return this.scope.floor === 0 ? all : all.flatMap((variable) => visibleFrom(this.scope, variable) ?? [])
  }

  /** The exported variables of the scopes that can be seen, other than the global one. */
  protected exportedLocals(): Variable[] {
    const found = new Set<Variable>()
    for (let entry = this.scopedNames; entry && entry.level >= this.scope.floor; entry = entry.next) {
      const variable = this.find(entry.name)
      if (variable?.scope.level && variable.attributes & EXPORTED) found.add(variable)
    }
    return [...found]
  }

  protected nextSequence(): number {
    return ++this.lastSequence
  }

  /** Adds a variable without a value to a scope that has none of that name. */
  protected bind(name: Bytes, scope: Scope): Variable {
    const variable = new Variable(name, scope, this.ownership)
    variable.sequence = this.nextSequence()
    variable.watcher = watcherOf(name)
    this.relink(name, scope, (hidden) => {
      variable.hidden = hidden
      return variable
    })
    if (scope.level) this.scopedNames = withName(this.scopedNames, name, scope.level)
    return variable
  }

  protected unbind({ name, scope }: Variable): void {
    this.relink(name, scope, (variable) => (variable?.scope === scope ? variable.hidden : variable))
  }

  /** Closes the innermost scope, and hands each of its variables to `onRemoved`. */
  protected popScope(onRemoved: (variable: Variable) => void): void {
    const { scope, table } = this
    this.scope = scope.parent ?? GLOBAL_SCOPE
    const removed: Variable[] = []
    for (; this.scopedNames?.level === scope.level; this.scopedNames = this.scopedNames.next) {
      const variable = table.get(this.scopedNames.name)
      if (variable?.scope !== scope) continue
      table.set(variable.name, variable.hidden)
      removed.push(variable)
    }
    for (let index = removed.length - 1; index >= 0; index--) onRemoved(removed[index])
  }

  /** The same variable, as one that may be changed in place. */
  protected own(variable: Variable): Variable {
    if (variable.ownership === this.ownership) return variable
    let owned = variable
    this.relink(variable.name, variable.scope, (current) => {
      if (current?.scope !== variable.scope) {
        owned = variable.copy(this.ownership)
        return current
      }
      owned = current.ownership === this.ownership ? current : current.copy(this.ownership)
      return owned
    })
    return owned
  }

  /** The same array, as one that may be changed in place. It is copied only while another process can see it. */
  protected ownArray(array: ShellArray): ShellArray {
    if (array.ownership === this.ownership) return array
    const madeHere = array.ownership?.store === this
    let owned = array
    if (!madeHere || this.hasLiveForks()) {
      owned = array.copy()
      this.shell.budget.work(array.isList ? array.size >> 2 : array.size * 8)
      const keeper = madeHere ? this.forks.findLast((fork) => !fork.shell.process.ending) : this
      keeper?.shell.process.hold(array.size * 8)
    }
    owned.ownership = this.ownership
    return owned
  }

  /** Replaces what a name stands for from `scope` outwards. */
  private relink(name: Bytes, scope: Scope, replace: (variable?: Variable) => Variable | undefined): void {
    let variable = this.table.get(name)
    let inner: Variable | undefined
    for (; variable && variable.scope.level > scope.level; variable = variable.hidden) {
      const owned = variable.ownership === this.ownership ? variable : variable.copy(this.ownership)
      if (inner) inner.hidden = owned
      else this.table.set(name, owned)
      inner = owned
      this.shell.budget.work(1)
    }
    if (inner) inner.hidden = replace(variable)
    else this.table.set(name, replace(variable))
  }

  private hasLiveForks(): boolean {
    const { forks } = this
    while (forks.length && !forks[forks.length - 1].mayBeInUse(GENERATIONS_CHECKED)) forks.pop()
    return forks.length > 0
  }

  /** Only once their number has doubled, so that a fork costs the same however many others are alive. */
  private forgetEndedForks(): void {
    if (this.forks.length <= this.forksToSweep) return
    this.forks = this.forks.filter((fork) => fork.mayBeInUse(GENERATIONS_CHECKED))
    this.forksToSweep = 2 * this.forks.length
  }

  private mayBeInUse(generations: number): boolean {
    return !this.shell.process.ending || !generations || this.forks.some((fork) => fork.mayBeInUse(generations - 1))
  }
}

/** Static scope hides the callers' variables. */
function visibleFrom({ level, floor }: Scope, innermost: Variable | undefined): Variable | undefined {
  let variable = innermost
  for (; variable?.scope.level; variable = variable.hidden) {
    const found = variable.scope.level
    if (found <= level && found >= floor) break
  }
  return variable
}

function withName(names: ScopedName | undefined, name: Bytes, level: number): ScopedName {
  const inner: ScopedName[] = []
  let outer = names
  for (; outer && outer.level > level; outer = outer.next) inner.push(outer)
  return inner.reduceRight((next, entry) => ({ ...entry, next }), { name, level, next: outer })
}
