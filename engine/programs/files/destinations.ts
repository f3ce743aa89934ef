// What cp, mv and ln share: where each source goes, and backups of what is in the way.
import { SystemError } from '../../kernel/errors.ts'
import { stripTrailingSlashes } from '../../kernel/file-system.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { choose } from './choice.ts'
import { forEachOperand, outcome } from './outcome.ts'
import { baseName, directoryName, joinPath } from './paths.ts'

export const DESTINATION_OPTIONS = 'b backup=? S|suffix= t|target-directory= T|no-target-directory v|verbose'

export interface Destinations {
  sources: Bytes[]
  target: Bytes
  /** The sources go into the target, rather than taking its name. */
  isDirectory: boolean
}

function directoryProblem(io: Invocation, path: Bytes, follow = true): SystemError | undefined {
  const inode = outcome(() => (follow ? io.files.stat(path) : io.files.lstat(path)))
  return inode instanceof SystemError ? inode : inode.entries ? undefined : new SystemError('ENOTDIR')
}

export function readDestinations(io: Invocation, options: ParsedOptions, follow = true): Destinations {
  const { operands } = options
  const directory = options.value('t')
  if (options.values('t').length > 1) io.fail('multiple target directories specified')
  if (!operands.length) io.failUsage('missing file operand')
  if (directory !== undefined || options.has('T'))
    io.caveat(`${baseName(io.name)} -t or -T`, "macOS's cp, mv and ln have neither -t nor -T.")
  if (directory !== undefined) {
    if (options.has('T')) io.fail('cannot combine --target-directory (-t) and --no-target-directory (-T)')
    const problem = directoryProblem(io, directory)
    if (problem) io.fail(`target directory ${quoteName(io, directory)}: ${problem.message}`)
    return { sources: operands, target: directory, isDirectory: true }
  }
  if (operands.length === 1) io.failUsage(`missing destination file operand after ${quoteName(io, operands[0])}`)
  if (options.has('T') && operands.length > 2) io.failUsage(`extra operand ${quoteName(io, operands[2])}`)
  const target = operands[operands.length - 1]
  const problem = directoryProblem(io, target, follow)
  if (problem && operands.length > 2) io.fail(`target ${quoteName(io, target)}: ${problem.message}`)
  return { sources: operands.slice(0, -1), target, isDirectory: !problem && !options.has('T') }
}

export function forEachSource(
  io: Invocation,
  { sources, target, isDirectory }: Destinations,
  action: (source: Bytes, destination: Bytes) => Routine<boolean>,
): Routine<number> {
  return forEachOperand(io, sources, (source) => {
    const name = baseName(source).replace(/^(\.\.|\/)$/, '.')
    return action(source, isDirectory ? joinPath(stripTrailingSlashes(target), name) : target)
  })
}

/** Gives the name under which a file is kept. */
export type BackupNamer = (path: Bytes) => Bytes

export function readBackups(io: Invocation, options: ParsedOptions): BackupNamer | undefined {
  if (!options.last('b', 'backup', 'S')) return undefined
  const control = options.value('backup') || io.environment.get('VERSION_CONTROL') || 'existing'
  const kind = choose(io, 'backup type', control, 'none|off simple|never existing|nil numbered|t')
  if (kind === 'none') return undefined
  const suffix = options.value('S') || io.environment.get('SIMPLE_BACKUP_SUFFIX') || '~'
  return (path) => {
    const prefix = `${baseName(path)}.~`
    const siblings = outcome(() => io.files.list(directoryName(path)))
    let highest = 0
    for (const name of siblings instanceof SystemError ? [] : siblings)
      if (name.startsWith(prefix)) highest = Math.max(highest, Number(/^\d+(?=~$)/.exec(name.slice(prefix.length))))
    const isNumbered = kind === 'numbered' || (kind === 'existing' && highest)
    return stripTrailingSlashes(path) + (isNumbered ? `.~${highest + 1}~` : suffix)
  }
}
