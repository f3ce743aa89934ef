// zsh's `autoload`: functions whose bodies are read from a file in `fpath` when they are first called.

import type { Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import { callFunction } from '../../execution/index.ts'
import type { Shell, ShellFunction } from '../../shell.ts'
import { defineFunction } from '../../variables/specials-zsh.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { findInFunctionPath } from './function-path.ts'
import { eachWithStatus } from './operands.ts'

/** Functions that come with zsh, which this machine does not have. */
const DISTRIBUTED =
  /^(add-zsh-hook|bashcompinit|colors|compinit|is-at-least|promptinit|regexp-replace|vcs_info|zargs|zcalc|zmv)$/

function load(shell: Shell, name: Bytes): ShellFunction {
  const found = findInFunctionPath(shell, name)
  if (found) {
    const defined = defineFunction(shell, name, found.text, found.path)
    // The file's first line is line 1 of the function, as if its name stood on the line before.
    const loaded = { ...defined, definition: { ...defined.definition, line: 0 } }
    shell.setFunction(name, loaded)
    const { body } = loaded.definition
    // A file that holds just the function's definition stands for that definition.
    const only = body.type === 'group' ? body.body : body
    if (only.type !== 'function' || only.names[0].text !== name) return loaded
    const inner = { definition: only, file: found.path }
    shell.setFunction(name, inner)
    return inner
  }
  if (DISTRIBUTED.test(name)) shell.process.unsupported(`the function ${name} of zsh's library`)
  const message = shell.messages.functionFileNotFound(name)
  if (shell.frame?.name !== name) shell.fail(message, 'command', 1)
  shell.printError(`${name}:${shell.frame.callLine}: ${message}\n`)
  throw new Abort('command', 1)
}

/** `autoload -X`, which is the body of a function that has not been loaded yet. */
function loadAndCall(shell: Shell, call: BuiltinCall): Task<number> {
  const frame = shell.innermost('function') ?? shell.fail('bad autoload', 'command', 1, call.name)
  const loaded = load(shell, frame.name)
  return callFunction(shell, frame.name, loaded, [...shell.positional])
}

export const autoload: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'dkmrRtTUwWXz', { plus: true })
  const missing = ['-k', '-m', '-t', '-T', '-w'].find((option) => options.has(option))
  if (missing) shell.unsupported(`autoload ${missing}`)
  if (options.has('-X')) return loadAndCall(shell, call)
  if (!operands.length) shell.unsupported('the list of functions that are not loaded yet')
  const letters = ['U', 'z'].filter((letter) => options.has(`-${letter}`)).join('')
  return eachWithStatus(operands, (name) => {
    if (options.has('+X')) load(shell, name)
    else if (!shell.functions.has(name)) defineFunction(shell, name, `\nbuiltin autoload -X${letters}`)
  })
}

/** Whether a function stands in for one that `autoload` has not read yet. */
export const isNotLoaded = ({ definition: { source } }: ShellFunction): boolean =>
  /^f\(\) \{ \nbuiltin autoload -X\w*\n\}$/.test(source.text)
