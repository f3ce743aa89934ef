// Reading what a parameter expansion names: a variable, an element, a positional or a special parameter.

import { chain, type Task } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { optionLetters } from '../options/index.ts'
import type { Shell } from '../shell.ts'
import {
  type CompiledSubscript,
  compileSubscript,
  EXPORTED,
  INTEGER,
  lookUp,
  READ_ONLY,
  readElement,
  readVariable,
  referenceOf,
  scalarOf,
  type Value,
} from '../variables/index.ts'
import { noteRead } from '../variables/reading.ts'
import { readRange } from './korn.ts'
import { List, type ParameterValue } from './list.ts'
import type { Expander } from './pieces.ts'
import { compileSelector, hasRangeOrFlags, type Selector } from './zsh/subscripts.ts'

export interface Reference {
  readonly name: Bytes
  readonly subscript: CompiledSubscript | undefined
  /** How messages name it. */
  readonly label: Bytes
  readonly read: Expander<ParameterValue>
}

/** The attributes that change nothing about how a variable is read. */
const PLAIN_ATTRIBUTES = EXPORTED | READ_ONLY | INTEGER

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

function lastStatus(shell: Shell): Bytes {
  shell.process.recorder?.change({ type: 'status-read' })
  return String(shell.status)
}

const SPECIAL_PARAMETERS = new Map<Bytes, Expander<ParameterValue>>([
  ['@', (shell) => new List(shell.positional, false)],
  ['*', (shell) => new List(shell.positional, true)],
  ['#', (shell) => String(shell.positionals.count)],
  ['?', lastStatus],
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

function compileWhole(name: Bytes): Expander<ParameterValue> {
  if (/^\d+$/.test(name)) {
    const index = Number(name) - 1
    return index < 0 ? dollarZero : (shell) => shell.positionals.at(index)
  }
  const readNamed: Expander<ParameterValue> = (shell) => {
    const variable = shell.variables.find(name)
    const isPlain =
      variable !== undefined && !(variable.attributes & ~PLAIN_ATTRIBUTES) && variable.special === undefined
    if (!isPlain || typeof variable.value !== 'string') return readWhole(shell, name)
    if (shell.process.recorder) noteRead(shell, name, variable)
    return variable.value
  }
  return SPECIAL_PARAMETERS.get(name) ?? readNamed
}

/** A reference to `name[@]` stands for all the elements. */
function readWhole(shell: Shell, name: Bytes): Task<ParameterValue> {
  const [, array, all] = /^(\w+)\[([@*])\]$/.exec(referenceOf(shell, name) ?? '') ?? []
  if (array) return chain(readVariable(shell, array), (value) => allElements(shell, value, all === '*'))
  return chain(readVariable(shell, name), (value) => wholeValue(shell, value))
}

function compileElement(name: Bytes, subscript: CompiledSubscript, word: Word): Expander<ParameterValue> {
  let selector: Selector | undefined
  const select: Selector = (shell, value) => {
    selector ??= compileSelector(word)
    return selector(shell, value)
  }
  if (!isVariableName(name)) {
    const read = compileWhole(name)
    return (shell) => chain(read(shell), (value) => select(shell, value))
  }
  if (subscript.all)
    return (shell) => chain(readVariable(shell, name), (value) => allElements(shell, value, subscript.all === '*'))
  const isPlain = !hasRangeOrFlags(word)
  const isRange = word.text.includes('..')
  return (shell) => {
    if (isRange && shell.rules.dottedSubscriptRanges)
      return chain(readRange(shell, name, subscript), (range) => range.values)
    const mayBeZsh = !isPlain || typeof lookUp(shell, name)?.value === 'string'
    if (!mayBeZsh || shell.rules.scalarSubscripts !== 'characters') return readElement(shell, name, subscript)
    return chain(readVariable(shell, name), (value) =>
      select(shell, typeof value === 'object' ? new List(value, true) : value),
    )
  }
}

export function referenceTo(name: Bytes, word?: Word): Reference {
  if (!word) return { name, subscript: undefined, label: name, read: compileWhole(name) }
  const subscript = compileSubscript(word)
  return { name, subscript, label: `${name}[${word.text}]`, read: compileElement(name, subscript, word) }
}
