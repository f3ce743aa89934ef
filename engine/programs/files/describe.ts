// Facts about a file, as `ls`, `stat`, `find` and `rm` show them.
import type { Inode, InodeKind } from '../../kernel/inode.ts'
import type { Bytes } from '../../text/bytes.ts'
import { formatTime } from '../../text/time.ts'
import { splitMilliseconds } from '../../text/time-calendar.ts'
import { localTime, parseZone } from '../../text/time-zone.ts'
import type { Invocation } from '../support/invocation.ts'

export type TimeName = 'accessed' | 'born' | 'changed' | 'modified'

const HALF_YEAR = (31556952 / 2) * 1000

const KIND_NAMES: Record<InodeKind, string> = {
  file: 'regular file',
  directory: 'directory',
  symlink: 'symbolic link',
  fifo: 'fifo',
  device: 'character special file',
}

export const kindName = ({ kind, size }: Inode): Bytes =>
  kind === 'file' && !size ? 'regular empty file' : KIND_NAMES[kind]

/** Formats one of a file's times as `date` would. */
export function formatFileTime(io: Invocation, format: Bytes, milliseconds: number): Bytes {
  const { seconds, nanoseconds } = splitMilliseconds(milliseconds)
  return formatTime(format, localTime(parseZone(io.environment.get('TZ')), seconds), { nanoseconds, meter: io.budget })
}

export const FULL_TIME = '%Y-%m-%d %H:%M:%S.%N %z'
export const LISTING_TIME = { old: '%b %e  %Y', recent: '%b %e %H:%M' }

export function listingTime(io: Invocation, milliseconds: number, formats = LISTING_TIME): Bytes {
  const age = io.process.kernel.clock.now - milliseconds
  return formatFileTime(io, age >= 0 && age < HALF_YEAR ? formats.recent : formats.old, milliseconds)
}
