// seq: a sequence of numbers. It counts in exact decimals, which is what the real one's long doubles round to.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { LONG_DOUBLE, parseBinaryFloat } from '../../text/float-format.ts'
import { floatField } from '../../text/printf-fields.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import { limitOperands } from './arguments.ts'

const NUMBERS_PER_BATCH = 1024
const WORK_PER_NUMBER = 6
const LARGEST_EXPONENT = 4932

interface Operand {
  /** The value times ten to the power of `precision`. */
  units: bigint
  precision: number
  /** Of the part before the point, as written. */
  width: number
  isInfinite: boolean
}

function readOperand(io: Invocation, written: Bytes): Operand {
  const text = written.replace(/^\s*\+?/, '')
  if (/^-?nan$/i.test(text)) io.failUsage(`invalid ${quote(io, 'not-a-number')} argument: ${quote(io, written)}`)
  const sign = text[0] === '-' ? -1n : 1n
  if (/^-?inf(inity)?$/i.test(text)) return { units: sign, precision: 0, width: 0, isInfinite: true }
  if (/^-?0x[\da-f]+$/i.test(text))
    return { units: sign * BigInt(text.replace('-', '')), precision: 0, width: 0, isInfinite: false }
  const match = /^(-?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text)
  if (!match || Math.abs(Number(match[4] ?? 0)) > LARGEST_EXPONENT || text.length > LARGEST_EXPONENT)
    return io.failUsage(`invalid floating point argument: ${quote(io, written)}`)
  const [, minus, whole, fraction = '', exponent = '0'] = match
  const shift = Number(exponent) - fraction.length
  return {
    units: sign * BigInt(whole + fraction) * 10n ** BigInt(Math.max(shift, 0)),
    precision: Math.max(-shift, 0),
    width: minus.length + Math.max(whole.length + Number(exponent), 1),
    isInfinite: false,
  }
}

/** A negative number ends the options, so mark it as an operand. */
function readOptions(io: Invocation): ParsedOptions {
  const args = [...io.args]
  for (let index = 0; index < args.length && /^-./s.test(args[index]) && args[index] !== '--'; index++) {
    if (/^-[\d.]/.test(args[index])) {
      args.splice(index, 0, '--')
      break
    }
    if (/^(-w*[fs]|--(f|s)[a-z]*)$/.test(args[index])) index++
  }
  return parseOptions(io, { options: 'f|format= s|separator= w|equal-width', stopAtOperand: true }, args)
}

function customFormat(io: Invocation, format: Bytes): (number: Bytes) => Bytes {
  const refuse = (problem: string): never => io.fail(`format ${quote(io, format)} ${problem}`)
  const directives = [...format.matchAll(/%%|%([-+#0 ']*)(\d*)(?:\.(\d*))?L?(.?)/gs)].filter(([all]) => all !== '%%')
  const directive = directives[0] ?? refuse('has no % directive')
  const [all, flags, width, precision, conversion] = directive
  if (!conversion) refuse('ends in %')
  if (!/[efgaEFGA]/.test(conversion)) refuse(`has unknown %${conversion} directive`)
  if (directives.length > 1) refuse('has too many % directives')
  io.budget.checkSize(NUMBERS_PER_BATCH * (Number(width) + Number(precision ?? 0)))
  const before = format.slice(0, directive.index).replaceAll('%%', '%')
  const after = format.slice(directive.index + all.length).replaceAll('%%', '%')
  const digits = precision === undefined ? undefined : Number(precision)
  return (number) => {
    io.budget.work(50 * WORK_PER_NUMBER)
    const { value } = parseBinaryFloat(number, LONG_DOUBLE)
    return before + floatField(value, { flags, width: Number(width), precision: digits, conversion }) + after
  }
}

function zeroPadded(number: Bytes, width: number): Bytes {
  return number[0] === '-' ? `-${number.slice(1).padStart(width - 1, '0')}` : number.padStart(width, '0')
}

function withPoint(units: bigint, precision: number): Bytes {
  if (!precision) return String(units)
  const digits = zeroPadded(String(units), precision + (units < 0n ? 2 : 1))
  return `${digits.slice(0, -precision)}.${digits.slice(-precision)}`
}

/** Gives a function that returns the next numbers each time, and none at the end. */
function batches(first: Operand, step: Operand, last: Operand, precision: number): () => (Bytes | number)[] {
  const scaled = (operand: Operand, to: number): bigint => operand.units * 10n ** BigInt(to - operand.precision)
  const finest = Math.max(precision, last.precision)
  const span = last.isInfinite ? last.units : scaled(last, finest) - scaled(first, finest)
  const stride = scaled(step, precision)
  let left = last.isInfinite ? Infinity : Number(span / scaled(step, finest)) + 1
  if (span * stride < 0n) left = 0
  let next = scaled(first, precision)
  return () => {
    const count = Math.min(left, NUMBERS_PER_BATCH)
    const start = next
    left -= count
    next += stride * BigInt(count)
    const numbers: (Bytes | number)[] = []
    const isSmall = !precision && Math.abs(Number(start)) + Math.abs(Number(next)) < Number.MAX_SAFE_INTEGER
    const [from, by] = [Number(start), Number(stride)]
    for (let index = 0; index < count; index++)
      numbers.push(isSmall ? from + by * index : withPoint(start + stride * BigInt(index), precision))
    return numbers
  }
}

export function* seq(io: Invocation): Routine<number> {
  const options = readOptions(io)
  const { operands } = options
  if (!operands.length) io.failUsage('missing operand')
  limitOperands(io, operands, 3)
  const format = options.value('f')
  let decorate = format === undefined ? undefined : customFormat(io, format)
  if (decorate && options.has('w')) io.failUsage('format string may not be specified when printing equal width strings')
  const first = readOperand(io, operands.length > 1 ? operands[0] : '1')
  const step = readOperand(io, operands.length > 2 ? operands[1] : '1')
  if (!step.units) io.failUsage(`invalid Zero increment value: ${quote(io, operands[1])}`)
  const last = readOperand(io, operands[operands.length - 1])
  if (first.isInfinite || step.isInfinite) io.unsupported('an infinite start or increment')
  const precision = Math.max(first.precision, step.precision)
  const width = Math.max(first.width, last.width) + (precision && precision + 1)
  if (options.has('w')) decorate = (number) => zeroPadded(number, width)
  const separator = options.value('s') ?? '\n'
  io.budget.checkSize(separator.length * NUMBERS_PER_BATCH)

  const nextBatch = batches(first, step, last, precision)
  let isStarted = false
  for (let numbers = nextBatch(); numbers.length; numbers = nextBatch()) {
    const text = (decorate ? numbers.map(String).map(decorate) : numbers).join(separator)
    io.budget.work(numbers.length * WORK_PER_NUMBER + text.length)
    io.print(isStarted ? separator + text : text)
    isStarted = true
    if (numbers.length === NUMBERS_PER_BATCH) yield* io.pace()
  }
  if (isStarted) io.print('\n')
  else if (operands.length < 3)
    io.caveat(
      'seq from a larger number',
      "GNU's seq prints nothing when the last number is below the first; macOS's counts down.",
    )
  return 0
}
