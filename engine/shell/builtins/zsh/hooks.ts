// zsh's hooks: a function such as `chpwd`, and then those named in `chpwd_functions`.
import { go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { callFunction } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { lookUp } from '../../variables/index.ts'

function* callEach(shell: Shell, names: Bytes[]): Routine<number> {
  for (const name of names) {
    const hook = shell.functions.get(name)
    if (hook && !shell.jump) yield* settle(callFunction(shell, name, hook, []))
  }
  return 0
}

export function callHooks(shell: Shell, name: Bytes): Task<number> {
  const listed = lookUp(shell, `${name}_functions`)?.value
  return go(callEach(shell, [name, ...(typeof listed === 'object' ? listed.values() : [])]))
}
