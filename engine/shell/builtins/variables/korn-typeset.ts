// `typeset` in ksh and mksh, and the builtins that are `typeset` with some options given.

import { chain, each, type Task } from '../../../kernel/task.ts'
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
import { assigningBuiltin, type Refuse, refusing } from '../../variables/refusal.ts'
import { parseTarget } from '../../variables/subscript.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  COMPOUND,
  EXPORTED,
  GLOBAL_SCOPE,
  INDEXED,
  JUSTIFIED,
  LETTER_CASE,
  LONG,
  LOWER_CASE,
  NESTED,
  NUMERIC,
  READ_ONLY,
  REFERENCE,
  type Scope,
  SHORT,
  UNSIGNED,
  UPPER_CASE,
  type Variable,
} from '../../variables/variable.ts'
import { type BuiltinArguments, failUsage, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { showFunctions } from './functions.ts'
import { type Lister, listInKsh, listInMksh } from './korn-lists.ts'
import { declareWithType, enumerate } from './korn-types.ts'
import { type Operand, readOperands } from './operands.ts'
import { applyType, readTypeChange, reconvert, type TypeChange, thenProtect } from './types.ts'

interface Request extends TypeChange {
  readonly builtin: Bytes
  /** Where the variable is to be. Without it, the one that can be seen will do. */
  readonly scope: Scope | undefined
  readonly reach: Reach
  readonly refuse: Refuse
}

const NOT_SIMULATED = ['-M', '-X', '-b', '-H', '-h']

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

function declareOne(shell: Shell, operand: Operand, request: Request): Task<void> {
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
function declareStatic(shell: Shell, operand: Operand, request: Request): Task<void> {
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
function move(shell: Shell, operand: Operand, request: Request): void {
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

/** With a number type, `-l` and `-u` say long and unsigned. */
function readChange(options: BuiltinArguments['options'], hasSizes: boolean): TypeChange {
  const change = readTypeChange(options, { U: UNSIGNED })
  if (!(change.on & NUMERIC) || !hasSizes) return change
  const size = (options.has('-l') ? LONG : 0) | (options.has('-s') ? SHORT : 0) | (options.has('-u') ? UNSIGNED : 0)
  return { ...change, on: (change.on & ~LETTER_CASE) | size, off: change.off | LOWER_CASE | UPPER_CASE }
}

function typeset(
  shell: Shell,
  args: Bytes[],
  call: BuiltinCall,
  letters: string,
  implied: string[],
  list: Lister,
): Task<number> {
  const builtin = call.name
  const given = readOptions(shell, call, args, letters, { plus: letters !== 'p' })
  const options: BuiltinArguments['options'] = new Map([
    ...implied.map((option) => [option, true] as const),
    ...given.options,
  ])
  const missing = NOT_SIMULATED.find((option) => options.has(option))
  if (missing) shell.unsupported(`typeset ${missing}`)
  if (options.has('-T')) return declareWithType(shell, readOperands(shell, call, args, given.operands))
  if (options.has('-f') || options.has('+f')) return showFunctions(shell, given.operands, options, call)
  if (options.has('-n') && letters === KSH_LETTERS && [...options.keys()].some((option) => !/^-[gnp]$/.test(option)))
    failUsage(shell, call, '-n cannot be used with other options except -g')
  const change = readChange(options, letters === KSH_LETTERS)
  if (change.on & NUMERIC && change.on & JUSTIFIED && letters === KSH_LETTERS)
    failUsage(shell, call, '-i/-F/-E/-X cannot be used with -L/-R/-Z')
  const marksOnly = letters === 'p'
  const namesOnly = given.operands[0] === '+'
  if (!given.operands.length || namesOnly || (options.has('-p') && !marksOnly))
    return list(shell, {
      ...change,
      builtin,
      marksOnly,
      namesOnly,
      prints: options.has('-p'),
      names: namesOnly ? [] : given.operands,
    })
  const reach = marksOnly || shell.dialect.builtins.get('typeset')?.special ? 'special' : 'command'
  const scope = options.has('-g') ? GLOBAL_SCOPE : marksOnly ? undefined : shell.variables.scope.functionScope
  const request: Request = { builtin, scope, reach, refuse: refusing(() => reach, assigningBuiltin), ...change }
  const operands = readOperands(shell, call, args, given.operands)
  return chain(
    each(operands, (operand) =>
      (options.has('-m') ? move : options.has('-S') ? declareStatic : declareOne)(shell, operand, request),
    ),
    () => 0,
  )
}

const KSH_LETTERS = 'AaCE#F#HL#M:R#STX#Z#bfgh:i#lmnprstux'
const MKSH_LETTERS = 'L#R#UZ#afgi#lnprtux'

const variant =
  (list: Lister, letters: string, ...implied: string[]): Builtin =>
  (shell, args, call) =>
    typeset(shell, args, letters === KSH_LETTERS ? { ...call, usageOf: 'typeset' } : call, letters, implied, list)

export const kornDeclarations = {
  'ksh:typeset': variant(listInKsh, KSH_LETTERS),
  'ksh:export': variant(listInKsh, 'p', '-x'),
  'ksh:readonly': variant(listInKsh, 'p', '-r'),
  'ksh:integer': variant(listInKsh, KSH_LETTERS, '-l', '-i'),
  'ksh:float': variant(listInKsh, KSH_LETTERS, '-l', '-E'),
  'ksh:nameref': variant(listInKsh, KSH_LETTERS, '-n'),
  'ksh:compound': variant(listInKsh, KSH_LETTERS, '-C'),
  'ksh:functions': variant(listInKsh, KSH_LETTERS, '-f'),
  'ksh:enum': enumerate,
  'ksh:autoload': variant(listInKsh, KSH_LETTERS, '-f', '-u'),
  'mksh:typeset': variant(listInMksh, MKSH_LETTERS),
  'mksh:export': variant(listInMksh, 'p', '-x'),
  'mksh:readonly': variant(listInMksh, 'p', '-r'),
}
