// bc's numbers: decimals of any length, whose results are cut off, never rounded.
import type { Meter } from '../../../text/meter.ts'

/** `units / 10 ** scale`. */
export interface Decimal {
  readonly units: bigint
  readonly scale: number
}

const WORD = 1n << 64n
const DIGITS_PER_WORD = 20
const WORK_PER_OPERATION = 8

export const whole = (value: number | bigint): Decimal => ({ units: BigInt(value), scale: 0 })
export const ZERO = whole(0)
export const ONE = whole(1)

export const negated = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale })
export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

/** An upper estimate, made without converting to decimal. */
export const digitCount = (value: bigint): number =>
  value < WORD && value > -WORD ? DIGITS_PER_WORD : Math.ceil(value.toString(16).length * Math.log10(16))

/** Each operation pays before it starts, since one alone can take very long. */
export class Arithmetic {
  constructor(readonly meter: Meter) {}

  payFor(digits: number): void {
    this.meter.checkSize(digits)
    this.meter.work(WORK_PER_OPERATION + digits / 4 + digits ** 1.5 / 40)
  }

  tenTo(power: number): bigint {
    this.payFor(power)
    return 10n ** BigInt(power)
  }

  product(a: bigint, b: bigint): bigint {
    this.payFor(digitCount(a) + digitCount(b))
    return a * b
  }

  quotient(a: bigint, b: bigint): bigint {
    this.payFor(digitCount(a) + digitCount(b))
    return a / b
  }

  /** The units of a number at another scale. */
  unitsAt({ units, scale }: Decimal, wanted: number): bigint {
    if (wanted === scale) return units
    return wanted > scale
      ? this.product(units, this.tenTo(wanted - scale))
      : this.quotient(units, this.tenTo(scale - wanted))
  }

  rescaled(value: Decimal, scale: number): Decimal {
    return { units: this.unitsAt(value, scale), scale }
  }

  integerPart(value: Decimal): number {
    return Number(this.unitsAt(value, 0))
  }

  add(a: Decimal, b: Decimal): Decimal {
    const scale = Math.max(a.scale, b.scale)
    this.meter.work((digitCount(a.units) + digitCount(b.units)) / 8)
    return { units: this.unitsAt(a, scale) + this.unitsAt(b, scale), scale }
  }

  subtract(a: Decimal, b: Decimal): Decimal {
    return this.add(a, negated(b))
  }

  multiply(a: Decimal, b: Decimal, scale: number): Decimal {
    const exact = { units: this.product(a.units, b.units), scale: a.scale + b.scale }
    return this.rescaled(exact, Math.min(exact.scale, Math.max(scale, a.scale, b.scale)))
  }

  divide(a: Decimal, b: Decimal, scale: number): Decimal {
    return { units: this.quotient(this.unitsAt(a, scale + b.scale), b.units), scale }
  }

  remainder(a: Decimal, b: Decimal, scale: number): Decimal {
    return this.subtract(a, this.multiply(this.divide(a, b, scale), b, Math.max(a.scale, b.scale + scale)))
  }

  power(base: Decimal, exponent: bigint, scale: number): Decimal {
    const count = magnitude(exponent)
    const size = magnitude(base.units)
    if (size > 1n) this.payFor(Number(count) * (size < WORD ? Math.log10(Number(size)) : digitCount(size)))
    const exact = {
      units: base.units ** (size > 1n || !count ? count : 2n - (count % 2n)),
      scale: base.scale * Number(count),
    }
    if (exponent < 0n) return this.divide(ONE, exact, scale)
    return this.rescaled(exact, Math.min(exact.scale, Math.max(scale, base.scale)))
  }

  /** By Newton's method, from above. */
  integerRoot(square: bigint): bigint {
    if (!square) return 0n
    let root = 1n << BigInt(2 * square.toString(16).length)
    for (;;) {
      const next = (root + this.quotient(square, root)) >> 1n
      if (next >= root) return root
      root = next
    }
  }

  squareRoot(value: Decimal, least: number): Decimal {
    if (!value.units) return ZERO
    if (!this.subtract(value, ONE).units) return ONE
    const scale = Math.max(least, value.scale)
    return { units: this.integerRoot(this.unitsAt(value, 2 * scale)), scale }
  }

  significantDigits({ units, scale }: Decimal): number {
    this.payFor(digitCount(units))
    return Math.max(String(magnitude(units)).length, scale)
  }
}
