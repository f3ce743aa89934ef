// mkdir, mkfifo and mktemp.

import { applyMode, parseMode } from '../../common/mode.ts'
import { SystemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { complain, forEachOperand, outcome, requireOperands, succeeds } from './outcome.ts'
import { joinPath } from './paths.ts'

function requestedMode(io: Invocation, options: ParsedOptions, isDirectory: boolean): number | undefined {
  const text = options.value('m')
  if (text === undefined) return undefined
  const actions = parseMode(text)
  if (!Array.isArray(actions)) io.fail(isDirectory ? `invalid mode ${quote(io, text)}` : 'invalid mode')
  return applyMode(actions, isDirectory ? 0o777 : 0o666, isDirectory, io.files.umask)
}

export function* mkdir(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'm|mode= p|parents v|verbose Z', unsupported: 'context=?' })
  const operands = requireOperands(io, options.operands)
  const mode = requestedMode(io, options, true)

  function make(path: Bytes, isParent: boolean): boolean {
    const made = outcome(() => io.files.makeDirectory(path))
    if (made instanceof SystemError) {
      const existing = options.has('p') ? io.files.find(path) : undefined
      const obstacle = existing && isParent ? outcome(() => io.files.stat(`${path}/.`)) : undefined
      if (existing?.entries && !(obstacle instanceof SystemError)) return true
      return complain(
        io,
        `cannot create directory ${quote(io, path)}`,
        obstacle instanceof SystemError ? obstacle : made,
      )
    }
    made.mode = isParent ? made.mode | 0o300 : mode === undefined ? made.mode : mode | (made.mode & 0o2000)
    if (options.has('v')) io.print(`${io.name}: created directory ${quoteName(io, path)}\n`)
    return true
  }

  return yield* forEachOperand(io, operands, (path) => {
    if (options.has('p'))
      for (const { index } of path.matchAll(/(?<=[^/])\/+(?=[^/])/g))
        if (!make(path.slice(0, index), true)) return false
    return make(path, false)
  })
}

export function* mkfifo(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'm|mode= Z', unsupported: 'context=?' })
  const operands = requireOperands(io, options.operands)
  const mode = requestedMode(io, options, false)
  if (mode !== undefined && mode > 0o777) io.fail('mode must specify only file permission bits')
  return yield* forEachOperand(io, operands, (path) =>
    succeeds(
      io,
      () => io.files.update(io.files.makeFifo(path), { mode }),
      () => `cannot create fifo ${quoteName(io, path)}`,
    ),
  )
}

const NAME_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'

interface Template {
  prefix: Bytes
  randomLetters: number
  suffix: Bytes
}

function temporaryDirectory(io: Invocation, options: ParsedOptions, template: Bytes): Bytes | undefined {
  const given = options.given.findLast(({ name }) => name === 'p' || name === 'tmpdir')
  const fromEnvironment = io.environment.get('TMPDIR')
  if (options.has('t')) {
    io.caveat('mktemp -t', "On macOS the argument of -t is a prefix, not a template: its X's stay as they are.")
    if (template.includes('/')) io.fail(`invalid template, ${quote(io, template)}, contains directory separator`)
    return fromEnvironment || given?.value || '/tmp'
  }
  if (!given && options.operands.length) return undefined
  if (template[0] === '/') io.fail(`invalid template, ${quote(io, template)}; with --tmpdir, it may not be absolute`)
  return given?.value || fromEnvironment || '/tmp'
}

function readTemplate(io: Invocation, options: ParsedOptions): Template {
  if (options.operands.length > 1) io.failUsage('too many templates')
  const [written = 'tmp.XXXXXXXXXX'] = options.operands
  const added = options.value('suffix')
  if (added !== undefined && !written.endsWith('X'))
    io.fail(`with --suffix, template ${quote(io, written)} must end in X`)
  const end = written.lastIndexOf('X') + 1 || written.length
  const suffix = added ?? written.slice(end)
  const template = written.slice(0, end) + suffix
  if (suffix.includes('/')) io.fail(`invalid suffix ${quote(io, suffix)}, contains directory separator`)
  let start = end
  while (written[start - 1] === 'X') start--
  if (end - start < 3) io.fail(`too few X's in template ${quote(io, template)}`)
  if (suffix) io.caveat('mktemp with a suffix', "On macOS and in BusyBox the X's must end the template.")
  const directory = temporaryDirectory(io, options, template)
  const prefix = written.slice(0, start)
  return { prefix: directory ? joinPath(directory, prefix) : prefix, randomLetters: end - start, suffix }
}

export function* mktemp(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'd|directory u|dry-run q|quiet suffix= p= tmpdir=? t' })
  const { prefix, randomLetters, suffix } = readTemplate(io, options)
  const randomLetter = (): string => NAME_LETTERS[io.process.kernel.random.below(NAME_LETTERS.length)]
  let path: Bytes
  do path = prefix + Array.from({ length: randomLetters }, randomLetter).join('') + suffix
  while (io.files.find(path, false))
  const made = outcome(() => {
    if (options.has('u')) return
    if (options.has('d')) io.files.makeDirectory(path, 0o700)
    else io.files.openFile(path, { write: true, create: true, exclusive: true, mode: 0o600 }).retain().release()
  })
  if (made instanceof SystemError) {
    const template = quote(io, prefix + 'X'.repeat(randomLetters) + suffix)
    if (!options.has('q'))
      complain(io, `failed to create ${options.has('d') ? 'directory' : 'file'} via template ${template}`, made)
    return 1
  }
  yield* io.flush(`${path}\n`)
  return 0
}
