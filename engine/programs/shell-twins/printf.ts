// GNU printf.

import { Formatter, type NumberFault } from '../../common/formatter.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../text/escapes.ts'
import { type FloatType, LONG_DOUBLE } from '../../text/float-format.ts'
import type { Field } from '../../text/printf-fields.ts'
import { type Directive, type FormatSyntax, parseFormat } from '../../text/printf-format.ts'
import { characterSize, codePointAt } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote, quoteNameIfNeeded } from '../support/quote.ts'
import { answerLoneOption } from '../support/version.ts'

const SYNTAX: FormatSyntax = { flags: "-+ #0'I", lengths: /[hlLjzt]*/y }

const FAULTS: Record<NumberFault, string> = {
  'not-a-number': 'expected a numeric value',
  'partly-a-number': 'value not completely converted',
  'out-of-range': 'Numerical result out of range',
}

/** The conversions that C leaves undefined with each flag. */
const REFUSED = new Map(Object.entries({ "'": 'aAceEosxX', I: 'aAceEosxX', '#': 'cdisu', '0': 'cs' }))

function isValid({ conversion, flags, precision, source }: Directive): boolean {
  if (source === '%b' || source === '%q') return true
  if (!conversion || !'diouxXeEfFgGaAcs'.includes(conversion)) return false
  if (conversion === 'c' && precision !== undefined) return false
  return ![...flags].some((flag) => REFUSED.get(flag)?.includes(conversion))
}

class GnuFormatter extends Formatter {
  constructor(
    private readonly io: Invocation,
    format: Bytes,
    private readonly operands: Bytes[],
  ) {
    super(parseFormat(format, SYNTAX, ESCAPE_STYLES['gnu-format'], io.utf8), operands, io.budget)
  }

  finish(): number {
    const { io, operands, used } = this
    if (used < operands.length && !this.stopped)
      io.warn(`warning: ignoring excess arguments, starting with ${quote(io, operands[used])}`)
    return this.status
  }

  protected override write(text: Bytes): void {
    this.io.print(text)
  }

  protected accepts(directive: Directive): boolean {
    return isValid(directive) || this.io.fail(`${directive.source}: invalid conversion specification`)
  }

  protected convertText(field: Field, argument: Bytes | undefined): void {
    const text = argument ?? ''
    if (field.conversion === 'b') {
      const expanded = expandEscapes(text, ESCAPE_STYLES['gnu-argument'], this.io.utf8)
      this.write(expanded.text)
      if (expanded.incomplete) this.incompleteEscape(expanded.incomplete)
      this.stopped = expanded.stopped
    } else if (field.conversion === 'q')
      this.write(argument === undefined || /^[\w:/.-]+$/.test(text) ? text : quoteNameIfNeeded(this.io, text))
    else this.writeField(field.conversion === 'c' ? (text[0] ?? '\0') : text, field)
  }

  protected characterCode(constant: Bytes): number {
    if (constant.length === 1) return Number(!this.badNumber(constant, 'not-a-number'))
    const { utf8 } = this.io
    const rest = constant.slice(1 + (utf8 ? characterSize(constant, 1) : 1))
    if (rest) this.io.warn(`warning: ${rest}: character(s) following character constant have been ignored`)
    return utf8 ? codePointAt(constant, 1) : constant.charCodeAt(1)
  }

  protected badNumber(text: Bytes, fault: NumberFault): boolean {
    this.io.warn(`${quote(this.io, text)}: ${FAULTS[fault]}`)
    this.status = 1
    return true
  }

  protected incompleteEscape(written: string): void {
    this.io.fail(
      written.length > 1 ? `invalid universal character name \\${written}` : 'missing hexadecimal number in escape',
    )
  }

  protected floatType(): FloatType {
    return LONG_DOUBLE
  }
}

export function* printf(io: Invocation): Routine<number> {
  answerLoneOption(io)
  const [format, ...operands] = io.args[0] === '--' ? io.args.slice(1) : io.args
  if (format === undefined) io.failUsage('missing operand')
  const formatter = new GnuFormatter(io, format, operands)
  yield* settle(formatter.run())
  return formatter.finish()
}
