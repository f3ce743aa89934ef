// The strings that tr takes: characters, escapes, ranges, classes and repeats.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'

export interface SetPart {
  kind: 'bytes' | 'class' | 'equivalence' | 'fill'
  /** For a fill, `[c*]`, the one byte to repeat. */
  bytes: Bytes
  className?: string
}

export const ALL_BYTES: Bytes = String.fromCharCode(...Array(256).keys())

const CLASSES = new Map(
  Object.entries({
    alnum: /[^\dA-Za-z]/g,
    alpha: /[^A-Za-z]/g,
    blank: /[^ \t]/g,
    cntrl: /[^\0-\x1f\x7f]/g,
    digit: /\D/g,
    graph: /[^!-~]/g,
    lower: /[^a-z]/g,
    print: /[^ -~]/g,
    punct: /[^!-/:-@[-`{-~]/g,
    space: /[^ \t-\r]/g,
    upper: /[^A-Z]/g,
    xdigit: /[^\dA-Fa-f]/g,
  }).map(([name, others]) => [name, ALL_BYTES.replace(others, '')]),
)

const ESCAPES: Record<string, Bytes> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

/** An escaped byte loses any special meaning. It is marked by adding this to its code. */
const ESCAPED = 0x100

const marked = (byte: Bytes): string => String.fromCharCode(byte.charCodeAt(0) + ESCAPED)
const unmarked = (text: string): Bytes =>
  text.replace(/[\u0100-\u01ff]/g, (unit) => String.fromCharCode(unit.charCodeAt(0) - ESCAPED))

function markEscapes(io: Invocation, text: Bytes): string {
  return text.replace(/\\(?:([0-7]{1,3})|(.)|$)/gs, (_all, octal?: string, letter?: string) => {
    if (letter) return marked(ESCAPES[letter] ?? letter)
    if (!octal) {
      io.warn('warning: an unescaped backslash at end of string is not portable')
      return '\\'
    }
    const code = Number.parseInt(octal, 8)
    if (code < 256) return marked(String.fromCharCode(code))
    const reading = `the 2-byte sequence \\0${octal.slice(0, 2)}, ${octal[2]}`
    io.warn(`warning: the ambiguous octal escape \\${octal} is being\n\tinterpreted as ${reading}`)
    return marked(String.fromCharCode(code >> 3)) + octal[2]
  })
}

function bracketPart(io: Invocation, mark: string, name: Bytes): SetPart {
  if (mark === '=') {
    if (!name) io.fail("missing equivalence class character '[==]'")
    if (name.length > 1) io.fail(`${name}: equivalence class operand must be a single character`)
    return { kind: 'equivalence', bytes: name }
  }
  if (!name) io.fail("missing character class name '[::]'")
  const bytes = CLASSES.get(name) ?? io.fail(`invalid character class ${quote(io, name)}`)
  return { kind: 'class', bytes, className: name }
}

function repeatPart(io: Invocation, byte: Bytes, digits: Bytes): SetPart {
  if (!/^(0[0-7]*|[1-9]\d*|)$/.test(digits)) io.fail(`invalid repeat count ${quote(io, digits)} in [c*n] construct`)
  const count = Number.parseInt(digits, digits[0] === '0' ? 8 : 10)
  if (!count) return { kind: 'fill', bytes: byte }
  io.budget.checkSize(count)
  io.budget.work(count * 16)
  return { kind: 'bytes', bytes: byte.repeat(count) }
}

function rangePart(io: Invocation, low: Bytes, high: Bytes): SetPart {
  const shown = (byte: Bytes): Bytes =>
    /[ -~]/.test(byte) ? byte : `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`
  if (high < low) io.fail(`range-endpoints of '${shown(low)}-${shown(high)}' are in reverse collating sequence order`)
  return { kind: 'bytes', bytes: ALL_BYTES.slice(low.charCodeAt(0), high.charCodeAt(0) + 1) }
}

export function parseSet(io: Invocation, text: Bytes): SetPart[] {
  // An unclosed bracket makes the search run to the end of the string.
  io.budget.work((text.split('[').length * text.length) / 8)
  const constructs = /\[([:=])(?!\*\d*\])(.*?)\1\]|\[(.)\*([^\]\u0100-\u01ff]*)\]|(.)-(.)|./gs
  return Array.from(markEscapes(io, text).matchAll(constructs), ([all, mark, name, repeated, count, low, high]) => {
    if (mark) return bracketPart(io, mark, unmarked(name))
    if (repeated) return repeatPart(io, unmarked(repeated), count)
    return low ? rangePart(io, unmarked(low), unmarked(high)) : { kind: 'bytes', bytes: unmarked(all) }
  })
}
