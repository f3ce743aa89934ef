// Variables as ksh and mksh print them.

import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { kshQuote, mkshQuote } from '../../text/quoting.ts'
import type { Shell } from '../shell.ts'
import { type Key, keysOf, type ShellArray } from './arrays.ts'
import { membersOf } from './korn.ts'
import { innerOf } from './nested.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  COMPOUND,
  EXPORTED,
  FIXED_POINT,
  FLOAT,
  INDEXED,
  INTEGER,
  JUSTIFIED,
  LEFT_JUSTIFIED,
  LONG,
  LOWER_CASE,
  NUMERIC,
  READ_ONLY,
  REFERENCE,
  RIGHT_JUSTIFIED,
  SCIENTIFIC,
  SHORT,
  TRACED,
  UNSIGNED,
  UPPER_CASE,
  type Variable,
  ZERO_FILLED,
} from './variable.ts'

const KSH_ATTRIBUTES: [attribute: number, letter: string, word: string][] = [
  [REFERENCE, 'n', 'nameref'],
  [EXPORTED, 'x', 'export'],
  [READ_ONLY, 'r', 'readonly'],
  [TRACED, 't', 'tagged'],
  [ASSOCIATIVE, 'A', 'associative array'],
  [INDEXED, 'a', 'indexed array'],
  [COMPOUND, 'C', ''],
  [LONG, 'l', 'long'],
  [SHORT, 's', 'short'],
  [UNSIGNED, 'u', 'unsigned'],
  [SCIENTIFIC, 'E', 'exponential'],
  [FIXED_POINT, 'F', 'float'],
  [INTEGER, 'i', 'integer'],
  [LOWER_CASE, 'l', 'tolower'],
  [UPPER_CASE, 'u', 'toupper'],
  [ZERO_FILLED, 'Z', 'zerofill'],
  [LEFT_JUSTIFIED, 'L', 'leftjust'],
  [RIGHT_JUSTIFIED, 'R', 'rightjust'],
]

const MKSH_ATTRIBUTES: [attribute: number, letter: string][] = [
  [REFERENCE, 'n'],
  [INTEGER, 'i'],
  [EXPORTED, 'x'],
  [READ_ONLY, 'r'],
  [TRACED, 't'],
  [LEFT_JUSTIFIED, 'L'],
  [RIGHT_JUSTIFIED, 'R'],
  [ZERO_FILLED, 'Z'],
  [LOWER_CASE, 'l'],
  [UPPER_CASE, 'u'],
  [UNSIGNED, 'U'],
]

/** Zeros are filled in on the right unless the value is justified to the left. */
const shownAttributes = ({ attributes }: Variable): number =>
  attributes & ZERO_FILLED && !(attributes & LEFT_JUSTIFIED) ? attributes | RIGHT_JUSTIFIED : attributes

/** The options that `typeset` would need or, with `asWords`, their descriptions; each followed by a space. */
export function kshAttributes(variable: Variable, asWords = false, omitted = 0): Bytes {
  const { format } = variable
  const shown = KSH_ATTRIBUTES.filter(([attribute]) => shownAttributes(variable) & attribute & ~omitted).map(
    ([attribute, letter, word]) => {
      const base = attribute & INTEGER && format?.base !== 10 ? format?.base : undefined
      const number = attribute & JUSTIFIED ? format?.width : attribute & FLOAT ? format?.precision : base
      return `${asWords ? word : `-${letter}`} ${number === undefined ? '' : `${number} `}`.trimStart()
    },
  )
  return shown.join('')
}

function kshElements(array: ShellArray, textAt: (key: Key) => Bytes): Bytes[] {
  const isDense = array.kind === 'indexed' && array.lastIndex === array.size - 1
  return keysOf(array).map((key) => (isDense ? textAt(key) : `[${kshQuote(`${key}`)}]=${textAt(key)}`))
}

function ownMembers(shell: Shell, compound: Variable): Variable[] {
  const members = membersOf(shell, compound).filter(({ name }) => /^\.\w+$/.test(name.slice(compound.name.length)))
  return members.sort((a, b) => compareBytes(a.name, b.name))
}

