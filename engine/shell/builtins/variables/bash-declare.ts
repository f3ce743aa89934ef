// What bash's `declare`, `local`, `export` and `readonly` do to one variable.

import { chain, type Task } from '../../../kernel/task.ts'
import { parseArrayLiteral } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { parseHost } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { assignValue } from '../../variables/assignment.ts'
import { compileList, type ListItem, targetText } from '../../variables/expanded-assignment.ts'
import { makeLocal, temporaryFor } from '../../variables/locals.ts'
import { currentOrNew, follow, type Location } from '../../variables/location.ts'
import { parsedOrFail } from '../../variables/parsing.ts'
import { type Refuse, refuseAssignment, refuseCommand, refusing } from '../../variables/refusal.ts'
import { parseTarget } from '../../variables/subscript.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  EXPORTED,
  GLOBAL_SCOPE,
  INDEXED,
  LETTER_CASE,
  PERSISTENT,
  READ_ONLY,
  REFERENCE,
  type Scope,
  TEMPORARY,
  type Variable,
} from '../../variables/variable.ts'
import type { Operand } from './operands.ts'

export interface Declaration {
  readonly builtin: Bytes
  /** The attributes to give, and to take away. */
  readonly on: number
  readonly off: number
  /** Where the variable is to be. Without it, the one that can be seen will do. */
  readonly scope: Scope | undefined
  /** `local -I`. */
  readonly inherits?: boolean
}

const refuseInDeclare = refusing(
  () => 'command',
  (shell) => shell.builtinName,
)
const refuseInSpecial = refusing(({ rules }) => (rules.assignmentErrorReach === 'shell' ? 'special' : 'command'))

const refuseList: Refuse = (shell, message, isReadOnly) => {
  if (isReadOnly) refuseAssignment(shell, message, true)
  return shell.fail(message ?? '', 'line', 1, shell.frame?.kind === 'eval' ? 'eval' : shell.builtinName)
}

const marksOnly = ({ builtin }: Declaration): boolean => builtin === 'export' || builtin === 'readonly'

function findTarget(shell: Shell, { name, subscript }: Operand, { on, off, scope }: Declaration): Location {
  const { variables } = shell
  const findHere = (wanted: Bytes): Variable | undefined =>
    scope ? variables.findIn(scope, wanted) : variables.find(wanted)
  const variable = (scope?.level && temporaryFor(shell, name, scope)) || findHere(name)
  if (!variable || !(variable.attributes & REFERENCE) || (on | off) & REFERENCE)
    return { name, variable, subscript, scope }
  const target = follow(shell, variable)
  return { name: target.name, variable: findHere(target.name), subscript: subscript ?? target.subscript, scope }
}

function checkReference(
  shell: Shell,
  operand: Operand,
  { scope, builtin }: Declaration,
  variable: Variable | undefined,
): void {
  const { messages } = shell
  const { name, subscript, value, append } = operand
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, builtin)
  if (subscript || typeof value === 'object' || (variable?.attributes ?? 0) & ARRAY)
    fail(messages.referenceIsArray(targetText(operand)))
  const text = (append ? undefined : value) ?? variable?.value
  if (typeof text !== 'string') return
  const target = parseTarget(shell, text)
  if (!target)
    fail(text || value === undefined ? messages.badReferenceTarget(text) : messages.badVariableName(text, builtin))
  if (target?.name !== name || value === undefined) return
  if (!scope?.level) fail(messages.selfReference(name))
  shell.warn(messages.circularReference(name), builtin)
  shell.warn(messages.circularReference(name))
}

function checkChange(
  shell: Shell,
  location: Location,
  operand: Operand,
  declaration: Declaration,
  refuse: Refuse,
): void {
  const { messages } = shell
  const { name, variable, scope } = location
  const { on, off } = declaration
  const attributes = variable?.attributes ?? 0
  const hidden = !variable && scope?.level ? shell.variables.find(name) : undefined
  if (hidden?.special?.ignoresAssignment) refuseInDeclare(shell, messages.localOfSpecial(name))
  if (hidden && hidden.attributes & READ_ONLY && !hidden.scope.level) {
    if (typeof operand.value === 'object') shell.warn(messages.readOnlyVariable(name))
    refuseInDeclare(shell, messages.readOnlyVariable(name), true)
  }
  if (attributes & READ_ONLY && (operand.value !== undefined || off & (READ_ONLY | REFERENCE) & attributes))
    refuse(shell, messages.readOnlyVariable(name), true)
  if (off & ARRAY & attributes) refuse(shell, messages.arrayCannotBeDestroyed(name))
  if (on & ARRAY && attributes & ARRAY & ~on)
    refuse(shell, messages.arrayCannotBeConverted(name, (on & ASSOCIATIVE) !== 0))
}

