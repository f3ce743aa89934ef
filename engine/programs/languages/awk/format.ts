// awk's `printf` formats, and numbers as text.
import type { Bytes } from '../../../text/bytes.ts'
import { formatFloat } from '../../../text/float-format.ts'
import { characterCount, characterSize, characters, fromCodePoint } from '../../../text/utf8.ts'
import type { Runtime } from './runtime.ts'
import { isNumeric, toNumber, type Value } from './values.ts'

const DIRECTIVE = /%(\d+\$)?([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hjlLtz]?(.?)/sy
const RADIXES: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 }
const WORK_PER_DIRECTIVE = 24
const WORK_PER_FLOAT = 300

interface Directive {
  flags: string
  width: number
  precision: number | undefined
  conversion: string
}

const nameOfSpecial = (value: number): Bytes => (Number.isNaN(value) ? '-nan' : value > 0 ? '+inf' : '-inf')

function padded(text: Bytes, { flags, width }: Directive, length = text.length): Bytes {
  const padding = ' '.repeat(Math.max(0, width - length))
  return flags.includes('-') ? text + padding : padding + text
}

function paddedNumber(prefix: Bytes, digits: Bytes, directive: Directive, allowsZeros: boolean): Bytes {
  const { flags, width } = directive
  const usesZeros = allowsZeros && flags.includes('0') && !flags.includes('-')
  return padded(prefix + (usesZeros ? digits.padStart(width - prefix.length, '0') : digits), directive)
}

const signOf = (isNegative: boolean, { flags }: Directive): Bytes =>
  isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''

function floatField(runtime: Runtime, value: number, directive: Directive): Bytes {
  runtime.io.budget.work(WORK_PER_FLOAT + Math.abs(Math.log2(Math.abs(value) || 1)) * 4)
  const text = formatFloat(value, directive.conversion, directive.precision, directive.flags.includes('#'))
  return paddedNumber(signOf(text[0] === '-', directive), text.replace(/^-/, ''), directive, true)
}

function integerField(runtime: Runtime, value: number, directive: Directive): Bytes {
  const { flags, precision, conversion } = directive
  const whole = Math.trunc(value)
  const isSigned = conversion === 'd' || conversion === 'i'
  if (!isSigned && (whole >= 2 ** 64 || whole < -(2 ** 63)))
    return floatField(runtime, value, { ...directive, conversion: 'g' })
  const magnitude = isSigned ? Math.abs(whole) : whole < 0 ? BigInt.asUintN(64, BigInt(whole)) : whole
  const exact = (magnitude > Number.MAX_SAFE_INTEGER ? BigInt(magnitude) : magnitude).toString(RADIXES[conversion])
  const digits = precision === 0 && !whole ? '' : exact.padStart(precision ?? 0, '0')
  const marker = conversion === 'o' ? (digits[0] === '0' ? '' : '0') : RADIXES[conversion] === 16 && whole ? '0x' : ''
  const prefix = isSigned ? signOf(whole < 0, directive) : flags.includes('#') ? marker : ''
  return paddedNumber(prefix, digits, directive, precision === undefined)
}

function characterOf(runtime: Runtime, value: Value): Bytes {
  if (!isNumeric(value)) {
    const text = runtime.text(value)
    return text.slice(0, runtime.utf8 ? characterSize(text, 0) : 1) || '\0'
  }
  const code = toNumber(value) | 0
  const isCharacter = runtime.utf8 && code >= 0 && (code < 0xd800 || code > 0xdfff)
  return isCharacter ? fromCodePoint(code) : String.fromCharCode(code & 255)
}

function field(runtime: Runtime, value: Value, directive: Directive): Bytes {
  const { conversion, precision, width } = directive
  if (conversion === 'c') return padded(characterOf(runtime, value), directive, 1)
  if (conversion === 's') {
    const whole = runtime.text(value)
    const text =
      precision === undefined
        ? whole
        : characters(whole.slice(0, 4 * precision), runtime.utf8)
            .slice(0, precision)
            .join('')
    return width ? padded(text, directive, characterCount(runtime.scanned(text), runtime.utf8)) : text
  }
  const number = toNumber(value)
  const text = !Number.isFinite(number)
    ? padded(nameOfSpecial(number), directive)
    : (conversion in RADIXES ? integerField : floatField)(runtime, number, directive)
  return conversion < 'a' ? text.toUpperCase() : text
}

export function format(runtime: Runtime, template: Bytes, values: Value[]): Bytes {
  const { budget } = runtime.io
  let result = ''
  let end = 0
  let used = 0
  let isPositional: boolean | undefined

  function take(position: Bytes | undefined, column: number): Value {
    isPositional ??= position !== undefined
    if (isPositional !== (position !== undefined)) runtime.fatal("fatal: must use `count$' on all formats or none")
    const value = values[position ? Number.parseInt(position, 10) - 1 : used++]
    if (value !== undefined) return value
    const pointer = `${' '.repeat(column)}^ ran out for this one`
    return runtime.fatal(`not enough arguments to satisfy format string\n\t\`${template}'\n\t${pointer}`)
  }

  for (let start = template.indexOf('%'); start >= 0; start = template.indexOf('%', end)) {
    DIRECTIVE.lastIndex = start
    const [all, position, flags, widthText, precisionText, conversion] = DIRECTIVE.exec(template) as string[]
    result += template.slice(end, start)
    end = start + all.length
    budget.work(WORK_PER_DIRECTIVE)
    if (!/[cdiouxXeEfFgGaAs]/.test(conversion)) {
      result += conversion === '%' ? '%' : all
      continue
    }
    const amount = (text: Bytes): number =>
      text === '*' ? Math.trunc(toNumber(take(undefined, start + all.indexOf('*')))) || 0 : Number(text)
    const width = amount(widthText)
    const precision = precisionText === undefined ? -1 : amount(precisionText)
    const size = Math.abs(width) + (conversion === 's' ? 0 : Math.max(precision, 0))
    budget.checkSize(result.length + size)
    budget.work(size / 4)
    result += field(runtime, take(position, end - 1), {
      flags: width < 0 ? `${flags}-` : flags,
      width: Math.abs(width),
      precision: precision < 0 ? undefined : precision,
      conversion,
    })
  }
  budget.checkSize(result.length)
  return result + runtime.scanned(template).slice(end)
}

/** A number by CONVFMT or OFMT, which a whole number does not need. */
export function formatNumber(runtime: Runtime, value: number, template: Bytes): Bytes {
  if (!Number.isFinite(value)) return nameOfSpecial(value)
  if (Number.isInteger(value)) {
    runtime.io.budget.work(WORK_PER_FLOAT)
    return String(BigInt(value))
  }
  // Formatting it as a string would come straight back here.
  return format(runtime, /%[^a-z]*[hjltz]?s/.test(template) ? '%.6g' : template, [value])
}
