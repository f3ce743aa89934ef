// Each shell's ways to write a word so that it can be read back.
import type { Bytes } from './bytes.ts'
import { characters, codePointAt } from './utf8.ts'

const NAMED = new Map([...'\x07\b\x1b\f\n\r\t\v'].map((character, index) => [character, `\\${'abEfnrtv'[index]}`]))
const NOT_PLAIN_ASCII = /[^\x20-\x7e]/

const octal = (bytes: Bytes): Bytes =>
  bytes.replace(/./gs, (one) => `\\${one.charCodeAt(0).toString(8).padStart(3, '0')}`)
const hexadecimal = (bytes: Bytes): Bytes =>
  bytes.replace(/./gs, (one) => `\\x${one.charCodeAt(0).toString(16).padStart(2, '0')}`)

/** Whether one character, of one byte or several, can be shown as it is. */
function isPrintable(character: Bytes): boolean {
  if (character.length === 1) return !NOT_PLAIN_ASCII.test(character)
  const point = codePointAt(character, 0)
  return point >= 0xa0 && point !== 0x2028 && point !== 0x2029 && (point & 0xfffe) !== 0xfffe
}

export const hasUnprintable = (text: Bytes, utf8 = true): boolean =>
  NOT_PLAIN_ASCII.test(text) && !characters(text, utf8).every(isPrintable)

function dollarQuoteWith(
  text: Bytes,
  utf8: boolean,
  unprintable: (character: Bytes, next: Bytes) => Bytes,
  quote = "\\'",
): Bytes {
  const write = (character: Bytes, index: number, all: Bytes[]): Bytes => {
    if (character === "'") return quote
    return character === '\\'
      ? '\\\\'
      : isPrintable(character)
        ? character
        : unprintable(character, all[index + 1] ?? '')
  }
  return `$'${characters(text, utf8).map(write).join('')}'`
}

const namedOrOctal = (character: Bytes): Bytes => NAMED.get(character) ?? octal(character)

/** Always `'it'\''s'`. */
export const singleQuote = (text: Bytes): Bytes => `'${text.replaceAll("'", "'\\''")}'`

/** Always `"a\$b"`. */
export const doubleQuote = (text: Bytes): Bytes => `"${text.replace(/["$\\`]/g, '\\$&')}"`

/** Always `$'a\tb'`, as bash writes it. */
export const dollarQuote = (text: Bytes, utf8 = true): Bytes => dollarQuoteWith(text, utf8, namedOrOctal)

