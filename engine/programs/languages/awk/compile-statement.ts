// Turns awk's statements into instructions.
import type { Bytes } from '../../../text/bytes.ts'
import { orderedKeys } from './array-sort.ts'
import type { Compiled, ExpressionCompiler } from './compile-expression.ts'
import type { Lowering } from './lowering.ts'
import { Label, type Machine } from './machine.ts'
import { AwkArray } from './storage.ts'
import { type Expression, node, type Statement, WHOLE_RECORD } from './tree.ts'
import { UNSET, type Value } from './values.ts'

const WORK_PER_PRINT = 8

type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind }

/** Where `next`, `nextfile` and `exit` lead. */
export type Landmarks = Record<'nextRecord' | 'endOfFile' | 'nextFile' | 'end' | 'finish', Label>

export class StatementCompiler {
  private readonly breaks: Label[] = []
  private readonly continues: Label[] = []

  constructor(
    private readonly machine: Machine,
    private readonly compiler: ExpressionCompiler,
    readonly lowering: Lowering,
    private readonly landmarks: Landmarks,
  ) {}

  compile(statement: Statement): void {
    const { machine, lowering } = this
    machine.place = statement.place
    lowering.startStatement()
    switch (statement.kind) {
      case 'expression':
        machine.emitEffect(this.compiler.value(lowering.lower(statement.expression)), statement.expression.size)
        break
      case 'print':
      case 'printf':
        this.print(statement)
        break
      case 'block':
        for (const inner of statement.body) this.compile(inner)
        break
      case 'if':
        this.ifStatement(statement)
        break
      case 'loop':
        this.loop(statement)
        break
      case 'for-in':
        this.forIn(statement)
        break
      case 'switch':
        this.switchStatement(statement)
        break
      case 'delete':
        this.deletion(lowering.lower(statement.target))
        break
      case 'break':
      case 'continue':
        machine.jump((statement.kind === 'break' ? this.breaks : this.continues).at(-1) as Label)
        break
      case 'next':
      case 'nextfile':
        this.skip(statement.kind)
        break
      case 'exit':
        this.exit(statement.value)
        break
      case 'return': {
        const value = statement.value ? this.compiler.value(lowering.lower(statement.value)) : (): Value => UNSET
        machine.emit(() => machine.leave(value()), statement.value?.size)
      }
    }
  }

  private printed(items: Expression[]): Compiled<Bytes> {
    const { runtime } = this.compiler
    const { OFS, ORS } = runtime.specials
    const values = (items.length ? items : [WHOLE_RECORD]).map((item) => this.compiler.value(item))
    return () => {
      let line = runtime.text(values[0](), 'OFMT')
      for (let index = 1; index < values.length; index++) {
        line += runtime.text(runtime.scalar(OFS)) + runtime.text(values[index](), 'OFMT')
        runtime.io.budget.checkSize(line.length)
      }
      return line + runtime.text(runtime.scalar(ORS))
    }
  }

  private print({ kind, items, redirection }: StatementOf<'print' | 'printf'>): void {
    const { machine, compiler } = this
    const operands = this.lowering.lowerAll(redirection ? [redirection.target, ...items] : items)
    const lowered = operands.slice(redirection ? 1 : 0)
    const text =
      kind === 'print' ? this.printed(lowered) : compiler.text(node({ kind: 'builtin', name: kind }, lowered))
    const size = node({ kind: 'list' }, operands).size + WORK_PER_PRINT
    if (redirection) {
      const name = compiler.text(operands[0])
      machine.emit(() => machine.streams.write(redirection.operator, name(), text()), size + WORK_PER_PRINT)
    } else machine.emitEffect(() => machine.runtime.io.print(text()), size)
  }

