// The mathematical functions of zsh and ksh.

import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { callFunction as callShellFunction } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import type { Evaluation } from './evaluation.ts'
import { rounded, toExtended } from './extended.ts'
import { refine } from './extended-functions.ts'
import { formatNumber } from './format.ts'
import { Float, type Numeric, toDouble, truncate } from './numbers.ts'
import { applyUnary } from './operators.ts'

const WORK_PER_REFINEMENT = 16_384

const roundHalfAway = (x: number): number => Math.sign(x) * Math.round(Math.abs(x))
const roundHalfEven = (x: number): number => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))

type Table = Record<string, (x: number, y: number) => number>

const COMMON: Table = {
  acos: (x) => Math.acos(x),
  acosh: (x) => Math.acosh(x),
  asin: (x) => Math.asin(x),
  asinh: (x) => Math.asinh(x),
  atan: (x) => Math.atan(x),
  atanh: (x) => Math.atanh(x),
  cbrt: (x) => Math.cbrt(x),
  ceil: (x) => Math.ceil(x),
  copysign: (x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x)),
  cos: (x) => Math.cos(x),
  cosh: (x) => Math.cosh(x),
  exp: (x) => Math.exp(x),
  expm1: (x) => Math.expm1(x),
  fabs: (x) => Math.abs(x),
  float: (x) => x,
  floor: (x) => Math.floor(x),
  fmod: (x, y) => x % y,
  hypot: (x, y) => Math.hypot(x, y),
  ldexp: (x, y) => x * 2 ** Math.trunc(y),
  log: (x) => Math.log(x),
  log10: (x) => Math.log10(x),
  log1p: (x) => Math.log1p(x),
  log2: (x) => Math.log2(x),
  rint: roundHalfEven,
  sin: (x) => Math.sin(x),
  sinh: (x) => Math.sinh(x),
  sqrt: (x) => Math.sqrt(x),
  tan: (x) => Math.tan(x),
  tanh: (x) => Math.tanh(x),
}

const KORN: Table = {
  atan2: (y, x) => Math.atan2(y, x),
  exp2: (x) => 2 ** x,
  fdim: (x, y) => Math.max(x - y, 0),
  fmax: (x, y) => Math.max(x, y),
  fmin: (x, y) => Math.min(x, y),
  isfinite: (x) => Number(Number.isFinite(x)),
  isinf: (x) => Number(Math.abs(x) === Infinity),
  isnan: (x) => Number(Number.isNaN(x)),
  nearbyint: roundHalfEven,
  pow: (x, y) => x ** y,
  remainder: (x, y) => x - y * roundHalfEven(x / y),
  round: roundHalfAway,
  signbit: (x) => Number(x < 0 || Object.is(x, -0)),
  trunc: (x) => Math.trunc(x),
}

const NOT_SIMULATED =
  /^(erfc?|[lt]?gamma|[jy][01n]|i?logb|nextafter|nexttoward|scalbn?|signgam|rand48|fma|fpclassify|is(normal|less|greater|subnormal|unordered|zero).*)$/

export interface MathFunction {
  readonly implementation: Bytes
  readonly least: number
  /** Negative for any number. */
  readonly most: number
}

/** Keeps an expression's value where a mathematical function of the script's may need it. */
export function noteResult({ variables }: Shell, task: Task<Numeric>): Task<Numeric> {
  if (!variables.mathFunctions) return task
  return chain(task, (value) => {
    variables.lastNumber = value
    return value
  })
}

function callDeclared(
  evaluation: Evaluation,
  { implementation, least, most }: MathFunction,
  args: Numeric[],
  at: number,
): Task<Numeric> {
  const { shell } = evaluation
  if (args.length < least || (most >= 0 && args.length > most)) evaluation.fail('argument-count', at, implementation)
  const callee = shell.functions.get(implementation) ?? evaluation.fail('unknown-function', at, implementation)
  const words = args.map((arg) => formatNumber(shell, arg))
  return chain(callShellFunction(shell, implementation, callee, words), () => shell.variables.lastNumber)
}

export function callFunction(evaluation: Evaluation, name: string, args: Numeric[], at: number): Task<Numeric> {
  const { shell } = evaluation
  const declared = shell.variables.mathFunctions?.get(name)
  if (declared) return callDeclared(evaluation, declared, args, at)
  const availability = shell.rules.mathFunctions
  const isKorn = availability === 'built-in'
  if (!isKorn && !shell.variables.modules.includes('zsh/mathfunc')) evaluation.fail('unknown-function', at, name)
  if (NOT_SIMULATED.test(name)) shell.unsupported(`the mathematical function ${name}`)
  if (args.length === 1 && name === 'int') return truncate(args[0])
  if (args.length === 1 && (name === 'abs' || (name === 'fabs' && isKorn)))
    return toDouble(args[0]) < 0 ? applyUnary(evaluation, '-', args[0], at) : args[0]
  const table = isKorn && Object.hasOwn(KORN, name) ? KORN : COMMON
  if (!Object.hasOwn(table, name) && name !== 'int' && name !== 'abs') evaluation.fail('unknown-function', at, name)
  const compute = name === 'atan' && args.length === 2 && !isKorn ? KORN.atan2 : table[name]
  if (compute?.length !== args.length) evaluation.fail('argument-count', at, name)
  const approximate = compute(toDouble(args[0]), toDouble(args[1] ?? 0))
  return isKorn ? inExtendedPrecision(evaluation, name, args, approximate) : new Float(approximate)
}

function inExtendedPrecision({ shell }: Evaluation, name: string, args: Numeric[], approximate: number): Float {
  const chosen = /^(float|fmax|fmin)$/.test(name) ? args.find((arg) => toDouble(arg) === approximate) : undefined
  const exact = chosen === undefined ? undefined : toExtended(chosen)
  if (exact) return rounded(exact.mantissa, exact.exponent)
  const refined = refine(name, args, approximate)
  if (refined) shell.budget.work(WORK_PER_REFINEMENT)
  return refined ?? new Float(approximate)
}
