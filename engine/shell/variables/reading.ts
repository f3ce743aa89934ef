// Reading variables as expansions do.
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { characters } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { firstKey, type Key } from './arrays.ts'
import { readKorn } from './korn.ts'
import { current, follow, type Location, locate } from './location.ts'
import { noteProvision } from './provision.ts'
import { type CompiledSubscript, keyFor, parseTarget, positionOf } from './subscript.ts'
import { KORN, lettersOf, REFERENCE, type Value, type Variable } from './variable.ts'

const INDIRECT = REFERENCE | KORN

/** Tells the trace that the script has used a variable's value. */
export function noteRead({ process, traps, command }: Shell, name: Bytes, variable: Variable | undefined): void {
  process.recorder?.variableRead(name, variable?.scope.number, traps.running !== undefined, command)
}

/** A variable's whole value, through references. */
export function readVariable(shell: Shell, name: Bytes): Task<Value> {
  const variable = shell.variables.find(name)
  if (variable !== undefined && !(variable.attributes & INDIRECT) && variable.special === undefined) {
    if (shell.process.recorder) noteRead(shell, name, variable)
    return variable.value
  }
  const location = locate(shell, name)
  if (!location.subscript) return valueAt(shell, location)
  if (location.subscript.all)
    return chain(valueAt(shell, location), (value) => (typeof value === 'object' ? value.values().join(' ') : value))
  return elementAt(shell, location, location.subscript)
}

function valueAt(shell: Shell, location: Location): Task<Value> {
  const { variable, name } = location
  noteRead(shell, name, variable)
  if (!variable || variable.special) noteProvision(shell, name)
  if (variable && variable.attributes & REFERENCE && shell.rules.referencesBindAtOnce)
    shell.fail(shell.messages.referenceWithoutTarget(name), 'shell', 1)
  if (variable && variable.attributes & KORN) return readKorn(shell, variable)
  return variable && !(variable.attributes & REFERENCE) ? shell.variables.read(variable) : undefined
}

/** What a value is without a subscript: of an array, its first element. */
export const scalarOf = (value: Value): Bytes | undefined =>
  typeof value === 'object' ? value.get(firstKey(value)) : value

export function readElement(shell: Shell, name: Bytes, subscript: CompiledSubscript): Task<Bytes | undefined> {
  const location = locate(shell, name)
  return location.subscript ? undefined : elementAt(shell, location, subscript)
}

function elementAt(shell: Shell, location: Location, subscript: CompiledSubscript): Task<Bytes | undefined> {
  const { name, variable } = location
  if (typeof variable?.value === 'string' && !variable.special && shell.rules.scalarSubscripts === 'characters')
    return elementOf(shell, name, variable.value, subscript)
  return chain(keyFor(shell, variable, subscript), (key) =>
    readLocation(shell, { name, variable, subscript, key: key ?? null }),
  )
}

/** The text at a location whose subscript, if it has one, has been evaluated. */
export function readLocation(shell: Shell, location: Location): Task<Bytes | undefined> {
  const { name, key, subscript } = location
  if (key === null)
    return isHarmlessMiss(shell, location.variable) ? undefined : reportBadSubscript(shell, name, subscript)
  const variable = location.circular ? undefined : current(shell, location)
  if (variable && variable.attributes & KORN) return chain(readKorn(shell, variable, key), scalarOf)
  if (key !== undefined && typeof variable?.value === 'object' && !variable.special) return variable.value.get(key)
  return chain(valueAt(shell, { name, variable }), (value) => {
    if (key !== undefined) return pick(shell, value, key)
    return typeof value === 'object' && shell.rules.scalarSubscripts === 'characters'
      ? value.values().join(' ')
      : scalarOf(value)
  })
}

/** Where a bad subscript would end the shell, it is no error until the array has an element. */
export const isHarmlessMiss = ({ rules }: Shell, variable: Variable | undefined): boolean =>
  !(typeof variable?.value === 'object' && variable.value.size) && rules.badSubscriptRead === 'ends-shell'

function pick(shell: Shell, value: Value, key: Key): Bytes | undefined {
  if (typeof value === 'object') return value.get(key)
  if (value && shell.rules.scalarSubscripts === 'characters')
    return characters(value, shell.variables.utf8)[Number(key)]
  return key === 0 ? value : undefined
}

export function reportBadSubscript(shell: Shell, name: Bytes, subscript: CompiledSubscript | undefined): undefined {
  const treatment = shell.rules.badSubscriptRead
  const shown = subscript && (subscript.all || !subscript.text) ? `${name}[${subscript.text}]` : name
  if (treatment === 'ends-shell') shell.fail(shell.messages.badSubscript(name, shown), 'shell', 1)
  if (treatment === 'warns') shell.warn(shell.messages.badSubscript(name, shown), undefined)
}

/** An element of a value that has been read already. */
export function elementOf(
  shell: Shell,
  name: Bytes,
  value: Value,
  subscript: CompiledSubscript,
): Task<Bytes | undefined> {
  if (typeof value === 'object' && value.kind === 'associative')
    return chain(subscript.key(shell), (key) => value.get(key))
  return chain(subscript.index(shell), (index) => {
    if (typeof value === 'string' && index < 0 && shell.rules.scalarSubscripts === 'characters')
      return characters(value, shell.variables.utf8).at(Number(index))
    const position = positionOf(shell, index, value)
    return position === undefined ? reportBadSubscript(shell, name, subscript) : pick(shell, value, position)
  })
}

/** The variable at the end of any references. */
export function lookUp(shell: Shell, name: Bytes): Variable | undefined {
  const variable = shell.variables.find(name)
  return variable && variable.attributes & REFERENCE ? follow(shell, variable, true).variable : variable
}

export const attributeLetters = (shell: Shell, name: Bytes): string => lettersOf(lookUp(shell, name)?.attributes ?? 0)

/** What `name` finally refers to, if it is a reference. */
export function referenceOf(shell: Shell, name: Bytes): Bytes | undefined {
  const variable = shell.variables.find(name)
  if (!variable || !(variable.attributes & REFERENCE) || variable.value === undefined) return undefined
  const target = follow(shell, variable, true)
  return target.subscript ? `${target.name}[${target.subscript.text}]` : target.name
}

/** For `test -v`. */
export function isSet(shell: Shell, text: Bytes): Task<boolean> {
  if (/^\d+$/.test(text)) return Number(text) <= shell.positionals.count
  const target = parseTarget(shell, text)
  if (!target) return false
  const { name, subscript } = target
  if (subscript && !subscript.all) return chain(readElement(shell, name, subscript), (value) => value !== undefined)
  return chain(readVariable(shell, name), (value) => {
    if (typeof value !== 'object') return value !== undefined
    if (!subscript) return scalarOf(value) !== undefined || shell.rules.scalarSubscripts === 'characters'
    return value.kind === 'associative' && !shell.rules.emptyKeys
      ? value.get(subscript.text) !== undefined
      : value.size > 0
  })
}