function startsEmpty({ rules }: Shell, { scope, hidden }: Variable): boolean {
  if (!scope.level) return rules.bareDeclarationSetsValue
  return rules.bareLocal === 'empty' || (rules.bareLocal === 'empty-if-new' && !hidden)
}

function withAttributes(shell: Shell, location: Location, operand: Operand, declaration: Declaration): Variable {
  const { variables } = shell
  const { scope, name } = location
  const { off } = declaration
  let { on } = declaration
  const inherits = declaration.inherits || shell.options.localvar_inherit
  const variable =
    location.variable ??
    (scope?.level ? makeLocal(shell, name, scope, inherits) : variables.create(name, scope ?? GLOBAL_SCOPE))
  if (operand.subscript && !((variable.attributes | on) & ASSOCIATIVE)) on |= INDEXED
  const isTemporary = variable.scope.kind === 'prefix' || variable.attributes & TEMPORARY
  if (isTemporary && on & (EXPORTED | READ_ONLY)) on |= PERSISTENT
  if (operand.value !== undefined && !operand.subscript) on &= ~READ_ONLY
  const attributes = (variable.attributes & ~off & ~(on & LETTER_CASE ? LETTER_CASE : 0)) | on
  let { value } = variable
  if (value === undefined && operand.value === undefined && !marksOnly(declaration) && !(attributes & ARRAY))
    value = startsEmpty(shell, variable) ? '' : undefined
  if (
    attributes & ARRAY &&
    (typeof value === 'string' ||
      (operand.subscript && operand.value !== undefined) ||
      shell.rules.bareDeclarationSetsValue)
  )
    value = variables.asArray({ attributes, value })
  if (attributes === variable.attributes && value === variable.value && operand.value !== undefined) return variable
  return variables.update(variable, { attributes, value })
}

/** A string in parentheses is read as a list when the variable is an array. */
function valueFor(
  shell: Shell,
  { value, subscript }: Operand,
  variable: Variable,
  declaration: Declaration,
): Task<Bytes | ListItem[]> {
  const wantsArray = marksOnly(declaration) || subscript ? declaration.on & ARRAY : variable.attributes & ARRAY
  if (typeof value !== 'string' || !wantsArray || !/^\(.*\)$/s.test(value)) return value ?? ''
  return compileList(parsedOrFail(shell, () => parseArrayLiteral(value, parseHost(shell))))(
    shell,
    (variable.attributes & ASSOCIATIVE) !== 0,
  )
}

export function declareInBash(shell: Shell, operand: Operand, declaration: Declaration): Task<void> {
  const { variables } = shell
  const { builtin, on } = declaration
  if (!operand.name || (operand.subscript && marksOnly(declaration))) {
    const shown = operand.name ? targetText(operand) : operand.text
    shell.fail(shell.messages.badVariableName(shown, builtin), 'command', 1, builtin)
  }
  const found = findTarget(shell, operand, declaration)
  const isList = typeof operand.value === 'object'
  const refuse = isList ? refuseList : marksOnly(declaration) ? refuseInSpecial : refuseInDeclare
  if (on & REFERENCE) checkReference(shell, operand, declaration, found.variable)
  checkChange(shell, found, operand, declaration, refuse)
  if (!found.variable && marksOnly(declaration) && !on && operand.value === undefined) return
  const variable = withAttributes(shell, found, operand, declaration)
  if (operand.value === undefined) return
  const location = { name: found.name, variable, subscript: found.subscript, scope: variable.scope }
  const assigned = chain(valueFor(shell, operand, variable, declaration), (value) => {
    if (typeof value === 'object')
      return assignValue(
        shell,
        isList ? location : { ...location, subscript: undefined },
        value,
        operand.append,
        refuseAssignment,
      )
    if (!(on & REFERENCE)) return assignValue(shell, location, value, operand.append, refuseCommand)
    variables.write(variable, `${(operand.append && variable.value) || ''}${value}`)
  })
  if (isList && operand.append && shell.rules.declarationRefusesAppendedList)
    return chain(assigned, () =>
      shell.fail(shell.messages.badVariableName(`${operand.name}+`, builtin), 'command', 1, shell.builtinName),
    )
  if (!(on & READ_ONLY)) return assigned
  return chain(assigned, () => {
    const now = currentOrNew(shell, location)
    variables.update(now, { attributes: now.attributes | READ_ONLY })
  })
}
