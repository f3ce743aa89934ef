// Turns a parsed expression into closures. Small integers stay on a path that allocates nothing.

import { chain, each, Pending, type Task } from '../../kernel/task.ts'
import { plainInteger } from '../../text/printf-fields.ts'
import { isOctal } from './constants.ts'
import type { Evaluation, Evaluator } from './evaluation.ts'
import { callFunction } from './functions.ts'
import { isZero, type Numeric } from './numbers.ts'
import { compileAssignment, compileIncrement, compileName } from './operands.ts'
import { applyUnary, fit } from './operators.ts'
import { type Expression, hasAssignment, type Link } from './parser.ts'
import { compileOperator } from './small-integers.ts'
import type { Token } from './tokens.ts'

/** Longer chains run in a loop, so that they cannot overflow the stack. */
const LONGEST_NESTED_CHAIN = 4

const truth = (value: Numeric): number => (isZero(value) ? 0 : 1)

export function compileExpression(expression: Expression): Evaluator {
  switch (expression.type) {
    case 'constant':
      return compileConstant(expression)
    case 'hole': {
      const { index } = expression
      return (evaluation) => {
        const value = plainInteger(evaluation.operands[index]) as number
        return (value | 0) === value ? value : fit(evaluation, value)
      }
    }
    case 'name':
      return compileName(expression)
    case 'unary': {
      const { operator, at } = expression
      const operand = compileExpression(expression.operand)
      return (evaluation) => {
        const task = operand(evaluation)
        if (task instanceof Pending) return task.next((value) => applyUnary(evaluation, operator, value, at))
        return applyUnary(evaluation, operator, task, at)
      }
    }
    case 'chain':
      return compileOperations(expression)
    case 'conditional':
      return compileConditional(expression)
    case 'assignment':
      return compileAssignment(expression.target, expression.link, compileExpression(expression.link.right))
    case 'increment':
      return compileIncrement(expression.target, expression.operator, expression.postfix)
    case 'call':
      return compileCall(expression)
    case 'failure': {
      const before = expression.before && compileExpression(expression.before)
      return (evaluation) =>
        chain(before?.(evaluation), () => evaluation.fail(expression.problem, expression.at, expression.token))
    }
  }
}

function compileConstant({ constant, at, text }: Token & { type: 'constant' }): Evaluator {
  const { value, base, truncatedAfter } = constant

  const octal = isOctal(text, constant)
  if (typeof value === 'number' && (value | 0) === value && !base && !octal) return () => value
  return (evaluation) => {
    const { shell } = evaluation

    if (octal) shell.process.recorder?.change({ type: 'octal', digits: text })
    if (base) evaluation.lastBase = base
    if (truncatedAfter) shell.warn(shell.messages.numberTruncated(truncatedAfter, evaluation.template.text.slice(at)))
    return typeof value === 'object' ? value : fit(evaluation, value)
  }
}

function compileCall({ name, args, at }: Expression & { type: 'call' }): Evaluator {
  const compiled = args.map(compileExpression)
  return (evaluation) => {
    const values: Numeric[] = []
    const evaluated = each(compiled, (arg) => chain(arg(evaluation), (value) => values.push(value)))
    return chain(evaluated, () => callFunction(evaluation, name, values, at))
  }
}

function compileConditional(expression: Expression & { type: 'conditional' }): Evaluator {
  const [condition, whenTrue, whenFalse] = [expression.condition, expression.whenTrue, expression.whenFalse].map(
    compileExpression,
  )
  const choose = (evaluation: Evaluation, value: Numeric): Task<Numeric> => {
    if (evaluation.shell.rules.arithmeticShortCircuits)
      return isZero(value) ? whenFalse(evaluation) : whenTrue(evaluation)
    return chain(whenTrue(evaluation), (first) =>
      chain(whenFalse(evaluation), (second) => (isZero(value) ? second : first)),
    )
  }
  return (evaluation) => {
    const task = condition(evaluation)
    return task instanceof Pending ? task.next((value) => choose(evaluation, value)) : choose(evaluation, task)
  }
}

/** An operator and its right operand, given the value on its left. */
type Step = (evaluation: Evaluation, left: Numeric) => Task<Numeric>

/** zsh reads a variable only when its operator is applied, which shows if the other operand assigns. */
function compileOperations({ first, links }: Expression & { type: 'chain' }): Evaluator {
  const left = compileExpression(first)
  const [link, ...later] = links
  if (first.type !== 'name' || !link || /^(&&|\|\||,)$/.test(link.operator) || !hasAssignment(link.right))
    return compileChain(left, links)
  const [right, apply] = [compileExpression(link.right), compileOperator(link)]
  const inOrder = (evaluation: Evaluation): Task<Numeric> =>
    evaluation.shell.rules.leftOperandIsReadLast
      ? chain(right(evaluation), (second) => chain(left(evaluation), (value) => apply(evaluation, value, second)))
      : chain(left(evaluation), (value) => chain(right(evaluation), (second) => apply(evaluation, value, second)))
  return compileChain(inOrder, later)
}

function compileChain(first: Evaluator, links: Link[]): Evaluator {
  const steps = links.map(compileStep)
  const followedBy =
    (left: Evaluator, step: Step): Evaluator =>
    (evaluation) => {
      const task = left(evaluation)
      if (typeof task === 'number' || !(task instanceof Pending)) return step(evaluation, task)
      return task.next((value) => step(evaluation, value))
    }
  if (steps.length <= LONGEST_NESTED_CHAIN) return steps.reduce(followedBy, first)
  const runFrom = (evaluation: Evaluation, left: Numeric, from: number): Task<Numeric> => {
    let value = left
    for (let index = from; index < steps.length; index++) {
      const task = steps[index](evaluation, value)
      if (task instanceof Pending) return task.next((result) => runFrom(evaluation, result, index + 1))
      value = task
    }
    evaluation.shell.budget.work(steps.length - from)
    return value
  }
  return followedBy(first, (evaluation, left) => runFrom(evaluation, left, 0))
}

function compileStep(link: Link): Step {
  const right = compileExpression(link.right)
  const { operator } = link
  if (operator === '&&' || operator === '||') {
    const deciding = operator === '&&' ? 0 : 1
    return (evaluation, left) => {
      if (truth(left) !== deciding) return chain(right(evaluation), truth)
      return evaluation.shell.rules.arithmeticShortCircuits ? deciding : chain(right(evaluation), () => deciding)
    }
  }
  const apply = compileOperator(link)
  return (evaluation, left) => {
    const task = right(evaluation)
    if (typeof task === 'number' || !(task instanceof Pending)) return apply(evaluation, left, task)
    return task.next((value) => apply(evaluation, left, value))
  }
}