/** With `indent`, the value is spread over lines as `print -v` does; without, it is on one as for `typeset -p`. */
export function kshValue(shell: Shell, variable: Variable, indent?: Bytes): Bytes | undefined {
  if (variable.attributes & COMPOUND) return compoundText(shell, variable, indent)
  const quote = (text: Bytes): Bytes => (variable.attributes & NUMERIC ? text : kshQuote(text, shell.variables.utf8))
  const value = shell.variables.read(variable)
  if (typeof value !== 'object')
    return value === undefined ? (variable.attributes & ASSOCIATIVE ? '()' : undefined) : quote(value)
  shell.budget.checkNesting(variable.name.split('[').length)
  const elements = kshElements(value, (key) => {
    const inner = innerOf(shell, variable, key)
    return (
      (inner && kshValue(shell, inner, indent === undefined ? undefined : `${indent}\t`)) ??
      quote(value.get(key) as Bytes)
    )
  })
  const endsInList = value.kind === 'indexed' && (innerOf(shell, variable, value.lastIndex)?.attributes ?? 0) & INDEXED
  if (!elements.length && value.kind === 'indexed') return undefined
  if (indent === undefined || !elements.length) return `(${elements.join(' ')}${endsInList ? ' ' : ''})`
  return `(\n${elements.map((element) => `${indent}\t${element}\n`).join('')}${indent})`
}

export function compoundText(shell: Shell, compound: Variable, indent?: Bytes): Bytes {
  shell.budget.checkNesting(indent?.length ?? 0)
  const members = ownMembers(shell, compound)
  const lines = members.map((member) => {
    const attributes = kshAttributes(member, false, COMPOUND)
    const value = kshValue(shell, member, indent === undefined ? undefined : `${indent}\t`)
    return `${attributes && `typeset ${attributes}`}${member.name.slice(compound.name.length + 1)}${value === undefined ? '' : `=${value}`}`
  })
  if (indent !== undefined) return `(\n${lines.map((line) => `${indent}\t${line}\n`).join('')}${indent})`
  // The separator after a nested compound variable goes inside its parentheses.
  const separated = lines.map((line, index) => {
    const { attributes } = members[index]
    if (index === lines.length - 1) return attributes & ARRAY ? `${line};` : line
    return attributes & COMPOUND ? line.replace(/;?\)$/, ';)') : `${line};`
  })
  return `(${separated.join('')})`
}

export function kshAssignment(shell: Shell, variable: Variable): Bytes {
  const value = kshValue(shell, variable)
  return value === undefined ? variable.name : `${variable.name}=${value}`
}

/** A line of ksh's `typeset -p`. */
export function kshDeclaration(shell: Shell, variable: Variable): Bytes {
  const attributes = kshAttributes(variable)
  return `${attributes && `typeset ${attributes}`}${kshAssignment(shell, variable)}`
}

/** In mksh each element of an array is listed as a variable. */
export function mkshAssignments(shell: Shell, variable: Variable, withValues = true): Bytes[] {
  const value = shell.variables.read(variable)
  const quote = (text: Bytes): Bytes => (variable.attributes & INTEGER ? text : mkshQuote(text, shell.variables.utf8))
  const line = (name: Bytes, text: Bytes | undefined): Bytes =>
    withValues && text !== undefined ? `${name}=${quote(text)}` : name
  if (typeof value !== 'object') return variable.attributes & ARRAY ? [] : [line(variable.name, value)]
  return keysOf(value).map((key) => line(`${variable.name}[${key}]`, value.get(key)))
}

/** The lines of mksh's `typeset -p`. */
export function mkshDeclaration(shell: Shell, variable: Variable, withValues = true): Bytes[] {
  const options = MKSH_ATTRIBUTES.filter(([attribute]) => shownAttributes(variable) & attribute).map(
    ([attribute, letter]) =>
      `-${letter}${attribute & (LEFT_JUSTIFIED | RIGHT_JUSTIFIED) ? (variable.format?.width ?? 0) : ''} `,
  )
  const lines = mkshAssignments(shell, variable, withValues).map((line) => `typeset ${options.join('')}${line}`)
  return variable.attributes & ARRAY && lines.length ? [`set -A ${variable.name}`, ...lines] : lines
}
