// Commands that decide: `if`, `case`, `(( ))` and `[[ ]]`.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { ArithmeticCommand, Case, ConditionalCommand, If } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileArithmetic, isZero } from '../arithmetic/index.ts'
import { compileCondition } from '../conditions/index.ts'
import { compilePatternWord, compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { compile } from './compile.ts'
import { asCondition, asStep, countStep, type Runner, setStatus } from './step.ts'
import { traceCasePatterns, traceHeader } from './xtrace.ts'

const WORK_PER_PATTERN = 8

export function compileIf({ branches, otherwise }: If): Runner {
  const conditions = branches.map(({ condition }) => asCondition(compile(condition), condition, 'if'))
  const bodies = branches.map(({ body }) => compile(body))
  const fallback: Runner = otherwise ? compile(otherwise) : (shell) => setStatus(shell, 0)
  const resume = (shell: Shell, task: Pending<number>, index: number): Task<number> =>
    task.next((status) => (shell.jump ? status : status === 0 ? bodies[index](shell) : testFrom(shell, index + 1)))

  function testFrom(shell: Shell, first = 0): Task<number> {
    for (let index = first; index < conditions.length; index++) {
      const task = conditions[index](shell)
      if (typeof task !== 'number') return resume(shell, task, index)
      if (shell.jump) return task
      if (task === 0) return bodies[index](shell)
    }
    return fallback(shell)
  }

  return testFrom
}

export function compileCase(command: Case): Runner {
  const { clauses } = command
  const expandSubject = compileText(command.subject, 'word')
  const patterns = clauses.flatMap(({ patterns }, clause) =>
    patterns.map((word, index) => ({ clause, isFirst: index === 0, expand: compilePatternWord(word) })),
  )
  const bodies = clauses.map(({ body }) => compile(body))

  /** The first clause from `firstClause` on that matches, or -1. */
  function match(shell: Shell, subject: Bytes, firstClause: number, from = 0): Task<number> {
    for (let index = from; index < patterns.length; index++) {
      const { clause, isFirst, expand } = patterns[index]
      shell.budget.work(WORK_PER_PATTERN)
      if (clause < firstClause) continue
      const pattern =
        isFirst && shell.options.xtrace
          ? chain(traceCasePatterns(shell, subject, clauses[clause].patterns), () => expand(shell))
          : expand(shell)
      if (pattern instanceof Pending)
        return pattern.next((ready) =>
          ready.matches(subject) ? clause : match(shell, subject, firstClause, index + 1),
        )
      if (pattern.matches(subject)) return clause
    }
    return -1
  }

  function runClause(shell: Shell, subject: Bytes, index: number): Task<number> {
    const { terminator } = clauses[index]
    if (terminator === ';;' || index === clauses.length - 1) return bodies[index](shell)
    return chain(bodies[index](shell), (status) => {
      if (shell.jump) return status
      const next = terminator === ';&' ? index + 1 : match(shell, subject, index + 1)
      return chain(next, (clause) => (clause < 0 ? status : runClause(shell, subject, clause)))
    })
  }

  // No other process can run between the end of `choose` and the reading of this.
  let chosen: { subject: Bytes; clause: number } | undefined
  const choose = (shell: Shell): Task<number> =>
    chain(expandSubject(shell), (subject) =>
      chain(countStep(shell, 'case', shell.process.recorder && ['case', subject]), () =>
        chain(match(shell, subject, 0), (clause) => {
          chosen = { subject, clause }
          return 0
        }),
      ),
    )
  const head = asStep(
    command,
    (shell) => (shell.options.xtrace ? chain(traceHeader(shell, command), () => choose(shell)) : choose(shell)),
    { span: command.header, hasStatus: false },
  )

  return (shell) =>
    chain(head(shell), (status) => {
      const choice = chosen
      chosen = undefined
      if (!choice) return setStatus(shell, status)
      return choice.clause < 0 ? setStatus(shell, 0) : runClause(shell, choice.subject, choice.clause)
    })
}

export function compileArithmeticCommand(command: ArithmeticCommand): Runner {
  const evaluate = compileArithmetic(command.expression, 'command')
  const run: Runner = (shell) => {
    const value = evaluate(shell)
    return value instanceof Pending ? value.next((ready) => Number(isZero(ready))) : Number(isZero(value))
  }
  return asStep(command, counted('arithmetic', run))
}

function counted(kind: 'arithmetic' | 'conditional', run: Runner): Runner {
  const resume = (shell: Shell, turn: Pending<void>): Task<number> => turn.next(() => run(shell))
  return (shell) => {
    const turn = countStep(shell, kind)
    return turn ? resume(shell, turn) : run(shell)
  }
}

export const compileConditional = (command: ConditionalCommand): Runner =>
  asStep(command, counted('conditional', compileCondition(command.condition)))
