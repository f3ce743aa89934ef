// Matching the nodes that take a fixed number of characters, in either direction.
import type { Bytes } from '../bytes.ts'
import { characterAt, encodedSize, previousCharacterStart } from '../unicode.ts'
import type { FixedNode } from './types.ts'

/** The engine compares and searches this many bytes in about the time of one elementary operation. */
const BYTES_PER_UNIT = 32

export const scanCost = (bytes: number): number => 1 + Math.floor(bytes / BYTES_PER_UNIT)

/** Looking at a string that was built by appending first copies all of it, however little is then read. */
export const accessCost = (text: Bytes): number => text.length >> 5

export const costOf = (node: FixedNode): number => (node.kind === 'text' ? scanCost(node.text.length) : 1)

/** Where `node` ends if it starts at `at`, or -1. */
export function stepForward(node: FixedNode, text: Bytes, at: number, utf8: boolean): number {
  if (node.kind === 'text') return text.startsWith(node.text, at) ? at + node.text.length : -1
  if (at >= text.length) return -1
  const point = characterAt(text, at, utf8)
  return node.test(point) ? at + encodedSize(point) : -1
}

/** Where `node` starts if it ends at `end`, or -1. */
export function stepBack(node: FixedNode, text: Bytes, end: number, utf8: boolean): number {
  if (node.kind === 'text') return text.endsWith(node.text, end) ? end - node.text.length : -1
  if (end <= 0) return -1
  const start = previousCharacterStart(text, end, utf8)
  return node.test(characterAt(text, start, utf8)) ? start : -1
}

/** Where the character after the one at `at` starts. */
export const nextStart = (text: Bytes, at: number, utf8: boolean): number =>
  at < text.length ? at + encodedSize(characterAt(text, at, utf8)) : at + 1
