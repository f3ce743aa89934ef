// The order in which gawk's `for (key in array)` goes, worked out from the order in which the keys were added.
//
// The first key decides how gawk stores an array: in order for a natural number, and otherwise in a hash table for
// integers or for strings. Keys that do not suit the store go to a second one, which is listed first.
import type { Bytes } from '../../../text/bytes.ts'
import type { Key } from './storage.ts'

const TABLE_SIZES = [13, 127, 1021, 8191, 16381, 32749, 65497, 131101, 262147, 524309, 1048583, 2097169]
const KEYS_PER_CHAIN = 3
/** The ordered store takes a key only while it has no more unused room than this. */
const MOST_UNUSED = 2048
const LARGEST_BLOCK_BITS = 10

function stringHash(text: Bytes): number {
  let hash = 0
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 65599) + ((text.charCodeAt(at) << 24) >> 24)) | 0
  return hash >>> 0
}

function integerHash(key: number): number {
  let hash = key ^ (key << 3)
  hash += hash >>> 5
  hash ^= hash << 4
  hash += hash >>> 17
  hash ^= hash << 25
  return (hash + (hash >>> 6)) >>> 0
}

/** Each chain grows at its front, by links that hold `linkSize` keys. */
function hashOrder(keys: Key[], hash: (key: Key) => number, linkSize: number): Key[] {
  const listed = (added: Key[], size: number): Key[] => {
    const chains: Key[][] = Array.from({ length: size }, () => [])
    for (const key of added) chains[hash(key) % size].push(key)
    const order: Key[] = []
    for (const chain of chains)
      for (let link = Math.ceil(chain.length / linkSize) - 1; link >= 0; link--)
        order.push(...chain.slice(link * linkSize, (link + 1) * linkSize))
    return order
  }
  let order: Key[] = []
  for (const size of TABLE_SIZES) {
    const capacity = size * KEYS_PER_CHAIN - 1
    order = listed(order.concat(keys.slice(order.length, capacity)), size)
    if (keys.length <= capacity) break
  }
  return order.concat(keys.slice(order.length))
}

/** The ordered store allots room in blocks, whose size depends on that of the key. */
function blockBits(key: number, most: number): number {
  let bits = (Math.max(31 - Math.clz32(key), LARGEST_BLOCK_BITS) + 1) >> 1
  while (bits > most) bits = (bits + 1) >> 1
  return bits
}

function naturalOrder(keys: Key[]): Key[] {
  const blocks = new Set<number>()
  const held: number[] = []
  const others: Key[] = []
  let room = 0
  for (const key of keys) {
    // gawk's estimate of the room needed falls short for the largest blocks.
    if (
      typeof key !== 'number' ||
      key < 0 ||
      room + (1 << blockBits(key, LARGEST_BLOCK_BITS - 1)) - held.length > MOST_UNUSED
    ) {
      others.push(key)
      continue
    }
    const bits = blockBits(key, LARGEST_BLOCK_BITS)
    const block = (key >> bits) << bits
    if (!blocks.has(block)) room += 1 << bits
    blocks.add(block)
    held.push(key)
  }
  return tableOrder(others).concat(held.sort((a, b) => a - b))
}

function tableOrder(keys: Key[]): Key[] {
  if (!keys.length) return keys
  if (typeof keys[0] === 'string') return hashOrder(keys, (key) => stringHash(String(key)), 1)
  const integers = keys.filter((key) => typeof key === 'number')
  const strings = keys.filter((key) => typeof key === 'string')
  return tableOrder(strings).concat(hashOrder(integers, (key) => integerHash(Number(key)), 2))
}

export const iterationOrder = (keys: Key[]): Key[] =>
  typeof keys[0] === 'number' && keys[0] >= 0 ? naturalOrder(keys) : tableOrder(keys)
