// zsh's `typeset`, and the builtins that are `typeset` with some options given.

import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { compileWildcard } from '../../../text/pattern/index.ts'
import type { Shell } from '../../shell.ts'
import { IndexedArray } from '../../variables/arrays.ts'
import { assignValue } from '../../variables/assignment.ts'
import { targetText } from '../../variables/expanded-assignment.ts'
import { asLines, noteOwnListed, sortedVariables } from '../../variables/listing.ts'
import { zshAssignment, zshDeclaration, zshDescription } from '../../variables/listing-zsh.ts'
import { makeLocal, temporaryFor } from '../../variables/locals.ts'
import { writeList } from '../../variables/ranges.ts'
import { refuseAssignment } from '../../variables/refusal.ts'
import { tiedPair } from '../../variables/specials-zsh.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  CONVERTING,
  EXPORTED,
  INDEXED,
  NUMERIC,
  READ_ONLY,
  type Scope,
  UNASSIGNED,
  UNIQUE,
  VALUE_HIDDEN,
  type Variable,
} from '../../variables/variable.ts'
import { assignKey } from '../../variables/writing.ts'
import { type BuiltinArguments, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { showFunctions } from './functions.ts'
import { eachWithStatus, type Operand, readOperands } from './operands.ts'
import { applyType, readTypeChange, reconvert, type TypeChange, thenProtect } from './types.ts'

interface Request extends TypeChange {
  readonly builtin: Bytes
  /** Where new variables are made local. */
  readonly scope: Scope | undefined
  /** Whether naming a variable that exists prints it. */
  readonly showsExisting: boolean
  /** `-h`: a local variable is an ordinary one, whatever it hides. */
  readonly hidesSpecial: boolean
}

const LETTERS = { U: UNIQUE, H: VALUE_HIDDEN }

const exists = (shell: Shell, variable: Variable | undefined): variable is Variable =>
  variable !== undefined && shell.variables.read(variable) !== undefined

export function matching<Item>(shell: Shell, items: Item[], nameOf: (item: Item) => Bytes, patterns: Bytes[]): Item[] {
  return patterns.flatMap((text) => {
    const pattern = compileWildcard(text, { utf8: shell.variables.utf8, zshGroups: true }, shell.budget)
    return items.filter((item) => pattern.matches(nameOf(item)))
  })
}

export const listableVariables = (shell: Shell): Variable[] =>
  sortedVariables(shell).filter(
    (variable) => !variable.special?.unlisted && variable.name !== '_' && exists(shell, variable),
  )

function variableFor(shell: Shell, name: Bytes, scope: Scope | undefined): Variable {
  const { variables } = shell
  return scope ? makeLocal(shell, name, scope) : (variables.find(name) ?? variables.create(name))
}

/** A variable that changes between string and array, or between kinds of array, starts empty. */
function withType(shell: Shell, target: Variable, request: Request, operand: Operand): Variable {
  const { variables } = shell
  const { on, off } = request
  const losesArray = on & NUMERIC && !(on & ARRAY) ? ARRAY : 0
  let variable = applyType(shell, target, { ...request, off: off | losesArray | (on & ARRAY ? NUMERIC : 0) })
  if (variable.special?.get) return variable
  const kind = variable.attributes & ARRAY
  if (kind !== (typeof variable.value !== 'object' ? 0 : variable.value.kind === 'indexed' ? INDEXED : ASSOCIATIVE)) {
    const value = kind & ASSOCIATIVE ? variables.newAssociativeArray() : kind ? new IndexedArray() : undefined
    variable = variables.update(variable, { value, exact: undefined })
  }
  if (operand.subscript && variable.value === undefined)
    return variables.update(variable, { value: new IndexedArray() })
  return variable
}

function settleValue(shell: Shell, variable: Variable, request: Request): Task<void> {
  const location = { name: variable.name, variable }
  const value = shell.variables.read(variable)
  if (typeof value === 'object')
    return request.on & UNIQUE && value.kind === 'indexed' ? writeList(shell, location, value.values()) : undefined
  if (value !== undefined) return reconvert(shell, variable, request)
  if (shell.rules.bareLocal !== 'empty') return
  if (variable.attributes & CONVERTING) return assignKey(shell, location, undefined, '', false)
  shell.variables.update(variable, {
    value: '',
    attributes: variable.attributes | (variable.attributes & EXPORTED ? UNASSIGNED : 0),
  })
}

function declareOne(shell: Shell, operand: Operand, request: Request): Task<void> {
  const { variables, messages } = shell
  const { name, subscript, value, text } = operand
  const { on, off, scope, builtin } = request
  if (!name || operand.append) shell.fail(messages.badVariableName(text, builtin), 'shell', 1, builtin)
  if (typeof value === 'string' ? on & ARRAY : value && on & NUMERIC)
    shell.fail(messages.inconsistentType(targetText(operand)), 'shell', 1, builtin)
  if (subscript && scope && !variables.findIn(scope, name))
    shell.fail(messages.localElement(targetText(operand)), 'shell', 1, builtin)
  const existing = scope ? (temporaryFor(shell, name, scope) ?? variables.findIn(scope, name)) : variables.find(name)
  if (value === undefined && request.showsExisting && exists(shell, existing))
    return shell.print(`${zshAssignment(shell, existing, true)}\n`)
  const guarded =
    existing ?? (variables.find(name)?.special && !request.hidesSpecial ? variables.find(name) : undefined)
  if (guarded && guarded.attributes & READ_ONLY & ~off && (value !== undefined || on & (ARRAY | NUMERIC)))
    refuseAssignment(shell, messages.readOnlyVariable(name), true)
  if (
    existing &&
    existing.attributes & ARRAY &&
    typeof value === 'string' &&
    !subscript &&
    !(on & NUMERIC) &&
    !(off & ARRAY)
  )
    shell.fail(messages.inconsistentType(name), 'shell', 1, builtin)
  const variable = withType(
    shell,
    existing ?? (request.hidesSpecial && scope ? variables.create(name, scope) : variableFor(shell, name, scope)),
    request,
    operand,
  )
  const assigned =
    value === undefined
      ? settleValue(shell, variable, request)
      : assignValue(shell, { name, variable, subscript }, value, false, refuseAssignment)
  return thenProtect(assigned, shell, variable, request)
}

/** `typeset -T SCALAR array [separator]`. */
function tie(shell: Shell, operands: Operand[], request: Request): Task<number> {
  const { variables } = shell
  const [scalar, array, separator] = operands
  if (!array?.name || !scalar.name) shell.fail(shell.messages.tieNeedsNames, 'command', 1, request.builtin)
  const specials = tiedPair(scalar.name, array.name, separator?.text)
  const [text, list] = [scalar, array].map(({ name }, index) => {
    const variable = variableFor(shell, name, request.scope)
    const attributes = index
      ? (request.on & ~EXPORTED & ~READ_ONLY) | INDEXED
      : variable.attributes | (request.on & ~READ_ONLY)
    return variables.update(variable, {
      attributes,
      special: specials[index],
      value: index ? undefined : (variable.value ?? ''),
    })
  })
  const [variable, value] = array.value === undefined ? [text, scalar.value] : [list, array.value]
  return chain(
    value === undefined
      ? undefined
      : assignValue(shell, { name: variable.name, variable }, value, false, refuseAssignment),
    () => 0,
  )
}

function list(
  shell: Shell,
  variables: Variable[],
  { on, off }: TypeChange,
  prints: boolean,
  namesOnly: boolean,
): number {
  const wanted = on | off
  const lines = variables
    .filter(({ attributes }) => !wanted || attributes & wanted)
    .map((variable) => {
      if (prints) return zshDeclaration(shell, variable)
      return (
        (wanted ? '' : zshDescription(variable)) +
        (namesOnly || (off && !on) ? variable.name : zshAssignment(shell, variable))
      )
    })
  shell.print(asLines(lines))
  return 0
}

function printNamed(shell: Shell, operands: Operand[], builtin: Bytes): Task<number> {
  return eachWithStatus(operands, ({ name, text }) => {
    const variable = shell.variables.find(name)
    if (!exists(shell, variable)) shell.fail(shell.messages.variableNotFound(name || text), 'command', 1, builtin)
    shell.print(`${zshDeclaration(shell, variable)}\n`)
  })
}

function applyToMatches(
  shell: Shell,
  patterns: Bytes[],
  request: Request,
  options: BuiltinArguments['options'],
): Task<number> {
  const found = matching(shell, listableVariables(shell), ({ name }) => name, patterns)
  if (options.has('-p') || options.has('+m')) return list(shell, found, request, options.has('-p'), true)
  return eachWithStatus(found, ({ name }) =>
    declareOne(
      shell,
      { name, text: name, append: false },
      { ...request, scope: undefined, showsExisting: !(request.on | request.off) },
    ),
  )
}

function typeset(shell: Shell, args: Bytes[], call: BuiltinCall, letters: string, implied: string[]): Task<number> {
  const builtin = call.name
  const given = readOptions(shell, call, args, letters, { plus: true })
  const options: BuiltinArguments['options'] = new Map([
    ...implied.map((option) => [option, true] as const),
    ...given.options,
  ])
  const namesOnly = given.operands[0] === '+'
  const texts = namesOnly ? given.operands.slice(1) : given.operands
  if (options.has('-f') && builtin === 'export') shell.fail('invalid option(s)', 'command', 1, builtin)
  if (options.has('-f') || options.has('+f')) return showFunctions(shell, texts, options, call)
  const change = readTypeChange(options, LETTERS)
  const isGlobal =
    options.has('-g') ||
    (change.on & EXPORTED && builtin !== 'local' && shell.options.globalexport !== false && !options.has('+g'))
  const showsExisting = !options.size && !shell.options.typesetsilent
  const request = {
    builtin,
    scope: isGlobal ? undefined : shell.variables.scope.functionScope,
    showsExisting,
    hidesSpecial: options.has('-h'),
    ...change,
  }
  if (!texts.length) {
    if (change.on !== EXPORTED) noteOwnListed(shell)
    return list(shell, listableVariables(shell), change, options.has('-p'), namesOnly)
  }
  if (options.has('-m') || options.has('+m')) return applyToMatches(shell, texts, request, options)
  const operands = readOperands(shell, call, args, texts)
  if (options.has('-p')) return printNamed(shell, operands, builtin)
  if (options.has('-T')) return tie(shell, operands, request)
  return eachWithStatus(operands, (operand) => declareOne(shell, operand, request))
}

const variant =
  (letters: string, ...implied: string[]): Builtin =>
  (shell, args, call) =>
    typeset(shell, args, call, letters, implied)

const COMMON = 'HL#R#Z#hlp#rtux'

export const zshDeclarations = {
  'zsh:typeset': variant(`${COMMON}AE#F#TUafgi#kmz`),
  'zsh:declare': variant(`${COMMON}AE#F#TUafgi#kmz`),
  'zsh:local': variant(`${COMMON}AE#F#TUai#`),
  'zsh:export': variant(`${COMMON}E#F#TUafi#`, '-x', '-g'),
  'zsh:readonly': variant(`${COMMON}AE#F#TUafgi#`, '-r'),
  'zsh:integer': variant(`${COMMON}gi#`, '-i'),
  'zsh:float': variant(`${COMMON}E#F#g`, '-E'),
}
