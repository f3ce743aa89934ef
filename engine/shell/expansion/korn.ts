// The subscripts that only ksh has: ranges such as `[1..3]`, and members of an element.
import { go, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { type CompiledSubscript, readVariable } from '../variables/index.ts'
import { List } from './list.ts'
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
