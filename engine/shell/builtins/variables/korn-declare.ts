// What `typeset` in ksh and mksh does to one variable.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Reach } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { keysOf } from '../../variables/arrays.ts'
import { assignValue } from '../../variables/assignment.ts'
import { assignNested, copyCompound } from '../../variables/compound.ts'
import { isNested } from '../../variables/expanded-assignment.ts'
import { assignEmptyList, checkParent, removeMembers } from '../../variables/korn.ts'
import { makeLocal } from '../../variables/locals.ts'
import { currentOrNew, follow, type Location, locate } from '../../variables/location.ts'
import { keyOrFail } from '../../variables/nested.ts'
import { writeList } from '../../variables/ranges.ts'
import { lookUp } from '../../variables/reading.ts'
import type { Refuse } from '../../variables/refusal.ts'
import { parseTarget } from '../../variables/subscript.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  COMPOUND,
  EXPORTED,
  INDEXED,
  LONG,
  NESTED,
  NUMERIC,
  READ_ONLY,
  REFERENCE,
  type Scope,
  UNSIGNED,
  type Variable,
} from '../../variables/variable.ts'
import type { Operand } from './operands.ts'
import { applyType, reconvert, type TypeChange, thenProtect } from './types.ts'

export interface Request extends TypeChange {
  readonly builtin: Bytes
  /** Where the variable is to be. Without it, the one that can be seen will do. */
  readonly scope: Scope | undefined
  readonly reach: Reach
  readonly refuse: Refuse
}

function findTarget(shell: Shell, { name, subscript }: Operand, { on, off, scope, refuse }: Request): Location {
  const { variables } = shell
  if (name.includes('.', 1)) {
    const member = locate(shell, name)
    if (!member.variable) checkParent(shell, member.name, refuse)
    return { ...member, subscript }
  }
  const variable = scope?.level
    ? makeLocal(shell, name, scope)
    : scope
      ? variables.findIn(scope, name)
      : variables.find(name)
  if (!variable || !(variable.attributes & REFERENCE) || (on | off) & REFERENCE) return { name, variable, subscript }
  const target = follow(shell, variable)
  return { ...target, subscript: subscript ?? target.subscript }
}

