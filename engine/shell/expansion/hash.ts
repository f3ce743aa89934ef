// mksh's `${name@#}`: a one-at-a-time hash whose four bytes are then mixed as a column is in AES.
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'

/** Multiplication by two in the field of AES. */
const doubled = (byte: number): number => (byte << 1) ^ (byte & 0x80 ? 0x11b : 0)

export function hashOf(shell: Shell, text: Bytes): Bytes {
  shell.budget.work(text.length)
  let state = 1
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state + text.charCodeAt(at), 1025)
    state ^= state >>> 6
  }
  const byte = (row: number): number => (state >>> (8 * (row % 4))) & 0xff
  const mixed = (row: number): number =>
    doubled(byte(row) ^ byte(row + 1)) ^ byte(row + 1) ^ byte(row + 2) ^ byte(row + 3)
  return [3, 2, 1, 0].map((row) => mixed(row).toString(16).toUpperCase().padStart(2, '0')).join('')
}
