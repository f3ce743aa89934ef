// Runs bc's instructions.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import type { BcFunction, Instruction, Local, Target } from './code.ts'
import { Arithmetic, type Decimal, negated, whole, ZERO } from './decimal.ts'
import type { LibraryFunction } from './math-library.ts'
import { Memory, type Store } from './memory.ts'
import { formatNumeral, parseNumeral } from './numerals.ts'
import { applyBinary, applyUnary, type Calculator, RuntimeError } from './operators.ts'
import { WrappingOutput } from './terminal.ts'

const LARGEST_SUBSCRIPT = 16_777_215
const INSTRUCTIONS_BETWEEN_PAUSES = 256
const WORK_PER_INSTRUCTION = 24
const SETTING_RANGES = { scale: [0, 2 ** 31 - 1], ibase: [2, 36], obase: [2, 2 ** 31 - 1] }

type Setting = keyof typeof SETTING_RANGES

const isSetting = (name: Bytes): name is Setting => Object.hasOwn(SETTING_RANGES, name)

interface Frame {
  name: Bytes
  code: Instruction[]
  next: number
  locals: Local[]
  /** A function reads its numbers in the base that it was called with. */
  ibase?: number
}

export class Machine implements Calculator {
  readonly functions = new Map<Bytes, BcFunction | LibraryFunction>()
  readonly arithmetic: Arithmetic
  scale = 0
  ibase = 10
  obase = 10
  private readonly memory: Memory
  private readonly output: WrappingOutput
  private readonly frames: Frame[] = []
  private stack: Decimal[] = []

  constructor(private readonly io: Invocation) {
    this.arithmetic = new Arithmetic(io.budget)
    this.memory = new Memory(io.process)
    this.output = new WrappingOutput(io)
  }

  warn(message: Bytes): void {
    this.report('warning', message)
  }

  *run(code: Instruction[]): Routine<void> {
    const { frames, io } = this
    frames.push({ name: '(main)', code, next: 0, locals: [] })
    try {
      for (let count = 1; this.frame.next < this.frame.code.length; count++) {
        const instruction = this.frame.code[this.frame.next++]
        io.budget.work(WORK_PER_INSTRUCTION)
        if (instruction.kind === 'read') yield* this.read()
        else this.execute(instruction)
        if (count % INSTRUCTIONS_BETWEEN_PAUSES === 0) yield* io.pace()
      }
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error
      yield* io.flush()
      this.report('error', error.message, error.unread)
    }
    while (frames.length) this.leave()
    this.stack = []
    yield* io.flush()
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1]
  }

  private report(severity: string, message: Bytes, unread = 0): void {
    const { name, code, next } = this.frame
    this.io.printError(`Runtime ${severity} (func=${name}, adr=${code[next - 1].address - unread}): ${message}\n`)
  }

  private pop(): Decimal {
    return this.stack.pop() ?? ZERO
  }

  private execute(instruction: Instruction): void {
    const { stack, arithmetic } = this
    switch (instruction.kind) {
      case 'number':
        stack.push(parseNumeral(arithmetic, instruction.text, this.frame.ibase ?? this.ibase))
        break
      case 'text':
        this.output.write(instruction.text)
        break
      case 'load':
        stack.push(this.load(instruction.target, this.subscript(instruction.target)))
        break
      case 'store': {
        const value = this.pop()
        this.store(instruction.target, this.subscript(instruction.target), value)
        stack.push(value)
        break
      }
      case 'step': {
        const index = this.subscript(instruction.target)
        const before = this.load(instruction.target, index)
        const after = arithmetic.add(before, whole(instruction.by))
        this.store(instruction.target, index, after)
        stack.push(instruction.isPrefix ? after : before)
        break
      }
      case 'binary': {
        const right = this.pop()
        stack.push(applyBinary(this, instruction.operator, this.pop(), right))
        break
      }
      case 'unary':
        stack.push(applyUnary(this, instruction.operator, this.pop()))
        break
      case 'jump':
        if (instruction.when === undefined || instruction.when === (this.pop().units !== 0n))
          this.frame.next = instruction.label.index
        break
      case 'call':
        this.call(instruction.name, instruction.arrays)
        break
      case 'print': {
        const value = this.pop()
        this.output.write(formatNumeral(arithmetic, value, this.obase) + (instruction.endsLine ? '\n' : ''))
        this.store({ name: 'last', isElement: false }, 0, value)
        break
      }
      case 'duplicate':
        stack.push(stack[stack.length - 1])
        break
      case 'discard':
        stack.pop()
        break
      case 'return':
        this.leave()
        break
      case 'halt':
        throw new ProgramExit(0)
    }
  }

  private subscript({ name, isElement }: Target): number {
    const index = isElement ? this.arithmetic.integerPart(this.pop()) : 0
    if (index < 0 || index > LARGEST_SUBSCRIPT) throw new RuntimeError(`Array ${name} subscript out of bounds.`)
    return index
  }

  private load({ name, isElement }: Target, index: number): Decimal {
    return !isElement && isSetting(name) ? whole(this[name]) : this.memory.get(this.memory.find(name, isElement), index)
  }

  private store({ name, isElement }: Target, index: number, value: Decimal): void {
    if (isElement || !isSetting(name)) {
      this.memory.set(this.memory.find(name, isElement), index, value)
      return
    }
    const [least, most] = SETTING_RANGES[name]
    const wanted = this.arithmetic.integerPart(value)
    if (wanted < least) this.warn(`${name === 'scale' ? 'negative scale' : `${name} too small`}, set to ${least}`)
    if (wanted > most) this.warn(`${name} too large, set to ${most}`)
    this[name] = Math.max(least, Math.min(wanted, most))
  }

  private call(name: Bytes, arrays: (Bytes | undefined)[]): void {
    const { memory, stack, frames, io } = this
    const callee = this.functions.get(name)
    if (!callee) throw new RuntimeError(`Function ${name} not defined.`, arrays.length + 1)
    const count = 'compute' in callee ? callee.parameterCount : callee.parameters.length
    if (count !== arrays.length) throw new RuntimeError('Parameter number mismatch', Math.max(0, arrays.length - count))
    const values = stack.splice(stack.length - arrays.filter((array) => !array).length)
    if (arrays.some((array, index) => Boolean(array) !== (!('compute' in callee) && callee.parameters[index].isArray)))
      io.unsupported('an argument of the wrong type')
    if ('compute' in callee) {
      stack.push(callee.compute(this.arithmetic, values, this.scale))
      return
    }
    if (frames.length > io.budget.limits.callDepth) io.budget.exceed('callDepth')
    const given = arrays.map(
      (array): Store => (array ? memory.find(array, true) : new Map([[0, values.shift() ?? ZERO]])),
    )
    const locals = [...callee.parameters, ...callee.autos]
    io.budget.work((1 + locals.length) * 4 * WORK_PER_INSTRUCTION)
    for (const [index, local] of locals.entries()) memory.open(local, given[index])
    frames.push({ name, code: callee.code, next: 0, locals, ibase: this.ibase })
  }

  private leave(): void {
    for (const local of this.frames.pop()?.locals ?? []) this.memory.close(local)
  }

  private *read(): Routine<void> {
    yield* this.io.flush()
    const line = (yield* this.io.stdin.line()) ?? this.io.unsupported('read() at the end of the input')
    const [, sign, digits] = /^\s*([-+]?)([\dA-Z]*\.?[\dA-Z]*)/.exec(line) ?? []
    const value = parseNumeral(this.arithmetic, digits, this.ibase)
    this.stack.push(sign === '-' ? negated(value) : value)
  }
}
