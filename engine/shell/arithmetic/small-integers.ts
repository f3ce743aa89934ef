// Operators on integers that fit a double, which is nearly all that scripts compute with.
import type { Evaluation } from './evaluation.ts'
import type { Numeric } from './numbers.ts'
import { applyBinary, fit, type OperatorSite } from './operators.ts'

/** `calculateSmall` knows each by its position here. */
const SMALL_OPERATORS = ['+', '-', '*', '/', '%', '<', '<=', '>', '>=', '==', '!=', '&', '|', '^', '<<', '>>']

/** The result for safe integers, as far as doubles give it exactly; NaN where they may not. */
function calculateSmall(code: number, a: number, b: number): number {
  switch (code) {
    case 0:
      return a + b
    case 1:
      return a - b
    case 2:
      return a * b
    case 3:
      return (a - (a % b)) / b
    case 4:
      return a % b
    case 5:
      return a < b ? 1 : 0
    case 6:
      return a <= b ? 1 : 0
    case 7:
      return a > b ? 1 : 0
    case 8:
      return a >= b ? 1 : 0
    case 9:
      return a === b ? 1 : 0
    case 10:
      return a !== b ? 1 : 0
  }
  if (code === 11 && a >= 0 && b >= 0 && (a < 2 ** 32 || b < 2 ** 32)) return (a & b) >>> 0
  if ((a | 0) !== a || (b | 0) !== b) return Number.NaN
  if (code === 11) return a & b
  if (code === 12) return a | b
  if (code === 13) return a ^ b
  if (code < 0 || b < 0 || b > 31) return Number.NaN
  return code === 14 ? a * 2 ** b : a >> b
}

export function compileOperator(
  site: OperatorSite,
): (evaluation: Evaluation, left: Numeric, right: Numeric) => Numeric {
  const code = SMALL_OPERATORS.indexOf(site.operator)
  return (evaluation, left, right) => {
    if (
      typeof left === 'number' &&
      typeof right === 'number' &&
      !evaluation.unsigned &&
      (code !== 3 || !evaluation.shell.options.forcefloat)
    ) {
      const result = calculateSmall(code, left, right)
      if ((result | 0) === result) return result | 0
      if (Number.isSafeInteger(result)) return fit(evaluation, result)
    }
    return applyBinary(evaluation, site, left, right)
  }
}
