// chmod.

import { applyMode, type ModeAction, octalMode, parseMode, permissionLetters } from '../../common/mode.ts'
import { SystemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName, quoteNameIfNeeded } from '../support/quote.ts'
import { complain, forEachOperand, outcome, requireOperands } from './outcome.ts'
import { joinPath } from './paths.ts'

interface Request {
  options: ParsedOptions
  actions: ModeAction[]
  paths: Bytes[]
  /** A mode such as `-w` was given, whose effect the umask may limit to the user's surprise. */
  looksLikeOption: boolean
}

function readRequest(io: Invocation): Request {
  const end = io.args.includes('--') ? io.args.indexOf('--') : io.args.length
  const isMode = (argument: Bytes, index: number): boolean => index < end && /^-[rwxXstugoa,+=0-7]/.test(argument)
  const modes = io.args.filter(isMode)
  const options = parseOptions(
    io,
    {
      options: 'c|changes f|silent|quiet v|verbose R|recursive reference= no-preserve-root',
      unsupported: 'preserve-root',
    },
    io.args.filter((argument, index) => !isMode(argument, index)),
  )
  const paths = [...requireOperands(io, options.operands)]
  const reference = options.value('reference')
  if (reference !== undefined) {
    if (modes.length) io.failUsage('cannot combine mode and --reference options')
    const inode = outcome(() => io.files.stat(reference))
    if (inode instanceof SystemError)
      io.fail(`failed to get attributes of ${quoteName(io, reference)}: ${inode.message}`)
    return { options, paths, actions: parseMode(`=${octalMode(inode.mode)}`) as ModeAction[], looksLikeOption: false }
  }
  const text = modes.join(',') || (paths.shift() as Bytes)
  if (!paths.length) io.failUsage(`missing operand after ${quote(io, text)}`)
  const actions = parseMode(text)
  if (!Array.isArray(actions)) io.failUsage(`invalid mode: ${quote(io, text)}`)
  return { options, paths, actions, looksLikeOption: modes.length > 0 }
}

const showMode = (mode: number): Bytes => `${octalMode(mode)} (${permissionLetters(mode)})`

function changeMode(
  io: Invocation,
  { options, actions, looksLikeOption }: Request,
  path: Bytes,
  inode: Inode,
): boolean {
  const old = inode.mode
  const mode = applyMode(actions, old, inode.kind === 'directory', io.files.umask)
  const name = quoteName(io, path)
  const verbosity = options.last('c', 'v')
  const error = outcome(() => io.files.update(inode, { mode }))
  if (error) {
    if (!options.has('f')) complain(io, `changing permissions of ${name}`, error)
    if (verbosity === 'v') io.print(`failed to change mode of ${name} from ${showMode(old)} to ${showMode(mode)}\n`)
    return false
  }
  if (verbosity && mode !== old) io.print(`mode of ${name} changed from ${showMode(old)} to ${showMode(mode)}\n`)
  else if (verbosity === 'v') io.print(`mode of ${name} retained as ${showMode(mode)}\n`)
  const expected = applyMode(actions, old, inode.kind === 'directory')
  if (!looksLikeOption || !(mode & ~expected)) return true
  const surprise = `new permissions are ${permissionLetters(mode)}, not ${permissionLetters(expected)}`
  return complain(io, `${quoteNameIfNeeded(io, path)}: ${surprise}`)
}

function visit(io: Invocation, request: Request, path: Bytes, isOperand: boolean): boolean {
  const { options } = request
  const name = quoteName(io, path)
  const isVerbose = options.last('c', 'v') === 'v'
  const giveUp = (message: Bytes, error?: SystemError): false => {
    if (!options.has('f')) complain(io, message, error)
    if (isVerbose) io.print(`${name} could not be accessed\n`)
    return false
  }
  const inode = outcome(() => (isOperand ? io.files.stat(path) : io.files.lstat(path)))
  if (inode instanceof SystemError)
    return inode.code === 'ENOENT' && io.files.find(path, false)
      ? giveUp(`cannot operate on dangling symlink ${name}`)
      : giveUp(`cannot access ${name}`, inode)
  if (inode.kind === 'symlink') {
    if (isVerbose) io.print(`neither symbolic link ${name} nor referent has been changed\n`)
    return true
  }
  const changed = changeMode(io, request, path, inode)
  if (!inode.entries || !options.has('R')) return changed
  const names = outcome(() => io.files.list(path))
  if (names instanceof SystemError) return giveUp(`cannot read directory ${name}`, names)
  return names.map((child) => visit(io, request, joinPath(path, child), false)).every(Boolean) && changed
}

export function* chmod(io: Invocation): Routine<number> {
  const request = readRequest(io)
  return yield* forEachOperand(io, request.paths, (path) => visit(io, request, path, true))
}
