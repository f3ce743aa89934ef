// The lists that `typeset`, `export` and `readonly` print in ksh and mksh.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { asLines, sortedVariables } from '../../variables/listing.ts'
import {
  kshAssignment,
  kshAttributes,
  kshDeclaration,
  mkshAssignments,
  mkshDeclaration,
} from '../../variables/listing-korn.ts'
import { lookUp } from '../../variables/reading.ts'
import { LONG, type Variable } from '../../variables/variable.ts'
import type { TypeChange } from './types.ts'

export interface ListRequest extends TypeChange {
  readonly builtin: Bytes
  /** Whether the builtin is `export` or `readonly`. */
  readonly marksOnly: boolean
  /** `+` on its own. */
  readonly namesOnly: boolean
  /** `-p`. */
  readonly prints: boolean
  readonly names: Bytes[]
}

export type Lister = (shell: Shell, request: ListRequest) => number

function printEach(
  shell: Shell,
  { names, on, off }: ListRequest,
  find: (name: Bytes) => Variable | undefined,
  linesOf: (variable: Variable) => Bytes[],
): number {
  const wanted = (on | off) & ~LONG
  const variables = names.length
    ? names.flatMap((name) => find(name) ?? [])
    : sortedVariables(shell).filter(({ attributes }) => !wanted || attributes & wanted)
  shell.print(
    asLines(
      variables
        .filter(({ value, attributes, special }) => value !== undefined || attributes || special)
        .flatMap(linesOf),
    ),
  )
  return 0
}

export const listInKsh: Lister = (shell, request) => {
  const { builtin, marksOnly, namesOnly, prints, on, off } = request
  return printEach(
    shell,
    request,
    (name) => shell.variables.find(name),
    (variable) => {
      if (prints) return [marksOnly ? `${builtin} ${kshAssignment(shell, variable)}` : kshDeclaration(shell, variable)]
      if (on) return [kshAssignment(shell, variable)]
      if (off || namesOnly) return [variable.name]
      const words = kshAttributes(variable, true)
      return words ? [words + variable.name] : []
    },
  )
}

export const listInMksh: Lister = (shell, request) => {
  const { builtin, marksOnly, namesOnly, prints, on, off } = request
  return printEach(
    shell,
    request,
    (name) => lookUp(shell, name),
    (variable) => {
      if (marksOnly)
        return mkshAssignments(shell, variable, prints).map((line) => (prints ? `${builtin} ${line}` : line))
      if (prints || !(on || off || namesOnly)) return mkshDeclaration(shell, variable, prints)
      return mkshAssignments(shell, variable, on !== 0)
    },
  )
}
