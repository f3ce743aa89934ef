// ksh's `builtin`, which runs nothing: it lists, adds and removes builtins.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { errorPrefix } from '../../error-prefix.ts'
import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

/** Programs of which ksh has its own versions, to be switched on by name. */
const OPTIONAL = 'basename cat cp cut dirname getconf ln mktemp mv'.split(' ')

function list(shell: Shell, onlySpecial: boolean): void {
  const names = [...shell.dialect.builtins]
    .filter(([name, { special }]) => (special || !onlySpecial) && !shell.builtinState.disabled.has(name))
    .map(([name]) => name)
  const optional = onlySpecial ? [] : OPTIONAL.map((name) => `/opt/ast/bin/${name}`)
  for (const name of [...names, ...optional].sort(compareBytes)) shell.print(`${name}\n`)
}

function change(shell: Shell, path: Bytes, removes: boolean): number {
  const name = path.replace(/.*\//, '')
  const entry = shell.dialect.builtins.get(name)
  if (OPTIONAL.includes(name)) shell.process.unsupported(`ksh's own ${name}`)
  else if (!entry || entry.special) {
    const prefix = errorPrefix(shell, 'builtin', 'callers')
    shell.printError(`${prefix}${path}: ${entry ? 'restricted name' : 'not found'}\n`)
    return 1
  } else if (removes) shell.builtinState.disabled.set(name, true)
  return 0
}

export const kornBuiltin: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'dlsf:')
  if (options.has('-f')) shell.unsupported('loading builtins from a library')
  if (!operands.length) list(shell, options.has('-s'))
  return Math.max(0, ...operands.map((path) => change(shell, path, options.has('-d'))))
}
