// Compiled expressions, kept by their text, and running them.

import type { Rules } from '../../dialects/index.ts'
import type { Budget } from '../../kernel/budget.ts'
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { plainInteger } from '../../text/printf-fields.ts'
import type { Shell } from '../shell.ts'
import { compileExpression } from './compile.ts'
import { type ArithmeticContext, Evaluation, type Evaluator, type Template, templateOf } from './evaluation.ts'
import { noteResult } from './functions.ts'
import { Float, type Numeric, truncate } from './numbers.ts'
import { parseExpression } from './parser.ts'

export interface Program {
  readonly template: Template
  readonly run: Evaluator
  /** The numbers for the template's holes, where the text had them. */
  readonly operands?: readonly Bytes[]
}

/** Text in which every run of digits that stands apart is a decimal number. */
const WITHOUT_CONTEXT = /^[-\w\s+*/%<>=!&|^~?:(),]*$/
const FREE_NUMBER = /(?<![\w]|\d[eE][-+])[1-9]\d{0,8}\b/g
const LONGEST_CHEAP_TEXT = 64
const WORK_PER_PARSED_BYTE = 24
const WORK_PER_VALUE = 96
const CACHED_PROGRAMS = 512
const LONGEST_CACHED_TEXT = 1024
/** How many values that are expressions may nest before the JavaScript stack is unwound. */
const LEVELS_PER_UNWIND = 4

/** Parsing depends on the rules and the limits, and a run must not depend on the runs before it. */
const caches = new WeakMap<Rules, { budget: Budget; programs: Map<Bytes, Program> }>()

const evaluateEmpty: Evaluator = (evaluation) =>
  evaluation.shell.rules.emptyArithmeticIsZero ? 0 : evaluation.fail('operand-expected', 0)

export function compileProgram(shell: Shell, template: Template): Program {
  const { expression, outputBase, unsigned } = parseExpression(template, shell.rules, shell.budget)
  const evaluate = expression ? compileExpression(expression) : evaluateEmpty
  if (!outputBase && !unsigned) return { template, run: evaluate }
  const run: Evaluator = (evaluation) => {
    evaluation.outputBase = outputBase
    evaluation.unsigned = unsigned
    if (outputBase && (outputBase.base < 2 || outputBase.base > 36))
      evaluation.fail('invalid-base', 0, `${outputBase.base}`)
    if (unsigned) return chain(evaluate(evaluation), (value) => Number(value) >>> 0)
    return evaluate(evaluation)
  }
  return { template, run }
}

/** Texts that differ only in their numbers, as those of `let "n = $i + 1"` do, share one program. */
function programWithHoles(shell: Shell, text: Bytes, programs: Map<Bytes, Program>): Program {
  if (text.length > LONGEST_CACHED_TEXT || !WITHOUT_CONTEXT.test(text))
    return compileProgram(shell, { text, holes: [] })
  const operands = text.match(FREE_NUMBER) ?? undefined
  const shape = text.replace(FREE_NUMBER, '#')
  const key = `\0${shape}`
  const shared = programs.get(key) ?? compileProgram(shell, templateOf(shape.split('#')))
  programs.set(key, shared)
  return { template: shared.template, run: shared.run, operands }
}

export function programFor(shell: Shell, text: Bytes): Program {
  const { rules, budget } = shell
  budget.work(text.length * (text.length > LONGEST_CHEAP_TEXT ? WORK_PER_PARSED_BYTE : 2))
  let cache = caches.get(rules)
  if (cache?.budget !== budget || cache.programs.size > CACHED_PROGRAMS) {
    cache = { budget, programs: new Map() }
    caches.set(rules, cache)
  }
  const known = text.charCodeAt(0) ? cache.programs.get(text) : undefined
  if (known) return known
  const program = programWithHoles(shell, text, cache.programs)
  if (text.length <= LONGEST_CACHED_TEXT && text.charCodeAt(0)) cache.programs.set(text, program)
  return program
}

/** Evaluates text that has been expanded already. */
export function evaluateArithmetic(
  shell: Shell,
  text: Bytes,
  context: ArithmeticContext,
  label?: Bytes,
): Task<Numeric> {
  const plain = plainInteger(text)
  if (plain !== undefined && ((plain | 0) === plain || shell.rules.integerOverflow !== 'wraps-at-32-bits'))
    return noteResult(shell, plain)
  const { template, run, operands } = programFor(shell, text)
  return noteResult(shell, run(new Evaluation(shell, template, context, label, operands)))
}

/** Evaluates a variable's value or a subscript, as part of a larger expression. */
export function evaluateWithin(outer: Evaluation, text: Bytes, subscriptContext?: 'subscript'): Task<Numeric> {
  const { shell } = outer
  const context = subscriptContext ?? outer.context
  const { template, run, operands } = programFor(shell, text)
  const label = context === outer.context ? outer.label : undefined
  const evaluation = new Evaluation(shell, template, context, label, operands, outer)
  evaluation.isInValue = !subscriptContext
  if (evaluation.isInValue) shell.budget.work(WORK_PER_VALUE)
  const task =
    evaluation.depth % LEVELS_PER_UNWIND ? run(evaluation) : shell.process.unwind().next(() => run(evaluation))
  return chain(task, (value) => {
    const isWhole = value instanceof Float && Number.isSafeInteger(value.value)
    return isWhole && shell.rules.arithmeticFloats === 'extended' ? truncate(value) : value
  })
}
