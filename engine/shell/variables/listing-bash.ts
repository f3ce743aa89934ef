// Variables and functions as bash prints them.
import { printFunction } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import { bashDeclareQuote, bashSingleQuote, doubleQuote, hasBashSpecials, hasUnprintable } from '../../text/quoting.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { keysOf, type ShellArray } from './arrays.ts'
import { lettersOf, type Value, type Variable } from './variable.ts'

function quoteValue(shell: Shell, text: Bytes): Bytes {
  const { utf8 } = shell.variables
  return hasUnprintable(text, utf8) && !shell.rules.declarationsEscapeControls
    ? doubleQuote(text)
    : bashDeclareQuote(text, utf8)
}

export function bashArrayText(shell: Shell, array: ShellArray): Bytes {
  const isPlain = (key: Bytes): boolean =>
    key !== '@' && !hasBashSpecials(key) && !hasUnprintable(key, shell.variables.utf8)
  const entries = keysOf(array).map((key) => {
    const shown = typeof key !== 'string' || isPlain(key) ? key : quoteValue(shell, key)
    return `[${shown}]=${quoteValue(shell, array.get(key) as Bytes)}`
  })
  shell.budget.work(array.bytes)
  return `(${entries.join(' ')}${array.kind === 'associative' && array.size ? ' ' : ''})`
}

/** A line of `declare -p`, without its newline. `command` replaces `declare` and the attributes. */
export function bashDeclaration(shell: Shell, { name, attributes }: Variable, value: Value, command?: Bytes): Bytes {
  const start = `${command ?? `declare -${lettersOf(attributes) || '-'}`} ${name}`
  if (value === undefined)
    return !command && !attributes && shell.rules.bareDeclarationSetsValue ? `${start}=""` : start
  if (typeof value === 'string') return `${start}=${quoteValue(shell, value)}`
  const list = bashArrayText(shell, value)
  return `${start}=${shell.rules.declarationsQuoteArrays ? bashSingleQuote(list) : list}`
}

export const functionText = (name: Bytes, { definition }: ShellFunction): Bytes =>
  `${printFunction(name, definition, 'bash')}\n`
