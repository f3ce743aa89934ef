// `[[ ]]`.

import { COMMON_UNARY, compareNumbers, isFileOperator, isIntegerOperator } from '../../common/test-primaries.ts'
import { attempt, chain, Pending, type Task } from '../../kernel/task.ts'
import type { Condition, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type Integer, plainInteger } from '../../text/printf-fields.ts'
import { evaluateComparand } from '../builtins/numbers.ts'
import { Abort } from '../control.ts'
import { compileConditionPattern, compileRegexWord, compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { compareFilesInShell, optionState, testInShell } from './primaries.ts'
import { matchesRegex } from './regex.ts'
import { ConditionTrace, compileTracedPattern } from './trace.ts'

/** Gives a status. `trace` is there under `set -x`. */
type Test = (shell: Shell, trace: ConditionTrace | undefined) => Task<number>

const statusOf = (holds: boolean): number => (holds ? 0 : 1)

/** zsh reads any word that starts with a dash as an operator, since a module may define it. */
const unknownCondition = (shell: Shell, operator: string): never =>
  shell.fail(`unknown condition: ${operator}`, 'shell', 2)

function testOption(shell: Shell, name: Bytes): number {
  const state = optionState(shell, name)
  if (state !== undefined || !shell.rules.unknownOptionTestFails) return statusOf(state ?? false)
  shell.warn(`no such option: ${name}`)
  return 3
}

function compileUnary(operator: string, word: Word): Test {
  if (operator.length > 2 || !`${COMMON_UNARY}aovHNR`.includes(operator[1]))
    return (shell) => unknownCondition(shell, operator)
  const expand = compileText(word, 'word')
  const decide = (shell: Shell, operand: Bytes): Task<number> =>
    operator === '-o' ? testOption(shell, operand) : chain(testInShell(shell, operator, operand), statusOf)
  return (shell, trace) =>
    chain(expand(shell), (operand) =>
      trace ? chain(trace.unary(operator, operand), () => decide(shell, operand)) : decide(shell, operand),
    )
}

function compareExpressions(shell: Shell, left: Bytes, operator: string, right: Bytes): Task<number> {
  const evaluate = (text: Bytes): Task<Integer> => {
    const plain = plainInteger(text)
    return plain !== undefined && plain === (plain | 0) ? plain : evaluateComparand(shell, text)
  }
  return attempt(
    () =>
      chain(evaluate(left), (first) =>
        chain(evaluate(right), (second) => statusOf(compareNumbers(first, operator, second))),
      ),
    (error) => {
      if (error instanceof Abort && error.reach === 'command') return error.status
      throw error
    },
  )
}

function comparisonFor(operator: string): (shell: Shell, left: Bytes, right: Bytes) => Task<number> {
  if (operator === '=~' || operator === '-regex-match') return matchesRegex
  if (operator === '<') return (_, left, right) => statusOf(left < right)
  if (operator === '>') return (_, left, right) => statusOf(left > right)
  if (isFileOperator(operator))
    return (shell, left, right) => statusOf(compareFilesInShell(shell, left, operator, right))
  if (isIntegerOperator(operator)) return (shell, left, right) => compareExpressions(shell, left, operator, right)
  return (shell) => unknownCondition(shell, operator)
}

function compileComparison(left: Word, operator: string, right: Word): Test {
  const expandLeft = compileText(left, 'word')
  const expandRight = operator === '=~' ? compileRegexWord(right) : compileText(right, 'word')
  const compare = comparisonFor(operator)
  return (shell, trace) =>
    chain(expandLeft(shell), (first) =>
      chain(expandRight(shell), (second) =>
        trace
          ? chain(
              operator === '=~' ? trace.regex(first, second, [left, right]) : trace.binary(first, operator, second),
              () => compare(shell, first, second),
            )
          : compare(shell, first, second),
      ),
    )
}

function compileMatch(left: Word, operator: string, right: Word): Test {
  const expandSubject = compileText(left, 'word')
  const expandPattern = compileConditionPattern(right)
  const wanted = operator !== '!='
  let expandTraced: ReturnType<typeof compileTracedPattern> | undefined
  const match = (shell: Shell, trace: ConditionTrace | undefined, subject: Bytes): Task<number> => {
    if (!trace) return chain(expandPattern(shell), (pattern) => statusOf(pattern.matches(subject) === wanted))
    expandTraced ??= compileTracedPattern(right)
    return chain(expandTraced(shell), ({ pattern, pieces }) =>
      chain(trace.match(subject, operator, pieces), () => statusOf(pattern.matches(subject) === wanted)),
    )
  }
  return (shell, trace) => {
    const subject = expandSubject(shell)
    return subject instanceof Pending ? subject.next((text) => match(shell, trace, text)) : match(shell, trace, subject)
  }
}

function compileNegation(operand: Condition): Test {
  const test = compile(operand)
  return (shell, trace) => {
    trace?.negate(operand)
    return chain(test(shell, trace), (status) => (status > 2 ? status : statusOf(status !== 0)))
  }
}

const WORK_PER_CONNECTIVE = 48

function compileConnective(type: 'and' | 'or', left: Condition, right: Condition): Test {
  const [first, second] = [compile(left), compile(right)]
  return (shell, trace) =>
    chain(first(shell, trace), (status) => {
      if ((type === 'and') !== (status === 0)) return status
      shell.budget.work(WORK_PER_CONNECTIVE)
      trace?.connect(type === 'and' ? '&&' : '||')
      return second(shell, trace)
    })
}

function compile(condition: Condition): Test {
  switch (condition.type) {
    case 'unary':
      return compileUnary(condition.operator, condition.operand)
    case 'binary': {
      const { left, operator, right } = condition
      return (['=', '==', '!='].includes(operator) ? compileMatch : compileComparison)(left, operator, right)
    }
    case 'not':
      return compileNegation(condition.operand)
    case 'parenthesized':
      return compile(condition.operand)
    default:
      return compileConnective(condition.type, condition.left, condition.right)
  }
}

export function compileCondition(condition: Condition): (shell: Shell) => Task<number> {
  const test = compile(condition)
  return (shell) => {
    if (!shell.options.xtrace || shell.messages.conditionTrace.hidden) return test(shell, undefined)
    const trace = new ConditionTrace(shell)
    return chain(test(shell, trace), (status) => chain(trace.finish(), () => status))
  }
}
