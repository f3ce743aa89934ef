// Byte strings, and their conversion to and from text for people.

declare const encoding: unique symbol

/**
 * A string with one byte (0 to 255) in each code unit: what variables, pipes and files hold.
 * The brand is optional, so that ASCII literals and concatenations need no cast; it still refuses `Decoded`.
 */
export type Bytes = string & { readonly [encoding]?: 'bytes' }

/** Ordinary JavaScript text. It must go through `encode` before the machine sees it. */
export type Decoded = string & { readonly [encoding]?: 'text' }

// Node and every browser have both; the engine is compiled without either's type library.
declare const TextEncoder: new () => { encode(text: string): Uint8Array }
declare const TextDecoder: new (label: string, options: object) => { decode(bytes: Uint8Array): string }

const encoder = new TextEncoder()
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
const NOT_ASCII = /[^\x00-\x7f]/
const ARGUMENTS_PER_CALL = 8192

export const isAscii = (text: string): boolean => !NOT_ASCII.test(text)

export function fromByteArray(array: Uint8Array): Bytes {
  let bytes = ''
  for (let at = 0; at < array.length; at += ARGUMENTS_PER_CALL)
    bytes += Reflect.apply(String.fromCharCode, null, array.subarray(at, at + ARGUMENTS_PER_CALL))
  return bytes
}

export function toByteArray(bytes: Bytes): Uint8Array {
  const array = new Uint8Array(bytes.length)
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at)
  return array
}

export const encode = (text: Decoded): Bytes => (isAscii(text) ? (text as string) : fromByteArray(encoder.encode(text)))

/** Decodes UTF-8, with U+FFFD for each bad sequence. */
export const decode = (bytes: Bytes): Decoded =>
  isAscii(bytes) ? (bytes as string) : decoder.decode(toByteArray(bytes))

/** Byte order, which is also the collation of the C and C.UTF-8 locales. */
export const compareBytes = (a: Bytes, b: Bytes): number => (a < b ? -1 : a > b ? 1 : 0)
