// `while`, `until`, `for`, `for ((;;))` and zsh's `repeat`.

import { chain, each, type Pending, type Task } from '../../kernel/task.ts'
import { isName } from '../../syntax/index.ts'
import type { ArithmeticCommand, ArithmeticFor, Command, For, Loop, Repeat, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileArithmetic, isZero, toInteger } from '../arithmetic/index.ts'
import { Abort } from '../control.ts'
import { adoptExpansions, compileWords } from '../expansion/index.ts'
import { markAsPieces } from '../jobs/debug-trap.ts'
import { placeOf } from '../place.ts'
import type { Shell } from '../shell.ts'
import { assignName, performAssignment } from '../variables/index.ts'
import { compile } from './compile.ts'
import { afterWhileLoop } from './failure.ts'
import { locate } from './lines.ts'
import { asCondition, asStep, closeSubstitutions, countStep, type Runner, setStatus } from './step.ts'
import { traceHeader, traceLine } from './xtrace.ts'

/** What the head of a loop gives: run the body, end the loop, or (any other number) fail with that status. */
export const GO_ON = 0
export const END = -1

/** Takes a `break` or `continue` that is meant for this loop. Says whether the loop must end. */
function mustLeave(shell: Shell): boolean {
  const { jump } = shell
  if (!jump) return false
  if (jump.type === 'return' || --jump.levels > 0) return true
  shell.jump = undefined
  return jump.type === 'break'
}

/** Runs `head` and `body` in turn. Whoever catches an error restores the loop depth. */
export function runLoop(shell: Shell, loop: Command, head: Runner, body: Runner): Task<number> {
  let status = 0
  let inBody = false

  const leave = (result: number): number => {
    shell.loopDepth--
    return setStatus(shell, result)
  }

  /** Takes the result of the head or the body. Gives the loop's status once it is over. */
  function advance(result: number): number | undefined {
    if (inBody || shell.jump) {
      inBody = false
      status = shell.status
      return mustLeave(shell) || shell.options.noexec ? leave(status) : undefined
    }
    if (result !== GO_ON) return leave(result === END ? status : result)
    inBody = true
    return undefined
  }

  const resume = (task: Pending<number>): Task<number> => task.next((result) => advance(result) ?? run())

  function run(): Task<number> {
    for (;;) {
      const task = inBody ? body(shell) : head(shell)
      if (typeof task !== 'number') return resume(task)
      const ending = advance(task)
      if (ending !== undefined) return ending
    }
  }

  shell.process.recorder?.change({ type: 'loop', place: placeOf(loop) })
  shell.loopDepth++
  return run()
}

export function compileWhile(command: Loop): Runner {
  const test = asCondition(compile(command.condition), command.condition, command.type)
  const body = compile(command.body)
  const decide = (status: number): number => ((status === 0) === (command.type === 'while') ? GO_ON : END)
  const head: Runner = (shell) => {
    // zsh allows a loop with no commands at all, which must still come to the step limit.
    shell.budget.work(4)
    if (shell.status) return testAfterFailure(shell)
    const task = test(shell)
    return typeof task === 'number' ? decide(task) : task.next(decide)
  }
  /** The loop's status is that of its body, so the last test must not hide what became of the body's failure. */
  function testAfterFailure(shell: Shell): Task<number> {
    const { excusedFailure, traps } = shell
    const { hasReportedFailure } = traps
    return chain(test(shell), (status) => {
      shell.excusedFailure = excusedFailure
      traps.hasReportedFailure = hasReportedFailure
      return decide(status)
    })
  }
  return (shell) => chain(runLoop(shell, command, head, body), (status) => afterWhileLoop(shell, status))
}

/** Expands the words of a `for` or `select`, and gives them to `loop`. */
export function withLoopWords(command: For, loop: (shell: Shell, words: readonly Bytes[]) => Task<number>): Runner {
  const expand = command.words && compileWords(command.words)
  const badName = command.names.find((name) => !isName(name) && !/^\d+$/.test(name))
  return (shell) => {
    locate(shell, command)
    // With no words, the loop takes no step.
    shell.budget.step()
    if (badName !== undefined) {
      const { message, status } = shell.messages.refusedLoopVariable(badName)
      shell.warn(message)
      if (shell.rules.specialBuiltinErrorsExit) throw new Abort('shell', status)
      return setStatus(shell, 1)
    }
    const descriptors = shell.substitutions.length
    const task = chain<readonly Bytes[], number>(expand ? expand(shell) : shell.positional, (words) =>
      loop(shell, words),
    )
    return chain(task, (status) => {
      closeSubstitutions(shell, descriptors)
      return status
    })
  }
}

