// Assigning one value, with all that a script's assignment involves.
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Evaluation } from '../arithmetic/evaluation.ts'
import { formatNumber } from '../arithmetic/format.ts'
import { Float, type Numeric } from '../arithmetic/numbers.ts'
import type { Shell } from '../shell.ts'
import { firstKey, type Key } from './arrays.ts'
import { type Converted, convert, convertNumber } from './conversion.ts'
import { assignWithDiscipline, checkParent } from './korn.ts'
import { current, currentOrNew, type Location } from './location.ts'
import { assignDense, assignRange } from './ranges.ts'
import { type Refuse, refuseAssignment } from './refusal.ts'
import { keyFor, parseTarget } from './subscript.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  CONVERTING,
  EXPORTED,
  type Exact,
  FIXED_POINT,
  INTEGER,
  KORN,
  READ_ONLY,
  REFERENCE,
  type Variable,
} from './variable.ts'

/** The attributes that keep an assignment off the short path. */
const DEMANDING = ~EXPORTED

/** Assigns to a plain scalar, or makes one. Gives false, having done nothing, where more is involved. */
export function assignQuickly(shell: Shell, name: Bytes, value: Bytes, append: boolean): boolean {
  const { variables } = shell
  const variable = variables.find(name)
  if (variable === undefined || variable.attributes & DEMANDING || variable.special || shell.options.allexport)
    return false
  variables.write(variable, append ? ((variable.value as Bytes | undefined) ?? '') + value : value)
  return true
}

/** Whether the assignment is to go ahead. */
export function checkAssignable(shell: Shell, location: Location, refuse: Refuse): boolean {
  const { variable, name } = location
  if (location.circular) refuse(shell, undefined)
  if (variable && variable.attributes & READ_ONLY) refuse(shell, shell.messages.readOnlyVariable(name), true)
  if (!variable && name.includes('.')) checkParent(shell, name, refuse)
  return !variable?.special?.ignoresAssignment
}

export function assignAt(shell: Shell, location: Location, value: Bytes, append: boolean, refuse: Refuse): Task<void> {
  const { variable, subscript, name } = location
  if (!checkAssignable(shell, location, refuse)) return
  const attributes = variable?.attributes ?? 0
  if (attributes & REFERENCE) return assignTarget(shell, location, value, refuse)
  if ((subscript || attributes & ARRAY) && shell.rules.scalarSubscripts === 'characters') {
    if (!subscript) return assignDense(shell, location, value, append, refuse)
    if (!(attributes & ASSOCIATIVE)) return assignRange(shell, location, value, append, refuse)
  }
  if (subscript && !subscript.text && shell.rules.scalarSubscripts === 'characters')
    refuse(shell, shell.messages.badVariableName(`${name}[]`, ''))
  if (!subscript) return assignKey(shell, location, undefined, value, append)
  return chain(keyFor(shell, variable, subscript), (key) => {
    if (key === undefined) refuse(shell, shell.messages.badSubscript(name, `${name}[${subscript.text}]`))
    return assignKey(shell, location, key, value, append)
  })
}

/** The first assignment to a reference without a target names the target. */
function assignTarget(shell: Shell, location: Location, target: Bytes, refuse: Refuse): void {
  if (location.subscript || !parseTarget(shell, target))
    refuse(shell, shell.messages.badVariableName(location.subscript ? '' : target, ''))
  shell.variables.write(currentOrNew(shell, location), target)
}

/** Assigns to an element or, without `key`, to the variable itself. */
export function assignKey(
  shell: Shell,
  location: Location,
  key: Key | undefined,
  value: Bytes,
  append: boolean,
): Task<void> {
  const variable = current(shell, location)
  if (variable && variable.attributes & KORN)
    return assignWithDiscipline(shell, variable, key, value, append, (given) =>
      convertAndStore(shell, location, key, given, append),
    )
  return convertAndStore(shell, location, key, value, append)
}

