// gawk's warnings and fatal errors, and the escapes whose misuse it warns of.
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Place } from './tree.ts'

export const FATAL_STATUS = 2

/** For the bytes from 7 on. */
const CONTROL_LETTERS = 'abtnvfr'
const REGEX_ESCAPE = /[abfnrtvx\d<>`'BywWsS{}()|*+?.^$\\[\]/-]/

export class Diagnostics {
  /** Of what is being parsed or run. */
  place: Place | undefined
  /** Says which record is being worked on, if any. */
  describeInput = (): Bytes => ''
  errorCount = 0
  private readonly warnedOf = new Set<Bytes>()

  constructor(readonly io: Invocation) {}

  warn(message: Bytes): void {
    this.io.warn(`${this.prefix()}warning: ${message}`)
  }

  /** A mistake that parsing can go on after. The program will not run. */
  error(message: Bytes): void {
    this.errorCount++
    this.io.warn(`${this.prefix()}error: ${message}`)
  }

  fatal(message: Bytes): never {
    this.io.fail(`${this.prefix()}fatal: ${message}`, FATAL_STATUS)
  }

  /** The value of a string constant, or of an assignment on the command line. */
  unescape(text: Bytes): Bytes {
    return text.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/gs, (_all, octal, hexadecimal, letter: Bytes) => {
      if (!letter) return String.fromCharCode(Number.parseInt(octal ?? hexadecimal, octal ? 8 : 16) & 255)
      if (CONTROL_LETTERS.includes(letter)) return String.fromCharCode(7 + CONTROL_LETTERS.indexOf(letter))
      if (letter === '\n') return ''
      if (letter === '\\' || letter === '"') return letter
      if (letter === 'x') this.warn("no hex digits in `\\x' escape sequence")
      else this.warnOnce(`escape sequence \`\\${letter}' treated as plain \`${letter}'`)
      return letter
    })
  }

  checkRegexEscapes(source: Bytes): void {
    if (!source.includes('\\')) return
    for (const [sequence, letter] of source.matchAll(/\\(.)/gs))
      if (!REGEX_ESCAPE.test(letter))
        this.warnOnce(`regexp escape sequence \`${sequence}' is not a known regexp operator`)
  }

  private warnOnce(message: Bytes): void {
    if (!this.warnedOf.has(message)) this.warn(message)
    this.warnedOf.add(message)
  }

  private prefix(): Bytes {
    return (this.place ? `${this.place}: ` : '') + this.describeInput()
  }
}
