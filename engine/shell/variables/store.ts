// A shell's variables. Every change goes through here, to be accounted for and logged; no policy is applied.

import { type Bytes, compareBytes } from '../../text/bytes.ts'
import type { MathFunction } from '../arithmetic/functions.ts'
import type { Numeric } from '../arithmetic/numbers.ts'
import type { Shell } from '../shell.ts'
import { AssociativeArray, firstKey, IndexedArray, type Key, type ShellArray } from './arrays.ts'
import { Bindings } from './bindings.ts'
import { buildEnvironment } from './environment.ts'
import { retarget } from './location.ts'
import { type Author, logElement, logVariable } from './log.ts'
import type { RandomState } from './random.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  COMPOUND,
  DISCIPLINED,
  EXPORTED,
  type Exact,
  GLOBAL_SCOPE,
  INDEXED,
  LONG_VALUE,
  type OwnType,
  PERSISTENT,
  REFERENCE,
  type Scope,
  TEMPORARY,
  UNASSIGNED,
  type Value,
  type Variable,
} from './variable.ts'

export type Properties = Partial<
  Pick<Variable, 'attributes' | 'special' | 'format' | 'targetScope' | 'value' | 'exact'>
>

const VARIABLE_BYTES = 160
const WORK_PER_ORDERED_KEY = 32

const bytesOf = (value: Value): number => (typeof value === 'string' ? value.length : (value?.bytes ?? 0))

export class Variables extends Bindings {
  localeIsUtf8: boolean
  /** Changes whenever PATH is assigned. */
  pathVersion: number
  /** Changes whenever OPTIND is assigned, or a scope uncovers another one. */
  optionIndexVersion: number
  /** The state of `$RANDOM`: absent until it is seeded or first used. Replaced, never changed. */
  random: RandomState | undefined
  /** When `$SECONDS` was 0, in microseconds of virtual time. */
  secondsOrigin: number
  /** Inherited entries whose names no variable can have, which some shells pass on. */
  foreignEnvironment: readonly (readonly [Bytes, Bytes])[]
  /** zsh: the modules that `zmodload` has loaded. Replaced, never changed. */
  modules: readonly string[]
  /** zsh: the shell functions that arithmetic can call. Replaced, never changed. */
  mathFunctions: ReadonlyMap<Bytes, MathFunction> | undefined
  /** The value of the last expression, which is what such a function gives. */
  lastNumber: Numeric = 0
  /** Replaced, never changed. */
  types: ReadonlyMap<Bytes, OwnType> | undefined
  /** Counts the assignments of long values, after which equal strings may no longer be the same string. */
  longWrites = 0
  /** Who the log names for the changes being made; absent for the script. */
  author: Author | undefined = undefined
  /** Shared with forks until either side changes an export, so that one child builds it for those that follow. */
  private exported: { built?: ReadonlyMap<Bytes, Bytes> }

  constructor(shell: Shell, parent?: Variables) {
    super(shell, parent)
    this.localeIsUtf8 = parent?.localeIsUtf8 ?? false
    this.pathVersion = parent?.pathVersion ?? 0
    this.optionIndexVersion = parent?.optionIndexVersion ?? 0
    this.secondsOrigin = parent?.secondsOrigin ?? shell.process.kernel.clock.elapsed
    this.foreignEnvironment = parent?.foreignEnvironment ?? []
    this.exported = parent?.exported ?? {}
    this.modules = parent?.modules ?? []
    this.mathFunctions = parent?.mathFunctions
    this.types = parent?.types
    this.random = parent?.random
  }

  /** Whether characters are UTF-8: as the locale says, unless mksh's `set +U` has turned that off. */
  get utf8(): boolean {
    return this.localeIsUtf8 && this.shell.options['utf8-mode'] !== false
  }

  /** A variable's value or first element, for the shell's own use. It never blocks. */
  get(name: Bytes): Bytes | undefined {
    const variable = this.follow(name)
    const value = variable && this.read(variable)
    return typeof value === 'object' ? value.get(firstKey(value)) : value
  }

  /** The shell's own assignment. It never blocks, and ignores attributes that would convert or refuse the value. */
  set(name: Bytes, value: Bytes): void {
    const variable = this.follow(name) ?? this.create(name)
    this.by('shell', () => this.writeScalar(variable, value))
  }

  setArray(name: Bytes, values: readonly Bytes[]): void {
    const variable = this.follow(name) ?? this.create(name)
    this.by('shell', () => this.write(variable, new IndexedArray(values.slice())))
  }

  unset(name: Bytes): void {
    const variable = this.find(name)
    if (variable) this.by('shell', () => this.remove(variable))
  }

