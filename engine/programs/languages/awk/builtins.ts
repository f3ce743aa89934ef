// The table of awk's built-in functions that never wait, and those of them that work on arrays, types and times.
import type { Bytes } from '../../../text/bytes.ts'
import { strftime } from '../../../text/time.ts'
import { civilSeconds } from '../../../text/time-calendar.ts'
import { momentOf, parseZone } from '../../../text/time-zone.ts'
import { orderedKeys } from './array-sort.ts'
import { NUMBER_BUILTINS } from './builtins-number.ts'
import { PATTERN_BUILTINS } from './builtins-pattern.ts'
import { STRING_BUILTINS } from './builtins-string.ts'
import type { Compiled, ExpressionCompiler } from './compile-expression.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray, type Element } from './storage.ts'
import { constant, type Expression } from './tree.ts'
import { UNSET, type Value } from './values.ts'

export type Builtin = (compiler: ExpressionCompiler, operands: Expression[], name: string) => Compiled<Value>

export const DEFAULT_TIME_FORMAT = '%a %b %e %H:%M:%S %Z %Y'
const WORK_PER_DATE = 200

function typeName(element: Element | undefined): Bytes {
  if (element === undefined) return 'untyped'
  if (element instanceof AwkArray) return 'array'
  if (typeof element !== 'object') return typeof element
  return element === UNSET ? 'unassigned' : element.isNumeric ? 'strnum' : 'string'
}

const sortArray: Builtin = (compiler, [from, to = from, how], name) => {
  const { runtime, references } = compiler
  const source = references.array(from, `${name}: first argument is not an array`)
  const destination = references.array(to, `${name}: second argument is not an array`)
  const order = compiler.text(how ?? constant(''))
  return () => {
    const array = source()
    const keys = orderedKeys(runtime, array, order() || (name === 'asort' ? '@val_type_asc' : '@ind_str_asc'))
    const sorted = keys.map((key) => (name === 'asort' ? array.get(key) : String(key)))
    if (sorted.some((element) => element instanceof AwkArray)) runtime.io.unsupported('sorting arrays of arrays')
    destination().fill(sorted)
    return keys.length
  }
}

function zoneName(runtime: Runtime): Bytes | undefined {
  const zone = runtime.array(runtime.global('ENVIRON')).elements.get('TZ')
  return zone === undefined || zone instanceof AwkArray ? undefined : runtime.text(zone)
}

const formatTime: Builtin = (compiler, [template = constant(DEFAULT_TIME_FORMAT), moment, universal = constant(0)]) => {
  const { runtime } = compiler
  const [text, isUniversal] = [compiler.text(template), compiler.test(universal)]
  const findSeconds = moment ? compiler.integer(moment) : (): number => runtime.seconds
  return () => {
    const [format, seconds] = [text(), findSeconds()]
    runtime.io.budget.work(WORK_PER_DATE)
    if (!(Math.abs(seconds) < 2 ** 55)) return ''
    return strftime(format, seconds * 1000, isUniversal() ? 'GMT' : zoneName(runtime), runtime.io.budget)
  }
}

const makeTime: Builtin = (compiler, [specification, universal = constant(0)]) => {
  const { runtime } = compiler
  const [text, isUniversal] = [compiler.text(specification), compiler.test(universal)]
  return () => {
    runtime.io.budget.work(WORK_PER_DATE)
    const numbers = /^(?:\s*[-+]?\d{1,10}(?!\d)){6,7}/.exec(text())?.[0].match(/[-+]?\d+/g)
    if (!numbers) return -1
    const [year, month, day, hour, minute, second, daylight = -1] = numbers.map(Number)
    const wall = civilSeconds({ year, month, day, hour, minute, second })
    return isUniversal() ? wall : momentOf(parseZone(zoneName(runtime)), wall, daylight < 0 ? undefined : daylight > 0)
  }
}

const OTHER_BUILTINS: Record<string, Builtin> = {
  asort: sortArray,
  asorti: sortArray,
  isarray({ references }, [operand]) {
    const element = references.anything(operand)
    return () => Number(element() instanceof AwkArray)
  },
  typeof({ references }, [operand]) {
    const element = references.anything(operand)
    return () => typeName(element())
  },
  mktime: makeTime,
  strftime: formatTime,
  systime:
    ({ runtime }) =>
    () =>
      runtime.seconds,
}

export function compileBuiltin(compiler: ExpressionCompiler, name: string, operands: Expression[]): Compiled<Value> {
  const builtin = STRING_BUILTINS[name] ?? PATTERN_BUILTINS[name] ?? NUMBER_BUILTINS[name] ?? OTHER_BUILTINS[name]
  return builtin(compiler, operands, name)
}
