// The Korn shells' FPATH, where each file defines the function that it is named after.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { runCommand } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'

/** The first file of this name in the directories of FPATH. */
export function findInFunctionPath(shell: Shell, name: Bytes): { path: Bytes; text: Bytes } | undefined {
  for (const directory of (shell.variables.get('FPATH') ?? '').split(':').filter(Boolean)) {
    const path = `${directory}/${name}`
    const file = shell.process.files.find(path)
    if (file?.kind === 'file') return { path, text: file.data }
  }
  return undefined
}

/** Gives whether the function is then defined. */
export function loadFromFunctionPath(shell: Shell, name: Bytes): Task<boolean> {
  const found = shell.functions.has(name) ? undefined : findInFunctionPath(shell, name)
  return chain(found && runCommand(shell, ['.', found.path]), () => shell.functions.has(name))
}
