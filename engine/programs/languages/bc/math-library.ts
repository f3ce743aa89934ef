// The functions of `bc -l`, summed as series with spare digits and then cut off at the scale.
import { type Arithmetic, type Decimal, magnitude, ONE, whole, ZERO } from './decimal.ts'

const SPARE_DIGITS = 20

/** Numbers as whole multiples of `10 ** -scale`. */
class FixedPoint {
  readonly one: bigint

  constructor(
    private readonly arithmetic: Arithmetic,
    readonly scale: number,
  ) {
    this.one = arithmetic.tenTo(scale)
  }

  from(value: Decimal): bigint {
    return this.arithmetic.unitsAt(value, this.scale)
  }

  cut(units: bigint, scale: number): Decimal {
    return this.arithmetic.rescaled({ units, scale: this.scale }, scale)
  }

  times(a: bigint, b: bigint): bigint {
    return this.arithmetic.quotient(this.arithmetic.product(a, b), this.one)
  }

  over(a: bigint, b: bigint): bigint {
    return this.arithmetic.quotient(this.arithmetic.product(a, this.one), b)
  }

  root(value: bigint): bigint {
    return this.arithmetic.integerRoot(value * this.one)
  }

  /** A series in which each term is the one before, times `ratio` and divided by `divisor`. */
  series(first: bigint, ratio: bigint, divisor: (index: bigint) => bigint): bigint {
    let sum = 0n
    for (let term = first, index = 1n; term; term = this.times(term, ratio) / divisor(index++)) sum += term
    return sum
  }

  /** `x + sign * x^3 / 3 + x^5 / 5 ...`: the inverse tangent, or with a positive sign the hyperbolic one. */
  oddPowers(x: bigint, sign: bigint): bigint {
    const ratio = sign * this.times(x, x)
    let sum = 0n
    for (let power = x, divisor = 1n; power; power = this.times(power, ratio), divisor += 2n) sum += power / divisor
    return sum
  }
}

function arctangent(arithmetic: Arithmetic, [x]: Decimal[], scale: number): Decimal {
  const fixed = new FixedPoint(arithmetic, scale + SPARE_DIGITS)
  let tangent = fixed.from(x)
  let factor = 1n
  for (; magnitude(tangent) * 8n > fixed.one; factor *= 2n)
    tangent = fixed.over(tangent, fixed.one + fixed.root(fixed.one + fixed.times(tangent, tangent)))
  return fixed.cut(factor * fixed.oddPowers(tangent, -1n), scale)
}

/** Like bc's, it takes away half turns with a value of pi that is only a little finer than the scale. */
function sine(arithmetic: Arithmetic, [x]: Decimal[], scale: number): Decimal {
  const fixed = new FixedPoint(arithmetic, scale + SPARE_DIGITS)
  const halfTurn = 4n * fixed.from(arctangent(arithmetic, [ONE], Math.floor(1.1 * scale) + 2))
  const size = magnitude(fixed.from(x))
  const halfTurns = arithmetic.quotient(size + halfTurn / 2n, halfTurn)
  const angle = (size - halfTurns * halfTurn) * (halfTurns % 2n ? -1n : 1n) * (x.units < 0n ? -1n : 1n)
  return fixed.cut(
    fixed.series(angle, -fixed.times(angle, angle), (index) => 2n * index * (2n * index + 1n)),
    scale,
  )
}

function cosine(arithmetic: Arithmetic, [x]: Decimal[], scale: number): Decimal {
  const finer = Math.floor(1.2 * scale)
  if (!x.units) return arithmetic.rescaled(ONE, scale)
  const quarterTurn = arithmetic.multiply(arctangent(arithmetic, [ONE], finer), whole(2), finer)
  return arithmetic.rescaled(sine(arithmetic, [arithmetic.add(x, quarterTurn)], finer), scale)
}

function exponential(arithmetic: Arithmetic, [x]: Decimal[], scale: number): Decimal {
  const digits = Math.ceil(Math.abs(arithmetic.integerPart(x)) * Math.LOG10E)
  const fixed = new FixedPoint(arithmetic, scale + SPARE_DIGITS + digits)
  const halvings = Math.ceil(Math.log2(digits + 1)) + 4
  let result = fixed.series(fixed.one, magnitude(fixed.from(x)) >> BigInt(halvings), (index) => index)
  for (let count = 0; count < halvings; count++) result = fixed.times(result, result)
  return fixed.cut(x.units < 0n ? fixed.over(fixed.one, result) : result, scale)
}

function logarithm(arithmetic: Arithmetic, [x]: Decimal[], scale: number): Decimal {
  if (x.units <= 0n) return arithmetic.rescaled(whole(1n - arithmetic.tenTo(scale)), scale)
  const fixed = new FixedPoint(arithmetic, scale + SPARE_DIGITS + x.scale)
  let near = fixed.from(x)
  let factor = 2n
  for (; magnitude(near - fixed.one) * 4n > fixed.one; factor *= 2n) near = fixed.root(near)
  return fixed.cut(factor * fixed.oddPowers(fixed.over(near - fixed.one, near + fixed.one), 1n), scale)
}

function bessel(arithmetic: Arithmetic, [n, x = ZERO]: Decimal[], scale: number): Decimal {
  const signedOrder = arithmetic.unitsAt(n, 0)
  const order = magnitude(signedOrder)
  const fixed = new FixedPoint(arithmetic, scale + SPARE_DIGITS + Math.abs(arithmetic.integerPart(x)))
  const half = fixed.from(x) / (signedOrder < 0n ? -2n : 2n)
  let first = fixed.one
  for (let index = 1n; index <= order && first; index++) first = fixed.times(first, half) / index
  return fixed.cut(
    fixed.series(first, -fixed.times(half, half), (index) => index * (index + order)),
    scale,
  )
}

export interface LibraryFunction {
  parameterCount: number
  compute(arithmetic: Arithmetic, values: Decimal[], scale: number): Decimal
}

export const MATH_LIBRARY: ReadonlyMap<string, LibraryFunction> = new Map([
  ['a', { parameterCount: 1, compute: arctangent }],
  ['c', { parameterCount: 1, compute: cosine }],
  ['e', { parameterCount: 1, compute: exponential }],
  ['j', { parameterCount: 2, compute: bessel }],
  ['l', { parameterCount: 1, compute: logarithm }],
  ['s', { parameterCount: 1, compute: sine }],
])
