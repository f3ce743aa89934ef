// Copying files and trees, for cp and for mv between volumes.
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quoteName } from '../support/quote.ts'
import { complain, outcome, succeeds } from './outcome.ts'
import { Overwriter, type OverwriteSettings } from './overwrite.ts'
import { directoryName, joinPath } from './paths.ts'

export interface CopySettings extends OverwriteSettings {
  recursive?: boolean
  follows: 'always' | 'operands' | 'never'
  /** Some of `mode`, `timestamps` and `links`. */
  preserves: ReadonlySet<string>
  /** New files get the default mode, rather than that of their source. */
  resetsMode?: boolean
  links?: 'hard' | 'symbolic'
  /** When a file in the way is removed: `force` does so if it cannot be opened. */
  removes?: 'force' | 'always'
  /** Shows what is being done. */
  announce?(source: Bytes, destination: Bytes, inode: Inode, backup?: Bytes): void
}

export class Copier {
  private readonly overwriter: Overwriter
  /** Where each file was copied to, so that its other names can become links. */
  private readonly copies = new Map<Inode, Bytes>()
  private readonly madeDirectories = new Set<Inode>()
  private readonly ancestors = new Set<Inode>()
  private operands: [Bytes, Bytes] = ['', '']

  constructor(
    private readonly io: Invocation,
    private readonly settings: CopySettings,
  ) {
    this.overwriter = new Overwriter(io, settings)
  }

  *copy(source: Bytes, destination: Bytes, isOperand = true): Routine<boolean> {
    const { io, settings } = this
    const { files } = io
    if (isOperand) this.operands = [source, destination]
    const follow = settings.follows === 'always' || (settings.follows === 'operands' && isOperand)
    const inode = outcome(() => (follow ? files.stat(source) : files.lstat(source)))
    if (inode instanceof SystemError) return complain(io, `cannot stat ${this.name(source)}`, inode)
    if (inode.entries && !settings.recursive)
      return complain(io, `-r not specified; omitting directory ${this.name(source)}`)
    if (isOperand && this.overwriter.isRepeated(source, inode)) return true
    const writesData = !settings.links && (inode.kind === 'file' || (inode.kind !== 'symlink' && !settings.recursive))
    const writesThrough = writesData && settings.removes !== 'always' && !settings.backupName
    const existing = outcome(() => (writesThrough ? files.stat(destination) : files.lstat(destination)))
    let backup: Bytes | undefined
    if (existing instanceof SystemError) {
      if (existing.code !== 'ENOENT') return complain(io, `cannot stat ${this.name(destination)}`, existing)
    } else {
      if (settings.links === 'hard' && existing === inode) return true
      const verdict = yield* this.overwriter.clear({ source, destination, inode, existing })
      if (typeof verdict === 'boolean') return verdict
      backup = verdict.backup
      const mustGo = settings.links ? settings.removes : !writesThrough
      if (mustGo && !backup && !existing.entries && !this.remove(destination, !settings.links)) return false
    }
    if (inode.entries) return yield* this.copyDirectory(source, destination, inode)
    settings.announce?.(source, destination, inode, backup)
    const copied = yield* this.copyFile(source, destination, inode, writesData)
    if (copied && isOperand) this.overwriter.noteMade(destination)
    return copied
  }

  /** Gives a copy the mode and times of its source, if they are to be kept. */
  preserve(inode: Inode, copy: Inode | undefined): void {
    const { preserves } = this.settings
    const { mode, modified, accessed } = inode
    if (!copy || copy.device) return
    if (preserves.has('mode')) this.io.files.update(copy, { mode })
    if (preserves.has('timestamps')) this.io.files.update(copy, { modified, accessed })
  }

  private name(path: Bytes): Bytes {
    return quoteName(this.io, path)
  }

  private remove(path: Bytes, isAnnounced = true): boolean {
    const unlink = (): void => this.io.files.unlink(path)
    if (!succeeds(this.io, unlink, () => `cannot remove ${this.name(path)}`)) return false
    if (isAnnounced && this.settings.announce) this.io.print(`removed ${this.name(path)}\n`)
    return true
  }

