// Formats that have been taken apart before, as a loop uses the same one again and again.
import type { PrintfStyle } from '../../../dialects/messages/builtins-printf.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, type EscapeStyle } from '../../../text/escapes.ts'
import { type FormatPiece, parseFormat } from '../../../text/printf-format.ts'
import type { Shell } from '../../shell.ts'

interface ParsedFormat {
  pieces: FormatPiece[]
  style: PrintfStyle
}

const REMEMBERED_FORMATS = 256
const LONGEST_REMEMBERED = 512
const parsed = new Map<Bytes, ParsedFormat>()

/** Formats with no escape, or only those on which all shells agree. */
const isPortable = (format: Bytes): boolean => !/\\[^\\abfnrtv]/.test(format)

export function piecesOf(shell: Shell, format: Bytes): FormatPiece[] {
  const style = shell.messages.printfStyle
  const known = parsed.get(format)
  if (known?.style === style) return known.pieces
  const portable = isPortable(format)
  const escapes: EscapeStyle = ESCAPE_STYLES[portable ? 'dash-format' : shell.rules.printfEscapes]
  const pieces = parseFormat(format, style, escapes, shell.variables.utf8)
  if (parsed.size === REMEMBERED_FORMATS) parsed.clear()
  if (portable && format.length <= LONGEST_REMEMBERED) parsed.set(format, { pieces, style })
  return pieces
}
