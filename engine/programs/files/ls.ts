// ls: which files it lists, and in what order.
import { SystemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { compileWildcard } from '../../text/pattern/index.ts'
import { ORDERS } from '../filters/sort-orders.ts'
import type { Invocation } from '../support/invocation.ts'
import { quoteName, quoteNameIfNeeded } from '../support/quote.ts'
import { type Listed, showFiles, showName, showTotal } from './ls-format.ts'
import { type ListSettings, readListSettings } from './ls-options.ts'
import { complain, outcome } from './outcome.ts'
import { joinPath } from './paths.ts'

const extension = (name: Bytes): Bytes => (name.includes('.') ? name.slice(name.lastIndexOf('.')) : '')

function byVersion(files: Listed[]): (a: Listed, b: Listed) => number {
  const positions = new Map(files.map((file, position) => [file, position]))
  const compare = ORDERS.V(files.map((file) => file.name))
  return (a, b) => compare(positions.get(a) ?? 0, positions.get(b) ?? 0)
}

function comparator({ sort, time, options }: ListSettings, files: Listed[]): (a: Listed, b: Listed) => number {
  const keys: Record<string, (a: Listed, b: Listed) => number> = {
    time: (a, b) => b.inode[time] - a.inode[time],
    size: (a, b) => b.inode.size - a.inode.size,
    width: (a, b) => a.name.length - b.name.length,
    extension: (a, b) => compareBytes(extension(a.name), extension(b.name)),
  }
  if (sort === 'version') keys.version = byVersion(files)
  const direction = options.has('r') ? -1 : 1
  return (a, b) => direction * (keys[sort]?.(a, b) || compareBytes(a.name, b.name))
}

class Lister {
  status = 0
  private hasPrinted = false
  private readonly ancestors = new Set<Inode>()

  constructor(
    private readonly io: Invocation,
    private readonly settings: ListSettings,
  ) {}

  *listOperands(paths: Bytes[]): Routine<void> {
    const { io, settings } = this
    const all = this.sorted(paths.flatMap((path) => this.operand(path) ?? []))
    const isEntered = (file: Listed): boolean => file.inode.kind === 'directory' && !settings.options.has('d')
    const files = all.filter((file) => !isEntered(file))
    const directories = all.filter(isEntered)
    io.print(showFiles(io, settings, files, all) + (files.length && directories.length ? '\n' : ''))
    for (const directory of directories) yield* this.listDirectory(directory, paths.length > 1, 2)
  }

  private fail(status: number, message: Bytes, error?: SystemError): undefined {
    complain(this.io, message, error)
    this.status = Math.max(this.status, status)
  }

  private operand(path: Bytes): Listed | undefined {
    const { files } = this.io
    const { follows } = this.settings
    const inode = outcome(() => {
      if (follows === 'never') return files.lstat(path)
      if (follows !== 'directories') return files.stat(path)
      const target = outcome(() => files.stat(path))
      if (target instanceof SystemError && target.code !== 'ENOENT') throw target
      return target instanceof SystemError || !target.entries ? files.lstat(path) : target
    })
    if (inode instanceof SystemError) return this.fail(2, `cannot access ${quoteName(this.io, path)}`, inode)
    return { name: path, path, inode }
  }

  private sorted(files: Listed[]): Listed[] {
    const { io, settings } = this
    if (settings.sort === 'none') return files
    files.sort(comparator(settings, files))
    const rank = ({ path }: Listed): number => (io.files.find(path)?.entries ? 0 : 1)
    return settings.options.has('group-directories-first') ? files.sort((a, b) => rank(a) - rank(b)) : files
  }

  private visible(names: Bytes[]): Bytes[] {
    const { io } = this
    const { options } = this.settings
    const shows = options.last('a', 'f', 'A')
    const ignored = [
      ...options.values('I'),
      ...(options.has('B') ? ['*~', '.*~'] : []),
      ...(shows ? [] : options.values('hide')),
    ]
    const patterns = ignored.map((text) => compileWildcard(text, { utf8: io.utf8, protectDot: true }, io.budget))
    return (shows && shows !== 'A' ? ['.', '..', ...names] : names).filter(
      (name) => (shows || name[0] !== '.') && !patterns.some((pattern) => pattern.matches(name)),
    )
  }

  private entry(directory: Listed, name: Bytes): Listed {
    const { io } = this
    const { follows, format, sort, options, indicators } = this.settings
    const path = directory.path === '.' ? name : joinPath(directory.path, name)
    const inode = outcome(() => (follows === 'always' ? io.files.stat(path) : io.files.lstat(path)))
    if (!(inode instanceof SystemError)) return { name, path, inode }
    const needsInode =
      format === 'verbose' || /time|size/.test(sort) || options.last('i', 's') || indicators === 'classify'
    if (needsInode) this.fail(1, `cannot access ${quoteName(io, path)}`, inode)
    return { name, path, inode: directory.inode.entries?.get(name) ?? directory.inode, isInaccessible: true }
  }

  private *listDirectory(directory: Listed, showsName: boolean, failureStatus: number): Routine<void> {
    const { io, settings } = this
    const { options } = settings
    const { path, inode } = directory
    const names = outcome(() => io.files.list(path))
    if (names instanceof SystemError)
      return this.fail(failureStatus, `cannot open directory ${quoteName(io, path)}`, names)
    if (this.ancestors.has(inode))
      return this.fail(2, `${quoteNameIfNeeded(io, path)}: not listing already-listed directory`)
    if (showsName || options.has('R')) io.print(`${this.hasPrinted ? '\n' : ''}${showName(io, settings, path)}:\n`)
    this.hasPrinted = true
    // The descriptor through which ls reads a directory shows when it lists its own.
    const own = inode.volume.isComputed
      ? io.process.descriptors.add(io.files.openFile(path, { read: true }))
      : undefined
    const current = own === undefined ? names : io.files.list(path)
    const files = this.sorted((inode.names ? this.visible(current) : []).map((name) => this.entry(directory, name)))
    if (own !== undefined) io.process.descriptors.close(own)
    if (settings.format === 'verbose' || options.has('s')) io.print(showTotal(settings, files))
    io.print(showFiles(io, settings, files))
    yield* io.pace()
    if (!options.has('R')) return
    this.ancestors.add(inode)
    for (const file of files)
      if (file.inode.entries && file.name !== '.' && file.name !== '..')
        yield* this.listDirectory({ ...file, path: joinPath(path, file.name) }, true, 1)
    this.ancestors.delete(inode)
  }
}

export function* ls(io: Invocation): Routine<number> {
  io.writeErrorStatus = 2
  const settings = readListSettings(io)
  const { operands } = settings.options
  const lister = new Lister(io, settings)
  yield* lister.listOperands(operands.length ? operands : ['.'])
  return lister.status
}
