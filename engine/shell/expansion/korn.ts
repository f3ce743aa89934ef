// The subscripts that only ksh has: ranges such as `[1..3]`, and members of an element.
import { chain, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Parameter } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { type CompiledSubscript, compileSubscript, lookUp, nestedName, readVariable } from '../variables/index.ts'
import { kshAttributes } from '../variables/listing-korn.ts'
import { List } from './list.ts'
import type { Expanded, Expander } from './pieces.ts'
import { evaluateInteger } from './zsh/flags.ts'

interface Range {
  keys: List
  values: List
}

function* selectRange(shell: Shell, name: Bytes, subscript: CompiledSubscript): Routine<Range> {
  const [from, to = from] = (yield* settle(subscript.key(shell))).split('..')
  const array = yield* settle(readVariable(shell, name))
  if (typeof array !== 'object') return { keys: new List([], false), values: new List([], false) }
  let keys: Bytes[]
  if (array.kind === 'associative') keys = array.keys().filter((key) => key >= from && key <= to)
  else {
    const ends = [yield* settle(evaluateInteger(shell, from)), yield* settle(evaluateInteger(shell, to))]
    const [first, last] = ends.map((end) => (end < 0 ? Number(array.lastIndex) + 1 + end : end))
    keys = array.keys().filter((key) => Number(key) >= first && Number(key) <= last)
  }
  shell.budget.work(array.size)
  const values = keys.map((key) => array.get(array.kind === 'indexed' ? Number(key) : key) ?? '')
  return { keys: new List(keys, false), values: new List(values, false) }
}

export const readRange = (shell: Shell, name: Bytes, subscript: CompiledSubscript): Task<Range> =>
  go(selectRange(shell, name, subscript))

/** `${a[i][j]}` and `${a[i].member}` refer to variables with such names as `a[1]` and `a[1].member`. */
export function compileNested(
  part: Parameter,
  compileFlat: (flat: Parameter) => Expander<Expanded>,
): Expander<Expanded> {
  const words = [part.subscript ?? [], part.moreSubscripts ?? []].flat()
  const subscript = part.member ? undefined : words.pop()
  const path = words.map((word) => compileSubscript(word))
  return (shell) =>
    chain(nestedName(shell, part.name, path, part.member), (name) =>
      compileFlat({ ...part, name, subscript, moreSubscripts: undefined, member: undefined })(shell),
    )
}

/** `${@name}`: the command that would give a variable its attributes. */
export function describeAttributes(shell: Shell, name: Bytes): Bytes {
  const variable = lookUp(shell, name)
  const attributes = variable?.value !== undefined && kshAttributes(variable).trim()
  return attributes ? `typeset ${attributes} ` : ''
}
