// zsh's `shift`, which also shifts arrays and, with `-p`, takes from the end.
import { go, type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { evaluateArithmetic, toInteger } from '../../arithmetic/index.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, IndexedArray, lookUp } from '../../variables/index.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complainOfNumber, shift } from './jumps.ts'

function elementsOf(shell: Shell, name: Bytes): Bytes[] | undefined {
  const value = lookUp(shell, name)?.value
  return value instanceof IndexedArray ? value.values() : undefined
}

function* shiftLists(shell: Shell, call: BuiltinCall, operands: Bytes[], fromEnd: boolean): Routine<number> {
  const hasCount = operands.length > 0 && !elementsOf(shell, operands[0])
  const count = hasCount ? toInteger(yield* settle(evaluateArithmetic(shell, operands[0], 'expansion'))) : 1
  const names = operands.slice(Number(hasCount))
  let status = 0
  for (const name of names.length ? names : [undefined]) {
    const values = name === undefined ? shell.positional : elementsOf(shell, name)
    if (!values) continue
    if (count < 0 || count > values.length) {
      status = complainOfNumber(shell, call.name, count < 0 ? 'negative' : 'too-far', '') ?? 1
      continue
    }
    shell.budget.work(values.length)
    const rest = fromEnd ? values.slice(0, values.length - count) : values.slice(count)
    if (name === undefined) shell.setPositional(rest)
    else yield* settle(assignArray(shell, name, rest, call.name))
  }
  return status
}

export const zshShift: Builtin = (shell, args, call) => {
  const fromEnd = args[0] === '-p'
  if (!fromEnd && !args.some((word) => /^[A-Za-z_]\w*$/.test(word))) return shift(shell, args, call)
  return go(shiftLists(shell, call, args.slice(Number(fromEnd)), fromEnd))
}
