// The checksums and hashes that sum, cksum, md5sum and sha256sum compute.
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { sha224, sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, type CHash } from '@noble/hashes/utils.js'
import type { Routine } from '../../kernel/task.ts'
import { type Bytes, toByteArray } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { Reader } from '../support/reader.ts'
import { eachChunk } from './inputs.ts'

export interface Hash {
  /** As tagged lines name it. */
  tag: string
  algorithm: CHash
}

export const HASHES: Record<string, Hash> = {
  md5: { tag: 'MD5', algorithm: md5 },
  sha1: { tag: 'SHA1', algorithm: sha1 },
  sha224: { tag: 'SHA224', algorithm: sha224 },
  sha256: { tag: 'SHA256', algorithm: sha256 },
}

export function* hashOf(io: Invocation, reader: Reader, { algorithm }: Hash): Routine<Bytes> {
  const state = algorithm.create()
  yield* eachChunk(io, reader, (chunk) => {
    io.budget.work(chunk.length)
    state.update(toByteArray(chunk))
  })
  return bytesToHex(state.digest())
}

export interface Checksum {
  add(sum: number, byte: number): number
  /** The sum and the size, as they are printed. */
  finish(sum: number, size: number): Bytes
}

const CRC_POLYNOMIAL = 0x04c11db7
const CRC_TABLE = Int32Array.from({ length: 256 }, (_none, byte) => {
  let remainder = byte << 24
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? CRC_POLYNOMIAL : 0)
  return remainder
})

const addToCrc = (sum: number, byte: number): number => (sum << 8) ^ CRC_TABLE[(sum >>> 24) ^ byte]
const folded = (sum: number): number => (sum & 0xffff) + (sum >>> 16)

export const CHECKSUMS: Record<string, Checksum> = {
  bsd: {
    add: (sum, byte) => ((sum >> 1) + ((sum & 1) << 15) + byte) & 0xffff,
    finish: (sum, size) => `${String(sum).padStart(5, '0')} ${String(Math.ceil(size / 1024)).padStart(5)}`,
  },
  sysv: {
    add: (sum, byte) => (sum + byte) | 0,
    finish: (sum, size) => `${folded(folded(sum))} ${Math.ceil(size / 512)}`,
  },
  crc: {
    add: addToCrc,
    finish(sum, size) {
      let crc = sum
      for (let rest = size; rest; rest = Math.floor(rest / 256)) crc = addToCrc(crc, rest % 256)
      return `${~crc >>> 0} ${size}`
    },
  },
}

export function* checksumOf(io: Invocation, reader: Reader, { add, finish }: Checksum): Routine<Bytes> {
  let sum = 0
  let size = 0
  yield* eachChunk(io, reader, (chunk) => {
    for (let at = 0; at < chunk.length; at++) sum = add(sum, chunk.charCodeAt(at))
    size += chunk.length
  })
  return finish(sum, size)
}
