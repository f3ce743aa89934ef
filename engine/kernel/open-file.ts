// An open file description: what descriptors point to, and share across `dup` and `fork`.
import type { Bytes } from '../text/bytes.ts'
import type { Disk } from './disk.ts'
import type { Inode } from './inode.ts'

export interface Access {
  read?: boolean
  write?: boolean
  append?: boolean
}

export class OpenFile {
  offset = 0
  private references = 0
  readonly readable: boolean
  readonly writable: boolean
  readonly append: boolean

  constructor(
    private readonly disk: Disk,
    readonly inode: Inode,
    /** Its absolute path when it was opened, or `pipe:[N]`. */
    readonly path: Bytes,
    access: Access,
  ) {
    this.readable = access.read ?? false
    this.writable = access.write ?? false
    this.append = access.append ?? false
    inode.openCount++
    const { pipe } = inode
    if (!pipe) return
    if (this.readable) pipe.opened.read++
    if (this.writable) pipe.opened.write++
    this.countEnds(1)
  }

  retain(): this {
    this.references++
    return this
  }

  release(): void {
    if (--this.references > 0) return
    this.unlock()
    this.countEnds(-1)
    this.inode.openCount--
    this.disk.freeIfUnused(this.inode)
  }

  /** Takes the `flock` lock unless another holder is in the way. */
  tryLock(kind: 'shared' | 'exclusive'): boolean {
    const { holders } = this.inode.lockTable()
    for (const [holder, held] of holders)
      if (holder !== this && (held === 'exclusive' || kind === 'exclusive')) return false
    this.unlock()
    holders.set(this, kind)
    return true
  }

  unlock(): void {
    if (this.inode.locks?.holders.delete(this)) this.inode.locks.waiting.wakeAll()
  }

  private countEnds(change: number): void {
    const { pipe } = this.inode
    if (!pipe) return
    if (this.readable) pipe.readers += change
    if (this.writable) pipe.writers += change
    if (!pipe.readers && !pipe.writers) pipe.take(pipe.data.length)
    pipe.waiting.wakeAll()
  }
}
