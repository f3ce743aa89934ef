// The types that od can show bytes as.
import type { Bytes } from '../../text/bytes.ts'
import { formatFloat } from '../../text/float-format.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'

export interface OutputType {
  /** Bytes in one field. */
  size: number
  /** Of one field, without the space before it. */
  width: number
  /** Whether the line ends with its printable bytes. */
  showsText?: boolean
  /** Takes a field's bytes, most significant first. */
  format(bytes: Bytes): Bytes
}

const CONTROL_NAMES =
  'nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp'.split(
    ' ',
  )
const INTEGER_SIZES: Record<string, number> = { C: 1, S: 2, I: 4, L: 8, '': 4 }
const FLOAT_SIZES: Record<string, number> = { F: 4, D: 8, L: 16, '': 8 }

function characterName(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0) & 127
  return code === 127 ? 'del' : (CONTROL_NAMES[code] ?? String.fromCharCode(code))
}

function escapedCharacter(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0)
  if (code >= 32 && code < 127) return byte
  if (code >= 7 && code <= 13) return `\\${'abtnvfr'[code - 7]}`
  return code ? code.toString(8).padStart(3, '0') : '\\0'
}

function unsignedValue(bytes: Bytes): bigint {
  let value = 0n
  for (let at = 0; at < bytes.length; at++) value = (value << 8n) | BigInt(bytes.charCodeAt(at))
  return value
}

function integerType(letter: string, size: number): OutputType {
  const bits = size * 8
  if (letter === 'd') {
    const width = String(-(1n << BigInt(bits - 1))).length
    return { size, width, format: (bytes) => String(BigInt.asIntN(bits, unsignedValue(bytes))) }
  }
  const radix = letter === 'o' ? 8 : letter === 'x' ? 16 : 10
  const width = BigInt.asUintN(bits, -1n).toString(radix).length
  const filler = letter === 'u' ? ' ' : '0'
  return { size, width, format: (bytes) => unsignedValue(bytes).toString(radix).padStart(width, filler) }
}

/** With the fewest digits that read back as the same number. */
function floatText(bytes: Bytes): Bytes {
  const view = new DataView(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)).buffer)
  const isSingle = bytes.length === 4
  const value = isSingle ? view.getFloat32(0) : view.getFloat64(0)
  if (Number.isNaN(value)) return view.getInt8(0) < 0 ? '-nan' : 'nan'
  const isSubnormal = Math.abs(value) < (isSingle ? 2 ** -126 : 2 ** -1022)
  for (let precision = isSubnormal ? 1 : isSingle ? 6 : 15; ; precision++) {
    const text = formatFloat(value, 'g', precision)
    if (!Number.isFinite(value) || (isSingle ? Math.fround(Number(text)) : Number(text)) === value) return text
  }
}

function numberType(io: Invocation, specification: Bytes, letter: string, written: Bytes): OutputType {
  const isFloat = letter === 'f'
  const size = (isFloat ? FLOAT_SIZES : INTEGER_SIZES)[written] ?? Number(written)
  if (!(isFloat ? [4, 8, 16] : [1, 2, 4, 8]).includes(size)) {
    const type = `${size}-byte ${isFloat ? 'floating point' : 'integral'} type`
    io.fail(`invalid type string ${quote(io, specification)};\nthis system doesn't provide a ${type}`)
  }
  if (size === 16) io.unsupported('the long double type')
  return isFloat ? { size, width: size === 4 ? 15 : 24, format: floatText } : integerType(letter, size)
}

export function parseTypes(io: Invocation, specification: Bytes): OutputType[] {
  const items = specification.matchAll(/([ac]|[doux](?:[CSIL]|\d*)|f(?:[FDL]|\d*))(z?)|./gs)
  return Array.from(items, ([all, type, suffix]) => {
    if (!type) io.fail(`invalid character '${all}' in type string ${quote(io, specification)}`)
    const showsText = suffix === 'z'
    if (type === 'a' || type === 'c')
      return { size: 1, width: 3, showsText, format: type === 'a' ? characterName : escapedCharacter }
    return { ...numberType(io, specification, type[0], type.slice(1)), showsText }
  })
}
