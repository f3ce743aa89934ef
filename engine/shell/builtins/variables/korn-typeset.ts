// `typeset` in ksh and mksh, and the builtins that are `typeset` with some options given.

import { chain, each, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { assigningBuiltin, refusing } from '../../variables/refusal.ts'
import {
  GLOBAL_SCOPE,
  JUSTIFIED,
  LETTER_CASE,
  LONG,
  LOWER_CASE,
  NUMERIC,
  SHORT,
  UNSIGNED,
  UPPER_CASE,
} from '../../variables/variable.ts'
import { type BuiltinArguments, failUsage, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { showFunctions } from './functions.ts'
import { declareOne, declareStatic, move, type Request } from './korn-declare.ts'
import { type Lister, listInKsh, listInMksh } from './korn-lists.ts'
import { declareWithType, enumerate } from './korn-types.ts'
import { readOperands } from './operands.ts'
import { readTypeChange, type TypeChange } from './types.ts'

const NOT_SIMULATED = ['-M', '-X', '-b', '-H', '-h']

/** With a number type, `-l` and `-u` say long and unsigned. */
function readChange(options: BuiltinArguments['options'], hasSizes: boolean): TypeChange {
  const change = readTypeChange(options, { U: UNSIGNED })
  if (!(change.on & NUMERIC) || !hasSizes) return change
  const size = (options.has('-l') ? LONG : 0) | (options.has('-s') ? SHORT : 0) | (options.has('-u') ? UNSIGNED : 0)
  return { ...change, on: (change.on & ~LETTER_CASE) | size, off: change.off | LOWER_CASE | UPPER_CASE }
}

function typeset(
  shell: Shell,
  args: Bytes[],
  call: BuiltinCall,
  letters: string,
  implied: string[],
  list: Lister,
): Task<number> {
  const builtin = call.name
  const given = readOptions(shell, call, args, letters, { plus: letters !== 'p' })
  const options: BuiltinArguments['options'] = new Map([
    ...implied.map((option) => [option, true] as const),
    ...given.options,
  ])
  const missing = NOT_SIMULATED.find((option) => options.has(option))
  if (missing) shell.unsupported(`typeset ${missing}`)
  if (options.has('-T')) return declareWithType(shell, readOperands(shell, call, args, given.operands))
  if (options.has('-f') || options.has('+f')) return showFunctions(shell, given.operands, options, call)
  if (options.has('-n') && letters === KSH_LETTERS && [...options.keys()].some((option) => !/^-[gnp]$/.test(option)))
    failUsage(shell, call, '-n cannot be used with other options except -g')
  const change = readChange(options, letters === KSH_LETTERS)
  if (change.on & NUMERIC && change.on & JUSTIFIED && letters === KSH_LETTERS)
    failUsage(shell, call, '-i/-F/-E/-X cannot be used with -L/-R/-Z')
  const marksOnly = letters === 'p'
  const namesOnly = given.operands[0] === '+'
  if (!given.operands.length || namesOnly || (options.has('-p') && !marksOnly))
    return list(shell, {
      ...change,
      builtin,
      marksOnly,
      namesOnly,
      prints: options.has('-p'),
      names: namesOnly ? [] : given.operands,
    })
  const reach = marksOnly || shell.dialect.builtins.get('typeset')?.special ? 'special' : 'command'
  const scope = options.has('-g') ? GLOBAL_SCOPE : marksOnly ? undefined : shell.variables.scope.functionScope
  const request: Request = { builtin, scope, reach, refuse: refusing(() => reach, assigningBuiltin), ...change }
  const operands = readOperands(shell, call, args, given.operands)
  return chain(
    each(operands, (operand) =>
      (options.has('-m') ? move : options.has('-S') ? declareStatic : declareOne)(shell, operand, request),
    ),
    () => 0,
  )
}

const KSH_LETTERS = 'AaCE#F#HL#M:R#STX#Z#bfgh:i#lmnprstux'
const MKSH_LETTERS = 'L#R#UZ#afgi#lnprtux'

const variant =
  (list: Lister, letters: string, ...implied: string[]): Builtin =>
  (shell, args, call) =>
    typeset(shell, args, letters === KSH_LETTERS ? { ...call, usageOf: 'typeset' } : call, letters, implied, list)

export const kornDeclarations = {
  'ksh:typeset': variant(listInKsh, KSH_LETTERS),
  'ksh:export': variant(listInKsh, 'p', '-x'),
  'ksh:readonly': variant(listInKsh, 'p', '-r'),
  'ksh:integer': variant(listInKsh, KSH_LETTERS, '-l', '-i'),
  'ksh:float': variant(listInKsh, KSH_LETTERS, '-l', '-E'),
  'ksh:nameref': variant(listInKsh, KSH_LETTERS, '-n'),
  'ksh:compound': variant(listInKsh, KSH_LETTERS, '-C'),
  'ksh:functions': variant(listInKsh, KSH_LETTERS, '-f'),
  'ksh:enum': enumerate,
  'ksh:autoload': variant(listInKsh, KSH_LETTERS, '-f', '-u'),
  'mksh:typeset': variant(listInMksh, MKSH_LETTERS),
  'mksh:export': variant(listInMksh, 'p', '-x'),
  'mksh:readonly': variant(listInMksh, 'p', '-r'),
}
