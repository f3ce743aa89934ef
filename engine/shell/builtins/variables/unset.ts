// `unset`, and zsh's `unfunction`.

import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { IndexedArray } from '../../variables/arrays.ts'
import { sortedFunctions } from '../../variables/listing.ts'
import { unsetVariable } from '../../variables/locals.ts'
import { current, type Location, locate } from '../../variables/location.ts'
import { removeInner } from '../../variables/nested.ts'
import { clearRange } from '../../variables/ranges.ts'
import { isHarmlessMiss } from '../../variables/reading.ts'
import { refusalStatus } from '../../variables/refusal.ts'
import {
  type CompiledSubscript,
  keyFor,
  literalSubscript,
  parseTarget,
  type Target,
} from '../../variables/subscript.ts'
import { ARRAY, ASSOCIATIVE, READ_ONLY, REFERENCE, type Variable } from '../../variables/variable.ts'
import { failUsage, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { eachWithStatus } from './operands.ts'
import { listableVariables, matching } from './zsh-typeset.ts'

function refuse(shell: Shell, message: Bytes, isReadOnly = false): never {
  const { builtin, style } = shell.messages.unsetErrorPrefix(isReadOnly)
  shell.warn(message, builtin, style)
  throw shell.rules.unsetErrorIsFatal
    ? new Abort(shell.rules.builtinAssignmentEndsShell ? 'shell' : 'special', refusalStatus(shell, isReadOnly))
    : new Abort('command', 1)
}

function unsetFunction(shell: Shell, name: Bytes, builtin: Bytes): void {
  const found = shell.functions.get(name)
  if (found?.readonly) refuse(shell, shell.messages.cannotUnset(name, 'readonly function'))
  if (found) shell.setFunction(name, undefined)
  else if (shell.rules.unsetMissingFunctionFails) shell.fail(shell.messages.notAFunction(name), 'command', 1, builtin)
}

function unsetAllElements(shell: Shell, variable: Variable): Task<void> {
  if (!(variable.attributes & ARRAY)) refuse(shell, shell.messages.notAnArray(variable.name))

  if (shell.rules.unsetAllRemovesArray) return unsetVariable(shell, variable)
  shell.variables.write(variable, new IndexedArray())
}

function unsetElement(shell: Shell, location: Location, variable: Variable, subscript: CompiledSubscript): Task<void> {
  const { rules, messages } = shell
  if (!(variable.attributes & ASSOCIATIVE)) {
    if (rules.scalarSubscripts === 'characters') return clearRange(shell, { ...location, subscript })
    if (subscript.all && (rules.badSubscriptRead === 'warns' || (subscript.all === '*' && rules.unsetAllRemovesArray)))
      return unsetAllElements(shell, variable)
  }
  return chain(keyFor(shell, variable, subscript), (key) => {
    const now = current(shell, location)
    if (!now || (key === undefined && isHarmlessMiss(shell, now))) return
    if (!(now.attributes & ARRAY)) {
      if (key === 0 && !rules.unsetElementNeedsArray) return unsetVariable(shell, now)
      if (rules.badSubscriptRead === 'warns') refuse(shell, messages.notAnArray(now.name))
    } else if (key === undefined)
      shell.fail(
        messages.badSubscript(now.name, `[${subscript.text}]`),
        'command',
        1,
        rules.negativeSubscripts === 'refused' ? undefined : 'unset',
      )
    else if (now.value !== undefined || now.special) {
      removeInner(shell, now, key)
      shell.variables.writeElement(now, key, undefined)
    }
  })
}

function unsetTarget(shell: Shell, { name, subscript }: Target, referenceItself: boolean): Task<void> {
  const location = referenceItself ? { name, variable: shell.variables.find(name) } : locate(shell, name)
  const { variable } = location
  if (!variable || (referenceItself && !(variable.attributes & REFERENCE) && shell.rules.unsetFallsBackToFunction))
    return
  if (variable.special?.permanent) refuse(shell, shell.messages.cannotUnset(variable.name, ''))
  if (variable.attributes & READ_ONLY)
    refuse(shell, shell.messages.cannotUnset(variable.name, 'readonly variable'), true)
  const element = subscript ?? location.subscript
  return element ? unsetElement(shell, location, variable, element) : unsetVariable(shell, variable)
}

/** zsh takes the key of an associative array as it stands. */
function targetOf(shell: Shell, text: Bytes): Target | undefined {
  const [, name, key] = /^(\w+)\[(.*)\]$/s.exec(text) ?? []
  const isAssociative = name && (shell.variables.find(name)?.attributes ?? 0) & ASSOCIATIVE
  return isAssociative && shell.rules.listForAssociative === 'even-pairs'
    ? { name, subscript: literalSubscript(key) }
    : parseTarget(shell, text)
}

function unsetFunctions(shell: Shell, operands: Bytes[], arePatterns: boolean, call: BuiltinCall): Task<number> {
  const names = arePatterns
    ? matching(
        shell,
        sortedFunctions(shell).map(([name]) => name),
        (name) => name,
        operands,
      )
    : operands
  return names.length || !arePatterns ? eachWithStatus(names, (name) => unsetFunction(shell, name, call.name)) : 1
}

export const unset: Builtin = (shell, args, call) => {
  const { messages } = shell
  const { options, operands } = readOptions(shell, call, args, messages.unsetLetters)
  if (!operands.length && messages.unsetWithoutNames !== false)
    failUsage(shell, call, messages.unsetWithoutNames || undefined)
  if (options.has('-f') && options.has('-v') && shell.rules.unsetFallsBackToFunction)
    shell.fail(messages.unsetOfBothKinds, 'command', 1, call.name)
  if (options.has('-f')) return unsetFunctions(shell, operands, options.has('-m'), call)
  const texts = options.has('-m')
    ? matching(
        shell,
        listableVariables(shell).map(({ name }) => name),
        (name) => name,
        operands,
      )
    : operands
  return eachWithStatus(texts, (text) => {
    const target = targetOf(shell, text)
    const isNoVariable = !target || (!target.subscript && !shell.variables.find(text) && shell.functions.has(text))
    if (isNoVariable && !options.size && shell.rules.unsetFallsBackToFunction)
      return unsetFunction(shell, text, call.name)
    return unsetTarget(shell, target ?? refuse(shell, messages.badVariableName(text, 'unset')), options.has('-n'))
  })
}

export const unfunction: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'm')
  if (!operands.length) failUsage(shell, call, shell.messages.unsetWithoutNames || undefined)
  return unsetFunctions(shell, operands, options.has('-m'), call)
}
