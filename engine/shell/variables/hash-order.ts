// The order in which each shell's hash tables give their keys back, which scripts can see.
import type { Rules } from '../../dialects/index.ts'
import { type Bytes, compareBytes } from '../../text/bytes.ts'

export type KeyOrder = Rules['associativeKeyOrder']

/** A table that puts new keys at the head of their chain, and grows fourfold. */
interface ChainedTable {
  hash(key: Bytes): number
  buckets: number
  /** How many keys beyond two to a bucket it holds when it has grown. */
  slack: number
}

/** 32-bit FNV-1 over signed characters. */
function fowlerNollVo(key: Bytes): number {
  let hash = 2166136261
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash, 16777619) ^ ((key.charCodeAt(at) << 24) >> 24)
  return hash >>> 0
}

function timesThirtyThree(key: Bytes): number {
  let hash = 0
  for (let at = 0; at < key.length; at++) hash = (Math.imul(hash, 33) + key.charCodeAt(at)) | 0
  return hash >>> 0
}

const TABLES: Record<Exclude<KeyOrder, 'sorted'>, ChainedTable> = {
  'fnv-hash': { hash: fowlerNollVo, buckets: 1024, slack: 1 },
  'times-33-hash': { hash: timesThirtyThree, buckets: 17, slack: 0 },
}

/** Orders `keys`, given oldest first. `peak` is the most that the table ever held, as tables never shrink. */
export function orderKeys(keys: Bytes[], order: KeyOrder, peak = keys.length, initialBuckets?: number): Bytes[] {
  if (order === 'sorted') return keys.sort(compareBytes)
  const table = TABLES[order]
  const entries = keys.map((key) => ({ key, hash: table.hash(key) }))
  let buckets = initialBuckets ?? table.buckets
  let inserted: typeof entries = []
  const walk = (): typeof entries => inserted.reverse().sort((a, b) => (a.hash % buckets) - (b.hash % buckets))
  for (; peak >= 2 * buckets + table.slack; buckets *= 4) {
    inserted = inserted.concat(entries.slice(inserted.length, 2 * buckets))
    inserted = walk()
  }
  inserted = inserted.concat(entries.slice(inserted.length))
  return walk().map(({ key }) => key)
}

/** The bucket of a name in the Almquist shells' table of variables. */
export function almquistBucket(name: Bytes): number {
  let hash = name.charCodeAt(0) << 4
  for (let at = 0; at < name.length; at++) hash += name.charCodeAt(at)
  return hash % 39
}
