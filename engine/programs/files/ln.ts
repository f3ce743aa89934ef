// ln.
import { SystemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quoteName, quoteNameIfNeeded } from '../support/quote.ts'
import { type BackupNamer, DESTINATION_OPTIONS, forEachSource, readBackups, readDestinations } from './destinations.ts'
import { complain, confirm, outcome, succeeds } from './outcome.ts'
import { baseName, canonicalPath, directoryName, relativePath } from './paths.ts'

function isSameEntry(io: Invocation, one: Bytes, other: Bytes): boolean {
  return baseName(one) === baseName(other) && io.files.find(directoryName(one)) === io.files.find(directoryName(other))
}

function targetOf(io: Invocation, options: ParsedOptions, source: Bytes, link: Bytes): Bytes {
  if (options.has('r')) {
    const resolve = (path: Bytes): Bytes => canonicalPath(io.files, path, 'nothing')
    return relativePath(resolve(directoryName(link)), resolve(source))
  }
  return !options.has('s') && options.last('L', 'P') === 'L' ? io.files.realPath(source) : source
}

function describeFailure(io: Invocation, isSymbolic: boolean, source: Bytes, link: Bytes, error: SystemError): Bytes {
  const isAboutLink = isSymbolic ? source && error.code !== 'ENAMETOOLONG' : /EEXIST|EROFS/.test(error.code)
  const pair = isAboutLink ? '' : ` ${isSymbolic ? '->' : '=>'} ${quoteName(io, source)}`
  return `failed to create ${isSymbolic ? 'symbolic' : 'hard'} link ${quoteName(io, link)}${pair}`
}

function* makeLink(
  io: Invocation,
  options: ParsedOptions,
  backupName: BackupNamer | undefined,
  source: Bytes,
  link: Bytes,
): Routine<boolean> {
  const { files } = io
  const isSymbolic = options.has('s')
  if (!isSymbolic) {
    const inode = outcome(() => (options.last('L', 'P') === 'L' ? files.stat(source) : files.lstat(source)))
    if (inode instanceof SystemError) return complain(io, `failed to access ${quoteName(io, source)}`, inode)
    if (inode.entries) return complain(io, `${quoteNameIfNeeded(io, source)}: hard link not allowed for directory`)
  }
  const target = outcome(() => targetOf(io, options, source, link))
  if (target instanceof SystemError) return complain(io, `failed to access ${quoteName(io, source)}`, target)
  const replacing = options.last('f', 'i')
  const existing = replacing || backupName ? files.find(link, false) : undefined
  let backup: Bytes | undefined
  if (existing) {
    if (existing.entries) return complain(io, `${quoteNameIfNeeded(io, link)}: cannot overwrite directory`)
    if (files.find(source, isSymbolic) === existing && (existing.names === 1 || isSameEntry(io, source, link)))
      return complain(io, `${quoteName(io, source)} and ${quoteName(io, link)} are the same file`)
    if (replacing === 'i' && !(yield* confirm(io, `replace ${quoteName(io, link)}`))) return true
    backup = backupName?.(link)
    const moveAside = (): void => files.rename(link, backup as Bytes)
    if (backup && !succeeds(io, moveAside, () => `cannot backup ${quoteName(io, link)}`)) return false
  }
  const error = outcome(() => {
    if (existing && !backup) files.unlink(link)
    if (isSymbolic) files.makeSymlink(target, link)
    else files.link(target, link)
  })
  if (error) return complain(io, describeFailure(io, isSymbolic, source, link, error), error)
  const made = `${quoteName(io, link)} ${isSymbolic ? '->' : '=>'} ${quoteName(io, isSymbolic ? target : source)}\n`
  if (options.has('v')) io.print(backup ? `${quoteName(io, backup)} ~ ${made}` : made)
  return true
}

export function* ln(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: `${DESTINATION_OPTIONS} f|force i|interactive L|logical n|no-dereference P|physical r|relative s|symbolic`,
    unsupported: 'd|F|directory',
  })
  if (options.has('r')) {
    io.caveat('ln -r', "Only GNU's ln has -r.")
    if (options.operands.length && !options.has('s')) io.fail('cannot do --relative without --symbolic')
  }
  const directory = options.value('t')
  if (directory !== undefined) {
    const inode = outcome(() => io.files.stat(directory))
    if (inode instanceof SystemError) io.fail(`failed to access ${quoteName(io, directory)}: ${inode.message}`)
    if (!inode.entries) io.fail(`target ${quoteName(io, directory)} is not a directory`)
  }
  if (options.operands.length === 1 && !options.last('t', 'T')) options.operands.push('.')
  const destinations = readDestinations(io, options, !options.has('n'))
  const backupName = readBackups(io, options)
  return yield* forEachSource(io, destinations, (source, link) => makeLink(io, options, backupName, source, link))
}