  /** Marks a variable for export, for the shell's own use. */
  export(name: Bytes): void {
    const variable = this.follow(name) ?? this.create(name)
    this.by('shell', () => this.update(variable, { attributes: variable.attributes | EXPORTED }))
  }

  /** For `for`: if `name` is a reference, points it at `target` and gives true. */
  retarget(name: Bytes, target: Bytes): boolean {
    const variable = this.find(name)
    return variable !== undefined && (variable.attributes & REFERENCE) !== 0 && retarget(this.shell, variable, target)
  }

  /** To be called when a function is defined: ksh's `name.get` and its kin attach to a variable. */
  functionDefined(name: Bytes): void {
    const owner = /^(.+)\.(get|set|append|unset)$/.exec(name)?.[1]
    if (!owner || !this.shell.rules.compoundVariables) return
    const variable = this.follow(owner) ?? this.create(owner)
    this.update(variable, { attributes: variable.attributes | DISCIPLINED })
  }

  read(variable: Variable): Value {
    return variable.special?.get ? variable.special.get(this.shell) : variable.value
  }

  /** The names of the variables that are set, sorted. */
  names(prefix: Bytes = ''): Bytes[] {
    const found = this.visible().filter(
      ({ name, value, special }) =>
        name.startsWith(prefix) &&
        (special?.get ? special.unlisted || special.get(this.shell) !== undefined : value !== undefined),
    )
    return found.map(({ name }) => name).sort(compareBytes)
  }

  /** The exported variables in this shell's order, as a fresh map. */
  environment(): Map<Bytes, Bytes> {
    const { exported } = this
    this.shell.budget.work(4 * (exported.built?.size ?? 0))
    if (exported.built) return new Map(exported.built)
    const { entries, isComputed } = buildEnvironment(this.shell)
    if (!isComputed) exported.built = new Map(entries)
    return new Map(entries)
  }

  /** `keyword` says that the function was defined with the word `function`. */
  openScope(kind: 'function' | 'prefix', name: Bytes, keyword = false): void {
    const { shell, scope: parent } = this
    const { recorder } = shell.process
    const level = parent.level + 1
    const number = recorder?.run.newScope() ?? 0
    const isStatic = kind === 'function' && keyword && shell.rules.keywordFunctionScope === 'static'
    const floor = isStatic ? level : parent.floor
    const scope: Scope = { kind, name, level, number, parent, functionScope: parent.functionScope, floor }
    if (kind === 'function' && (keyword || shell.rules.everyFunctionHasLocals)) scope.functionScope = scope
    const inherited = isStatic ? this.exportedLocals() : undefined
    this.scope = scope
    recorder?.change({ type: 'scope-opened', scope: number, kind, name })
    if (isStatic && this.types) this.bindSelf(name, scope)
    for (const { name, attributes, format, exact, value } of inherited ?? [])
      this.update(this.create(name, scope), {
        attributes,
        format,
        exact,
        value: typeof value === 'object' ? value.copy() : value,
      })
  }

  /** With `keep`, the scope's values are assigned to the variables that it hid. */
  closeScope(keep = false): void {
    this.shell.process.recorder?.change({ type: 'scope-closed', scope: this.scope.number })
    this.popScope(keep ? this.keep : this.drop)
  }

  newAssociativeArray(): AssociativeArray {
    const { shell } = this
    return new AssociativeArray((size) => {
      shell.budget.work(size * WORK_PER_ORDERED_KEY)
      return shell.rules.associativeKeyOrder
    })
  }

  /** Makes a variable without a value. It is logged at its first change. */
  create(name: Bytes, scope: Scope = GLOBAL_SCOPE): Variable {
    this.shell.process.hold(VARIABLE_BYTES + name.length)
    return this.bind(name, scope)
  }

  /** Replaces the whole value, and takes over an array. */
  write(target: Variable, value: Value, exact?: Exact): Variable {
    const variable = this.own(target)
    this.store(variable, value)
    variable.exact = exact
    variable.attributes &= ~UNASSIGNED
    if (variable.special?.set) variable.special.set(this.shell, value)
    return this.changed(variable, true)
  }

  /** Sets the value or, of an array, the first element. */
  writeScalar(variable: Variable, value: Bytes, exact?: Exact): Variable {
    if (!(variable.attributes & ARRAY)) return this.write(variable, value, exact)
    return this.writeElement(variable, variable.attributes & ASSOCIATIVE ? '0' : 0, value)
  }

