// basename, dirname, pwd, readlink, realpath and which: the programs that answer with a path.
import { SystemError } from '../../kernel/errors.ts'
import { reportIfAbsent } from '../../kernel/exec.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteNameIfNeeded } from '../support/quote.ts'
import { complain, forEachOperand, outcome, requireOperands } from './outcome.ts'
import { baseName, canonicalPath, directoryName, joinPath, type MustExist, relativePath } from './paths.ts'

const terminator = (options: ParsedOptions): Bytes => (options.has('z') ? '\0' : '\n')

export function* basename(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'a|multiple s|suffix= z|zero', stopAtOperand: true })
  const operands = requireOperands(io, options.operands)
  const takesMany = options.has('a') || options.has('s')
  if (!takesMany && operands.length > 2) io.failUsage(`extra operand ${quote(io, operands[2])}`)
  const suffix = takesMany ? options.value('s') : operands[1]
  for (const name of (takesMany ? operands : [operands[0]]).map(baseName)) {
    const hasSuffix = suffix && name !== suffix && name.endsWith(suffix)
    io.print((hasSuffix ? name.slice(0, -suffix.length) : name) + terminator(options))
  }
  yield* io.flush()
  return 0
}

export function* dirname(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'z|zero' })
  for (const path of requireOperands(io, options.operands)) io.print(directoryName(path) + terminator(options))
  yield* io.flush()
  return 0
}

export function* pwd(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'L|logical P|physical' })
  if (options.operands.length) io.warn('ignoring non-option arguments')
  const logical = options.last('L', 'P') === 'L' ? (io.environment.get('PWD') ?? '') : ''
  const isUsable = logical[0] === '/' && !/\/\.\.?(\/|$)/.test(logical) && io.files.find(logical) === io.files.directory
  const path = isUsable ? logical : outcome(() => io.files.workingDirectory())
  if (path instanceof SystemError) io.fail(`couldn't find directory entry in ${quote(io, '..')} with matching i-node`)
  yield* io.flush(`${path}\n`)
  return 0
}

const MUST_EXIST: Record<string, MustExist> = { e: 'all', f: 'parents', m: 'nothing' }

export function* readlink(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options:
      'f|canonicalize e|canonicalize-existing m|canonicalize-missing n|no-newline q|quiet|s|silent v|verbose z|zero',
  })
  const operands = requireOperands(io, options.operands)
  const mode = options.last('e', 'f', 'm')
  if (mode) io.caveat(`readlink -${mode}`, "macOS's readlink has no -e or -m, and no -f before macOS 12.3.")
  if (options.has('n') && operands.length > 1) io.warn('ignoring --no-newline with multiple arguments')
  const end = options.has('n') && operands.length === 1 ? '' : terminator(options)
  return yield* forEachOperand(io, operands, (path) => {
    const target = outcome(() => (mode ? canonicalPath(io.files, path, MUST_EXIST[mode]) : io.files.readLink(path)))
    if (target instanceof SystemError)
      return options.last('q', 'v') === 'v' && complain(io, quoteNameIfNeeded(io, path), target)
    io.print(target + end)
    return true
  })
}

export function* realpath(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: `e|canonicalize-existing m|canonicalize-missing L|logical P|physical q|quiet relative-to= relative-base=
      s|strip|no-symlinks z|zero`,
  })
  const operands = requireOperands(io, options.operands)
  if (options.given.some(({ name }) => name !== 'q'))
    io.caveat('realpath with options', "macOS's realpath has only -q, and BusyBox's has no options.")
  const mustExist = MUST_EXIST[options.last('e', 'm') ?? 'f']
  const links = options.last('L', 'P', 's') ?? 'P'
  const resolve = (path: Bytes): Bytes | SystemError =>
    outcome(() => {
      const resolved = canonicalPath(io.files, path, mustExist, links === 'P')
      return links === 'L' ? canonicalPath(io.files, resolved, mustExist) : resolved
    })
  const [base, from = base] = [options.value('relative-base'), options.value('relative-to')].map((path) => {
    if (path === undefined) return undefined
    const resolved = resolve(path && mustExist === 'all' ? `${path}/` : path)
    return resolved instanceof SystemError ? io.fail(`${quoteNameIfNeeded(io, path)}: ${resolved.message}`) : resolved
  })
  const isUnderBase = (path: Bytes): boolean => !base || joinPath(path, '').startsWith(joinPath(base, ''))
  return yield* forEachOperand(io, operands, (operand) => {
    const path = resolve(operand)
    if (path instanceof SystemError) return !options.has('q') && complain(io, quoteNameIfNeeded(io, operand), path)
    io.print((from && isUnderBase(from) && isUnderBase(path) ? relativePath(from, path) : path) + terminator(options))
    return true
  })
}

/** Debian's, which is a shell script around `getopts`. */
export function* which(io: Invocation): Routine<number> {
  const names = [...io.args]
  let showsAll = false
  while (/^-./s.test(names[0] ?? '')) {
    const argument = names.shift() as Bytes
    if (argument === '--') break
    const illegal = /[^a]/.exec(argument.slice(1))
    if (illegal) {
      io.printError(`Illegal option -${illegal[0]}\n`)
      io.print(`Usage: ${io.process.executable} [-a] args\n`)
      return 2
    }
    showsAll = true
  }
  const searchPath = io.environment.get('PATH') ?? '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin'
  const directories = searchPath ? searchPath.split(':') : []
  const isExecutable = (path: Bytes): boolean => {
    const inode = io.files.find(path)
    return inode?.kind === 'file' && inode.allows('execute')
  }
  const status = yield* forEachOperand(io, names, (name) => {
    const paths = name.includes('/') ? [name] : directories.map((directory) => `${directory || '.'}/${name}`)
    const found = paths.filter(isExecutable)
    for (const path of showsAll ? found : found.slice(0, 1)) io.print(`${path}\n`)
    if (!found.length) reportIfAbsent(io.process, name)
    return found.length > 0
  })
  return names.length ? status : 1
}
