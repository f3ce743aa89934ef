// The names of the programs along PATH.

import type { Bytes } from '../../../text/bytes.ts'
import { searchPath } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'

/** What a directory holds, or nothing if it cannot be read. */
export function namesIn({ process }: Shell, directory: Bytes): Bytes[] {
  const inode = process.files.find(directory)
  return inode?.entries && inode.allows('read') ? process.files.list(directory) : []
}

export function programNames(shell: Shell): Bytes[] {
  const directories = (shell.variables.get('PATH') ?? '').split(':').map((directory) => directory || '.')
  return directories.flatMap((directory) =>
    namesIn(shell, directory).filter((name) => searchPath(shell, name, directory).length),
  )
}
