// Numbers in the arguments of builtins.
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type ArithmeticContext, evaluateArithmetic, Float, type Integer, type Numeric } from '../arithmetic/index.ts'
import type { Shell } from '../shell.ts'

/** A value that JavaScript's `<` can compare. */
export const comparable = (value: Numeric): Integer => (value instanceof Float ? value.value : value)

/** An argument that the shell reads as an expression. */
export const evaluateNumber = (shell: Shell, text: Bytes, context: ArithmeticContext = 'let'): Task<Integer> =>
  chain(evaluateArithmetic(shell, text, context), comparable)

/** A count or a descriptor: a decimal number from 0 to 2³¹ - 1. */
export function naturalNumber(text: Bytes): number | undefined {
  return /^\s*\+?\d+\s*$/.test(text) && Number(text) < 2 ** 31 ? Number(text) : undefined
}

/** A decimal number of seconds, in microseconds. */
export function duration(text: Bytes): number | undefined {
  return /^\+?\d*(\.\d*)?$/.test(text) ? Math.round((Number(text) || 0) * 1e6) : undefined
}
