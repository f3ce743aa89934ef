// Lists of variables, in each shell's form.
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { bashQuoteAlways, bashQuoteValue, bashSingleQuote, dashQuote, hasBashSpecials } from '../../text/quoting.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { bashArrayText, bashDeclaration, functionText } from './listing-bash.ts'
import { kshAssignment, mkshAssignments } from './listing-korn.ts'
import { zshAssignment } from './listing-zsh.ts'
import { lookUp, scalarOf } from './reading.ts'
import { INDEXED, lettersOf, type Value, type Variable } from './variable.ts'

/** The variables that can be seen, by name. Members of compound variables are left to those. */
export function sortedVariables(shell: Shell): Variable[] {
  const variables = shell.variables.visible().filter(({ name }) => !/[.[]/.test(name))
  return variables.sort((a, b) => compareBytes(a.name, b.name))
}

export const sortedFunctions = (shell: Shell): [Bytes, ShellFunction][] =>
  shell.functions.entries().sort(([a], [b]) => compareBytes(a, b))

/** A variable's value as a list of all variables shows it. */
export function listedValue(shell: Shell, variable: Variable): Value {
  if (!variable.special?.unlisted) return shell.variables.read(variable)
  return variable.attributes & INDEXED ? new IndexedArray() : undefined
}

export const asLines = (lines: Bytes[]): Bytes => lines.map((line) => `${line}\n`).join('')

/** The lines that `set` has for a variable. */
export function assignmentLines(shell: Shell, variable: Variable): Bytes[] {
  const style = shell.rules.variableListing
  const value = listedValue(shell, variable)
  if (value === undefined) return []
  if (style === 'zsh') return [zshAssignment(shell, variable)]
  if (style === 'ksh') return [kshAssignment(shell, variable)]
  if (style === 'mksh') return mkshAssignments(shell, variable)
  if (typeof value === 'object') return [`${variable.name}=${bashArrayText(shell, value)}`]
  if (style === 'always-quoted') return [`${variable.name}=${dashQuote(value)}`]
  if (style === 'single-quoted') return [`${variable.name}=${hasBashSpecials(value) ? bashSingleQuote(value) : value}`]
  return [`${variable.name}=${bashQuoteValue(value, shell.variables.utf8)}`]
}

/** A list of all variables shows the script's own correctly, but lacks many of zsh's. */
export function noteOwnListed(shell: Shell): void {
  if (shell.rules.variableListing === 'zsh') shell.process.unsupported("zsh's own variables in a list of all")
}

/** The output of `set`. */
export function listVariables(shell: Shell): Bytes {
  noteOwnListed(shell)
  const variables = asLines(sortedVariables(shell).flatMap((variable) => assignmentLines(shell, variable)))
  if (shell.rules.variableListing !== 'with-functions') return variables
  return (
    variables +
    sortedFunctions(shell)
      .map(([name, found]) => functionText(name, found))
      .join('')
  )
}

/** For `${name@A}`. `whole` is for `name[@]`, and `element` is the value of any other subscript. */
export function declarationOf(shell: Shell, name: Bytes, whole: boolean, element?: Bytes): Bytes {
  const variable = lookUp(shell, name)
  if (!variable) return ''
  const value = shell.variables.read(variable)
  if (whole && typeof value === 'object') return bashDeclaration(shell, variable, value)
  const letters = lettersOf(variable.attributes)
  const text = element ?? scalarOf(value)
  const assignment =
    text === undefined ? variable.name : `${variable.name}=${bashQuoteAlways(text, shell.variables.utf8)}`
  if (letters) return `declare -${letters} ${assignment}`
  return text === undefined ? '' : assignment
}