/** Whether bash sees something in it that needs quoting. */
export const hasBashSpecials = (text: Bytes): boolean => /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^[~#]|[=:]~/.test(text)

/** bash's `alias` and `trap`. */
export const bashSingleQuote = (text: Bytes): Bytes => (text === "'" ? "\\'" : singleQuote(text))

/** bash's `${x@Q}`. */
export const bashQuoteAlways = (text: Bytes, utf8 = true): Bytes =>
  hasUnprintable(text, utf8) ? dollarQuote(text, utf8) : bashSingleQuote(text)

/** A value in bash's `set`, where an empty one stays empty. */
export const bashQuoteValue = (text: Bytes, utf8 = true): Bytes =>
  hasBashSpecials(text) || hasUnprintable(text, utf8) ? bashQuoteAlways(text, utf8) : text

/** A value in bash's `declare -p`. */
export const bashDeclareQuote = (text: Bytes, utf8 = true): Bytes =>
  hasUnprintable(text, utf8) ? dollarQuote(text, utf8) : doubleQuote(text)

/** A word in bash's `set -x`. */
export function bashTraceQuote(text: Bytes, utf8 = true): Bytes {
  if (!text || hasBashSpecials(text)) return bashSingleQuote(text)
  return hasUnprintable(text, utf8) ? dollarQuote(text, utf8) : text
}

/** bash's `printf %q`. */
export function bashBackslashQuote(text: Bytes, utf8 = true): Bytes {
  if (hasUnprintable(text, utf8)) return dollarQuote(text, utf8)
  return text.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]|^[~#]|(?<=[=:])~/g, '\\$&') || "''"
}

/** Always `'it'"'"'s'`: values in dash and ash. */
export function dashQuote(text: Bytes): Bytes {
  const opened = `'${text.replace(/'+/g, `'"$&"'`)}`
  return text.endsWith("'") ? opened.slice(0, -1) : `${opened}'`
}

/** A word in ash's `set -x`. */
export const ashTraceQuote = (text: Bytes): Bytes => (/[^\w%+,./:@-]/.test(text) ? dashQuote(text) : text)

/** `'it'\''s'` with no empty pair of quotes, as zsh and mksh write it. */
export const compactSingleQuote = (text: Bytes): Bytes =>
  text.replace(/[^']+|'/g, (run) => (run === "'" ? "\\'" : `'${run}'`)) || "''"

function zshKey(character: Bytes): Bytes {
  if (character === '\n' || character === '\t') return namedOrOctal(character)
  const point = codePointAt(character, 0)
  if (point > 0xff) return `\\u${point.toString(16).padStart(4, '0')}`
  const low = point & 0x7f
  const plain = String.fromCharCode(low)
  const key = low < 0x20 || low === 0x7f ? `\\C-${String.fromCharCode(low ^ 0x40)}` : plain
  return point < 0x80 ? key : `\\M-${plain === '\n' || plain === '\t' ? namedOrOctal(plain) : key}`
}

const zshEscape = (character: Bytes): Bytes =>
  character === '\0' ? '\\0' : character === '\x1b' ? octal(character) : namedOrOctal(character)

/** Values and `set -x` in zsh, and its `(q+)`. */
export function zshQuote(text: Bytes, utf8 = true): Bytes {
  if (hasUnprintable(text, utf8)) return dollarQuoteWith(text, utf8, zshKey)
  return !text || /[ #$^*()=|{}[\]`<>?~;&\\'"]/.test(text) ? compactSingleQuote(text) : text
}

/** zsh's `(qqqq)`. */
export const zshDollarQuote = (text: Bytes, utf8 = true): Bytes =>
  dollarQuoteWith(text, utf8, zshEscape).replaceAll('!', '\\!')

/** zsh's `printf %q` and `(q)`. */
export function zshBackslashQuote(text: Bytes, utf8 = true): Bytes {
  const escaped = text.replace(/[ #$^*()|{}[\]`<>?;&\\'"]|^[=~]/g, '\\$&')
  const write = (character: Bytes): Bytes =>
    isPrintable(character) ? character : character.replace(/./gs, (one) => `$'${zshEscape(one)}'`)
  return characters(escaped, utf8).map(write).join('') || "''"
}

function kshEscape(character: Bytes, next: Bytes): Bytes {
  if (character.length > 1) return `\\u[${codePointAt(character, 0).toString(16)}]`
  return (
    (character !== '\v' && NAMED.get(character)) ||
    hexadecimal(character).replace(/..$/, /^[\da-f]/i.test(next) ? '[$&]' : '$&')
  )
}

/** Values, `set -x` and `printf %q` in ksh, which leaves a leading `name=` outside the quotes. */
export function kshQuote(text: Bytes, utf8 = true): Bytes {
  const name = /^[A-Za-z_]\w*=/.exec(text)?.[0] ?? ''
  const rest = text.slice(name.length)
  if (rest.includes("'") || hasUnprintable(rest, utf8)) return name + dollarQuoteWith(rest, utf8, kshEscape)
  return !text || /[ #$*()=|{}[\]`<>?~;&\\"]/.test(rest) ? `${name}'${rest}'` : text
}

/** Values and `set -x` in mksh, and its `${x@Q}`. */
export function mkshQuote(text: Bytes, utf8 = true): Bytes {
  if (/[\x00-\x1f\x7f]/.test(text)) return dollarQuoteWith(text, utf8, namedOrOctal, '\\047')
  return !text || /[ "#$&'()*;<=>?[\\\]`|~]/.test(text) ? compactSingleQuote(text) : text
}
