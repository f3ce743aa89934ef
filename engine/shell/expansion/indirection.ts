// The forms that start with `${!`: indirection, an array's keys, and the names with a prefix.
import { chain, type Task } from '../../kernel/task.ts'

import type { Parameter } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { lookUp, parseTarget, readVariable, referenceOf } from '../variables/index.ts'
import { failBadSubstitution, failExpansion } from './errors.ts'
import { readRange } from './korn.ts'
import { joinList, List, type ParameterValue, placeList } from './list.ts'
import type { Finisher } from './parameter.ts'
import type { Context, Expanded, Expander } from './pieces.ts'
import { isVariableName, type Reference, referenceTo } from './reference.ts'
import { parseValue } from './reparse.ts'

const WORK_PER_NAME_BYTE = 4

const SPECIAL_NAME = /^(\d+|[-@*#?$!])$/

export function listNames(shell: Shell, part: Parameter, context: Context): Expanded {
  if (!shell.rules.bangTakesOperators) failBadSubstitution(shell, part.text, context)
  const names = new List(shell.variables.names(part.name), part.prefix === 'names*')
  const isText = (context.use !== 'fields' || (names.star && !context.quoted)) && shell.rules.nameListsAreText
  return isText ? joinList(shell, names.joinedByQuotes(true)) : placeList(shell, names, context, part)
}

function listKeys(shell: Shell, { name, subscript }: Reference): Task<List> {
  return chain(readVariable(shell, name), (value) => {
    const keys = typeof value === 'object' ? value.keys() : value === undefined ? [] : ['0']
    return new List(keys, subscript?.all === '*')
  })
}

/** What the text of `source` names. */
export function parseReference(shell: Shell, text: Bytes): Reference | undefined {
  if (SPECIAL_NAME.test(text)) return referenceTo(text)
  const target = parseTarget(shell, text)
  if (!target?.subscript) return target && referenceTo(target.name)
  const subscript = parseValue(shell, target.subscript.text, 'subscript')
  return subscript && referenceTo(target.name, subscript)
}

function follow(shell: Shell, source: Reference, value: ParameterValue): Reference {
  const label = `!${source.label}`
  const nothing = { ...referenceTo(''), label }
  if (value === undefined || (value instanceof List && !value.size)) {
    const isMissing = isVariableName(source.name) && !lookUp(shell, source.name)
    if (isMissing && shell.rules.invalidIndirectionFails)
      failExpansion(shell, `${source.label}: invalid indirect expansion`)
    return nothing
  }
  const text = value instanceof List ? joinList(shell, value) : value
  const target = parseReference(shell, text)
  if (!target && shell.rules.invalidIndirectionFails) failExpansion(shell, `${text}: invalid variable name`)
  return target ? { ...target, label } : nothing
}

/** In the Korn shells, `${!name}` is the name that `name` stands for. */
function ownName(shell: Shell, { name, subscript }: Reference): Task<Bytes> {
  const target = referenceOf(shell, name) ?? name
  if (!subscript) return target
  const value = lookUp(shell, name)?.value
  const isKeyed = typeof value === 'object' && value.kind === 'associative'
  return chain<unknown, Bytes>(isKeyed ? subscript.key(shell) : subscript.index(shell), (key) => `${target}[${key}]`)
}

export function compileIndirection(
  part: Parameter,
  context: Context,
  source: Reference,
  finish: Finisher,
): Expander<Expanded> {
  return (shell) => {
    if (part.operator && !shell.rules.bangTakesOperators) failBadSubstitution(shell, part.text, context)
    if (source.subscript?.all && !(part.operator && shell.rules.bangIsIndirection))
      return chain(listKeys(shell, source), (keys) => finish(shell, keys, source))
    if (source.subscript?.text.includes('..') && shell.rules.dottedSubscriptRanges)
      return chain(readRange(shell, source.name, source.subscript), ({ keys }) => finish(shell, keys, source))
    if (!shell.rules.bangIsIndirection) return chain(ownName(shell, source), (name) => finish(shell, name, source))
    const referred = source.subscript || !isVariableName(source.name) ? undefined : referenceOf(shell, source.name)
    if (referred !== undefined) return finish(shell, referred, source)
    return chain(source.read(shell), (text) => {
      if (typeof text === 'string') shell.budget.work(text.length * WORK_PER_NAME_BYTE)
      const target = follow(shell, source, text)
      return chain(target.read(shell), (value) => finish(shell, value, target))
    })
  }
}
