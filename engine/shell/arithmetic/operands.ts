// Variables in expressions: reading them, which may evaluate their values, and assigning to them.

import type { Rules } from '../../dialects/index.ts'
import { attempt, chain, Pending, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { plainInteger } from '../../text/printf-fields.ts'
import { codePointAt } from '../../text/utf8.ts'
import { Abort } from '../control.ts'
import { checkParent } from '../variables/korn.ts'
import { current, type Location, locate } from '../variables/location.ts'
import { nestedName } from '../variables/nested.ts'
import { noteRead, readLocation, reportBadSubscript } from '../variables/reading.ts'
import { refuseAssignment } from '../variables/refusal.ts'
import { type CompiledSubscript, keyFor, literalSubscript, subscriptFromText } from '../variables/subscript.ts'
import { ARRAY, EXPORTED, INTEGER, READ_ONLY } from '../variables/variable.ts'
import { assignNumber } from '../variables/writing.ts'
import { isOctal, readConstant } from './constants.ts'
import type { Evaluation, Evaluator } from './evaluation.ts'
import { decimalInteger, Float, type Numeric, truncate } from './numbers.ts'
import { applyUnary, fit } from './operators.ts'
import { hasAssignment, type Link, type Name } from './parser.ts'
import { evaluateWithin } from './programs.ts'
import { compileOperator } from './small-integers.ts'

/** The attributes that make no difference to reading a number, or to writing one. */
const HARMLESS = INTEGER | EXPORTED
const DEEPEST_RECURSION = 1024

/** The value of a plain variable that holds a small integer: the common case. */
function smallValue({ shell }: Evaluation, name: Bytes): number | undefined {
  const variable = shell.variables.find(name)
  if (variable === undefined || variable.attributes & ~(HARMLESS | READ_ONLY) || variable.special) return undefined
  if (shell.process.recorder) noteRead(shell, name, variable)
  const value = typeof variable.value === 'string' ? plainInteger(variable.value) : undefined
  return value === undefined || (value | 0) === value || shell.rules.integerOverflow !== 'wraps-at-32-bits'
    ? value
    : undefined
}

function storeSmall({ shell }: Evaluation, name: Bytes, value: Numeric): boolean {
  const variable = shell.variables.find(name)
  if (typeof value !== 'number' || variable?.value === undefined || variable.attributes & ~HARMLESS) return false
  if (variable.special || variable.format || shell.options.allexport) return false
  if (variable.attributes & INTEGER && (value | 0) !== value && shell.rules.integerVariablesHave32Bits) return false
  shell.variables.write(variable, `${value}`)
  return true
}

/** Finds the variable and evaluates its subscript, once for both reading and assigning. */
function compileLocation(token: Name): (evaluation: Evaluation) => Task<Location> {
  const { name, subscript: text, keyHole } = token
  if (name.includes('['))
    return (evaluation) =>
      chain(locateMember(evaluation, name), (inner) =>
        withKey(
          evaluation,
          locate(evaluation.shell, inner),
          text === undefined ? undefined : subscriptFromText(evaluation.shell, text),
        ),
      )
  if (text === undefined) return (evaluation) => withKey(evaluation, locate(evaluation.shell, name), undefined)
  const fixed = keyHole === undefined && /^[-\w+*/% ]*[\w ]$/.test(text) ? literalSubscript(text) : undefined
  if (fixed) return (evaluation) => withKey(evaluation, locate(evaluation.shell, name), fixed)
  return (evaluation) => {
    const { shell } = evaluation
    const isExpanded = keyHole !== undefined || (evaluation.context === 'let' && shell.options.assoc_expand_once)
    const subscript = isExpanded
      ? literalSubscript(keyHole === undefined ? text : evaluation.operands[keyHole])
      : subscriptFromText(shell, text)
    return withKey(evaluation, locate(shell, name), subscript)
  }
}

/** ksh's `a[i][j]` and `a[i].member`. */
function locateMember({ shell }: Evaluation, written: Bytes): Task<Bytes> {
  const [, name, subscripts, member] = /^([^[]*)\[(.*)\](.*)$/s.exec(written) ?? []
  return nestedName(
    shell,
    name,
    subscripts.split('][').map((text) => subscriptFromText(shell, text)),
    member,
  )
}

function withKey(evaluation: Evaluation, location: Location, written: CompiledSubscript | undefined): Task<Location> {
  const subscript = written ?? location.subscript
  if (!subscript) return location
  const key = keyFor(evaluation.shell, location.variable, subscript, evaluation)
  return chain(key, (found) => ({
    name: location.name,
    variable: current(evaluation.shell, location),
    scope: location.scope,
    subscript,
    key: found ?? null,
  }))
}

/** The value of an element of an ordinary array: the common case. */
function plainElement({ variable, key }: Location): Bytes | undefined {
  if (!variable || variable.special || variable.attributes & ~(ARRAY | EXPORTED)) return undefined
  return typeof variable.value === 'object' && key !== undefined && key !== null ? variable.value.get(key) : undefined
}

function readNumber(evaluation: Evaluation, location: Location, token: Name): Task<Numeric> {
  const { shell } = evaluation
  const { variable, name } = location
  if (!variable && name.includes('.', 1) && !name.includes('[')) checkParent(shell, name, refuseAssignment)
  const exact = variable?.special?.get ? undefined : variable?.exact
  if (typeof exact === 'object') return exact
  if (exact !== undefined && !token.code) return numberIn(evaluation, exact, token)
  // bash looks at an element with no subscript twice, and complains each time.
  if (location.key === null && !location.subscript?.text) reportBadSubscript(shell, name, location.subscript)
  const element = plainElement(location)
  if (element && !token.code) return numberIn(evaluation, element, token)
  return chain(readLocation(shell, location), (value) => {
    if (token.code) return value ? codePointAt(value, 0) : 0
    if (value !== undefined) return numberIn(evaluation, value, token)
    for (const type of shell.variables.types?.values() ?? [])
      if ('values' in type && type.values.includes(name)) return type.values.indexOf(name)
    if (/^(inf|nan)$/i.test(name) && shell.rules.arithmeticFloats !== 'none')
      return new Float(/^inf/i.test(name) ? Infinity : Number.NaN)
    if (variable?.value !== undefined || (location.subscript && shell.rules.unsetInValueIsError)) return 0
    if (evaluation.isInValue && shell.rules.unsetInValueIsError) reportUnset(evaluation, token, 'is-error')
    if (shell.options.nounset) reportUnset(evaluation, token, shell.rules.unsetInArithmetic)
    return 0
  })
}

function reportUnset(evaluation: Evaluation, token: Name, treatment: Rules['unsetInArithmetic']): void {
  const { shell } = evaluation
  if (treatment === 'is-zero') return
  shell.warn(
    shell.messages.unsetInArithmetic(token.name, token.text),
    shell.messages.assigningBuiltin(shell.builtinName),
  )
  if (treatment !== 'is-error') throw new Abort('shell', treatment === 'ends-shell' ? 1 : shell.status)
  evaluation.abort()
}

function numberIn(evaluation: Evaluation, text: Bytes, token: Name): Task<Numeric> {
  const { shell } = evaluation
  const plain = decimalInteger(text)
  if (plain !== undefined) return fit(evaluation, plain)
  if (!text) return 0
  if (!shell.rules.arithmeticEvaluatesValues) return constantIn(evaluation, text)
  const isCircular =
    evaluation.isInValue && evaluation.template.text.includes(token.name) && evaluation.textUpTo() === text
  if (evaluation.depth >= DEEPEST_RECURSION - 1 || (isCircular && !shell.rules.valueMayEvaluateItself))
    evaluation.fail('recursion', token.at, token.name)
  return evaluateWithin(evaluation, text)
}

/** A value that must be a constant, with at most a sign and blanks around it. */
function constantIn(evaluation: Evaluation, text: Bytes): Numeric {
  const [, sign, digits] = /^([-+]?)(\d\w*)$/.exec(text.trim()) ?? []
  const constant = digits ? readConstant(digits, 0, evaluation.shell.rules) : undefined
  if (constant && isOctal(digits, constant)) evaluation.shell.process.recorder?.change({ type: 'octal', digits })
  if (constant && constant.end === digits.length) return applyUnary(evaluation, sign || '+', constant.value, 0)
  return text.trim() ? evaluation.fail('not-a-number', 0, text) : 0
}

/** Gives the value as the variable now holds it. */
function writeNumber(evaluation: Evaluation, location: Location, value: Numeric, operator: string): Task<Numeric> {
  const { shell } = evaluation
  const attributes = location.variable?.attributes ?? 0
  if (attributes & READ_ONLY && shell.rules.arithmeticExtras === 'unsigned-and-rotation')
    evaluation.fail('read-only', 0, operator)
  const stored = attributes & INTEGER ? truncate(value) : value
  const assigned = attempt(
    () => assignNumber(shell, location, stored, evaluation),
    (error) => {
      if (!(error instanceof Abort)) throw error
      if (!(attributes & READ_ONLY && shell.rules.refusedAssignmentSucceeds)) evaluation.abort()
    },
  )
  return chain(assigned, () => stored)
}

export function compileName(token: Name): Evaluator {
  const { name } = token
  const location = compileLocation(token)
  const read: Evaluator = (evaluation) => chain(location(evaluation), (found) => readNumber(evaluation, found, token))
  if (token.subscript !== undefined || token.code) return read
  return (evaluation) => smallValue(evaluation, name) ?? read(evaluation)
}

export function compileAssignment(target: Name, link: Link, right: Evaluator): Evaluator {
  const { name } = target
  const location = compileLocation(target)
  const isPlain = target.subscript === undefined
  const write = (evaluation: Evaluation, value: Numeric): Task<Numeric> => {
    if (isPlain && !evaluation.unsigned && storeSmall(evaluation, name, value)) return value
    return chain(location(evaluation), (found) => writeNumber(evaluation, found, value, `${link.operator}=`))
  }
  if (!link.operator)
    return (evaluation) => {
      const task = right(evaluation)
      return task instanceof Pending ? task.next((value) => write(evaluation, value)) : write(evaluation, task)
    }
  const apply = compileOperator(link)
  const update: Evaluator = (evaluation) =>
    chain(location(evaluation), (found) =>
      chain(readNumber(evaluation, found, target), (old) =>
        chain(right(evaluation), (value) =>
          writeNumber(evaluation, found, apply(evaluation, old, value), `${link.operator}=`),
        ),
      ),
    )
  const updateLate: Evaluator = (evaluation) =>
    chain(right(evaluation), (value) => compileAssignment(target, { ...link, right: target }, () => value)(evaluation))
  const rightAssigns = hasAssignment(link.right)
  return (evaluation) => {
    if (rightAssigns && evaluation.shell.rules.updateReadsVariableLast) return updateLate(evaluation)
    const old = isPlain ? smallValue(evaluation, name) : undefined
    if (old === undefined) return update(evaluation)
    const task = right(evaluation)
    if (task instanceof Pending) return task.next((value) => write(evaluation, apply(evaluation, old, value)))
    return write(evaluation, apply(evaluation, old, task))
  }
}

export function compileIncrement(target: Name, operator: string, postfix: boolean): Evaluator {
  const { name, at } = target
  const location = compileLocation(target)
  const apply = compileOperator({ operator: operator[0], rightAt: at, nextAt: at })
  const update: Evaluator = (evaluation) =>
    chain(location(evaluation), (found) =>
      chain(readNumber(evaluation, found, target), (old) =>
        chain(writeNumber(evaluation, found, apply(evaluation, old, 1), operator), (value) => (postfix ? old : value)),
      ),
    )
  if (target.subscript !== undefined) return update
  return (evaluation) => {
    const old = smallValue(evaluation, name)
    if (old === undefined) return update(evaluation)
    const value = apply(evaluation, old, 1)
    if (!storeSmall(evaluation, name, value)) return update(evaluation)
    return postfix ? old : value
  }
}
