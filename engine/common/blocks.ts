// How much of the disk a file takes.
import type { Inode } from '../kernel/inode.ts'

export const BLOCK_SIZE = 4096
/** A link's target this short is kept in its inode. */
const INLINE_TARGET = 59

export const allocatedBytes = ({ kind, size }: Inode): number =>
  kind === 'symlink' && size <= INLINE_TARGET ? 0 : Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE
