// Shell arithmetic.
export type { ArithmeticContext } from './evaluation.ts'
export { formatNumber } from './format.ts'
export { Float, type Integer, isZero, type Numeric, toDouble, toInteger, truncate } from './numbers.ts'
export { evaluateArithmetic } from './programs.ts'
export { compileArithmetic } from './words.ts'
