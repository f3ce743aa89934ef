// Takes the parts that suspend out of an expression: each becomes instructions that leave its value in a temporary.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { ExpressionCompiler } from './compile-expression.ts'
import { isPlainVariable } from './compile-reference.ts'
import { type FunctionCode, Label, type Machine } from './machine.ts'
import type { Cell } from './storage.ts'
import { constant, type Expression, type ExpressionOf, node, suspendsItself } from './tree.ts'
import { Input } from './values.ts'

type Temporary = ExpressionOf<'variable'>

export class Lowering {
  private nextSlot: number

  constructor(
    private readonly machine: Machine,
    private readonly compiler: ExpressionCompiler,
    private readonly functions: ReadonlyMap<Bytes, FunctionCode>,
    private readonly owner: FunctionCode,
  ) {
    this.nextSlot = owner.parameterCount
  }

  /** No temporary outlives the statement that it was made for. */
  startStatement(): void {
    this.nextSlot = this.owner.parameterCount
  }

  lower(expression: Expression): Expression {
    if (!expression.suspends) return expression
    const [first, second, third] = expression.operands
    if (expression.kind === 'conditional') return this.choice(first, second, third)
    if (expression.kind === 'logical') {
      const truth = node({ kind: 'conditional' }, [second, constant(1), constant(0)])
      return expression.operator === '&&'
        ? this.choice(first, truth, constant(0))
        : this.choice(first, constant(1), truth)
    }
    const operands =
      expression.kind === 'element' ? [this.lower(first), this.lower(second)] : this.lowerAll(expression.operands)
    if (!suspendsItself(expression)) return node(expression, operands)
    const result = this.temporary()
    if (expression.kind === 'getline') this.getline(expression.source, operands, result)
    else if (expression.kind === 'call') this.call(expression.name, operands, result)
    else if (expression.kind === 'builtin') this.streamFunction(expression.name, operands[0] ?? constant(''), result)
    return result
  }

  /** What comes before a suspending operand is evaluated before it. */
  lowerAll(operands: Expression[]): Expression[] {
    const last = operands.findLastIndex((operand) => operand.suspends)
    return operands.map((operand, index) => {
      const isFixed = operand.kind === 'constant' || operand.kind === 'regex'
      return index < last && !isFixed ? this.hold(operand) : this.lower(operand)
    })
  }

  /** Evaluates an expression now, for use later. */
  hold(expression: Expression, temporary = this.temporary()): Temporary {
    const lowered = this.lower(expression)
    const [bind, cell] = [this.binder(lowered), this.compiler.references.cell(temporary)]
    this.machine.emitEffect(() => bind(cell()), lowered.size)
    return temporary
  }

  jumpIf(condition: Expression, wanted: boolean, target: Label): void {
    const test = this.compiler.test(this.lower(condition))
    this.machine.emit(() => (test() === wanted ? target : undefined), condition.size)
  }

  private temporary(): Temporary {
    this.owner.slotNames[this.nextSlot] = ''
    return node({ kind: 'variable', name: '', slot: this.nextSlot++ }) as Temporary
  }

  /** Gives a function that passes an expression to a cell: a scalar by value, and an array by reference. */
  private binder(expression: Expression): (cell: Cell) => void {
    const { references } = this.compiler
    if (!isPlainVariable(expression)) {
      const element = references.anything(expression)
      return (cell) => this.machine.bind(cell, element())
    }
    const find = references.cell(expression)
    return (cell) => {
      const origin = find()
      this.machine.bind(cell, origin.value, origin)
    }
  }

  private choice(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
    const [result, otherwise, end] = [this.temporary(), new Label(), new Label()]
    this.jumpIf(condition, false, otherwise)
    this.hold(whenTrue, result)
    this.machine.jump(end)
    this.machine.mark(otherwise)
    this.hold(whenFalse, result)
    this.machine.mark(end)
    return result
  }

  private call(name: Bytes, operands: Expression[], result: Temporary): void {
    const { machine } = this
    const { diagnostics } = machine.runtime
    const code = this.functions.get(name)
    const binders = operands.slice(0, code?.parameterCount).map((operand) => this.binder(operand))
    const findResult = this.compiler.references.cell(result)
    const returnTo = new Label()
    const enter = (): Label => {
      if (!code) return diagnostics.fatal(`function \`${name}' not defined`)
      if (operands.length > binders.length)
        diagnostics.warn(`function \`${name}' called with more arguments than declared`)
      const locals = machine.newLocals(code)
      for (let slot = 0; slot < binders.length; slot++) binders[slot](locals[slot])
      machine.enter({ locals, loops: [], returnTo, result: findResult() })
      return code.entry
    }
    machine.emit(enter, node({ kind: 'list' }, operands).size)
    machine.mark(returnTo)
  }

  private streamFunction(name: Bytes, operand: Expression, result: Temporary): void {
    const { machine } = this
    const [findText, cell] = [this.compiler.text(operand), this.compiler.references.cell(result)]
    const method = name === 'fflush' ? 'flush' : (name as 'close' | 'system')
    machine.emit(function* () {
      machine.bind(cell(), yield* machine.streams[method](findText()))
    }, operand.size)
  }

  /** The subscript of `getline`'s target is evaluated even if nothing is read. */
  private located(target: Expression): Expression {
    return target.kind === 'element' ? node(target, [target.operands[0], this.hold(target.operands[1])]) : target
  }

  private getline(source: 'main' | '<' | '|', operands: Expression[], result: Temporary): void {
    const { machine, compiler } = this
    const { input, streams } = machine
    const operator = source === '|' ? '<|' : source
    const findName = compiler.text(source === 'main' ? constant('') : operands[0])
    const [store, cell] = [
      compiler.references.store(this.located(operands[operands.length - 1])),
      compiler.references.cell(result),
    ]

    function finish(outcome: Bytes | number): undefined {
      if (typeof outcome === 'string') store(new Input(outcome))
      machine.bind(cell(), typeof outcome === 'string' ? 1 : outcome)
    }

    function* wait(name: Bytes): Routine<void> {
      if (source !== 'main') finish(yield* streams.read(operator, name))
      else finish(machine.phase === 'END' ? 0 : ((yield* input.next()) ?? 0))
    }

    machine.emit(
      () => {
        const name = findName()
        const record =
          source !== 'main' ? streams.buffered(operator, name) : machine.phase === 'END' ? undefined : input.buffered()
        return record === undefined ? wait(name) : finish(record)
      },
      node({ kind: 'list' }, operands).size,
    )
  }
}
