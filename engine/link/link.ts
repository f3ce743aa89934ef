// A document as a URL fragment: `v1.LENGTH.PAYLOAD.CHECK`.
// The payload is compact JSON, deflated, in base64url. Its length tells a cut-off link from a changed one, and the
// check comes last so that a link ends in a letter or digit, which chat tools do not trim.
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate'
import { fromByteArray, toByteArray } from '../text/bytes.ts'
import type { Document } from './document.ts'
import {
  compact,
  expand,
  FORMAT_VERSION,
  fromNewerVersion,
  MAX_STORED_BYTES,
  type Opening,
  parseJson,
  refusal,
  tooLarge,
} from './stored.ts'

// Node and every browser have both; the engine is compiled without either's type library.
declare function btoa(bytes: string): string
declare function atob(base64: string): string

/** Past this, chat tools may cut a link. */
export const SAFE_LINK_LENGTH = 2000

const CHECK_LENGTH = 4
/** Small enough that one piece cannot inflate far past the limit. */
const PIECE_BYTES = 1024

function checkOf(payload: string): string {
  let hash = 0x811c9dc5
  for (let at = 0; at < payload.length; at++) hash = Math.imul(hash ^ payload.charCodeAt(at), 0x01000193)
  return (hash >>> 0).toString(36).slice(-CHECK_LENGTH).padStart(CHECK_LENGTH, '0')
}

/** The fragment, without its `#`. `undefined` if the document is too large to be opened again. */
export function encodeLink(document: Partial<Document>): string | undefined {
  const json = strToU8(JSON.stringify(compact(document)))
  if (json.length > MAX_STORED_BYTES) return undefined
  const base64 = btoa(fromByteArray(deflateSync(json, { level: 9 })))
  const payload = base64.replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '')
  return `v${FORMAT_VERSION}.${payload.length.toString(36)}.${payload}.${checkOf(payload)}`
}

function inflateWithinLimit(deflated: Uint8Array): string | undefined {
  let bytes = ''
  const inflater = new Inflate((piece) => {
    bytes += fromByteArray(piece)
  })
  for (let at = 0; at < deflated.length && bytes.length <= MAX_STORED_BYTES; at += PIECE_BYTES)
    inflater.push(deflated.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= deflated.length)
  return bytes.length > MAX_STORED_BYTES ? undefined : strFromU8(toByteArray(bytes))
}

/** Opens a fragment, with or without its `#`. What follows the check, such as a sentence's full stop, is ignored. */
export function decodeLink(fragment: string): Opening {
  const damaged = refusal('damaged', 'This link is damaged: some of its characters were changed. Ask for it again.')
  const head = /^#?v(\d+)(?:\.([0-9a-z]*)\.?|$)/.exec(fragment)
  if (!head)
    return refusal('damaged', 'This link is damaged, or is not a Shellscope link: it does not start as one does.')
  const version = Number(head[1])
  if (version > FORMAT_VERSION) return fromNewerVersion('link', version)
  const length = Number.parseInt(head[2] || '0', 36)
  if (length > 2 * MAX_STORED_BYTES) return tooLarge('link')
  const rest = fragment.slice(head[0].length)
  const missing = length + 1 + CHECK_LENGTH - rest.length
  if (missing > 0 && !new RegExp(`\\.\\w{${CHECK_LENGTH}}$`).test(rest))
    return refusal(
      'cut-off',
      'This link is cut off: its end is missing. Chat tools shorten long links; ask for it again, or as an exported file.',
    )
  const payload = rest.slice(0, length)
  if (!rest.startsWith(`.${checkOf(payload)}`, length)) return damaged
  let json: string | undefined
  try {
    json = inflateWithinLimit(toByteArray(atob(payload.replaceAll('-', '+').replaceAll('_', '/'))))
  } catch {
    return damaged
  }
  return json === undefined ? tooLarge('link') : expand(parseJson(json), 'link')
}