/** In a function with static scope, a name that was passed as an argument means the caller's variable. */
function bindReference(
  shell: Shell,
  variable: Variable,
  { value, name, text: written }: Operand,
  { builtin, reach }: Request,
): Task<void> {
  const { variables, messages } = shell
  const text = typeof value === 'string' ? value : variable.value
  const target = typeof text === 'string' ? parseTarget(shell, text) : undefined
  if (text === undefined && shell.rules.referencesBindAtOnce) return
  if (typeof text !== 'string' || !target) {
    variables.update(variable, { attributes: variable.attributes & ~REFERENCE })
    if (/^(\d+|[#?$!-])$/.test(`${text}`) && !shell.rules.referencesBindAtOnce)
      shell.unsupported('a reference to a special parameter')
    shell.fail(messages.badReferenceTarget(shell.rules.referencesBindAtOnce ? `${text}` : written), reach, 1, builtin)
  }
  const { scope } = variable
  const isStatic = scope.level > 0 && scope.floor === scope.level
  const isLocal = target.name !== name && variables.findIn(scope, target.name) && !shell.positional.includes(text)
  const targetScope = isStatic && !isLocal ? scope.parent : undefined
  const next = variables.findFrom(targetScope ?? variables.scope, target.name)
  const end = next && next !== variable && next.attributes & REFERENCE ? follow(shell, next, true) : undefined
  if ((target.name === name && !targetScope) || end?.variable === variable || end?.circular) {
    variables.update(variable, { attributes: variable.attributes & ~REFERENCE })
    shell.fail(messages.selfReference(name), reach, 1, builtin)
  }
  if (!target.subscript || !shell.rules.referencesBindAtOnce) {
    const shortcut = end && !end.subscript && !isStatic && shell.rules.referencesBindAtOnce ? end.name : text
    variables.update(variable, { value: shortcut, targetScope })
    return
  }
  return chain(keyOrFail(shell, { name: target.name, variable: next }, target.subscript), (key) => {
    variables.update(variable, { value: `${target.name}[${key}]`, targetScope })
  })
}

/** An indexed array that becomes associative keeps its elements, under their indexes. */
function withArrayKind(shell: Shell, variable: Variable): Variable {
  const { value, attributes } = variable
  if (!(attributes & ASSOCIATIVE) || (typeof value === 'object' && value.kind === 'associative')) return variable
  const array = shell.variables.asArray({ attributes, value: typeof value === 'string' ? value : undefined })
  if (typeof value === 'object') for (const key of keysOf(value)) array.set(`${key}`, value.get(key))
  return shell.variables.update(variable, { value: array })
}

function assignOperand(
  shell: Shell,
  location: Location,
  variable: Variable,
  operand: Operand,
  request: Request,
): Task<void> {
  const { value, assignment, append } = operand
  if (assignment && isNested(assignment.source)) return assignNested(shell, assignment, location.name)
  if (request.on & COMPOUND && !(request.on & ARRAY)) {
    const original = typeof value === 'string' ? lookUp(shell, value) : undefined
    return original ? copyCompound(shell, location, original) : assignEmptyList(shell, location)
  }
  if (request.on & INDEXED && typeof value === 'object' && !value.length) return writeList(shell, location, [])
  if (value !== undefined) return assignValue(shell, location, value, append, request.refuse)
  if (
    variable.value === undefined &&
    variable.scope.level &&
    !(variable.attributes & ARRAY) &&
    shell.rules.bareLocal === 'empty'
  )
    return assignValue(shell, location, '', false, request.refuse)
  return reconvert(shell, variable, request)
}

export function declareOne(shell: Shell, operand: Operand, request: Request): Task<void> {
  const { on, off, builtin, reach, refuse } = request
  const { value } = operand
  if (operand.text === '-') return
  if (!operand.name) shell.fail(shell.messages.badVariableName(operand.text, builtin), reach, 1, builtin)
  if (operand.append && operand.assignment && typeof value === 'string' && !shell.rules.declarationsAppend)
    shell.fail(shell.messages.badVariableName(`${operand.name}+`, builtin), reach, 1, builtin)
  const found = findTarget(shell, operand, request)
  const before = currentOrNew(shell, found)
  if (before.attributes & READ_ONLY && (value !== undefined || off & READ_ONLY || on & ~(EXPORTED | READ_ONLY))) {
    if (value === undefined) shell.fail(shell.messages.readOnlyVariable(found.name), reach, 1, builtin)
    refuse(shell, shell.messages.readOnlyVariable(found.name), true)
  }
  if (off & ARRAY && shell.rules.compoundVariables)
    shell.fail(shell.messages.arrayCannotBeDestroyed(found.name), reach, 1, builtin)
  if (on & INDEXED && before.attributes & ASSOCIATIVE)
    shell.fail(shell.messages.arrayCannotBeConverted(found.name, false), reach, 1, builtin)
  const staysScalar = !found.subscript && typeof (value ?? before.value) === 'string' && !(before.attributes & ARRAY)
  const kind = found.subscript && !((before.attributes | on) & ASSOCIATIVE) ? INDEXED : 0
  const change = {
    ...request,
    on: (on | kind) & ~COMPOUND & ~(staysScalar ? INDEXED : 0),
    off: off | (on & NUMERIC ? (LONG | UNSIGNED) & ~on : 0),
  }
  const variable = withArrayKind(shell, applyType(shell, before, change))
  if (on & REFERENCE) return bindReference(shell, variable, operand, request)
  return thenProtect(assignOperand(shell, { ...found, variable }, variable, operand, request), shell, variable, request)
}

/** `typeset -S`: the local name refers to a variable that lasts, and that only the first call gives a value. */
export function declareStatic(shell: Shell, operand: Operand, request: Request): Task<void> {
  const { variables } = shell
  const { scope } = request
  if (!scope?.level || !operand.name) return declareOne(shell, operand, request)
  const name = `.static.${scope.name}.${operand.name}`
  variables.update(makeLocal(shell, operand.name, scope), { attributes: REFERENCE, value: name })
  if (variables.find(name)) return
  variables.create(name)
  return declareOne(shell, { ...operand, name }, request)
}

/** `typeset -m new=old`. */
export function move(shell: Shell, operand: Operand, request: Request): void {
  const { variables } = shell
  const original = typeof operand.value === 'string' ? lookUp(shell, operand.value) : undefined
  if (!original) return
  if (original.attributes & NESTED || operand.subscript) shell.unsupported('typeset -m of an element or a nested array')
  if (original.attributes & COMPOUND) {
    copyCompound(shell, findTarget(shell, operand, request), original)
    removeMembers(shell, original)
    variables.remove(original)
    return
  }
  const { attributes, format, value, exact } = original
  variables.remove(original)
  variables.update(currentOrNew(shell, findTarget(shell, operand, request)), { attributes, format, value, exact })
}
