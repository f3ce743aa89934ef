// Applies a format to arguments, again and again until they run out: what every `printf` has in common.
import { chain, Pending, type Task } from '../kernel/task.ts'
import type { Bytes } from '../text/bytes.ts'
import { type BinaryFloat, type FloatType, parseBinaryFloat, toBinaryFloat } from '../text/float-format.ts'
import type { Meter } from '../text/meter.ts'
import {
  type Field,
  floatField,
  type Integer,
  integerField,
  isSignedConversion,
  parseCInteger,
  plainInteger,
  stringField,
} from '../text/printf-fields.ts'
import type { Amount, Directive, FormatPiece } from '../text/printf-format.ts'

export type NumberFault = 'not-a-number' | 'partly-a-number' | 'out-of-range'

const WORK_PER_ROUND = 8
const WORK_PER_FLOAT = 200

const isCharacterConstant = (text: Bytes): boolean => text[0] === "'" || text[0] === '"'

export abstract class Formatter {
  output: Bytes = ''
  status = 0
  /** How many arguments have been taken. */
  used = 0
  protected stopped = false
  private roundStart = 0
  private next = 0

  constructor(
    private readonly pieces: readonly FormatPiece[],
    private readonly args: readonly Bytes[],
    protected readonly meter: Meter,
  ) {}

  /** Whether this `printf` knows the directive. If not, it has complained, and prints no more or skips it. */
  protected abstract accepts(directive: Directive): boolean | 'skipped'
  /** Any conversion but the numeric ones. */
  protected abstract convertText(field: Field, argument: Bytes | undefined, directive: Directive): Task<void>
  protected abstract characterCode(constant: Bytes): number
  /** Complains, and says whether what could be read is still to be used. */
  protected abstract badNumber(text: Bytes, fault: NumberFault): boolean
  protected abstract incompleteEscape(letter: string): void
  protected abstract floatType(): FloatType

  run(): Task<void> {
    const { pieces } = this
    while (!this.stopped) {
      if (this.next === pieces.length) {
        this.endRound()
        if (this.used === this.roundStart || this.used >= this.args.length) return
        this.meter.work(pieces.length * WORK_PER_ROUND)
        this.roundStart = this.used
        this.next = 0
      }
      const piece = pieces[this.next++]
      if (piece.type === 'text') this.write(piece.text)
      else if (piece.type === 'directive') {
        const task = this.direct(piece)
        if (task instanceof Pending) return task.next(() => this.run())
      } else if (piece.type === 'stop') this.stopped = true
      else this.incompleteEscape(piece.letter)
    }
  }

  /** Called each time the format has been used up. */
  protected endRound(): void {}

  protected write(text: Bytes): void {
    this.meter.checkSize(this.output.length + text.length)
    this.output += text
  }

  protected writeField(text: Bytes, field: Field): void {
    this.write(stringField(text, field))
  }

  protected writeFloat(value: BinaryFloat, field: Field): void {
    this.write(floatField(value, field))
  }

  protected writeInteger(value: Integer, field: Field): void {
    this.write(integerField(value, field))
  }

  protected readInteger(text: Bytes, conversion: string): Task<Integer> {
    const { value, length, outOfRange } = parseCInteger(text, isSignedConversion(conversion))
    return this.isUsable(text, length, outOfRange) ? value : 0
  }

  protected readFloat(text: Bytes, _conversion: string): Task<BinaryFloat> {
    const { value, length, outOfRange } = parseBinaryFloat(text, this.floatType())
    return this.isUsable(text, length, outOfRange) || outOfRange ? value : toBinaryFloat(0)
  }

  protected integer(text: Bytes | undefined, conversion: string): Task<Integer> {
    if (text === undefined) return this.readInteger('', conversion)
    return (
      plainInteger(text) ?? (isCharacterConstant(text) ? this.characterCode(text) : this.readInteger(text, conversion))
    )
  }

  private isUsable(text: Bytes, length: number, outOfRange: boolean): boolean {
    if (length < text.length) return this.badNumber(text, length ? 'partly-a-number' : 'not-a-number')
    return !outOfRange || this.badNumber(text, 'out-of-range')
  }

  private take(position: number | undefined): Bytes | undefined {
    const index = position ? this.roundStart + position - 1 : this.used
    this.used = Math.max(this.used, index + 1)
    return this.args[index]
  }

  private amount(amount: Amount): Task<number | undefined> {
    return typeof amount === 'object' ? chain(this.integer(this.take(amount.position), 'd'), Number) : amount
  }

  private direct(directive: Directive): Task<void> {
    const { source, conversion } = directive
    if (source.length === 2 && (conversion === 's' || conversion === 'd')) {
      const argument = this.args[this.used] ?? ''
      if (conversion === 's' || plainInteger(argument) !== undefined) {
        this.used++
        return this.write(argument)
      }
    }
    const verdict = this.accepts(directive)
    this.stopped = !verdict
    if (verdict !== true) return
    return chain(this.amount(directive.width), (width = 0) =>
      chain(this.amount(directive.precision), (asked) => {
        const precision = asked === undefined || asked < 0 ? undefined : asked
        const flags = width < 0 ? `${directive.flags}-` : directive.flags
        const base = directive.base && directive.base >= 2 && directive.base <= 36 ? directive.base : undefined
        this.meter.checkSize(Math.abs(width))
        return this.convert({ flags, width: Math.abs(width), precision, conversion, base }, directive)
      }),
    )
  }

  private convert(field: Field, directive: Directive): Task<void> {
    const { conversion, precision = 0 } = field
    const argument = this.take(directive.position)
    if (!'diouxXeEfFgGaA'.includes(conversion)) return this.convertText(field, argument, directive)
    this.meter.checkSize(precision)
    if ('diouxX'.includes(conversion))
      return chain(this.integer(argument, conversion), (value) => this.writeInteger(value, field))
    const text = argument ?? '0'
    const float = isCharacterConstant(text) ? toBinaryFloat(this.characterCode(text)) : this.readFloat(text, conversion)
    return chain(float, (value) => {
      this.meter.work(WORK_PER_FLOAT + precision + Math.abs(value.exponent))
      this.writeFloat(value, field)
    })
  }
}
