// The keys of an array in one of gawk's named orders, such as `@val_num_desc`.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { iterationOrder } from './array-order.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray, type Key } from './storage.ts'
import { isNumeric, textSize, toNumber } from './values.ts'

const WORK_PER_KEY = 12
const WORK_PER_COMPARISON = 3

/** Compared member by member. */
interface Rank {
  key: Key
  group: number
  number: number
  text: Bytes
}

function rankOf(runtime: Runtime, array: AwkArray, key: Key, order: string): Rank {
  const subject = order.startsWith('ind') ? String(key) : array.get(key)
  if (subject instanceof AwkArray) return { key, group: 2, number: 0, text: '' }
  const text = runtime.folded(runtime.text(subject))
  if (order === 'val_type')
    return isNumeric(subject)
      ? { key, group: 0, number: toNumber(subject), text: '' }
      : { key, group: 1, number: 0, text }
  return { key, group: 0, number: order.endsWith('num') ? toNumber(subject) : 0, text }
}

export function orderedKeys(runtime: Runtime, array: AwkArray, how: Bytes): Key[] {
  const { io } = runtime
  const added = [...array.elements.keys()]
  io.budget.work(added.reduce<number>((sum, key) => sum + WORK_PER_KEY + textSize(key), 0))
  const keys = iterationOrder(added)
  if (!how || how === '@unsorted') return keys
  const [, order, direction] = /^@(ind_str|ind_num|val_type|val_str|val_num)_(asc|desc)$/.exec(how) ?? []
  if (!order && runtime.functionNames.has(how)) io.unsupported('sorting by a function')
  if (!order)
    runtime.fatal(
      /^\w+$/.test(how)
        ? `sort comparison function \`${how}' is not defined`
        : `\`${how}' is invalid as a function name`,
    )
  io.budget.work(keys.length * Math.log2(keys.length + 1) * WORK_PER_COMPARISON)
  const compare = (a: Rank, b: Rank): number =>
    a.group - b.group || a.number - b.number || compareBytes(a.text, b.text) || compareBytes(`${a.key}`, `${b.key}`)
  const ranks = keys.map((key) => rankOf(runtime, array, key, order))
  return ranks.sort(direction === 'asc' ? compare : (a, b) => compare(b, a)).map(({ key }) => key)
}
