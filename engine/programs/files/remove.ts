// rm and rmdir.
import { SystemError } from '../../kernel/errors.ts'
import { stripTrailingSlashes } from '../../kernel/file-system.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { choose } from './choice.ts'
import { kindName } from './describe.ts'
import { complain, confirm, forEachOperand, outcome, requireOperands } from './outcome.ts'
import { baseName, directoryName, joinPath } from './paths.ts'

export interface RemoveSettings {
  recursive?: boolean
  emptyDirectories?: boolean
  ignoresMissing?: boolean
  asks?: 'never' | 'once' | 'always'
  verbose?: boolean
}

/** `kept` is a refusal by the user, which is no failure. */
type Removal = 'removed' | 'kept' | 'failed'

const protection = (inode: Inode): string =>
  inode.kind === 'symlink' || inode.allows('write') ? '' : 'write-protected '

function refuse(io: Invocation, path: Bytes, error: SystemError): Removal {
  complain(io, `cannot remove ${quoteName(io, path)}`, error)
  return 'failed'
}

function* removeContents(io: Invocation, path: Bytes, inode: Inode, settings: RemoveSettings): Routine<Removal> {
  if (inode.isEmpty) return 'removed'
  const names = outcome(() => io.files.list(path))
  if (names instanceof SystemError) return refuse(io, path, names)
  const question = `descend into ${protection(inode)}directory ${quoteName(io, path)}`
  if (settings.asks === 'always' && !(yield* confirm(io, question))) return 'kept'
  let result: Removal = 'removed'
  for (const name of names) if ((yield* removePath(io, joinPath(path, name), settings)) === 'failed') result = 'failed'
  return result
}

export function* removePath(io: Invocation, path: Bytes, settings: RemoveSettings): Routine<Removal> {
  const inode = outcome(() => io.files.lstat(path))
  if (inode instanceof SystemError)
    return settings.ignoresMissing && /ENOENT|ENOTDIR/.test(inode.code) ? 'removed' : refuse(io, path, inode)
  if (inode.entries && settings.recursive) {
    const result = yield* removeContents(io, path, inode, settings)
    if (result !== 'removed') return result
  } else if (inode.entries && !(settings.emptyDirectories && inode.isEmpty))
    return refuse(io, path, new SystemError(settings.emptyDirectories ? 'ENOTEMPTY' : 'EISDIR'))
  if (settings.asks === 'always')
    if (!(yield* confirm(io, `remove ${protection(inode)}${kindName(inode)} ${quoteName(io, path)}`))) return 'kept'
  const error = outcome(() => (inode.entries ? io.files.removeDirectory(path) : io.files.unlink(path)))
  if (error) return settings.ignoresMissing && error.code === 'ENOTDIR' ? 'removed' : refuse(io, path, error)
  if (settings.verbose) io.print(`removed ${inode.entries ? 'directory ' : ''}${quoteName(io, path)}\n`)
  return 'removed'
}

function readSettings(io: Invocation, options: ParsedOptions): RemoveSettings {
  const last = options.last('f', 'i', 'I', 'interactive')
  const when = last === 'interactive' ? options.value(last) : last === 'i' ? 'always' : last === 'I' ? 'once' : 'never'
  const asks = choose(io, '--interactive', when ?? 'always', 'never|no|none once always|yes') as RemoveSettings['asks']
  return {
    recursive: options.has('r'),
    emptyDirectories: options.has('d'),
    ignoresMissing: options.has('f') && asks === 'never',
    asks,
    verbose: options.has('v'),
  }
}

/** Getopt's complaint, and for a file whose name looks like an option, how to remove it. */
function usageOfRm(io: Invocation): Bytes {
  const lookalike = io.args.find((argument) => /^-./s.test(argument) && io.files.find(argument, false))
  const hint = lookalike ? `Try '${io.name} ./${lookalike}' to remove the file ${quoteName(io, lookalike)}.\n` : ''
  return `${hint}Try '${io.name} --help' for more information.`
}

export function* rm(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: 'f|force i I interactive=? r|R|recursive d|dir v|verbose preserve-root=? no-preserve-root',
    unsupported: 'one-file-system',
    usage: usageOfRm(io),
  })
  const settings = readSettings(io, options)
  const { operands } = options
  if (!settings.ignoresMissing) requireOperands(io, operands)
  if (settings.asks === 'once' && (settings.recursive || operands.length > 3)) {
    const count = `${operands.length} argument${operands.length > 1 ? 's' : ''}`
    if (!(yield* confirm(io, `remove ${count}${settings.recursive ? ' recursively' : ''}`))) return 0
  }
  const guardsRoot = options.last('preserve-root', 'no-preserve-root') !== 'no-preserve-root'
  return yield* forEachOperand(io, operands, function* (operand) {
    const path = operand.endsWith('//') ? joinPath(stripTrailingSlashes(operand), '') : operand
    const inode = settings.recursive ? io.files.find(path, false) : undefined
    if (inode && /^\.\.?$/.test(baseName(path)))
      return complain(io, `refusing to remove '.' or '..' directory: skipping ${quoteName(io, path)}`)
    if (guardsRoot && inode === io.process.kernel.disk.root) {
      io.warn(`it is dangerous to operate recursively on ${quoteName(io, path)}${path === '/' ? '' : " (same as '/')"}`)
      return complain(io, 'use --no-preserve-root to override this failsafe')
    }
    return (yield* removePath(io, path, settings)) !== 'failed'
  })
}

export function* rmdir(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'ignore-fail-on-non-empty p|parents v|verbose' })

  function remove(path: Bytes, isParent: boolean): boolean {
    if (options.has('v')) io.print(`${io.name}: removing directory, ${quoteName(io, path)}\n`)
    const error = outcome(() => io.files.removeDirectory(path))
    if (!error) return !options.has('p') || !/[^/]\/+[^/]|^\/+[^/]/.test(path) || remove(directoryName(path), true)
    if (options.has('ignore-fail-on-non-empty') && io.files.find(path, false)?.isEmpty === false) return true
    const message = `failed to remove ${isParent && error.code !== 'ENOTDIR' ? 'directory ' : ''}${quoteName(io, path)}`
    const isLink = path.endsWith('/') && io.files.find(stripTrailingSlashes(path), false)?.kind === 'symlink'
    return isLink ? complain(io, `${message}: Symbolic link not followed`) : complain(io, message, error)
  }

  return yield* forEachOperand(io, requireOperands(io, options.operands), (path) => remove(path, false))
}
