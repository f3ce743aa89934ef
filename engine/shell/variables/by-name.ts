// Assignments that builtins, loops and expansions make to a variable whose name they were given.

import { attempt, chain, type Task } from '../../kernel/task.ts'
import { isName } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import type { Shell } from '../shell.ts'
import { assignValue, locateTarget } from './assignment.ts'
import { readLocation } from './reading.ts'
import { assigningBuiltin, type Refuse, refusalStatus, refuseAssignment } from './refusal.ts'
import { type CompiledSubscript, keyFor, literalSubscript, parseTarget } from './subscript.ts'
import { ASSOCIATIVE, NUMERIC, READ_ONLY } from './variable.ts'
import { assignAt, assignQuickly } from './writing.ts'

function refusingIn(builtin: Bytes | undefined): Refuse {
  return (shell, message, isReadOnly) => {
    const { rules, messages } = shell
    const text = message && isReadOnly && builtin ? messages.readOnlyInBuiltin(message) : message
    if (text !== undefined)
      shell.warn(text, isReadOnly ? messages.assigningBuiltin(builtin) : messages.builtinOfBadName(builtin))
    const isFatal = builtin ? rules.builtinAssignmentEndsShell : rules.assignmentErrorReach === 'shell'
    const isSpecial = builtin !== undefined && shell.dialect.builtins.get(builtin)?.special
    throw new Abort(isFatal ? 'shell' : isSpecial ? 'special' : 'command', refusalStatus(shell, isReadOnly))
  }
}

function assignText(
  shell: Shell,
  text: Bytes,
  value: Bytes | Bytes[],
  builtin: Bytes | undefined,
  append = false,
): Task<boolean> {
  const refuse = refusingIn(builtin)
  return attempt(
    () => {
      const target = parseTarget(shell, text) ?? refuse(shell, shell.messages.badVariableName(text, builtin ?? ''))
      return chain(assignValue(shell, locateTarget(shell, target, refuse), value, append, refuse), () => true)
    },
    (error) => {
      if (error instanceof Abort && error.reach === 'command')
        return builtin === 'read' && isName(text) && shell.rules.refusedAssignmentSucceeds
      if (error instanceof Abort && builtin && error.reach === 'shell' && !shell.rules.builtinAssignmentEndsShell)
        return false
      throw error
    },
  )
}

/** Assigns to `name` or `name[subscript]`. Reports an error and gives false, or throws where this shell would exit. */
export function assignName(shell: Shell, target: Bytes, value: Bytes, builtin?: Bytes): Task<boolean> {
  return assignQuickly(shell, target, value, false) || assignText(shell, target, value, builtin)
}

export function assignArray(shell: Shell, name: Bytes, values: readonly Bytes[], builtin?: Bytes): Task<boolean> {
  const variable = shell.variables.find(name)
  if (variable && variable.attributes & ASSOCIATIVE && builtin && shell.rules.listForAssociative === 'pairs') {
    shell.warn(shell.messages.notIndexedArray(name), builtin)
    return false
  }
  if (
    variable &&
    variable.attributes & NUMERIC &&
    builtin === 'set' &&
    !(variable.attributes & READ_ONLY) &&
    shell.rules.listForAssociative === 'refused'
  )
    shell.variables.update(variable, { attributes: variable.attributes & ~NUMERIC, format: undefined })
  const append = name.endsWith('+') && shell.rules.arrayNameTakesPlus
  return assignText(shell, append ? name.slice(0, -1) : name, values.slice(), builtin, append)
}

/** For `${name:=value}`. Gives the value as the variable then holds it. */
export function assignDefault(
  shell: Shell,
  name: Bytes,
  subscript: CompiledSubscript | undefined,
  value: Bytes,
): Task<Bytes> {
  const refuse: Refuse = (_shell, message, isReadOnly) => {
    if (!isReadOnly || shell.rules.assignmentErrorReach === 'shell') refuseAssignment(shell, message, isReadOnly)
    shell.fail(message ?? '', 'line', 2, assigningBuiltin(shell))
  }
  const location = locateTarget(shell, { name, subscript }, refuse)
  const written = location.subscript
  return chain(written && keyFor(shell, location.variable, written), (key) => {
    const index = typeof key === 'number' ? key + shell.rules.firstArrayIndex : key
    const evaluated = index === undefined ? location : { ...location, key, subscript: literalSubscript(`${index}`) }
    const assigned = assignAt(shell, evaluated, value, false, refuse)
    return chain(assigned, () => chain(readLocation(shell, evaluated), (stored) => stored ?? value))
  })
}
