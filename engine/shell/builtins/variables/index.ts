// The builtins that declare, list and remove variables and functions.

import { EXPORTED, READ_ONLY } from '../../variables/variable.ts'
import type { Builtins } from '../builtin.ts'
import { local, marking } from './almquist.ts'
import { autoload } from './autoload.ts'
import { declare, exportVariables, readonly } from './bash.ts'
import { functions } from './functions.ts'
import { kornDeclarations } from './korn-typeset.ts'
import { evaluateEach } from './let.ts'
import { unfunction, unset } from './unset.ts'
import { zshDeclarations } from './zsh-typeset.ts'

export const variableBuiltins: Builtins = {
  ...zshDeclarations,
  ...kornDeclarations,
  declare,
  typeset: declare,
  local: declare,
  export: exportVariables,
  readonly,
  'dash:local': local,
  'dash:export': marking(EXPORTED, 'p'),
  'dash:readonly': marking(READ_ONLY, 'p'),
  'ash:export': marking(EXPORTED, 'np'),
  'ash:readonly': marking(READ_ONLY, 'np'),
  functions,
  'zsh:autoload': autoload,
  let: evaluateEach,
  unfunction,
  unset,
}
