// bash's `declare`, `typeset`, `local`, `export` and `readonly`: their options, and their lists.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { traceLine, traceWord } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { targetText } from '../../variables/expanded-assignment.ts'
import { asLines, assignmentLines, listedValue, listVariables, sortedVariables } from '../../variables/listing.ts'
import { bashDeclaration } from '../../variables/listing-bash.ts'
import {
  ARRAY,
  ASSOCIATIVE,
  attributesOf,
  EXPORTED,
  GLOBAL_SCOPE,
  INDEXED,
  LETTER_CASE,
  lettersOf,
  READ_ONLY,
  type Variable,
} from '../../variables/variable.ts'
import { type BuiltinArguments, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { type Declaration, declareInBash } from './bash-declare.ts'
import { declareFunctions } from './bash-functions.ts'
import { hasLocalOptions, makeOptionsLocal } from './local-options.ts'
import { eachWithStatus, type Operand, readOperands } from './operands.ts'

function attributesGiven(options: BuiltinArguments['options'], sign: '-' | '+'): number {
  let letters = ''
  for (const option of options.keys()) if (option[0] === sign && option[1] !== 'F') letters += option[1]
  return letters ? attributesOf(letters) : 0
}

/** Those that have any of the attributes and, if one is named, are that kind of array. */
function hasAttributes({ attributes }: Variable, wanted: number): boolean {
  const others = wanted & ~ARRAY
  return (!(wanted & ARRAY) || (attributes & wanted & ARRAY) !== 0) && (!others || (attributes & others) !== 0)
}

function printAll(shell: Shell, variables: Variable[], command?: (variable: Variable) => Bytes): number {
  shell.print(
    asLines(
      variables.map((variable) => bashDeclaration(shell, variable, listedValue(shell, variable), command?.(variable))),
    ),
  )
  return 0
}

function printNamed(shell: Shell, names: Bytes[], builtin: Bytes): Task<number> {
  const { variables } = shell
  const { functionScope } = variables.scope
  return eachWithStatus(names, (name) => {
    const variable = builtin === 'local' && functionScope ? variables.findIn(functionScope, name) : variables.find(name)
    const isOnlyMarked = variable && variable.value === undefined && !variable.special && !variable.scope.level
    if (!variable || (isOnlyMarked && shell.rules.bareDeclarationSetsValue))
      shell.fail(shell.messages.variableNotFound(name), 'command', 1, builtin)
    shell.print(`${bashDeclaration(shell, variable, variables.read(variable))}\n`)
  })
}

function list(shell: Shell, { on, builtin, scope }: Declaration, prints: boolean): number {
  if (builtin === 'local') {
    if (hasLocalOptions(shell)) shell.print('local -\n')
    const locals = sortedVariables(shell).filter((variable) => variable.scope === scope)
    if (shell.rules.bareDeclareListsCommands) return printAll(shell, locals)
    shell.print(asLines(locals.flatMap((variable) => assignmentLines(shell, variable))))
    return 0
  }
  if (on || (prints && shell.rules.bareDeclareListsCommands))
    return printAll(
      shell,
      sortedVariables(shell).filter((variable) => hasAttributes(variable, on)),
    )
  shell.print(listVariables(shell))
  return 0
}

function declarationFrom(shell: Shell, options: BuiltinArguments['options'], builtin: Bytes): Declaration {
  const { functionScope } = shell.variables.scope
  if (!options.size) return { builtin, on: 0, off: 0, scope: functionScope }
  let off = attributesGiven(options, '+')
  let on = attributesGiven(options, '-')
  const cases = on & LETTER_CASE
  if (cases & (cases - 1)) off |= LETTER_CASE
  if (on & ASSOCIATIVE) on &= ~INDEXED
  return {
    builtin,
    on: on & ~off,
    off,
    scope: options.has('-g') ? GLOBAL_SCOPE : functionScope,
    inherits: options.has('-I'),
  }
}

function declareLetters({ rules }: Shell, args: Bytes[]): string {
  if (!/^[-+]/.test(args[0] ?? '')) return ''
  const given = (letters: RegExp): boolean => args.some((arg) => /^[-+]/.test(arg) && letters.test(arg))
  const associative = given(/A/) && rules.associativeArrays ? 'A' : ''
  const reference = given(/n/) && rules.nameReferences ? 'n' : ''
  const global = given(/[gGI]/) && rules.declareGlobalOption ? 'gGI' : ''
  return `afFiprtx${associative}${reference}${global}${given(/[clu]/) && rules.letterCaseAttributes ? 'clu' : ''}`
}

export const declare: Builtin = (shell, args, call) => {
  const builtin = call.name
  if (builtin === 'local' && !shell.variables.scope.functionScope)
    shell.fail(shell.messages.localOutsideFunction, 'command', 1, builtin)
  const { options, operands } = readOptions(shell, call, args, declareLetters(shell, args), { plus: true })
  const declaration = declarationFrom(shell, options, builtin)
  const prints = options.has('-p') || options.has('+p')
  const namesOnly = options.has('-F')
  if (namesOnly || options.has('-f')) return declareFunctions(shell, operands, { ...declaration, namesOnly, prints })
  if (!operands.length) return list(shell, declaration, prints)
  const read = readOperands(shell, call, args, operands)
  if (prints && (builtin !== 'local' || shell.rules.bareDeclareListsCommands))
    return printNamed(
      shell,
      read.map(({ text }) => text),
      builtin,
    )
  return eachWithStatus(read, (operand) =>
    operand.text === '-' && builtin === 'local' && shell.rules.localDash
      ? makeOptionsLocal(shell)
      : declareInBash(shell, operand, declaration),
  )
}

function listMarked(shell: Shell, { on, off, builtin }: Declaration): number {
  const marked = sortedVariables(shell).filter((variable) => hasAttributes(variable, on | off))
  if (shell.rules.exportListing === 'as-declare') return printAll(shell, marked)
  return printAll(shell, marked, ({ attributes }) =>
    attributes & ARRAY ? `${builtin} -${lettersOf(attributes & ARRAY)}` : builtin,
  )
}

/** `export` and `readonly` show their assignments in `set -x` a second time. */
function traceAssignment(shell: Shell, operand: Operand): Task<void> {
  const { name, value, append } = operand
  if (!shell.options.xtrace || !name || typeof value !== 'string') return
  return traceLine(shell, `${targetText(operand)}${append ? '+=' : '='}${value && traceWord(shell, value)}`)
}

function mark(shell: Shell, args: Bytes[], call: BuiltinCall, attribute: number): Task<number> {
  const associative = args.some((arg) => /^-.*A/.test(arg)) && shell.rules.associativeArrays
  const { options, operands } = readOptions(shell, call, args, associative ? 'aAfnp' : 'afnp')
  const kind = attributesGiven(options, '-') & ARRAY
  const removes = options.has('-n')
  const off = removes && attribute === EXPORTED ? attribute : 0
  const marks = !removes && call.assignments?.at(-1)?.stage !== 'value-only'
  const declaration = { builtin: call.name, on: kind | (marks ? attribute : 0), off, scope: undefined }
  if (options.has('-f')) return declareFunctions(shell, operands, { ...declaration, namesOnly: false, prints: false })
  if (!operands.length) return listMarked(shell, declaration)
  return eachWithStatus(readOperands(shell, call, args, operands), (operand) =>
    chain(traceAssignment(shell, operand), () =>
      declareInBash(
        shell,
        operand,
        operand.value === undefined ? { ...declaration, on: declaration.on & ~ARRAY } : declaration,
      ),
    ),
  )
}

export const exportVariables: Builtin = (shell, args, call) => mark(shell, args, call, EXPORTED)
export const readonly: Builtin = (shell, args, call) => mark(shell, args, call, READ_ONLY)
