// Numbers as text.
import type { Bytes } from '../../text/bytes.ts'
import { formatFloat } from '../../text/float-format.ts'
import { fromCodePoint } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import type { Evaluation, OutputBase } from './evaluation.ts'
import { formatExtended, toExtended } from './extended.ts'
import { Float, type Integer, type Numeric, toDouble, truncate } from './numbers.ts'

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_'

/** The result of an expression with zsh's `[#base]`, which carries the text that it expands to. */
export class BasedInteger extends Float {
  private constructor(
    value: Numeric,
    readonly text: Bytes,
  ) {
    super(toDouble(value), toExtended(value))
  }

  static of(value: Numeric, { shell, outputBase }: Evaluation): Numeric {
    if (!outputBase) return value
    if (value instanceof Float && outputBase.base === 10)
      return new BasedInteger(
        value,
        formatNumber(shell, value).replace(/\d+/, (whole) => grouped(whole, outputBase.group)),
      )
    const whole = truncate(value)
    return new BasedInteger(whole, formatInBase(shell, whole, outputBase))
  }
}

function grouped(digits: string, size: number): string {
  if (!size || digits.length <= size) return digits
  return `${grouped(digits.slice(0, -size), size)}_${digits.slice(-size)}`
}

/** As `$(( ))` gives it. */
export function formatNumber(shell: Shell, value: Numeric): Bytes {
  if (typeof value !== 'object') return `${value}`
  if (value instanceof BasedInteger) return value.text
  if (!Number.isFinite(value.value)) return shell.messages.nonFiniteNumber(value.value)
  if (shell.rules.arithmeticFloats === 'extended') return formatExtended(value)
  const text = formatFloat(value.value, 'g', 17)
  return /[.e]/.test(text) ? text : `${text}.`
}

export function formatInBase(shell: Shell, value: Integer, { base, prefixed, group }: OutputBase): Bytes {
  if (base === 1) return `1#${fromCodePoint(Number(value))}`
  const style = base === 10 ? 'signed' : shell.rules.numbersInOtherBases
  const signed = style === 'unsigned' ? BigInt.asUintN(64, BigInt(value)) : BigInt(value)
  let digits = ''
  for (let rest = signed < 0n ? -signed : signed; rest || !digits; rest /= BigInt(base))
    digits = DIGITS[Number(rest % BigInt(base))] + digits
  let prefix = prefixed && base !== 10 ? `${base}#` : ''
  if (prefix && shell.options.cbases)
    prefix = base === 16 ? '0x' : base === 8 && shell.options.octalzeroes ? '0' : prefix
  return (signed < 0n ? '-' : '') + prefix + grouped(style === 'capitals' ? digits.toUpperCase() : digits, group)
}
