// Variables as zsh prints them.
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { zshQuote } from '../../text/quoting.ts'
import type { Shell } from '../shell.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  EXPORTED,
  FIXED_POINT,
  INDEXED,
  INTEGER,
  JUSTIFIED,
  LEFT_JUSTIFIED,
  LOWER_CASE,
  READ_ONLY,
  RIGHT_JUSTIFIED,
  SCIENTIFIC,
  TRACED,
  UNIQUE,
  UPPER_CASE,
  VALUE_HIDDEN,
  type Variable,
  ZERO_FILLED,
} from './variable.ts'

/** Each attribute's option letter, its word in `typeset`'s list, and its word in `${(t)name}`. */
const ATTRIBUTES: [attribute: number, letter: string, listed: string, type: string][] = [
  [INTEGER, 'i', 'integer', ''],
  [SCIENTIFIC, 'E', 'float', ''],
  [FIXED_POINT, 'F', 'float', ''],
  [INDEXED, 'a', 'array', ''],
  [ASSOCIATIVE, 'A', 'association', ''],
  [LEFT_JUSTIFIED, 'L', 'left justified', 'left'],
  [RIGHT_JUSTIFIED, 'R', 'right justified', 'right_blanks'],
  [ZERO_FILLED, 'Z', 'zero filled', 'right_zeros'],
  [LOWER_CASE, 'l', 'lowercase', 'lower'],
  [UPPER_CASE, 'u', 'uppercase', 'upper'],
  [READ_ONLY, 'r', 'readonly', 'readonly'],
  [TRACED, 't', 'tagged', 'tag'],
  [EXPORTED, 'x', '', 'export'],
  [UNIQUE, 'U', 'unique', 'unique'],
  [VALUE_HIDDEN, '', '', 'hideval'],
]

const attributesIn = (variable: Variable): typeof ATTRIBUTES =>
  ATTRIBUTES.filter(([attribute]) => variable.attributes & attribute)

const numberFor = ({ format }: Variable, attribute: number): number | undefined =>
  attribute & JUSTIFIED ? format?.width : attribute & INTEGER ? format?.base : undefined

/** As `${(t)name}` gives it. */
export function zshTypeOf(variable: Variable): Bytes {
  const found = attributesIn(variable)
  const kind = found.find(([, , , type]) => !type)?.[2] ?? 'scalar'
  const { special, scope } = variable
  const isOwn = special && (!special.tie || special.tie.array === special.tie.scalar.toLowerCase())
  const words = [
    kind,
    scope.kind === 'function' && 'local',
    special?.tie && 'tied',
    ...found.map(([, , , type]) => type),
    isOwn && 'special',
  ]
  return words.filter(Boolean).join('-')
}

/** `name=value`, or the name alone where the value is hidden. */
export function zshAssignment(shell: Shell, variable: Variable, showsHidden = false): Bytes {
  const quote = (text: Bytes): Bytes => zshQuote(text, shell.variables.utf8)
  const { name, attributes, exact } = variable
  const value = attributes & VALUE_HIDDEN && !showsHidden ? undefined : shell.variables.read(variable)
  if (value === undefined) return name
  if (typeof value === 'string') return `${name}=${quote(typeof exact === 'string' ? exact : value)}`
  if (value.kind === 'indexed') return `${name}=( ${value.values().map(quote).join(' ')} )`
  const entries = value.keys().sort(compareBytes)
  return `${name}=( ${entries.map((key) => `[${quote(key)}]=${quote(value.get(key) as Bytes)} `).join('')})`
}

/** The words before a name in `typeset`'s list. */
export function zshDescription(variable: Variable): Bytes {
  const words = attributesIn(variable).flatMap(([attribute, , listed]) =>
    listed ? [listed, numberFor(variable, attribute) ?? []].flat() : [],
  )
  const kinds = variable.attributes & (INTEGER | SCIENTIFIC | FIXED_POINT | ARRAY) ? 1 : 0
  if (variable.scope.kind === 'function') words.splice(kinds, 0, 'local')
  return words.map((word) => `${word} `).join('')
}

/** A line of `typeset -p`. */
export function zshDeclaration(shell: Shell, variable: Variable): Bytes {
  const { attributes, scope, special } = variable
  const { functionScope } = shell.variables.scope
  const isExport = attributes & EXPORTED && !(attributes & ARRAY)
  const isLocal = scope.kind === 'function'
  const command = isExport
    ? isLocal
      ? 'local'
      : 'export'
    : functionScope && scope !== functionScope
      ? 'typeset -g'
      : 'typeset'
  const shown = attributesIn(variable).filter(
    ([attribute, letter]) => letter && (attribute !== EXPORTED || command !== 'export'),
  )
  const letters =
    shown.map(([attribute, letter]) => `${letter}${numberFor(variable, attribute) ?? ''}`).join('') +
    (special?.tie ? 'T' : '')
  const options = letters ? ` -${letters.replace(/(\d)(?=\D)/g, '$1 -')}` : ''
  const array = special?.tie && shell.variables.find(special.tie.array)
  if (!special?.tie || !array) return `${command}${options} ${zshAssignment(shell, variable)}`
  const { scalar, separator } = special.tie
  return `${command}${options} ${scalar} ${zshAssignment(shell, array)}${separator === ':' ? '' : ` ${zshQuote(separator)}`}`
}
