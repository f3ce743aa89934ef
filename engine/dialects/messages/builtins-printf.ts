// What each shell's `printf` accepts, and what it says about the rest.
import type { Bytes } from '../../text/bytes.ts'
import type { ESCAPE_STYLES } from '../../text/escapes.ts'
import type { Directive, FormatSyntax } from '../../text/printf-format.ts'
import { bashBackslashQuote, dollarQuote, hasUnprintable, kshQuote, zshBackslashQuote } from '../../text/quoting.ts'
import { wording } from '../define.ts'

export interface PrintfStyle extends FormatSyntax {
  /** All but `q` and `(...)T`, which rules decide. */
  readonly conversions: string
  readonly argumentEscapes: keyof typeof ESCAPE_STYLES
  /** `%b` takes no width. */
  readonly bareEscapes?: boolean
  /** `%c` takes a whole character. */
  readonly wideCharacters?: boolean
  readonly timeInWords?: boolean
  readonly refusesEmptyNumber?: boolean
  readonly clampsNumbers: boolean
  /** How much of the output so far comes before a message. */
  readonly flushesBeforeError: 'all' | 'lines' | 'nothing'
  readonly badDirectiveStatus: number
  quote(text: Bytes, utf8: boolean): Bytes
  /** With no message, a `%` is printed. */
  badDirective(directive: Directive, restOfFormat: Bytes): Bytes | undefined
  badNumber(text: Bytes, fault: 'not-a-number' | 'partly-a-number' | 'out-of-range'): Bytes
  overflow?(text: Bytes): Bytes
  badExpression?(conversion: string): Bytes
  incompleteEscape?(letter: string): Bytes
}

const C_CONVERSIONS = 'diouxXeEfFgGbcs'
const OUT_OF_RANGE = 'Numerical result out of range'

function bashBadNumber(text: Bytes, fault: string): Bytes {
  if (fault === 'out-of-range') return `warning: ${text}: ${OUT_OF_RANGE}`
  return `${text}: invalid ${/^0\d/.test(text) ? 'octal ' : text.startsWith('0x') ? 'hex ' : ''}number`
}

const BASH: PrintfStyle = {
  flags: "#'-+ 0",
  lengths: /[hjlLtz]*/y,
  parentheses: true,
  conversions: `${C_CONVERSIONS}aAnQ`,
  argumentEscapes: 'bash-argument',
  clampsNumbers: true,
  flushesBeforeError: 'lines',
  badDirectiveStatus: 1,
  quote: bashBackslashQuote,
  badDirective: ({ conversion, parenthesized, source }) =>
    conversion || parenthesized !== undefined
      ? `\`${parenthesized === undefined ? conversion : '('}': invalid format character`
      : `\`${source}': missing format character`,
  badNumber: bashBadNumber,
  incompleteEscape: (letter) => `missing ${letter === 'x' ? 'hex' : 'unicode'} digit for \\${letter}`,
}

const DASH: PrintfStyle = {
  flags: '#-+ 0',
  lengths: /(?:)/y,
  conversions: `${C_CONVERSIONS}aA`,
  argumentEscapes: 'dash-echo',
  clampsNumbers: true,
  flushesBeforeError: 'nothing',
  badDirectiveStatus: 2,
  quote: bashBackslashQuote,
  badDirective: ({ conversion, source }) => (conversion ? `${source}: invalid directive` : 'missing format character'),
  badNumber: (text, fault) =>
    `${text}: ${fault === 'out-of-range' ? OUT_OF_RANGE : fault === 'not-a-number' ? 'expected numeric value' : 'not completely converted'}`,
}

/** For the shells that replace escapes first, and so find a newline in `100%\n`. */
const controlAfter = (source: Bytes, rest: Bytes): Bytes | undefined =>
  source.endsWith('\\') ? { n: '\n', t: '\t' }[rest[source.length]] : undefined

export const printfStyle = wording<PrintfStyle>({
  bash: BASH,
  bash3: {
    ...BASH,
    conversions: `${C_CONVERSIONS}aAn`,
    argumentEscapes: 'bash3-argument',
    quote: (text) =>
      hasUnprintable(text, false)
        ? dollarQuote(text, false)
        : bashBackslashQuote(text).replace(/\\(.)/g, (pair, next) => (next === '~' ? next : pair)),
  },
  dash: DASH,
  ash: {
    ...DASH,
    lengths: /[hlLz]*/y,
    conversions: 'diouxXeEfgGbcs',
    argumentEscapes: 'ash-echo',
    bareEscapes: true,
    refusesEmptyNumber: true,
    clampsNumbers: false,
    flushesBeforeError: 'all',
    badDirectiveStatus: 1,
    badDirective: (_, rest) => `${rest.replace(/^(%[-+ #\d.*]*)[lLz]+/, '$1')}: invalid format`,
    badNumber: (text) => `invalid number '${text.trimStart()}'`,
  },
  zsh: {
    ...DASH,
    flags: "#'-+ 0",
    lengths: /[hlL]?/y,
    positions: true,
    conversions: 'diouxXeEfgGbcsn',
    argumentEscapes: 'zsh-echo',
    badDirectiveStatus: 1,
    quote: zshBackslashQuote,
    badDirective: ({ source }, rest) =>
      `${source}${controlAfter(source, rest) ? rest[source.length] : ''}: invalid directive`,
  },
  ksh: {
    ...BASH,
    flags: "#-+ 0'=,",
    positions: true,
    bases: true,
    conversions: `${C_CONVERSIONS}aAn%BHPQRTZ`,
    argumentEscapes: 'ksh-echo',
    wideCharacters: true,
    timeInWords: true,
    flushesBeforeError: 'all',
    quote: kshQuote,
    badDirective: ({ conversion, source }, rest) =>
      conversion ? `${controlAfter(source, rest) ?? conversion}: unknown format specifier` : undefined,
    badExpression: (conversion) => `warning: invalid argument of type ${conversion}`,
    overflow: (text) => `warning: ${text}: overflow exception`,
    incompleteEscape: undefined,
  },
})