  private ifStatement({ condition, body, otherwise }: StatementOf<'if'>): void {
    const { machine } = this
    const [skip, end] = [new Label(), new Label()]
    this.lowering.jumpIf(condition, false, skip)
    this.compile(body)
    if (otherwise) machine.jump(end)
    machine.mark(skip)
    if (otherwise) this.compile(otherwise)
    machine.mark(end)
  }

  private loopBody(body: Statement, next: Label, end: Label): void {
    this.breaks.push(end)
    this.continues.push(next)
    this.compile(body)
    this.breaks.pop()
    this.continues.pop()
  }

  private loop({ start, condition, step, body, testsLast, place }: StatementOf<'loop'>): void {
    const { machine } = this
    const [top, next, test, end] = [new Label(), new Label(), new Label(), new Label()]
    if (start) this.compile(start)
    if (!testsLast) machine.jump(test)
    machine.mark(top)
    this.loopBody(body, next, end)
    machine.mark(next)
    if (step) this.compile(step)
    machine.mark(test)
    machine.place = place
    if (condition) this.lowering.jumpIf(condition, true, top)
    else machine.jump(top)
    machine.mark(end)
  }

  private forIn({ variable, array, body }: StatementOf<'for-in'>): void {
    const { machine } = this
    const { runtime, references } = this.compiler
    const findArray = references.array(this.lowering.lower(array))
    const depth = this.continues.length
    const settings = runtime.global('PROCINFO')
    machine.emitEffect(() => {
      const order = runtime.array(settings).elements.get('sorted_in') ?? ''
      const keys = orderedKeys(runtime, findArray(), order instanceof AwkArray ? '' : runtime.text(order))
      machine.frame.loops[depth] = keys.reverse()
    }, array.size)
    const [next, end] = [machine.mark(new Label()), new Label()]
    const store = references.store(this.lowering.lower(variable))
    machine.emit(() => {
      const key = machine.frame.loops[depth].pop()
      if (key === undefined) return end
      store(String(key))
      return undefined
    }, variable.size)
    this.loopBody(body, next, end)
    machine.jump(next)
    machine.mark(end)
  }

  private switchStatement({ subject, cases }: StatementOf<'switch'>): void {
    const { machine, lowering } = this
    const value = lowering.hold(subject)
    const starts = cases.map(() => new Label())
    const end = new Label()
    for (const [index, { label }] of cases.entries()) {
      const operation =
        label?.kind === 'regex'
          ? ({ kind: 'match', operator: '~' } as const)
          : ({ kind: 'compare', operator: '==' } as const)
      if (label) lowering.jumpIf(node(operation, [value, label]), true, starts[index])
    }
    machine.jump(starts[cases.findIndex(({ label }) => !label)] ?? end)
    this.breaks.push(end)
    for (const [index, { body }] of cases.entries()) {
      machine.mark(starts[index])
      this.compile(body)
    }
    this.breaks.pop()
    machine.mark(end)
  }

  private deletion(target: Expression): void {
    const { references } = this.compiler
    const [whole = target, subscript] = target.operands
    const [array, key] = [references.array(whole), subscript && references.key(subscript)]
    this.machine.emitEffect(key ? () => array().delete(key()) : () => array().clear(), target.size)
  }

  private skip(kind: 'next' | 'nextfile'): void {
    const { machine, landmarks } = this
    machine.emit(() => {
      const { phase } = machine
      machine.unwind()
      if (phase === 'main') return kind === 'next' ? landmarks.nextRecord : landmarks.endOfFile
      if (phase === 'BEGINFILE' && kind === 'nextfile') return landmarks.nextFile
      return machine.runtime.fatal(`\`${kind}' cannot be called from a \`${phase}' rule`)
    })
  }

  private exit(value: Expression | undefined): void {
    const { machine, landmarks } = this
    const status = value && this.compiler.integer(this.lowering.lower(value))
    machine.emit(() => {
      if (status) machine.status = status() & 255
      machine.unwind()
      return machine.phase === 'END' ? landmarks.finish : landmarks.end
    }, value?.size)
  }
}
