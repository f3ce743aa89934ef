// Numbers in the arguments of builtins.
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type ArithmeticContext, evaluateArithmetic, Float, type Integer, type Numeric } from '../arithmetic/index.ts'
import type { Shell } from '../shell.ts'

/** A value that JavaScript's `<` can compare. */
const comparable = (value: Numeric): Integer => (value instanceof Float ? value.value : value)

/** An argument that the shell reads as an expression. */
export const evaluateNumber = (shell: Shell, text: Bytes, context: ArithmeticContext = 'let'): Task<Integer> =>
  chain(evaluateArithmetic(shell, text, context), comparable)

/** An operand of `-eq` and its kin, in the shells that evaluate it. */
export function evaluateComparand(shell: Shell, text: Bytes): Task<Integer> {
  const [hexadecimal] = /\b0x\w+/i.exec(text) ?? []
  if (!hexadecimal || shell.rules.comparisonsTakeHexadecimal) return evaluateNumber(shell, text, 'condition')
  const named = hexadecimal === text ? '' : ` '${hexadecimal}'`
  return shell.fail(`${text}: bad number${named}: Invalid argument`, 'command', 2, undefined, 'warning')
}

/** A count or a descriptor: a decimal number from 0 to 2³¹ - 1. */
export function naturalNumber(text: Bytes): number | undefined {
  return /^\s*\+?\d+\s*$/.test(text) && Number(text) < 2 ** 31 ? Number(text) : undefined
}

/** A decimal number of seconds, in microseconds. */
export function duration(text: Bytes): number | undefined {
  return /^\+?\d*(\.\d*)?$/.test(text) ? Math.round((Number(text) || 0) * 1e6) : undefined
}
