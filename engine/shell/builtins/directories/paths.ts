// Working with the names of directories.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'

export const isDirectory = (shell: Shell, path: Bytes): boolean => shell.process.files.find(path)?.kind === 'directory'

export const joinPath = (directory: Bytes, name: Bytes): Bytes =>
  name.startsWith('/') ? name : directory.endsWith('/') ? directory + name : `${directory}/${name}`

/** Removes `.` and `..` from an absolute path by its text. Gives nothing if a `..` follows what is no directory. */
export function logicalPath(shell: Shell, path: Bytes): Bytes | undefined {
  const root = /^\/\/(?!\/)/.test(path) && shell.rules.cdKeepsDoubleSlash ? '//' : '/'
  const names: Bytes[] = []
  for (const name of path.split('/')) {
    if (name === '..') {
      shell.budget.work(names.length)
      if (!isDirectory(shell, root + names.join('/')) && shell.rules.cdChecksBeforeDotDot) return undefined
      names.pop()
    } else if (name && name !== '.') names.push(name)
  }
  return root + names.join('/')
}
