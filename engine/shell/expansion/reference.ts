// Reading what a parameter expansion names: a variable, an element, a positional or a special parameter.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { optionLetters } from '../options/index.ts'
import type { Shell } from '../shell.ts'
import { type CompiledSubscript, readElement, readVariable, scalarOf, type Value } from '../variables/index.ts'
import { List, type ParameterValue } from './list.ts'
import type { Expander } from './pieces.ts'

export interface Reference {
  readonly name: Bytes
  readonly subscript: CompiledSubscript | undefined
  /** How messages name it. */
  readonly label: Bytes
  readonly read: Expander<ParameterValue>
}

export const isPositionalList = (name: Bytes): boolean => name === '@' || name === '*'

export const isVariableName = (name: Bytes): boolean => /^[A-Za-z_.\x80-\xff]/.test(name)

export function dollarZero(shell: Shell): Bytes {
  if (!shell.frame) return shell.name
  const meaning = shell.rules.dollarZeroInCalls
  if (meaning === 'script') return shell.name
  if (meaning === 'any-call') return shell.innermost('function', 'source')?.name ?? shell.name
  let frame: Shell['frame'] = shell.frame
  while (frame && !frame.function?.definition.keyword) frame = frame.caller
  return frame?.name ?? shell.name
}

function lastJob(shell: Shell): Bytes | undefined {
  const { lastPid } = shell.jobs
  return lastPid !== undefined ? String(lastPid) : shell.rules.lastJobStartsAtZero ? '0' : undefined
}

const SPECIAL_PARAMETERS = new Map<Bytes, Expander<ParameterValue>>([
  ['@', (shell) => new List(shell.positional, false)],
  ['*', (shell) => new List(shell.positional, true)],
  ['#', (shell) => String(shell.positional.length)],
  ['?', (shell) => String(shell.status)],
  ['$', (shell) => String(shell.startup.pid)],
  ['-', (shell) => optionLetters(shell)],
  ['!', lastJob],
  ['', () => undefined],
])

/** What a variable's name stands for without a subscript. */
export function wholeValue(shell: Shell, value: Value): ParameterValue {
  if (typeof value !== 'object') return value
  return shell.rules.arrayNameMeansAll ? new List(value, true) : scalarOf(value)
}

function allElements(shell: Shell, value: Value, star: boolean): ParameterValue {
  if (typeof value === 'object') return new List(value, star)
  if (value !== undefined) return value
  return shell.rules.unsetArrayIsEmptyList ? new List([], star) : undefined
}

function compileRead(name: Bytes, subscript: CompiledSubscript | undefined): Expander<ParameterValue> {
  if (/^\d+$/.test(name)) {
    const index = Number(name) - 1
    return index < 0 ? dollarZero : (shell) => shell.positional[index]
  }
  const special = SPECIAL_PARAMETERS.get(name)
  if (special) return special
  if (subscript?.all) {
    const star = subscript.all === '*'
    return (shell) => chain(readVariable(shell, name), (value) => allElements(shell, value, star))
  }
  if (subscript) return (shell) => readElement(shell, name, subscript)
  const whenReady = (shell: Shell, task: Pending<Value>): Task<ParameterValue> =>
    task.next((value) => wholeValue(shell, value))
  return (shell) => {
    const value = readVariable(shell, name)
    if (typeof value === 'string') return value
    return value instanceof Pending ? whenReady(shell, value) : wholeValue(shell, value)
  }
}

export const referenceTo = (name: Bytes, subscript?: CompiledSubscript): Reference => ({
  name,
  subscript,
  label: subscript ? `${name}[${subscript.text}]` : name,
  read: compileRead(name, subscript),
})
