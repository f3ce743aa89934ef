// What a variable's attributes do to a value on its way in.

import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { formatFloat } from '../../text/float-format.ts'
import { lowerCase, upperCase } from '../../text/unicode.ts'
import { characterSize, characters } from '../../text/utf8.ts'
import { Evaluation } from '../arithmetic/evaluation.ts'
import { formatInBase, formatNumber } from '../arithmetic/format.ts'
import { Float, type Numeric, normalize, toDouble, truncate } from '../arithmetic/numbers.ts'
import { evaluateArithmetic, programFor } from '../arithmetic/programs.ts'
import { compileOperator } from '../arithmetic/small-integers.ts'
import type { Shell } from '../shell.ts'
import { refuseAssignment } from './refusal.ts'
import {
  CAPITALIZED,
  ENUMERATED,
  type Exact,
  FIXED_POINT,
  FLOAT,
  type Format,
  INTEGER,
  JUSTIFIED,
  LEFT_JUSTIFIED,
  LONG,
  LOWER_CASE,
  NUMERIC,
  SHORT,
  UNSIGNED,
  UPPER_CASE,
  type Variable,
  ZERO_FILLED,
} from './variable.ts'

export type Type = Pick<Variable, 'attributes' | 'format'> & { readonly name?: Bytes }

export interface Converted {
  readonly text: Bytes
  readonly exact?: Exact
  /** The variable's format, where the value has settled its width or base. */
  readonly format?: Format
}

const DEFAULT_PRECISION = 10

/** `previous` is what the value is appended or added to. */
export function convert(shell: Shell, type: Type, text: Bytes, previous?: Exact): Task<Converted> {
  if (type.attributes & ENUMERATED) return enumerated(shell, type, type.format?.values?.indexOf(text) ?? -1, text)
  if (!(type.attributes & NUMERIC)) return formatText(shell, type, `${previous ?? ''}${text}`)
  if (typeof previous === 'string' && !shell.rules.appendingToIntegerAdds) return convert(shell, type, previous + text)
  const { template, run, operands } = programFor(shell, text)
  const evaluation = new Evaluation(shell, template, 'assignment', undefined, operands)
  const start = typeof previous === 'object' ? previous : evaluateArithmetic(shell, previous || '0', 'assignment')
  return chain(start, (base) =>
    chain(run(evaluation), (value) => {
      const sum =
        previous === undefined
          ? value
          : compileOperator({ operator: '+', rightAt: 0, nextAt: 0 })(evaluation, base, value)
      return convertNumber(shell, type, sum, evaluation.outputBase?.base ?? evaluation.lastBase)
    }),
  )
}

/** `writtenBase` is the base that the number was written in, or 0. */
export function convertNumber(shell: Shell, type: Type, value: Numeric, writtenBase = 0): Converted {
  const { attributes } = type
  if (attributes & ENUMERATED) return enumerated(shell, type, Number(truncate(value)), formatNumber(shell, value))
  if (attributes & FLOAT) {
    const exact = attributes & LONG && value instanceof Float ? value : new Float(toDouble(value))
    return { ...formatText(shell, type, floatText(shell, type, exact.value)), exact }
  }
  if (!(attributes & INTEGER)) return formatText(shell, type, formatNumber(shell, value))
  const adopts = writtenBase && !type.format?.base && shell.rules.integersAdoptBase
  const format = adopts ? { ...type.format, base: writtenBase } : type.format
  let whole = truncate(value)
  if (attributes & UNSIGNED)
    whole = BigInt.asUintN(attributes & LONG ? 64 : attributes & SHORT ? 16 : 32, BigInt(whole))
  else if (attributes & SHORT) whole = BigInt.asIntN(16, BigInt(whole))
  else if (!(attributes & LONG) && (Number(whole) | 0) !== whole && shell.rules.integerVariablesHave32Bits)
    whole = Number(BigInt.asIntN(32, BigInt(whole)))
  if (!format) return { text: `${whole}` }
  const text = formatInBase(shell, whole, { base: format.base ?? 10, prefixed: true, group: 0 })
  return {
    ...formatText(shell, { attributes: attributes & (JUSTIFIED | INTEGER | UPPER_CASE), format }, text),
    exact: `${whole}`,
  }
}

/** zsh writes an integer's base as the options of the moment say. */
export function reformatIntegers(shell: Shell): void {
  for (const variable of shell.variables.visible()) {
    const { attributes, format, exact } = variable
    if (attributes & INTEGER && format?.base && format.base !== 10 && typeof exact === 'string')
      shell.variables.update(variable, { value: convertNumber(shell, variable, normalize(BigInt(exact))).text })
  }
}

function enumerated(shell: Shell, { name, format }: Type, position: number, given: Bytes): Converted {
  const text = format?.values?.[position] ?? refuseAssignment(shell, shell.messages.notInEnumeration(name ?? '', given))
  return { text, exact: `${position}` }
}

function floatText(shell: Shell, { attributes, format }: Type, value: number): Bytes {
  if (!Number.isFinite(value)) return shell.messages.nonFiniteNumber(value)
  const precision = format?.precision ?? DEFAULT_PRECISION
  shell.budget.checkSize(precision)
  if (attributes & FIXED_POINT) return formatFloat(value, 'f', precision)
  if (shell.rules.arithmeticFloats === 'extended') return formatFloat(value, 'g', precision)
  return formatFloat(value, 'e', Math.max(0, precision - 1))
}

function formatText(shell: Shell, { attributes, format }: Type, original: Bytes): Converted {
  const { utf8 } = shell.variables
  let text = original
  shell.budget.work(text.length)
  if (attributes & (LOWER_CASE | CAPITALIZED)) text = lowerCase(text, utf8)
  if (attributes & UPPER_CASE) text = upperCase(text, utf8)
  if (attributes & CAPITALIZED) {
    const size = utf8 ? characterSize(text, 0) : 1
    text = upperCase(text.slice(0, size), utf8) + text.slice(size)
  }
  const width = attributes & JUSTIFIED ? format?.width || characters(text, utf8).length : 0
  if (width) text = justify(shell, text, attributes, width)
  const exact = text !== original && shell.rules.formatsApplyWhenRead ? original : undefined
  return { text, exact, format: width && width !== format?.width ? { ...format, width } : format }
}

function justify(shell: Shell, text: Bytes, attributes: number, width: number): Bytes {
  shell.budget.checkSize(width)
  const split = (part: Bytes): Bytes[] => characters(part, shell.variables.utf8)
  const unindented = text.replace(/^[ \t]+/, '')
  if (attributes & LEFT_JUSTIFIED) {
    const kept = split(attributes & ZERO_FILLED ? unindented.replace(/^0+/, '') : unindented).slice(0, width)
    return kept.join('') + ' '.repeat(width - kept.length)
  }
  const kept = split(shell.rules.formatsApplyWhenRead ? text : unindented.trimEnd()).slice(-width)
  const shown = kept.join('')
  const missing = width - kept.length
  if (!(attributes & ZERO_FILLED)) return ' '.repeat(missing) + shown
  const lead = attributes & NUMERIC ? /^-?(\d+#)?/.exec(shown)?.[0] : ''
  const isNumber = lead || /^\d/.test(shown) || shell.rules.zeroFillsAnyText
  return isNumber ? lead + '0'.repeat(missing) + shown.slice(lead?.length) : ' '.repeat(missing) + shown
}
