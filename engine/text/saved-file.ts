// Reads a text file as people save it: with a byte-order mark, in UTF-16 or Windows-1252, with CRLF.
import { decode, encode, fromByteArray } from './bytes.ts'

export const MAX_FILE_BYTES = 1 << 20

type Encoding = 'UTF-8 with a byte-order mark' | 'UTF-16' | 'Windows-1252'

export type SavedFile =
  /** `conversion` tells the user what was changed. Line ends are never changed, because they may be the bug. */
  { text: string; conversion?: string; hasCarriageReturns: boolean } | { refusal: string }

/** Bytes 0x80 to 0x9f; the others are as in Unicode. Node 20 decodes this encoding as Latin-1, so it is spelled out. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

const CONSEQUENCES: Record<Encoding, string> = {
  'UTF-8 with a byte-order mark': 'the mark would be part of the first word, and would break a #! line',
  'UTF-16': 'every other byte would be NUL, and it would not read as text',
  'Windows-1252': 'its accents and curly quotes would not be valid UTF-8',
}

/** The offset of each unit's high byte, if it is UTF-16: by its mark, or by NULs that fall in every other place. */
function highByteOffset(bytes: string): number | undefined {
  if (bytes.length % 2) return undefined
  if (bytes.startsWith('\xff\xfe')) return 1
  if (bytes.startsWith('\xfe\xff')) return 0
  const zeros = [0, 0]
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === '\0') zeros[at % 2]++
  return [0, 1].find((offset) => zeros[offset] > bytes.length / 4 && zeros[1 - offset] < bytes.length / 20)
}

function toText(bytes: string): { text: string; encoding?: Encoding } {
  const high = highByteOffset(bytes)
  if (high !== undefined) {
    const text = bytes.replace(/../gs, (unit) =>
      String.fromCharCode((unit.charCodeAt(high) << 8) | unit.charCodeAt(1 - high)),
    )
    return { text: text.replace(/^\ufeff/, ''), encoding: 'UTF-16' }
  }
  const text = decode(bytes)
  if (encode(text) !== bytes)
    return {
      text: bytes.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]),
      encoding: 'Windows-1252',
    }
  return text.startsWith('\ufeff')
    ? { text: text.replace(/^\ufeff+/, ''), encoding: 'UTF-8 with a byte-order mark' }
    : { text }
}

/** For a file whose bytes no shell will see, so that there is nothing to tell the user. */
export const textOfSavedFile = (content: Uint8Array): string => toText(fromByteArray(content)).text

/** Scripts may hold escape and a few other control characters, but no NUL and not many of the rest. */
function isBinary(text: string): boolean {
  const controls = text.match(/[\x01-\x06\x0e-\x1a\x1c-\x1f\x81\x8d\x8f\x90\x9d]/g)?.length ?? 0
  return text.includes('\0') || controls > 4 + text.length / 20
}

export const oversizedFile = (name: string): string =>
  `${name} is over the limit of ${MAX_FILE_BYTES >> 20} MiB for one file.`

export function readSavedFile(name: string, content: Uint8Array): SavedFile {
  if (content.length > MAX_FILE_BYTES) return { refusal: oversizedFile(name) }
  const { text, encoding } = toText(fromByteArray(content))
  if (isBinary(text)) return { refusal: `${name} is not text: it holds NUL or other binary bytes.` }
  const guess = encoding === 'Windows-1252' ? 'is not UTF-8, so it was read as' : 'is saved as'
  const conversion =
    encoding &&
    `${name} ${guess} ${encoding}, and was converted to plain UTF-8. A real shell would get other bytes: ${CONSEQUENCES[encoding]}.`
  return { text, conversion, hasCarriageReturns: text.includes('\r') }
}
