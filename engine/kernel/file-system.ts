// The system calls that take paths, as one process sees them. Each throws a `SystemError` when it fails.
import type { Bytes } from '../text/bytes.ts'
import type { Disk } from './disk.ts'
import { type ErrorCode, SystemError } from './errors.ts'
import type { Inode, InodeKind } from './inode.ts'
import type { Kernel } from './kernel.ts'
import { type Access, OpenFile } from './open-file.ts'

export interface OpenOptions extends Access {
  create?: boolean
  exclusive?: boolean
  truncate?: boolean
  /** For a new file, before the umask. */
  mode?: number
}

/** Where a path leads: `inode` is absent when only its last name does not exist. */
interface Location {
  directory: Inode
  name: Bytes
  inode: Inode | undefined
  endsInSlash: boolean
}

const MAX_SYMLINKS = 40
const MAX_NAME = 255
const MAX_PATH = 4095
const WORK_PER_NAME = 32
const WORK_PER_LOOKUP = 64
const SET_GROUP_ID = 0o2000

function fail(code: ErrorCode): never {
  throw new SystemError(code)
}

/** Leaves one slash of a path that has nothing else. */
export function stripTrailingSlashes(path: Bytes): Bytes {
  let end = path.length
  while (end > 1 && path[end - 1] === '/') end--
  return path.slice(0, end)
}

/** Several times as fast as `split`, which shows in every search of PATH. */
function namesIn(path: Bytes): Bytes[] {
  const names: Bytes[] = []
  for (let from = 0; from < path.length; ) {
    const slash = path.indexOf('/', from)
    const to = slash < 0 ? path.length : slash
    if (to > from) names.push(path.slice(from, to))
    from = to + 1
  }
  return names
}

function checkWritable(inode: Inode): void {
  if (!inode.allows('write')) fail(inode.volume.readOnly ? 'EROFS' : 'EACCES')
}

export class FileSystem {
  private readonly disk: Disk

  constructor(
    private readonly kernel: Kernel,
    public directory: Inode,
    public umask: number,
  ) {
    this.disk = kernel.disk
  }

  /** The inode at a path, or `undefined` if it cannot be reached for any reason. */
  find(path: Bytes, follow = true): Inode | undefined {
    const location = this.walk(path, follow)
    return typeof location === 'string' ? undefined : location.inode
  }

  stat(path: Bytes): Inode {
    return this.locate(path, true).inode ?? fail('ENOENT')
  }

  lstat(path: Bytes): Inode {
    return this.locate(path, false).inode ?? fail('ENOENT')
  }

  /** The names in a directory, oldest first, without `.` and `..`. */
  list(path: Bytes): Bytes[] {
    const inode = this.stat(path)
    if (!inode.entries) fail('ENOTDIR')
    if (!inode.allows('read')) fail('EACCES')
    const names = [...inode.entries.keys()]
    this.kernel.budget.work(names.length * WORK_PER_NAME)
    return names
  }

  readLink(path: Bytes): Bytes {
    const inode = this.lstat(path)
    return inode.kind === 'symlink' ? inode.data : fail('EINVAL')
  }

  /** The absolute path, free of links, of something that exists. */
  realPath(path: Bytes): Bytes {
    const location = this.locate(path, true)
    return location.inode ? this.pathOf(location) : fail('ENOENT')
  }

  workingDirectory(): Bytes {
    return this.disk.pathOf(this.directory) ?? fail('ENOENT')
  }

  changeDirectory(path: Bytes): void {
    const inode = this.stat(path)
    if (!inode.entries) fail('ENOTDIR')
    if (!inode.allows('execute')) fail('EACCES')
    this.directory = inode
  }

  /** Opens without waiting for a fifo's other end, and without a descriptor. Most callers want `Process.open`. */
  openFile(path: Bytes, options: OpenOptions): OpenFile {
    const wantsDirectory = options.create && options.write && path.endsWith('/')
    const location = this.locate(wantsDirectory ? stripTrailingSlashes(path) : path, !options.exclusive)
    if (wantsDirectory) fail('EISDIR')
    let { inode } = location
    if (!inode) {
      if (!options.create) fail('ENOENT')
      if (location.endsInSlash) fail('EISDIR')
      inode = this.createAt(location, 'file', (options.mode ?? 0o666) & ~this.umask)
    } else {
      if (options.exclusive) fail('EEXIST')
      if (options.write && inode.entries) fail('EISDIR')
      if (options.write) checkWritable(inode)
      if (options.read && !inode.allows('read')) fail('EACCES')
      inode.device?.open?.()
      if (options.truncate && inode.kind === 'file') this.disk.setContent(inode, '')
    }
    const name = inode.pipe && !inode.names ? `pipe:[${inode.number}]` : this.pathOf(location)
    return new OpenFile(this.disk, inode, name, options)
  }

  makeDirectory(path: Bytes, mode = 0o777): Inode {
    const location = this.locateNew(path)
    return this.createAt(location, 'directory', (mode & ~this.umask) | (location.directory.mode & SET_GROUP_ID))
  }

  makeFifo(path: Bytes, mode = 0o666): Inode {
    return this.createAt(this.locateNew(path), 'fifo', mode & ~this.umask)
  }

  makeSymlink(target: Bytes, path: Bytes): void {
    const location = this.locateNew(path)
    if (!target || location.endsInSlash) fail('ENOENT')
    this.disk.setContent(this.createAt(location, 'symlink', 0o777), target)
  }

  link(existing: Bytes, path: Bytes): void {
    const inode = this.lstat(existing)
    const { directory, name, endsInSlash } = this.locateNew(path)
    if (endsInSlash) fail('ENOENT')
    if (inode.volume !== directory.volume) fail('EXDEV')
    checkWritable(directory)
    if (inode.entries) fail('EPERM')
    this.disk.attach(directory, name, inode)
  }

