// Whether cp or mv may replace what is already at a destination.

import { octalMode, permissionLetters } from '../../common/mode.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { type BackupNamer, readBackups } from './destinations.ts'
import { complain, confirm, succeeds } from './outcome.ts'

export interface OverwriteSettings {
  isMove?: boolean
  asks?: boolean
  keepsExisting?: boolean
  onlyIfNewer?: boolean
  backupName?: BackupNamer
}

interface Conflict {
  source: Bytes
  destination: Bytes
  inode: Inode
  existing: Inode
}

export const OVERWRITE_OPTIONS = 'f|force i|interactive n|no-clobber u|update strip-trailing-slashes'

export function readOverwriteSettings(io: Invocation, options: ParsedOptions, isMove: boolean): OverwriteSettings {
  const choice = isMove ? options.last('f', 'i', 'n') : options.last('i', 'n')
  const backupName = readBackups(io, options)
  if (backupName && choice === 'n') io.failUsage('options --backup and --no-clobber are mutually exclusive')
  return { isMove, asks: choice === 'i', keepsExisting: choice === 'n', onlyIfNewer: options.has('u'), backupName }
}

export function describeTransfer(io: Invocation, source: Bytes, destination: Bytes, backup?: Bytes): Bytes {
  return `${quoteName(io, source)} -> ${quoteName(io, destination)}${backup ? ` (backup: ${quoteName(io, backup)})` : ''}\n`
}

export class Overwriter {
  private readonly made = new Set<Bytes>()
  private readonly sources = new Set<Bytes>()

  constructor(
    private readonly io: Invocation,
    private readonly settings: OverwriteSettings,
  ) {}

  noteMade(destination: Bytes): void {
    this.made.add(destination)
  }

  /** Warns about a file that was named twice. */
  isRepeated(source: Bytes, inode: Inode): boolean {
    const isRepeated = !inode.entries && !this.settings.backupName && this.sources.has(source)
    if (isRepeated) this.io.warn(`warning: source file ${quoteName(this.io, source)} specified more than once`)
    this.sources.add(source)
    return isRepeated
  }

  /** Gives the result of the whole operation if it must not go on, and otherwise the backup that it made. */
  *clear(conflict: Conflict): Routine<boolean | { backup?: Bytes }> {
    const { io, settings } = this
    const { source, destination, inode, existing } = conflict
    const [from, to] = [quoteName(io, source), quoteName(io, destination)]
    const merges = !settings.isMove && inode.kind === 'directory'
    if (settings.keepsExisting && !merges) return true
    if (this.isSameFile(conflict)) return complain(io, `${from} and ${to} are the same file`)
    if (settings.onlyIfNewer && !inode.entries && existing.modified >= inode.modified) return true
    if (settings.asks && !merges && !(yield* confirm(io, this.question(to, existing)))) return true
    if (!inode.entries !== !existing.entries && !(settings.isMove && settings.backupName))
      return inode.entries
        ? complain(io, `cannot overwrite non-directory ${to} with directory ${from}`)
        : complain(io, `cannot overwrite directory ${to} with non-directory`)
    if (!existing.entries && this.made.has(destination) && !settings.backupName)
      return complain(io, `will not overwrite just-created ${to} with ${from}`)
    const backup = merges ? undefined : settings.backupName?.(destination)
    if (!backup) return {}
    const moveAside = (): void => io.files.rename(destination, backup)
    return succeeds(io, moveAside, () => `cannot backup ${to}`) && { backup }
  }

  private isSameFile({ source, destination, inode, existing }: Conflict): boolean {
    if (inode === existing) return !this.settings.backupName || source === destination || inode.names === 1
    // A link that replaced its own target would destroy it.
    return inode.kind === 'symlink' && !this.settings.backupName && this.io.files.find(source) === existing
  }

  private question(name: Bytes, existing: Inode): Bytes {
    if (existing.allows('write')) return `overwrite ${name}`
    const mode = `mode ${octalMode(existing.mode)}`
    const letters = permissionLetters(existing.mode)
    return this.settings.isMove
      ? `replace ${name}, overriding ${mode} (${letters})`
      : `unwritable ${name} (${mode}, ${letters}); try anyway`
  }
}
