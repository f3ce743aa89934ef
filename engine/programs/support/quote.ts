// The three ways in which GNU programs quote a name in a message.
import { type Bytes, encode } from '../../text/bytes.ts'
import { characters } from '../../text/utf8.ts'
import type { Invocation } from './invocation.ts'

const NAMED_ESCAPES: Record<string, string> = {
  '\x07': 'a',
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
}

const isPrintable = (character: Bytes): boolean => character.length > 1 || /[ -~]/.test(character)
const escaped = (byte: Bytes): Bytes => `\\${NAMED_ESCAPES[byte] ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`

/** In the locale's quotation marks, as for a bad value: `invalid number ‘x’`. */
export function quote(io: Invocation, text: Bytes): Bytes {
  const special = io.utf8 ? '\\' : "\\'"
  const shown = characters(text, io.utf8)
    .map((character) =>
      special.includes(character) ? `\\${character}` : isPrintable(character) ? character : escaped(character),
    )
    .join('')
  return io.utf8 ? encode('‘') + shown + encode('’') : `'${shown}'`
}

/** Always in shell quotes: `cannot open 'name'`. */
export function quoteName(io: Invocation, name: Bytes): Bytes {
  const all = characters(name, io.utf8)
  if (name.includes("'") && all.every(isPrintable) && !/[!"$&()*;<=>?[\\^`|]/.test(name)) return `"${name}"`
  let quoted = "'"
  let inEscapes = false
  for (const character of all) {
    if (character === "'") quoted += "'\\''"
    else if (isPrintable(character)) quoted += inEscapes ? `''${character}` : character
    else quoted += (inEscapes ? '' : "'$'") + escaped(character)
    inEscapes = !isPrintable(character)
  }
  return `${quoted}'`
}

/** In shell quotes only where it needs them: `name: No such file or directory`. */
export function quoteNameIfNeeded(io: Invocation, name: Bytes): Bytes {
  const isPlain = !/^$|^[#~]|^[{}]$|[ !"$&'()*:;<=>?[\\^`|]/.test(name) && characters(name, io.utf8).every(isPrintable)
  return isPlain ? name : quoteName(io, name)
}
