// What the file programs share: system calls that may fail, and questions to the user.
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'

/** What a system call gives, or how it fails. */
export function outcome<Value>(call: () => Value): Value | SystemError {
  try {
    return call()
  } catch (error) {
    return systemError(error)
  }
}

/** Warns, and gives the `false` with which an operand fails. */
export function complain(io: Invocation, message: Bytes, error?: SystemError): false {
  io.warn(error ? `${message}: ${error.message}` : message)
  return false
}

/** Makes a system call. If it fails, warns with the reason after `message`. */
export function succeeds(io: Invocation, call: () => unknown, message: () => Bytes): boolean {
  const result = outcome(call)
  return result instanceof SystemError ? complain(io, message(), result) : true
}

/** Acts on every operand, whatever became of the ones before, and gives the exit status. */
export function* forEachOperand(
  io: Invocation,
  operands: readonly Bytes[],
  action: (operand: Bytes) => boolean | Routine<boolean>,
): Routine<number> {
  let status = 0
  for (const operand of operands) {
    const result = action(operand)
    if (!(typeof result === 'boolean' ? result : yield* result)) status = 1
    yield* io.pace()
  }
  return status
}

export function requireOperands(io: Invocation, operands: Bytes[]): Bytes[] {
  return operands.length ? operands : io.failUsage('missing operand')
}

export function* isAnsweredYes(io: Invocation, prompt: Bytes): Routine<boolean> {
  io.printError(prompt)
  try {
    return /^[yY]/.test((yield* io.stdin.line()) ?? '')
  } catch (error) {
    systemError(error)
    return false
  }
}

export const confirm = (io: Invocation, question: Bytes): Routine<boolean> =>
  isAnsweredYes(io, `${io.name}: ${question}? `)
