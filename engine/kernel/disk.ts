// The tree of inodes, and the changes to it that need no permission check or path.
import type { Bytes } from '../text/bytes.ts'
import type { Budget } from './budget.ts'
import type { Clock } from './clock.ts'
import { Inode, type InodeKind, type Volume } from './inode.ts'
import { Pipe } from './pipe.ts'
import { WaitQueue } from './wait-queue.ts'

/** What an inode costs against the file limit, so that empty files cannot pile up without end. */
const INODE_BYTES = 1024

const ROOT_VOLUME: Volume = { id: 1, readOnly: false }
const UNNAMED_VOLUME: Volume = { id: 2, readOnly: false }

export class Disk {
  private lastNumber = 1000
  readonly root: Inode
  /** Woken by any change to a file or a directory, as inotify would. */
  readonly changes = new WaitQueue()

  constructor(
    private readonly clock: Clock,
    private readonly budget: Budget,
  ) {
    this.root = this.create('directory', 0o555, ROOT_VOLUME)
    this.root.names = 1
  }

  /** Makes an inode that has no name yet. */
  create(kind: InodeKind, mode: number, volume: Volume = UNNAMED_VOLUME): Inode {
    this.budget.store(INODE_BYTES)
    const inode = new Inode(kind, mode, ++this.lastNumber, volume, this.clock.now)
    if (kind === 'fifo') inode.pipe = new Pipe(inode.number, this.budget)
    return inode
  }

  attach(directory: Inode, name: Bytes, inode: Inode): Inode {
    directory.entries?.set(name, inode)
    inode.names++
    if (inode.entries) inode.place = { parent: directory, name }
    inode.changed = directory.modified = directory.changed = this.clock.now
    this.changes.wakeAll()
    return inode
  }

  detach(directory: Inode, name: Bytes, inode: Inode): void {
    directory.entries?.delete(name)
    inode.names--
    inode.changed = directory.modified = directory.changed = this.clock.now
    this.freeIfUnused(inode)
    this.changes.wakeAll()
  }

  setContent(inode: Inode, data: Bytes): void {
    this.budget.store(data.length - inode.data.length)
    inode.data = data
    inode.modified = inode.changed = this.clock.now
    this.changes.wakeAll()
  }

  writeAt(inode: Inode, offset: number, data: Bytes): void {
    const old = inode.data
    if (offset === old.length) {
      this.setContent(inode, old + data)
      return
    }
    if (offset > this.budget.limits.fileBytes) this.budget.exceed('fileBytes')
    this.budget.work(old.length >> 6)
    this.setContent(inode, old.slice(0, offset).padEnd(offset, '\0') + data + old.slice(offset + data.length))
  }

  freeIfUnused(inode: Inode): void {
    if (!inode.names && !inode.openCount) this.budget.store(-inode.data.length - INODE_BYTES)
  }

  /** A directory's absolute path, or `undefined` once it has been removed. */
  pathOf(directory: Inode): Bytes | undefined {
    if (!directory.names) return undefined
    let path = ''
    for (let { place } = directory; place; place = place.parent.place) path = `/${place.name}${path}`
    return path || '/'
  }
}
