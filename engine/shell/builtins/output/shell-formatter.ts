// `printf` formats as the shells apply them.

import { Formatter, type NumberFault } from '../../../common/formatter.ts'
import type { PrintfStyle } from '../../../dialects/messages/builtins-printf.ts'
import { attempt, chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../../text/escapes.ts'
import {
  type BinaryFloat,
  DOUBLE,
  type FloatType,
  LONG_DOUBLE,
  parseBinaryFloat,
  toBinaryFloat,
} from '../../../text/float-format.ts'
import {
  type Field,
  type Integer,
  isSignedConversion,
  parseCInteger,
  stringField,
} from '../../../text/printf-fields.ts'
import type { Directive } from '../../../text/printf-format.ts'
import { characterSize, codePointAt } from '../../../text/utf8.ts'
import { evaluateArithmetic, Float, type Numeric, toDouble, truncate } from '../../arithmetic/index.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { assignName } from '../../variables/index.ts'
import type { BuiltinCall } from '../builtin.ts'
import { complain } from '../complain.ts'
import { asCsvField, asHtml, asUrl } from './encodings.ts'
import { piecesOf } from './format-cache.ts'
import { timeOfSeconds, timeOfWords } from './times.ts'

const ENCODINGS = new Map(Object.entries({ csv: asCsvField, html: asHtml, url: asUrl }))
const NUDGE = 64n
const LONGEST_ROUNDED = 18

export class ShellFormatter extends Formatter {
  private readonly style: PrintfStyle

  /** Without a `descriptor`, the caller takes all of `output`. */
  constructor(
    private readonly shell: Shell,
    private readonly call: BuiltinCall,
    private readonly format: Bytes,
    args: readonly Bytes[],
    private readonly descriptor?: number,
  ) {
    super(piecesOf(shell, format), args, shell.budget)
    this.style = shell.messages.printfStyle
  }

  protected accepts(directive: Directive): boolean | 'skipped' {
    if (this.knows(directive)) return true
    const { parenthesized, conversion, source } = directive
    if (parenthesized !== undefined && this.shell.rules.printfTime) {
      this.report(`warning: \`${conversion}': invalid time format specification`, this.status)
      this.write(source)
      return 'skipped'
    }
    const message = this.style.badDirective(directive, this.format.slice(directive.start))
    if (message) this.report(message, this.style.badDirectiveStatus)
    else this.write('%')
    return false
  }

  protected convertText(field: Field, argument: Bytes | undefined, directive: Directive): Task<void> {
    const { shell } = this
    const { utf8 } = shell.variables
    const text = argument ?? ''
    switch (field.conversion) {
      case 'b':
        return this.writeField(this.expand(text), field)
      case 'c':
        return this.writeField(text.slice(0, this.characterLength(text)) || '\0', { ...field, precision: undefined })
      case 'q': {
        const encode = ENCODINGS.get(
          directive.parenthesized ?? (field.flags.includes('#') && this.style.bases ? 'csv' : ''),
        )
        return this.writeField(encode ? encode(text) : this.style.quote(text, utf8), field)
      }
      case 'H':
        return this.writeField(field.flags.includes('#') ? asUrl(text) : asHtml(text), field)
      case 'Z':
        this.used--
        return this.write('\0')
      case 'Q':
        if (this.style.timeInWords) shell.unsupported('%Q in printf')
        return this.writeField(this.style.quote(text.slice(0, field.precision), utf8), {
          ...field,
          precision: undefined,
        })
      case 'n':
        return text ? this.assignCount(text) : undefined
      case 'T':
        if (this.style.timeInWords) return this.writeField(timeOfWords(shell, directive.parenthesized, text), field)
        return chain(this.integer(argument ?? '-1', 'd'), (seconds) =>
          this.writeField(timeOfSeconds(shell, directive.parenthesized, Number(seconds)), field),
        )
      case '%':
        this.used--
        return this.write('%')
      case 's':
        return this.writeField(text, field)
      default:
        shell.unsupported(`%${field.conversion} in printf`)
    }
  }

  protected override writeField(text: Bytes, field: Field): void {
    const { shell } = this
    this.write(
      stringField(text, field, /[\x80-\xff]/.test(text) && shell.variables.utf8 && shell.rules.printfCountsCharacters),
    )
  }

  protected override writeFloat(value: BinaryFloat, field: Field): void {
    if (/a/i.test(field.conversion) && this.style.bases) this.shell.unsupported(`%${field.conversion} in printf`)
    // The least bit more turns every tie into a value that rounds up.
    const nudged = { ...value, mantissa: (value.mantissa << NUDGE) + 1n, exponent: value.exponent - Number(NUDGE) }
    const isShort = (field.precision ?? 0) < LONGEST_ROUNDED
    super.writeFloat(value.mantissa && isShort && this.shell.rules.printfRoundsHalvesUp ? nudged : value, field)
  }

  protected override writeInteger(value: Integer, field: Field): void {
    const { flags, conversion, width, precision = 0 } = field
    if (!this.style.bases) super.writeInteger(value, field)
    else if (flags.includes('#') && !field.base && 'diu'.includes(conversion))
      this.shell.unsupported(`%#${conversion} in printf`)
    else if (!value && flags.includes('#') && /x/i.test(conversion)) this.writeField(`0${conversion}0`, field)
    else
      super.writeInteger(
        value,
        flags.includes('0') && !flags.includes('-') && precision < width ? { ...field, precision: undefined } : field,
      )
  }

  protected characterCode(constant: Bytes): number {
    const byte = constant.charCodeAt(1) || 0
    if (byte < 0x80) return byte
    const meaning = this.shell.rules.printfCharacterCode
    if (meaning === 'signed-byte') return byte - 256
    return meaning === 'character' && this.shell.variables.utf8 ? codePointAt(constant, 1) : byte
  }

  protected badNumber(text: Bytes, fault: NumberFault): boolean {
    const message = this.style.badNumber(text, fault)
    this.report(message, message.startsWith('warning:') ? this.status : 1)
    return fault === 'out-of-range' ? this.style.clampsNumbers : this.shell.rules.printfKeepsPartialNumber
  }

  protected incompleteEscape(letter: string): void {
    const message = this.style.incompleteEscape?.(letter)
    if (message) this.report(message, this.status)
  }

  protected floatType(): FloatType {
    return this.shell.rules.printfLongDouble ? LONG_DOUBLE : DOUBLE
  }

  protected override readInteger(text: Bytes, conversion: string): Task<Integer> {
    if (this.shell.rules.printfEvaluatesNumbers) return this.evaluateInteger(text, conversion)
    if (text === '' && this.style.refusesEmptyNumber) this.badNumber(text, 'not-a-number')
    return super.readInteger(text, conversion)
  }

  protected override readFloat(text: Bytes, conversion: string): Task<BinaryFloat> {
    if (!this.shell.rules.printfEvaluatesNumbers) return super.readFloat(text, conversion)
    const { value, length } = parseBinaryFloat(text, this.floatType())
    if (length === text.length) return value
    return chain(this.evaluate(text, conversion), (number) => toBinaryFloat(toDouble(number)))
  }

  private knows({ conversion, parenthesized, source }: Directive): boolean {
    const { rules } = this.shell
    if (parenthesized !== undefined && conversion === 'q')
      return Boolean(this.style.bases) && ENCODINGS.has(parenthesized)
    if (parenthesized !== undefined) return conversion === 'T' && rules.printfTime
    if (conversion === 'q') return rules.printfQuotes
    if (conversion === 'b' && this.style.bareEscapes) return source === '%b'
    return conversion !== '' && this.style.conversions.includes(conversion)
  }

  private assignCount(name: Bytes): Task<void> {
    return chain(assignName(this.shell, name, `${this.output.length}`, this.call.name), (assigned) => {
      if (!assigned) this.status = 1
    })
  }

  private characterLength(text: Bytes): number {
    return this.style.wideCharacters && this.shell.variables.utf8 ? characterSize(text, 0) : 1
  }

  private expand(text: Bytes): Bytes {
    if (!text.includes('\\')) return text
    const expanded = expandEscapes(text, ESCAPE_STYLES[this.style.argumentEscapes], this.shell.variables.utf8)
    for (const letter of expanded.incomplete) this.incompleteEscape(letter)
    this.stopped = expanded.stopped
    return expanded.text
  }

  private evaluateInteger(text: Bytes, conversion: string): Task<Integer> {
    const isSigned = isSignedConversion(conversion)
    const plain = (isSigned ? /^-?[1-9]\d+$/ : /^[1-9]\d+$/).test(text) ? parseCInteger(text, isSigned) : undefined
    if (plain && !plain.outOfRange) return plain.value
    return chain(this.evaluate(text, conversion), (number) => {
      const size = toDouble(number)
      const overflows =
        number instanceof Float && (isSigned ? Math.abs(size) >= 2 ** 63 : size >= 2 ** 64 || size <= -(2 ** 63))
      if (!overflows || !this.style.overflow) return truncate(number)
      this.report(this.style.overflow(text), 1)
      return isSigned && size > 0 ? 2n ** 63n - 1n : -(2n ** 63n)
    })
  }

  private evaluate(text: Bytes, conversion: string): Task<Numeric> {
    if (this.style.flushesBeforeError === 'all') this.flush(this.output.length)
    return attempt(
      () => evaluateArithmetic(this.shell, text, 'let'),
      (error) => {
        if (!(error instanceof Abort)) throw error
        this.status = 1
        const message = this.style.badExpression?.(conversion)
        if (!message) return 0
        this.report(message, 1)
        return new Float(Number.parseFloat(text) || 0)
      },
    )
  }

  private flush(length: number): void {
    if (this.descriptor === undefined) return
    this.shell.print(this.output.slice(0, length), this.descriptor)
    this.output = this.output.slice(length)
  }

  private report(message: Bytes, status: number): void {
    const flushed = this.style.flushesBeforeError
    if (flushed !== 'nothing') this.flush(flushed === 'all' ? this.output.length : this.output.lastIndexOf('\n') + 1)
    complain(this.shell, this.call, message)
    this.status = status
  }
}
