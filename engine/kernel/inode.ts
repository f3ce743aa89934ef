// The objects of the file system.
import type { Bytes } from '../text/bytes.ts'
import type { OpenFile } from './open-file.ts'
import type { Pipe } from './pipe.ts'
import { WaitQueue } from './wait-queue.ts'

export type InodeKind = 'file' | 'directory' | 'symlink' | 'fifo' | 'device'

export interface Device {
  readonly major: number
  readonly minor: number
  read(size: number): Bytes
  /** Throws a `SystemError` where the device refuses. */
  write(): void
  open?(): void
}

/** A mounted file system. Links and renames do not cross from one to another. */
export interface Volume {
  readonly id: number
  readonly readOnly: boolean
  /** Nothing can be made in it, and what it holds is made anew on each look. */
  readonly isComputed?: boolean
}

/** A directory's contents. Those of /proc are computed on each look. */
export interface Entries {
  get(name: Bytes): Inode | undefined
  keys(): Iterable<Bytes>
  set(name: Bytes, inode: Inode): void
  delete(name: Bytes): void
}

/** Everything on the machine belongs to the one user, so only the owner's permission bits decide access. */
export class Inode {
  /** A file's content, or a symbolic link's target. */
  data: Bytes = ''
  /** The names that it has. `linkCount` adds a directory's `.` and `..` entries. */
  names = 0
  openCount = 0
  /** Milliseconds since 1970, with a fraction. */
  accessed: number
  modified: number
  changed: number
  readonly born: number
  entries?: Entries
  /** Of a directory: where it is now, which `..` and `pwd -P` follow. */
  place?: { parent: Inode; name: Bytes }
  pipe?: Pipe
  device?: Device
  /** Of a link such as /proc/self/fd/0, which leads to an object whether or not that has a name. */
  leadsTo?: Inode
  /** Who holds `flock` locks on it. */
  locks?: { holders: Map<OpenFile, 'shared' | 'exclusive'>; waiting: WaitQueue }

  constructor(
    readonly kind: InodeKind,
    /** Permission bits, with set-id and sticky. */
    public mode: number,
    readonly number: number,
    readonly volume: Volume,
    now: number,
  ) {
    this.accessed = this.modified = this.changed = this.born = now
    if (kind === 'directory') this.entries = new Map()
  }

  get size(): number {
    return this.kind === 'directory' ? 4096 : this.data.length
  }

  /** Whether a directory holds nothing. Anything else is empty. */
  get isEmpty(): boolean {
    return this.entries?.keys()[Symbol.iterator]().next().done ?? true
  }

  get linkCount(): number {
    const { entries } = this
    if (!entries || !this.names) return this.names
    return 2 + [...entries.keys()].filter((name) => entries.get(name)?.kind === 'directory').length
  }

  allows(access: 'read' | 'write' | 'execute'): boolean {
    if (access === 'write' && this.volume.readOnly && this.kind !== 'device') return false
    return (this.mode & (access === 'read' ? 0o400 : access === 'write' ? 0o200 : 0o100)) !== 0
  }

  lockTable(): NonNullable<Inode['locks']> {
    this.locks ??= { holders: new Map(), waiting: new WaitQueue() }
    return this.locks
  }
}
