// Gives the value of an expression of `test`.

import { TestError, type TestExpression } from '../../../common/test-parser.ts'
import { compareNumbers, decimalInteger, isFileOperator, isIntegerOperator } from '../../../common/test-primaries.ts'
import { attempt, chain, Pending, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Integer } from '../../../text/printf-fields.ts'
import { compareFilesInShell, testInShell } from '../../conditions/primaries.ts'
import { matchesRegex } from '../../conditions/regex.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { evaluateComparand } from '../numbers.ts'

function plainOperand(shell: Shell, text: Bytes): Integer {
  const value = decimalInteger(text)
  const fits = value !== undefined && BigInt.asIntN(64, BigInt(value)) === BigInt(value)
  if (fits && !shell.messages.testRefusedEnding.test(text)) return value
  if (text === '' && shell.rules.testNumbers === 'lenient') return 0
  throw new TestError(shell.messages.testBadInteger(text, value !== undefined))
}

function numericOperand(shell: Shell, text: Bytes): Task<Integer> {
  if (shell.rules.testNumbers !== 'arithmetic') return plainOperand(shell, text)
  return attempt(
    () => evaluateComparand(shell, text),
    (error) => {
      throw error instanceof Abort ? new Abort('command', 2) : error
    },
  )
}

function evaluateBinary(shell: Shell, left: Bytes, operator: string, right: Bytes): Task<boolean> {
  if (isIntegerOperator(operator))
    return chain(numericOperand(shell, left), (first) =>
      chain(numericOperand(shell, right), (second) => compareNumbers(first, operator, second)),
    )
  if (isFileOperator(operator)) return compareFilesInShell(shell, left, operator, right)
  if (operator === '<') return left < right
  if (operator === '>') return left > right
  if (operator === '=~') return matchesRegex(shell, left, right) === 0
  return (left === right) !== (operator === '!=')
}

function evaluateSeries(
  shell: Shell,
  operands: TestExpression[],
  decisive: boolean,
  from = 0,
  found = false,
): Task<boolean> {
  let decided = found
  for (let index = from; index < operands.length; index++) {
    if (decided && shell.rules.testShortCircuits) break
    const result = evaluate(shell, operands[index])
    if (result instanceof Pending)
      return result.next((value) => evaluateSeries(shell, operands, decisive, index + 1, decided || value === decisive))
    decided ||= result === decisive
  }
  return decided === decisive
}

export function evaluate(shell: Shell, expression: TestExpression): Task<boolean> {
  switch (expression.type) {
    case 'unary': {
      const { operator, operand } = expression
      const complaint =
        operator === '-t' && decimalInteger(operand) === undefined && shell.messages.testBadDescriptor(operand)
      if (complaint) throw new TestError(complaint)
      return testInShell(shell, operator, operand)
    }
    case 'binary':
      return evaluateBinary(shell, expression.left, expression.operator, expression.right)
    case 'not':
      return chain(evaluate(shell, expression.operand), (value) => !value)
    default:
      return evaluateSeries(shell, expression.operands, expression.type === 'or')
  }
}
