// awk's built-in functions on numbers.
import type { Builtin } from './builtins.ts'
import { RandomNumbers } from './random.ts'
import { literalNumber } from './values.ts'

const WORK_PER_SEEDING = 1024
const WORK_PER_BIT_OPERATION = 16
const EXACT_BITS = 53

const ofOneNumber =
  (compute: (value: number) => number): Builtin =>
  (compiler, [operand], name) => {
    const { runtime } = compiler
    const number = compiler.number(operand)
    return () => {
      const value = number()
      const result = compute(value)
      if (value < 0 && (name === 'log' || name === 'sqrt'))
        runtime.diagnostics.warn(`${name}: received negative argument ${runtime.text(value)}`)
      if (name === 'exp' && Number.isFinite(value) && (result === Infinity || result === 0))
        runtime.diagnostics.warn(`exp: argument ${runtime.text(value)} is out of range`)
      return result
    }
  }

/** A result too wide for a double loses its leading bits, not its trailing ones. */
function exactBits(value: bigint): number {
  const wide = BigInt.asUintN(64, value)
  const trailingZeros = (wide & -wide).toString(2).length - 1
  return Number(BigInt.asUintN(EXACT_BITS + trailingZeros, wide))
}

const ofBits =
  (combine: (left: bigint, right: bigint) => bigint): Builtin =>
  (compiler, operands, name) => {
    const { runtime } = compiler
    const numbers = operands.map((operand) => compiler.number(operand))
    return () => {
      if (numbers.length < 2 && name !== 'compl') runtime.fatal(`${name}: called with less than two arguments`)
      runtime.io.budget.work(numbers.length * WORK_PER_BIT_OPERATION)
      const [first, ...rest] = numbers.map((number, index) => {
        const value = number()
        if (value < 0)
          runtime.fatal(`${name}: argument ${index + 1} negative value ${runtime.text(value)} is not allowed`)
        return Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n
      })
      return exactBits(rest.length ? rest.reduce(combine, first) : combine(first, 0n))
    }
  }

export const NUMBER_BUILTINS: Record<string, Builtin> = {
  cos: ofOneNumber(Math.cos),
  exp: ofOneNumber(Math.exp),
  int: ofOneNumber(Math.trunc),
  log: ofOneNumber(Math.log),
  sin: ofOneNumber(Math.sin),
  sqrt: ofOneNumber(Math.sqrt),
  and: ofBits((left, right) => left & right),
  or: ofBits((left, right) => left | right),
  xor: ofBits((left, right) => left ^ right),
  compl: ofBits((value) => ~value),
  lshift: ofBits((value, count) => value << (count & 63n)),
  rshift: ofBits((value, count) => value >> (count & 63n)),
  atan2(compiler, operands) {
    const [y, x] = operands.map((operand) => compiler.number(operand))
    return () => Math.atan2(y(), x())
  },
  strtonum(compiler, [operand]) {
    const { runtime } = compiler
    const findValue = compiler.value(operand)
    return () => {
      const value = findValue()
      return typeof value === 'number' ? value : literalNumber(runtime.scanned(runtime.text(value)))
    }
  },
  rand:
    ({ runtime }) =>
    () =>
      runtime.random.next(),
  srand(compiler, [operand]) {
    const { runtime } = compiler
    const findSeed = operand ? compiler.integer(operand) : (): number => runtime.seconds
    return () => {
      const { seed } = runtime.random
      runtime.io.budget.work(WORK_PER_SEEDING)
      runtime.random = new RandomNumbers(findSeed())
      return seed
    }
  },
}
