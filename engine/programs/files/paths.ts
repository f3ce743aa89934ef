// Taking paths apart, putting them together, and resolving ones that need not exist.
import { SystemError } from '../../kernel/errors.ts'
import { type FileSystem, stripTrailingSlashes } from '../../kernel/file-system.ts'
import type { Bytes } from '../../text/bytes.ts'
import { outcome } from './outcome.ts'

const MAX_LINKS = 256

export function baseName(path: Bytes): Bytes {
  const bare = stripTrailingSlashes(path)
  return bare === '/' ? bare : bare.slice(bare.lastIndexOf('/') + 1)
}

export function directoryName(path: Bytes): Bytes {
  const bare = stripTrailingSlashes(path)
  return stripTrailingSlashes(bare.slice(0, bare.lastIndexOf('/') + 1)) || '.'
}

export const joinPath = (directory: Bytes, name: Bytes): Bytes =>
  directory.endsWith('/') ? directory + name : `${directory}/${name}`

/** The way from one absolute, resolved path to another. */
export function relativePath(from: Bytes, to: Bytes): Bytes {
  const [start, end] = [from, to].map((path) => path.split('/').filter(Boolean))
  let shared = 0
  while (shared < start.length && start[shared] === end[shared]) shared++
  return [...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/') || '.'
}

export type MustExist = 'all' | 'parents' | 'nothing'

/** An absolute path without `.`, `..` or, if they are followed, links. Throws a `SystemError`. */
export function canonicalPath(files: FileSystem, path: Bytes, mustExist: MustExist, followLinks = true): Bytes {
  if (!path) throw new SystemError('ENOENT')
  let resolved = path[0] === '/' ? '/' : files.workingDirectory()
  let links = 0
  const ahead = path.split('/').reverse()
  for (let name = ahead.pop(); name !== undefined; name = ahead.pop()) {
    if (name === '..') resolved = directoryName(resolved)
    if (name === '' || name === '.' || name === '..') continue
    const next = joinPath(resolved, name)
    const inode = outcome(() => (followLinks ? files.lstat(next) : files.stat(next)))
    if (inode instanceof SystemError) {
      const mayBeAbsent = mustExist === 'parents' && inode.code === 'ENOENT' && !(followLinks && ahead.some(Boolean))
      if (mustExist !== 'nothing' && !mayBeAbsent) throw inode
    } else if (inode.kind === 'symlink' && ++links <= MAX_LINKS) {
      ahead.push(...inode.data.split('/').reverse())
      if (inode.data[0] === '/') resolved = '/'
      continue
    } else if (mustExist !== 'nothing') {
      if (inode.kind === 'symlink') throw new SystemError('ELOOP')
      if (ahead.length && !inode.entries) throw new SystemError('ENOTDIR')
    }
    resolved = next
  }
  return resolved
}
