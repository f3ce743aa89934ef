// cp.
import { SystemError } from '../../kernel/errors.ts'
import { stripTrailingSlashes } from '../../kernel/file-system.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { choose } from './choice.ts'
import { Copier, type CopySettings } from './copier.ts'
import { DESTINATION_OPTIONS, forEachSource, readDestinations } from './destinations.ts'
import { complain, outcome } from './outcome.ts'
import { describeTransfer, OVERWRITE_OPTIONS, readOverwriteSettings } from './overwrite.ts'
import { joinPath } from './paths.ts'

const IMPLIED_ATTRIBUTES: Record<string, string> = {
  a: 'all',
  d: 'links',
  p: 'mode,timestamps',
  preserve: 'mode,timestamps',
}
const FOLLOWS: Record<string, CopySettings['follows']> = {
  a: 'never',
  d: 'never',
  P: 'never',
  H: 'operands',
  L: 'always',
}

function readPreserved(io: Invocation, options: ParsedOptions): Set<string> {
  const preserved = new Set<string>()
  for (const { name, value } of options.given) {
    if (!(name in IMPLIED_ATTRIBUTES) && name !== 'no-preserve') continue
    for (const word of (value ?? IMPLIED_ATTRIBUTES[name]).split(',')) {
      const chosen = choose(io, `--${name}`, word, 'mode timestamps ownership links context xattr all')
      for (const attribute of chosen === 'all' ? ['mode', 'timestamps', 'links'] : [chosen])
        if (name === 'no-preserve') preserved.delete(attribute)
        else preserved.add(attribute)
    }
  }
  return preserved
}

function readSettings(io: Invocation, options: ParsedOptions): CopySettings {
  if (options.has('l') && options.has('s')) io.failUsage('cannot make both hard and symbolic links')
  if (options.has('reflink') && options.value('reflink') !== 'auto') io.unsupported('the option --reflink')
  const recursive = options.has('r') || options.has('a')
  const preserves = readPreserved(io, options)
  const chosen = options.last(...Object.keys(FOLLOWS))
  const settings: CopySettings = {
    ...readOverwriteSettings(io, options, false),
    recursive,
    follows: chosen ? FOLLOWS[chosen] : recursive && !options.has('l') ? 'never' : 'always',
    preserves,
    resetsMode: !preserves.has('mode') && options.values('no-preserve').some((list) => /mode|all/.test(list)),
    links: options.has('l') ? 'hard' : options.has('s') ? 'symbolic' : undefined,
    removes: options.has('remove-destination') ? 'always' : options.has('f') ? 'force' : undefined,
  }
  if (options.has('v'))
    settings.announce = (source, destination, _inode, backup) =>
      io.print(describeTransfer(io, source, destination, backup))
  return settings
}

/** For `--parents`: makes the source's directories under the target. */
function makeParents(io: Invocation, source: Bytes, target: Bytes, verbose: boolean): boolean {
  for (const { index } of source.matchAll(/(?<=[^/])\/+(?=[^/])/g)) {
    const parent = source.slice(0, index)
    const path = joinPath(target, parent.replace(/^\/+/, ''))
    if (io.files.find(path)) continue
    const inode = outcome(() => io.files.stat(parent))
    if (inode instanceof SystemError) return complain(io, `failed to get attributes of ${quoteName(io, parent)}`, inode)
    const made = outcome(() => io.files.makeDirectory(path, inode.mode | 0o700))
    if (made instanceof SystemError) return complain(io, `cannot make directory ${quoteName(io, path)}`, made)
    if (verbose) io.print(`${parent} -> ${path}\n`)
  }
  return true
}

export function* cp(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: `${DESTINATION_OPTIONS} ${OVERWRITE_OPTIONS} a|archive d H l|link L|dereference P|no-dereference p
      preserve=? no-preserve= parents r|R|recursive reflink=? remove-destination sparse= s|symbolic-link Z`,
    unsupported: 'attributes-only copy-contents x|one-file-system context=?',
  })
  const settings = readSettings(io, options)
  const destinations = readDestinations(io, options)
  const { target, isDirectory } = destinations
  if (options.has('parents') && !isDirectory) io.failUsage('with --parents, the destination must be a directory')
  const copier = new Copier(io, settings)
  return yield* forEachSource(io, destinations, function* (written, destination) {
    const source = options.has('strip-trailing-slashes') ? stripTrailingSlashes(written) : written
    if (settings.recursive && isDirectory && source.endsWith('/'))
      io.caveat('cp -r dir/', "With a trailing slash, macOS's cp copies what the directory holds, not the directory.")
    if (options.has('parents'))
      return (
        makeParents(io, source, target, options.has('v')) &&
        (yield* copier.copy(source, joinPath(target, source.replace(/^\/+/, ''))))
      )
    // Forced to back a file up onto itself, cp just makes the backup.
    const isBackup = options.has('f') && source === destination && io.files.find(source)?.kind === 'file'
    return yield* copier.copy(source, (isBackup && settings.backupName?.(source)) || destination)
  })
}
