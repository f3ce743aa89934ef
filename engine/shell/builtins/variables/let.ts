// `let`.
import { chain, each } from '../../../kernel/task.ts'
import { evaluateArithmetic, isZero, type Numeric } from '../../arithmetic/index.ts'
import { failUsage } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

export const evaluateEach: Builtin = (shell, args, call) => {
  const expressions = args[0] === '--' ? args.slice(1) : args
  const complaint = shell.messages.letWithoutExpression
  if (!expressions.length && !complaint) failUsage(shell, call)
  if (!expressions.length) shell.fail(complaint, 'command', shell.rules.variableErrorStatus, call.name)
  let last: Numeric = 0
  const evaluated = each(expressions, (expression) =>
    chain(evaluateArithmetic(shell, expression, 'let'), (value) => {
      last = value
    }),
  )
  return chain(evaluated, () => (isZero(last) ? 1 : 0))
}