  unlink(path: Bytes): void {
    const { directory, name, inode } = this.locate(stripTrailingSlashes(path), false)
    if (!inode) fail(directory.volume.readOnly ? 'EROFS' : 'ENOENT')
    checkWritable(directory)
    if (inode.entries) fail('EISDIR')
    if (path.endsWith('/')) fail('ENOTDIR')
    this.disk.detach(directory, name, inode)
  }

  removeDirectory(path: Bytes): void {
    const { directory, name, inode } = this.locate(stripTrailingSlashes(path), false)
    if (!inode) fail('ENOENT')
    if (name === '.') fail(inode === this.disk.root ? 'EBUSY' : 'EINVAL')
    if (name === '..') fail('ENOTEMPTY')
    checkWritable(directory)
    if (!inode.entries) fail('ENOTDIR')
    if (!inode.isEmpty) fail('ENOTEMPTY')
    this.disk.detach(directory, name, inode)
  }

  rename(from: Bytes, to: Bytes): void {
    const source = this.locate(stripTrailingSlashes(from), false)
    const target = this.locate(stripTrailingSlashes(to), false)
    const moved = source.inode ?? fail('ENOENT')
    if (source.directory.volume !== target.directory.volume) fail('EXDEV')
    if ([source.name, target.name].some((name) => name === '.' || name === '..')) fail('EBUSY')
    if (moved === target.inode) return
    for (let above: Inode | undefined = target.directory; above; above = above.place?.parent)
      if (above === moved) fail('EINVAL')
    checkWritable(source.directory)
    checkWritable(target.directory)
    if (!target.directory.names) fail('ENOENT')
    if (!moved.entries && (from.endsWith('/') || to.endsWith('/'))) fail('ENOTDIR')
    // A directory that gets a new parent has its `..` rewritten.
    if (moved.entries && source.directory !== target.directory) checkWritable(moved)
    if (target.inode) {
      if (!moved.entries !== !target.inode.entries) fail(moved.entries ? 'ENOTDIR' : 'EISDIR')
      if (!target.inode.isEmpty) fail('ENOTEMPTY')
      this.disk.detach(target.directory, target.name, target.inode)
    }
    this.disk.attach(target.directory, target.name, moved)
    this.disk.detach(source.directory, source.name, moved)
  }

  /** Changes an inode's mode or times. */
  update(inode: Inode, changes: Partial<Pick<Inode, 'mode' | 'accessed' | 'modified'>>): void {
    if (inode.volume.readOnly) fail('EROFS')
    if (inode.volume.isComputed && changes.mode !== undefined) fail('EPERM')
    inode.mode = changes.mode ?? inode.mode
    inode.accessed = changes.accessed ?? inode.accessed
    inode.modified = changes.modified ?? inode.modified
    inode.changed = this.kernel.clock.now
  }

  private createAt({ directory, name }: Location, kind: InodeKind, mode: number): Inode {
    if (!directory.names || directory.volume.isComputed) fail('ENOENT')
    checkWritable(directory)
    return this.disk.attach(directory, name, this.disk.create(kind, mode, directory.volume))
  }

  private pathOf({ directory, name, inode }: Location): Bytes {
    if (inode?.entries) return this.disk.pathOf(inode) ?? name
    return directory === this.disk.root ? `/${name}` : `${this.disk.pathOf(directory) ?? ''}/${name}`
  }

  private locateNew(path: Bytes): Location {
    const bare = stripTrailingSlashes(path)
    const location = this.locate(bare, false)
    return location.inode ? fail('EEXIST') : { ...location, endsInSlash: bare !== path }
  }

  private locate(path: Bytes, follow: boolean): Location {
    const location = this.walk(path, follow)
    return typeof location === 'string' ? fail(location) : location
  }

  /** Returns the error rather than throwing it, because failing is the common case in a search along PATH. */
  private walk(
    path: Bytes,
    follow: boolean,
    from = this.directory,
    links = { left: MAX_SYMLINKS },
  ): Location | ErrorCode {
    if (!path) return 'ENOENT'
    if (path.length > MAX_PATH) return 'ENAMETOOLONG'
    const names = namesIn(path)
    const endsInSlash = path.endsWith('/')
    const start = path[0] === '/' ? this.disk.root : from
    let location: Location = { directory: start, name: '.', inode: start, endsInSlash }
    this.kernel.budget.work(WORK_PER_LOOKUP + names.length * WORK_PER_NAME)
    for (let index = 0; index < names.length; index++) {
      const name = names[index]
      const directory = location.inode
      if (!directory) return 'ENOENT'
      if (!directory.entries) return 'ENOTDIR'
      if (!directory.allows('execute')) return 'EACCES'
      if (name.length > MAX_NAME) return 'ENAMETOOLONG'
      const inode =
        name === '.' ? directory : name === '..' ? (directory.place?.parent ?? directory) : directory.entries.get(name)
      location = { directory, name, inode, endsInSlash }
      if (inode?.kind !== 'symlink' || !(follow || endsInSlash || index < names.length - 1)) continue
      if (--links.left < 0) return 'ELOOP'
      const target = this.walk(inode.data, true, directory, links)
      if (inode.leadsTo) location = { ...(typeof target === 'string' ? location : target), inode: inode.leadsTo }
      else if (typeof target === 'string') return target
      else location = target
      location.endsInSlash = endsInSlash
    }
    return endsInSlash && location.inode && !location.inode.entries ? 'ENOTDIR' : location
  }
}
