// The description of a variable that zsh's `(t)` flag gives.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import * as variables from '../../variables/index.ts'
import { isPositionalList, isVariableName } from '../reference.ts'

const SPECIAL_NAMES = new Set(['HOME', 'IFS', 'LANG', 'PS1', 'PS2', 'PS3', 'PS4', 'SHLVL', 'TERM', 'OPTARG', 'OPTIND'])

export function describeType(shell: Shell, name: Bytes): Bytes | undefined {
  if (!isVariableName(name)) return isPositionalList(name) ? 'array-readonly-special' : 'array-special'
  const variable = variables.lookUp(shell, name)
  if (!variable) return undefined
  const { attributes, special, scope } = variable
  const has = (attribute: number): boolean => (attributes & attribute) !== 0
  const kinds = {
    association: variables.ASSOCIATIVE,
    array: variables.INDEXED,
    integer: variables.INTEGER,
    float: variables.FLOAT,
  }
  const traits = {
    local: scope.kind === 'function',
    left: has(variables.LEFT_JUSTIFIED),
    right_blanks: has(variables.RIGHT_JUSTIFIED) && !has(variables.ZERO_FILLED),
    right_zeros: has(variables.ZERO_FILLED),
    lower: has(variables.LOWER_CASE),
    upper: has(variables.UPPER_CASE),
    readonly: has(variables.READ_ONLY),
    tag: has(variables.TRACED),
    tied: special?.tie !== undefined,
    export: has(variables.EXPORTED),
    unique: has(variables.UNIQUE),
    hideval: has(variables.VALUE_HIDDEN),
    special: special?.tie
      ? /^(cd|f|man|mail|module_)?path$/i.test(name)
      : special !== undefined || SPECIAL_NAMES.has(name),
  }
  const kind = Object.entries(kinds).find(([, attribute]) => has(attribute))?.[0] ?? 'scalar'
  return [kind, ...Object.entries(traits).flatMap(([trait, holds]) => (holds ? [trait] : []))].join('-')
}