function convertAndStore(
  shell: Shell,
  location: Location,
  key: Key | undefined,
  value: Bytes,
  append: boolean,
): Task<void> {
  const variable = current(shell, location)
  const previous = append && variable ? previousValue(shell, variable, key) : undefined
  if (!variable || !(variable.attributes & CONVERTING))
    return store(shell, location, key, { text: `${previous ?? ''}${value}` })
  return chain(convert(shell, variable, value, previous), (converted) => store(shell, location, key, converted))
}

function previousValue(shell: Shell, variable: Variable, key: Key | undefined): Exact | undefined {
  const value = shell.variables.read(variable)
  if (typeof value === 'object') return value.get(key ?? firstKey(value))
  return key ? undefined : (variable.exact ?? value)
}

const isCoveredByAllexport = ({ builtinName, command, rules }: Shell): boolean =>
  (builtinName ? builtinName === 'read' : command?.type === 'simple' && !command.words.length) ||
  rules.allexportCoversEveryAssignment

export function store(
  shell: Shell,
  location: Location,
  key: Key | undefined,
  { text, exact, format }: Converted,
): void {
  const { variables } = shell
  let variable = currentOrNew(shell, location)
  if (format && format !== variable.format) variable = variables.update(variable, { format })
  variable =
    key === undefined ? variables.writeScalar(variable, text, exact) : variables.writeElement(variable, key, text)
  if (shell.options.allexport && !(variable.attributes & (EXPORTED | ARRAY)) && isCoveredByAllexport(shell))
    variables.update(variable, { attributes: variable.attributes | EXPORTED })
}

/** An assignment within arithmetic, to a location whose subscript has been evaluated. */
export function assignNumber(shell: Shell, location: Location, value: Numeric, evaluation: Evaluation): Task<void> {
  const { name, key, subscript } = location
  if (!checkAssignable(shell, location, refuseAssignment)) return
  if (key === null) {
    if (!subscript?.text && shell.rules.badSubscriptRead === 'warns')
      return shell.warn(shell.messages.badVariableName(`${name}[]`, ''), evaluation.commandName)
    const message = shell.messages.badSubscript(name, `${name}[${subscript?.text}]`)
    return shell.rules.badSubscriptRead === 'warns' ? shell.warn(message) : refuseAssignment(shell, message)
  }
  let variable = current(shell, location)
  const attributes = variable?.attributes ?? 0
  if (
    attributes & (REFERENCE | KORN) ||
    (key !== undefined && !(attributes & ASSOCIATIVE) && shell.rules.firstArrayIndex)
  )
    return attributes & KORN
      ? assignKey(shell, location, key, formatNumber(shell, value), false)
      : key === undefined
        ? assignAt(shell, location, formatNumber(shell, value), false, refuseAssignment)
        : assignRange(shell, location, formatNumber(shell, value), false, refuseAssignment)
  if (
    key === undefined &&
    (variable?.value === undefined || attributes & ARRAY) &&
    !variable?.special &&
    shell.rules.arithmeticCreatesNumbers
  ) {
    if (!variable) noteNewGlobal(shell, name, 'numeric')
    const type = value instanceof Float ? FIXED_POINT : INTEGER
    variable = shell.variables.update(currentOrNew(shell, location), {
      attributes: (attributes & ~ARRAY) | type,
      value: undefined,
    })
  }
  const base = evaluation.outputBase?.base ?? evaluation.lastBase
  store(
    shell,
    location,
    key,
    variable ? convertNumber(shell, variable, value, base) : { text: formatNumber(shell, value) },
  )
}

/** zsh's option `warncreateglobal`. */
export function noteNewGlobal(shell: Shell, name: Bytes, kind: string): void {
  const scope = shell.options.warncreateglobal ? shell.variables.scope.functionScope : undefined
  if (scope) shell.warn(shell.messages.createdGlobally(kind, name, scope.name))
}
