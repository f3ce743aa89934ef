// The right-hand side of an `s` command, and the substitution itself, for sed and ed.
import type { Bytes } from '../../text/bytes.ts'
import type { Regex } from '../../text/regex/index.ts'
import { lowerCase, upperCase } from '../../text/unicode.ts'
import { characterSize } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'

/** Text, the number of a group (0 for the whole match), or one of sed's `\L \U \l \u \E`. */
export type ReplacementPart = Bytes | number | { conversion: string }

export interface Replacement {
  parts: ReplacementPart[]
  /** The first match to replace, counting from 1. */
  occurrence: number
  global: boolean
}

/** Reads `&`, `\1` and backslashes. `conversions` holds the letters that change case after a backslash. */
export function parseReplacement(text: Bytes, conversions: string): ReplacementPart[] {
  return (text.match(/\\.?|&|[^\\&]+/gs) ?? []).map((token) => {
    if (token === '&') return 0
    if (token[0] !== '\\' || token.length === 1) return token
    if (/\d/.test(token[1])) return Number(token[1])
    return conversions.includes(token[1]) ? { conversion: token[1] } : token[1]
  })
}

export const highestGroup = (parts: ReplacementPart[]): number =>
  parts.reduce<number>((highest, part) => (typeof part === 'number' ? Math.max(highest, part) : highest), 0)

const convert = (text: Bytes, conversion: string, utf8: boolean): Bytes =>
  conversion === 'U' || conversion === 'u' ? upperCase(text, utf8) : lowerCase(text, utf8)

const WORK_PER_MATCH = 20
const WORK_PER_PART = 4

function expand(io: Invocation, parts: ReplacementPart[], text: Bytes, groups: number[]): Bytes {
  let expanded = ''
  let lasting = 'E'
  let once = ''
  for (const part of parts) {
    if (typeof part === 'object') {
      once = 'ul'.includes(part.conversion) ? part.conversion : ''
      if (!once) lasting = part.conversion
      continue
    }
    let piece = typeof part === 'string' ? part : text.slice(groups[2 * part] ?? 0, groups[2 * part + 1] ?? 0)
    if (lasting !== 'E') {
      io.budget.work(piece.length)
      piece = convert(piece, lasting, io.utf8)
    }
    if (once && piece) {
      const size = io.utf8 ? characterSize(piece, 0) : 1
      piece = convert(piece.slice(0, size), once, io.utf8) + piece.slice(size)
      once = ''
    }
    io.budget.checkSize(expanded.length + piece.length)
    expanded += piece
  }
  io.budget.work(WORK_PER_MATCH + WORK_PER_PART * parts.length + (expanded.length >> 5))
  return expanded
}

function findWhole(regex: Regex, text: Bytes, from: number): number[] | undefined {
  const span = regex.find(text, from)
  return span && [span.start, span.end]
}

/** The text with its matches replaced, or `undefined` if none was. */
export function substitute(io: Invocation, regex: Regex, replacement: Replacement, text: Bytes): Bytes | undefined {
  const { parts, occurrence, global } = replacement
  const needsGroups = regex.groupCount > 0 && highestGroup(parts) > 0
  let result = ''
  let copied = 0
  let count = 0
  let previousEnd = -1
  for (let from = 0; from <= text.length; ) {
    const groups = needsGroups ? regex.exec(text, from) : findWhole(regex, text, from)
    if (!groups) break
    const start = groups[0]
    const end = groups[1]
    // After an empty match GNU sed moves on by a byte, even into a character.
    from = end > start ? end : end + 1
    // An empty match that touches the one before it does not count.
    if (end === previousEnd) continue
    previousEnd = end
    if (++count < occurrence) continue
    result += text.slice(copied, start) + expand(io, parts, text, groups)
    copied = end
    io.budget.checkSize(result.length + text.length - end)
    if (!global) break
    // Reading from a string joins its pieces, each of which would otherwise take more memory than its text.
    if (count % 65536 === 0) io.budget.work(result.charCodeAt(0) ? result.length >> 7 : 1)
  }
  return count < occurrence ? undefined : result + text.slice(copied)
}
