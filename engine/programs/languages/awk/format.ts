// awk's `printf` formats, and numbers as text.
import type { Bytes } from '../../../text/bytes.ts'
import { toBinaryFloat } from '../../../text/float-format.ts'
import { type Field, floatField, integerField, isSignedConversion, stringField } from '../../../text/printf-fields.ts'
import { characterSize, fromCodePoint } from '../../../text/utf8.ts'
import type { Runtime } from './runtime.ts'
import { isNumeric, toNumber, type Value } from './values.ts'

const DIRECTIVE = /%(\d+\$)?([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hjlLtz]?(.?)/sy
const LONGEST_CHARACTER = 4
const WORK_PER_DIRECTIVE = 24
const WORK_PER_FLOAT = 300

const nameOfSpecial = (value: number): Bytes => (Number.isNaN(value) ? '-nan' : value > 0 ? '+inf' : '-inf')

function numberField(runtime: Runtime, value: number, field: Field): Bytes {
  const { conversion } = field
  if (!Number.isFinite(value)) {
    const name = nameOfSpecial(value)
    return stringField(conversion < 'a' ? name.toUpperCase() : name, { ...field, precision: undefined })
  }
  const isInteger = 'diouxX'.includes(conversion)
  const whole = Math.trunc(value)
  if (isInteger && Number.isSafeInteger(whole)) return integerField(whole, field)
  runtime.io.budget.work(WORK_PER_FLOAT + Math.abs(Math.log2(Math.abs(value) || 1)) * 4)
  const fits = isSignedConversion(conversion) || (whole < 2 ** 64 && whole >= -(2 ** 63))
  if (isInteger && fits) return integerField(BigInt(whole), field)
  return floatField(toBinaryFloat(value), isInteger ? { ...field, conversion: 'g' } : field)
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

function formatValue(runtime: Runtime, value: Value, field: Field): Bytes {
  const { conversion, precision } = field
  if (conversion === 'c')
    return stringField(characterOf(runtime, value), { ...field, precision: undefined }, runtime.utf8)
  if (conversion !== 's') return numberField(runtime, toNumber(value), field)
  const text =
    precision === undefined ? runtime.text(value) : runtime.text(value).slice(0, LONGEST_CHARACTER * precision)
  if (field.width || precision) runtime.io.budget.work(text.length)
  return stringField(text, field, runtime.utf8)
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
    result += formatValue(runtime, take(position, end - 1), {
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
