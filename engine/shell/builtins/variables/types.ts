// The options of `typeset` in zsh and the Korn shells, and giving a variable the type that they describe.

import { chain, each, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { formatNumber } from '../../arithmetic/index.ts'
import type { Shell } from '../../shell.ts'
import { keysOf } from '../../variables/arrays.ts'
import { currentOrNew } from '../../variables/location.ts'
import {
  ARRAY,
  attributesOf,
  CONVERTING,
  FLOAT,
  type Format,
  INTEGER,
  JUSTIFIED,
  LEFT_JUSTIFIED,
  LETTER_CASE,
  NUMERIC,
  READ_ONLY,
  RIGHT_JUSTIFIED,
  type Variable,
  ZERO_FILLED,
} from '../../variables/variable.ts'
import { assignKey } from '../../variables/writing.ts'
import type { BuiltinArguments } from '../arguments.ts'

export interface TypeChange {
  readonly on: number
  readonly off: number
  readonly format: Format
}

/** Of each group, a variable has at most one attribute. */
const EXCLUSIVE = [NUMERIC, LETTER_CASE, LEFT_JUSTIFIED | RIGHT_JUSTIFIED, ARRAY]

const without = (attributes: number, on: number): number =>
  EXCLUSIVE.reduce((kept, group) => (on & group ? kept & ~group : kept), attributes)

/** `special` gives the attributes of the letters that mean something else in this shell than in the others. */
export function readTypeChange(options: BuiltinArguments['options'], special: Record<string, number>): TypeChange {
  let [on, off, format] = [0, 0, {} as Format]
  for (const [[sign, letter], argument] of options) {
    const attribute = special[letter] ?? attributesOf(letter)
    if (sign === '+') off |= attribute
    else on = without(on, attribute) | attribute
    const number = argument === true ? undefined : Number.parseInt(argument, 10)
    if (number === undefined) continue
    if (attribute & INTEGER) format = { ...format, base: number }
    if (attribute & FLOAT) format = { ...format, precision: number }
    if (attribute & JUSTIFIED) format = { ...format, width: number }
  }
  return { on: on & ~off, off, format }
}

/** Changes the attributes, apart from making it read-only, and leaves the value as it is. */
export function applyType(shell: Shell, variable: Variable, { on, off, format }: TypeChange): Variable {
  const replaced = on & JUSTIFIED && !(on & ZERO_FILLED) ? ZERO_FILLED : 0
  const attributes = (without(variable.attributes, on) & ~off & ~replaced) | (on & ~READ_ONLY)
  const merged = { ...variable.format, ...format }
  const kept = {
    base: attributes & INTEGER ? merged.base : undefined,
    precision: attributes & FLOAT ? merged.precision : undefined,
    width: attributes & JUSTIFIED ? merged.width : undefined,
  }
  const hasFormat = Object.values(kept).some((number) => number !== undefined)
  return shell.variables.update(variable, { attributes, format: hasFormat ? kept : undefined })
}

/** Passes the value through the attributes again, after they have changed. */
export function reconvert(shell: Shell, variable: Variable, { on, off }: TypeChange): Task<void> {
  const { name, value, exact, attributes } = variable
  if (!((on | off) & CONVERTING) || value === undefined || variable.special?.get) return
  const location = { name, variable }
  if (typeof value === 'object')
    return each(keysOf(value), (key) => assignKey(shell, location, key, value.get(key) as Bytes, false))
  const text = typeof exact === 'string' ? exact : exact && attributes & NUMERIC ? formatNumber(shell, exact) : value
  return assignKey(shell, location, undefined, text, false)
}

/** The last step of a declaration, once the value is in place. */
export function thenProtect(task: Task<void>, shell: Shell, variable: Variable, { on }: TypeChange): Task<void> {
  if (!(on & READ_ONLY)) return task
  return chain(task, () => {
    const now = currentOrNew(shell, { name: variable.name, variable })
    shell.variables.update(now, { attributes: now.attributes | READ_ONLY })
  })
}
