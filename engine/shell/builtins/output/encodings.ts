// The encodings of ksh's `printf`: `%H`, `%#H` and `%#q`.
import type { Bytes } from '../../../text/bytes.ts'

const ENTITIES = new Map(Object.entries({ '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' }))

export const asHtml = (text: Bytes): Bytes =>
  text.replace(/[<>&"'\x00-\x1f\x7f]/g, (byte) => ENTITIES.get(byte) ?? `&#${byte.charCodeAt(0)};`)

export const asUrl = (text: Bytes): Bytes =>
  text.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`)

export const asCsvField = (text: Bytes): Bytes => (/\W/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