  /** Without `value`, removes the element. A variable that is not an array becomes one. */
  writeElement(target: Variable, key: Key, value: Bytes | undefined): Variable {
    const { shell } = this
    if (value) this.admit(value)
    if (target.special?.setElement) {
      target.special.setElement(shell, key, value)
      return target
    }
    if (target.special?.get) {
      const array = this.asArray({ ...target, value: this.read(target) }).copy()
      array.set(key, value)
      target.special.set?.(shell, array)
      return target
    }
    let variable = this.own(target)
    if (typeof variable.value !== 'object') variable = this.update(variable, { value: this.asArray(variable) })
    const array = this.ownArray(variable.value as ShellArray)
    const before = array.bytes
    variable.value = array
    array.set(key, value)
    shell.process.hold(array.bytes - before)
    if (variable.special?.set) variable.special.set(shell, array)
    if (variable.attributes & EXPORTED) this.exported = {}
    variable.watcher?.(shell, variable.name)
    if (shell.process.recorder) logElement(shell, variable, key, value)
    return variable
  }

  /** Changes attributes and the like, without the effects of an assignment. */
  update(target: Variable, properties: Properties): Variable {
    const variable = this.own(target)
    const wasExported = variable.attributes & EXPORTED
    const previous = variable.value
    Object.assign(variable, properties)
    variable.value = previous
    if ('value' in properties) this.store(variable, properties.value)
    if (wasExported) this.exported = {}
    else if (variable.attributes & EXPORTED && this.shell.rules.environmentOrder === 'exported')
      variable.sequence = this.nextSequence()
    return this.changed(variable, 'value' in properties)
  }

  /** Removes a variable, uncovering any that it hid. */
  remove(variable: Variable): void {
    this.unbind(variable)
    const { name, scope } = variable
    if (!variable.special?.get)
      this.shell.process.recorder?.variableChanged({ type: 'variable', scope: scope.number, name, by: this.author })
    this.forget(variable)
  }

  /** Runs `action` with its changes logged as another's than the script's. */
  by(author: Author, action: () => unknown): void {
    const previous = this.author
    this.author = author
    action()
    this.author = previous
  }

  /** A variable's value as an array of its kind, in which a scalar is the first element. */
  asArray({ value, attributes }: Pick<Variable, 'value' | 'attributes'>): ShellArray {
    if (typeof value === 'object') return value
    const array = attributes & ASSOCIATIVE ? this.newAssociativeArray() : new IndexedArray()
    array.set(firstKey(array), value)
    return array
  }

  /** In a type's function, `_` stands for the variable that it was called on. */
  private bindSelf(method: Bytes, scope: Scope): void {
    const owner = scope.parent && this.findFrom(scope.parent, method.slice(0, Math.max(0, method.lastIndexOf('.'))))
    if (owner && owner.attributes & COMPOUND)
      this.update(this.create('_', scope), { attributes: REFERENCE, value: owner.name, targetScope: scope.parent })
  }

  private admit({ length }: Bytes): void {
    this.shell.budget.checkSize(length)
    if (length >= LONG_VALUE) this.longWrites++
  }

  private store(variable: Variable, value: Value): void {
    const { shell } = this
    if (typeof value === 'string') this.admit(value)
    else if (value) {
      if (value.bytes >= LONG_VALUE) this.longWrites++
      value.ownership ??= this.ownership
      variable.attributes = (variable.attributes & ~ARRAY) | (value.kind === 'indexed' ? INDEXED : ASSOCIATIVE)
    }
    shell.process.hold(bytesOf(value) - bytesOf(variable.value))
    variable.value = value
  }

  private changed(variable: Variable, isAssigned: boolean): Variable {
    if (variable.attributes & EXPORTED || variable.hidden) this.exported = {}
    if (this.shell.process.recorder) logVariable(this.shell, variable, this.author)
    variable.watcher?.(this.shell, variable.name, isAssigned)
    return variable
  }

  private readonly forget = (variable: Variable): void => {
    this.shell.process.hold(-(VARIABLE_BYTES + variable.name.length + bytesOf(variable.value)))
    if (variable.attributes & EXPORTED || variable.hidden) this.exported = {}
    variable.watcher?.(this.shell, variable.name)
  }

  private readonly drop = (variable: Variable): void =>
    variable.attributes & PERSISTENT ? this.keep(variable) : this.forget(variable)

  private readonly keep = (variable: Variable): void => {
    this.forget(variable)
    const { name, value } = variable
    let kept = this.find(name) ?? this.create(name)
    const dropped = kept.scope.kind === 'prefix' ? 0 : PERSISTENT | TEMPORARY
    kept = this.update(kept, { attributes: kept.attributes | (variable.attributes & ~dropped) })
    if (typeof value === 'string') this.writeScalar(kept, value, variable.exact)
    else this.write(kept, value)
  }

  /** The variable at the end of a short chain of references to plain names. */
  private follow(name: Bytes): Variable | undefined {
    let variable = this.find(name)
    for (let hops = 0; hops < 8 && variable && variable.attributes & REFERENCE; hops++) {
      if (typeof variable.value !== 'string') break
      variable = this.find(variable.value)
    }
    return variable
  }
}
