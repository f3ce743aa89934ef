// Closures that read and change variables, fields and array elements.
import type { Compiled, ExpressionCompiler } from './compile-expression.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray, type Cell, type Element, type Key } from './storage.ts'
import type { Expression, ExpressionOf } from './tree.ts'
import { toNumber, UNSET, type Value } from './values.ts'

/** Gives the new value, or `undefined` to leave the old one. */
type Change = (old: Value) => Value | undefined

const isFieldCount = (target: Expression): boolean => target.kind === 'variable' && target.name === 'NF'

export const isPlainVariable = (expression: Expression): expression is ExpressionOf<'variable'> =>
  expression.kind === 'variable' && !isFieldCount(expression)

export class References {
  private readonly runtime: Runtime

  constructor(private readonly compiler: ExpressionCompiler) {
    this.runtime = compiler.runtime
  }

  cell({ name, slot }: ExpressionOf<'variable'>): Compiled<Cell> {
    const { runtime } = this
    if (slot !== undefined) return () => runtime.locals[slot]
    const cell = runtime.global(name)
    return () => cell
  }

  key(subscript: Expression): Compiled<Key> {
    const value = this.compiler.value(subscript)
    return () => this.runtime.key(value())
  }

  /** `complaint` is for an argument of a built-in function that is no array. */
  array(expression: Expression, complaint?: string): Compiled<AwkArray> {
    const { runtime } = this
    if (isPlainVariable(expression)) {
      const find = this.cell(expression)
      return () => {
        const cell = find()
        if (complaint && cell.value !== undefined && !(cell.value instanceof AwkArray)) runtime.fatal(complaint)
        return runtime.array(cell)
      }
    }
    if (expression.kind !== 'element') return () => runtime.fatal(complaint ?? "attempt to use scalar `NF' as an array")
    return this.atElement(expression, (array, key, element) => {
      if (element instanceof AwkArray) return element
      if (element === UNSET) return array.addSubarray(key)
      return runtime.fatal(complaint ?? `attempt to use scalar \`${array.nameOf(key)}' as an array`)
    })
  }

  /** A scalar or an array; `undefined` for a variable that is not yet either. */
  anything(expression: Expression): Compiled<Element | undefined> {
    if (expression.kind === 'element') return this.atElement(expression, (_array, _key, element) => element)
    if (!isPlainVariable(expression)) return this.compiler.value(expression)
    const find = this.cell(expression)
    return () => {
      let cell = find()
      while (cell.value === undefined && cell.origin) cell = cell.origin
      return cell.value
    }
  }

  read(target: Expression): Compiled<Value> {
    const { runtime } = this
    if (target.kind === 'element') return this.atElement(target, (_array, _key, element) => this.scalar(element))
    if (isFieldCount(target)) return () => runtime.record.count
    if (target.kind !== 'variable') {
      const index = this.compiler.integer(target.operands[0])
      return () => runtime.record.field(index())
    }
    const { slot } = target
    if (slot !== undefined) return () => runtime.scalar(runtime.locals[slot])
    const cell = runtime.global(target.name)
    return () => runtime.scalar(cell)
  }

  store(target: Expression): (value: Value) => void {
    const { runtime } = this
    if (isPlainVariable(target)) {
      const cell = this.cell(target)
      return (value) => runtime.assign(cell(), value)
    }
    let stored: Value = UNSET
    const update = this.update(target, () => stored)
    return (value) => {
      stored = value
      update()
    }
  }

  /** The closure gives the value that the target ends up with. */
  update(target: Expression, change: Change): Compiled<Value> {
    const { runtime } = this
    if (target.kind === 'element') {
      return this.atElement(target, (array, key, element) => {
        const old = this.scalar(element)
        const value = change(old) ?? old
        array.set(key, value, old)
        return value
      })
    }
    if (isPlainVariable(target)) {
      const find = this.cell(target)
      return () => {
        const cell = find()
        const old = runtime.scalar(cell)
        const value = change(old)
        if (value !== undefined) runtime.assign(cell, value)
        return value ?? old
      }
    }
    if (target.kind === 'field') return this.updateField(this.compiler.integer(target.operands[0]), change)
    // What is left is NF, or a constant given to `sub`.
    const read = this.compiler.value(target)
    return () => {
      const value = change(read())
      if (value !== undefined && isFieldCount(target)) runtime.record.count = Math.trunc(toNumber(value))
      return value ?? read()
    }
  }

  private updateField(findIndex: Compiled<number>, change: Change): Compiled<Value> {
    const { record } = this.runtime
    return () => {
      const index = findIndex()
      const old = record.field(index)
      const value = change(old)
      if (value !== undefined) record.assign(index, value)
      return value ?? old
    }
  }

  private scalar(element: Element): Value {
    if (!(element instanceof AwkArray)) return element
    return this.runtime.fatal(`attempt to use array \`${element.name}' in a scalar context`)
  }

  private atElement<Result>(
    { operands }: Expression,
    use: (array: AwkArray, key: Key, element: Element) => Result,
  ): Compiled<Result> {
    const [findArray, findKey] = [this.array(operands[0]), this.key(operands[1])]
    return () => {
      const array = findArray()
      const key = findKey()
      return use(array, key, array.get(key))
    }
  }
}