  private *copyDirectory(source: Bytes, destination: Bytes, inode: Inode): Routine<boolean> {
    const { io, settings } = this
    if (this.madeDirectories.has(inode)) {
      const [from, to] = this.operands.map((path) => this.name(path))
      return complain(io, `cannot copy a directory, ${from}, into itself, ${to}`)
    }
    if (this.ancestors.has(inode)) return complain(io, `cannot copy cyclic symbolic link ${this.name(source)}`)
    const existing = io.files.find(destination)
    const copy =
      existing ?? outcome(() => io.files.makeDirectory(destination, settings.resetsMode ? 0o777 : inode.mode))
    if (copy instanceof SystemError) return complain(io, `cannot create directory ${this.name(destination)}`, copy)
    const { mode } = copy
    if (!existing) {
      copy.mode |= 0o700
      settings.announce?.(source, destination, inode)
    }
    if (!existing || !this.ancestors.size) this.madeDirectories.add(copy)
    const names = outcome(() => io.files.list(source))
    let succeeded = !(names instanceof SystemError) || complain(io, `cannot access ${this.name(source)}`, names)
    this.ancestors.add(inode)
    for (const name of names instanceof SystemError ? [] : names)
      if (!(yield* this.copy(joinPath(source, name), joinPath(destination, name), false))) succeeded = false
    this.ancestors.delete(inode)
    if (!this.ancestors.size) this.madeDirectories.clear()
    copy.mode = mode
    if (!copy.volume.readOnly) this.preserve(inode, copy)
    return succeeded
  }

  private *copyFile(source: Bytes, destination: Bytes, inode: Inode, writesData: boolean): Routine<boolean> {
    const { io, settings } = this
    const { files } = io
    const earlier = settings.preserves.has('links') && inode.names > 1 ? this.copies.get(inode) : undefined
    const make = (what: string, call: () => unknown, to?: Bytes): boolean =>
      succeeds(io, call, () => `cannot create ${what} ${this.name(destination)}${to ? ` to ${this.name(to)}` : ''}`)
    if (earlier) {
      if (files.find(destination, false) && !this.remove(destination)) return false
      return make('hard link', () => files.link(earlier, destination), earlier)
    }
    if (settings.links === 'hard') {
      const link = (): void => files.link(inode.kind === 'symlink' ? source : files.realPath(source), destination)
      return make('hard link', link, source)
    }
    if (settings.links) {
      if (source[0] !== '/' && files.find(directoryName(destination)) !== files.directory)
        return complain(io, `${destination}: can make relative symbolic links only in current directory`)
      return make('symbolic link', () => files.makeSymlink(source, destination), source)
    }
    let copied: boolean
    if (writesData) copied = yield* this.copyData(source, destination, inode)
    else if (inode.kind === 'symlink') copied = make('symbolic link', () => files.makeSymlink(inode.data, destination))
    else if (inode.kind === 'fifo') copied = make('fifo', () => files.makeFifo(destination, inode.mode))
    else copied = complain(io, `cannot create special file ${this.name(destination)}`, new SystemError('EPERM'))
    if (!copied) return false
    this.copies.set(inode, destination)
    this.preserve(inode, files.find(destination, writesData))
    return true
  }

  private *copyData(source: Bytes, destination: Bytes, inode: Inode): Routine<boolean> {
    const { io, settings } = this
    const { process, files } = io
    const existing = files.find(destination)
    const opened: number[] = []
    let failure = `cannot open ${this.name(source)} for reading`
    try {
      opened.push(yield* settle(process.io.open(source, { read: true })))
      if (!existing && files.find(destination, false))
        return complain(io, `not writing through dangling symlink ${this.name(destination)}`)
      if (settings.removes && existing?.allows('write') === false && !this.remove(destination)) return false
      failure = `cannot create regular file ${this.name(destination)}`
      if (destination.endsWith('/')) throw new SystemError('ENOTDIR')
      const mode = settings.resetsMode ? 0o666 : inode.mode & 0o777
      opened.push(yield* settle(process.io.open(destination, { write: true, create: true, truncate: true, mode })))
      failure = `error writing ${this.name(destination)}`
      for (;;) {
        const data = yield* settle(process.io.read(opened[0]))
        if (!data) return true
        yield* settle(process.io.write(opened[1], data))
        yield* io.pace()
      }
    } catch (error) {
      return complain(io, failure, systemError(error))
    } finally {
      for (const descriptor of opened) process.descriptors.close(descriptor)
    }
  }
}