function assignLoopVariable(shell: Shell, name: Bytes, value: Bytes): Task<boolean> {
  const isPosition = name[0] <= '9' && shell.rules.defaultAssignsPositional
  if (isPosition) return chain(performAssignment(shell, { name, value, append: false }, 'plain'), () => true)
  return shell.variables.retarget(name, value) || assignName(shell, name, value)
}

export function compileFor(command: For): Runner {
  const { names } = command
  const body = compile(command.body)

  return withLoopWords(command, (shell, words) => {
    let next = 0
    let assigned = true
    const assign = (name: Bytes): Task<void> => {
      const value = words[next++] ?? ''
      const traced =
        shell.options.xtrace && shell.rules.xtraceStyle === 'zsh' ? traceLine(shell, `${name}=${value}`) : undefined
      return chain(traced, () =>
        chain(assignLoopVariable(shell, name, value), (succeeded) => {
          assigned &&= succeeded
        }),
      )
    }
    const assignAll = (): Task<number> => chain(each(names, assign), () => (assigned ? GO_ON : 1))
    const turn = asStep(
      command,
      () => {
        if (shell.process.recorder) adoptExpansions(shell)
        const shown = shell.process.recorder && ['for', `${names[0]}=${words[next]}`]
        const traced = shell.options.xtrace ? traceHeader(shell, command) : undefined
        return chain(traced, () => chain(countStep(shell, 'for', shown), assignAll))
      },
      { span: command.header, hasStatus: false },
    )
    return runLoop(shell, command, () => (next < words.length ? turn(shell) : END), body)
  })
}

/** A false test ends the loop, where an error in an expression fails it. */
function loopExpression(command: ArithmeticFor, expression: Word, isTest: boolean): Runner {
  if (!expression.text.trim() && !isTest) return () => GO_ON
  const evaluate = expression.text.trim() ? compileArithmetic(expression, 'for') : undefined
  let isFalse = false
  const run: Runner = (shell) =>
    !evaluate
      ? 0
      : chain(evaluate(shell), (value) => {
          isFalse = isTest && isZero(value)
          return Number(isFalse)
        })
  const asCommand: ArithmeticCommand = {
    ...command,
    type: 'arithmetic',
    expression: { ...expression, text: expression.text.trimStart() },
  }
  markAsPieces([asCommand])
  const step = asStep(asCommand, (shell) => chain(countStep(shell, 'arithmetic'), () => run(shell)), {
    span: expression,
    hasStatus: false,
  })
  // No other process can run between the end of `run` and this.
  const decide = (status: number): number => {
    const result = isFalse ? END : status
    isFalse = false
    return result
  }
  return (shell) => chain(step(shell), decide)
}

export function compileArithmeticFor(command: ArithmeticFor): Runner {
  const initial = loopExpression(command, command.initial, false)
  const test = loopExpression(command, command.condition, true)
  const update = loopExpression(command, command.update, false)
  const body = compile(command.body)
  return (shell) => {
    let prepare = initial
    const testIfPrepared = (status: number): Task<number> => (status === GO_ON ? test(shell) : status)
    const head = (): Task<number> => {
      const task = prepare(shell)
      prepare = update
      return chain(task, testIfPrepared)
    }
    return runLoop(shell, command, head, body)
  }
}

export function compileRepeat(command: Repeat): Runner {
  const evaluate = compileArithmetic(command.count, 'expansion')
  const body = compile(command.body)
  const turn = asStep(command, (shell) => chain(countStep(shell, 'for'), () => GO_ON), {
    span: command.count,
    hasStatus: false,
  })
  return (shell) => {
    locate(shell, command)
    return chain(evaluate(shell), (count) => {
      let left = toInteger(count)
      return runLoop(shell, command, () => (left-- > 0 ? turn(shell) : END), body)
    })
  }
}
