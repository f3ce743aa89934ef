// Mathematical functions to the precision of a `long double`, summed as series in fixed point.
import { bitLength, type Extended, rounded, toExtended } from './extended.ts'
import { type Float, type Numeric, toDouble } from './numbers.ts'

const BITS = 256n
const ONE = 1n << BITS
/** Outside this range fixed point has too few bits, and doubles are used instead. */
const [SMALLEST, LARGEST] = [1e-20, 1e30]

const times = (a: bigint, b: bigint): bigint => (a * b) / ONE
const over = (a: bigint, b: bigint): bigint => (a * ONE) / b

/** The sum of a series, from its first term and the way to each next one. */
function series(first: bigint, next: (term: bigint, index: bigint) => bigint): bigint {
  let total = 0n
  for (let term = first, index = 1n; term !== 0n; term = next(term, index++)) total += term
  return total
}

function squareRoot(x: bigint): bigint {
  const scaled = x * ONE
  let root = 1n << BigInt((bitLength(scaled) >> 1) + 1)
  while (root > 0n && root > scaled / root) root = (root + scaled / root) >> 1n
  return root
}

/** x + sign·x³/3 + x⁵/5 …: the inverse tangent, or the hyperbolic one. */
const oddPowers = (x: bigint, sign: bigint): bigint =>
  series(x, (term, n) => (sign * times(term, times(x, x)) * (2n * n - 1n)) / (2n * n + 1n))

const logOfTwo = (): bigint => 2n * oddPowers(ONE / 3n, 1n)

function logarithm(x: bigint): bigint {
  const twos = BigInt(bitLength(x)) - BITS - 1n
  const reduced = x >> twos
  return twos * logOfTwo() + 2n * oddPowers(over(reduced - ONE, reduced + ONE), 1n)
}

function exponential(x: bigint): bigint {
  if (x < 0n) return over(ONE, exponential(-x))
  return series(ONE, (term, n) => times(term, x) / n)
}

function arcTangent(x: bigint): bigint {
  const halved = (value: bigint): bigint => over(value, ONE + squareRoot(ONE + times(value, value)))
  return 4n * oddPowers(halved(halved(x)), -1n)
}

function wave(x: bigint, offset: 0n | 1n): bigint {
  const angle = x % (8n * arcTangent(ONE))
  const step = (term: bigint, n: bigint): bigint =>
    -times(term, times(angle, angle)) / ((2n * n + offset - 1n) * (2n * n + offset))
  return series(offset ? angle : ONE, step)
}

const arcSine = (x: bigint): bigint => 2n * arcTangent(over(x, ONE + squareRoot(ONE - times(x, x))))

const FUNCTIONS = new Map<string, (x: bigint, y: bigint) => bigint>([
  ['sqrt', squareRoot],
  ['hypot', (x, y) => squareRoot(times(x, x) + times(y, y))],
  ['exp', exponential],
  ['exp2', (x) => exponential(times(x, logOfTwo()))],
  ['log', logarithm],
  ['log2', (x) => over(logarithm(x), logOfTwo())],
  ['log10', (x) => over(logarithm(x), logarithm(10n * ONE))],
  ['cbrt', (x) => (x < 0n ? -1n : 1n) * exponential(logarithm(x < 0n ? -x : x) / 3n)],
  ['pow', (x, y) => (x < 0n && (y / ONE) % 2n ? -1n : 1n) * exponential(times(y, logarithm(x < 0n ? -x : x)))],
  ['sin', (x) => wave(x, 1n)],
  ['cos', (x) => wave(x, 0n)],
  ['tan', (x) => over(wave(x, 1n), wave(x, 0n))],
  ['atan', arcTangent],
  ['atan2', (y, x) => 2n * arcTangent(over(y, squareRoot(times(x, x) + times(y, y)) + x))],
  ['asin', arcSine],
  ['acos', (x) => 2n * arcTangent(ONE) - arcSine(x)],
  ['sinh', (x) => (exponential(x) - exponential(-x)) / 2n],
  ['cosh', (x) => (exponential(x) + exponential(-x)) / 2n],
  ['tanh', (x) => over(exponential(2n * x) - ONE, exponential(2n * x) + ONE)],
])

/** The function's value, given its value as a double. Absent where that has to do. */
export function refine(name: string, args: Numeric[], approximate: number): Float | undefined {
  const compute = FUNCTIONS.get(name)
  const inRange = (value: number): boolean => Math.abs(value) > SMALLEST && Math.abs(value) < LARGEST
  if (!compute || !inRange(approximate) || !args.every((arg) => inRange(toDouble(arg)))) return undefined
  if (name === 'tanh' && Math.abs(approximate) === 1) return undefined
  const [x, y = 0n] = args.map((arg) => {
    const { mantissa, exponent } = toExtended(arg) as Extended
    return mantissa << (BigInt(exponent) + BITS)
  })
  const outsideDomain = (name === 'asin' || name === 'acos') && times(x, x) > ONE
  return outsideDomain ? undefined : rounded(compute(x, y), -Number(BITS))
}
