// find's tests and options.

import { applyMode, parseMode } from '../../../common/mode.ts'
import { SystemError } from '../../../kernel/errors.ts'
import type { Inode } from '../../../kernel/inode.ts'
import { findAccount, USER } from '../../../kernel/machine.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { compileWildcard } from '../../../text/pattern/index.ts'
import { compileRegex, RegexError, type RegexSyntax } from '../../../text/regex/index.ts'
import { SECONDS_PER_DAY } from '../../../text/time-calendar.ts'
import { type Moment, parseDate, toMilliseconds } from '../../../text/time-parse.ts'
import { quote } from '../../support/quote.ts'
import type { TimeName } from '../describe.ts'
import { outcome } from '../outcome.ts'
import { baseName } from '../paths.ts'
import { type Found, type Predicate, type Primary, type Search, TYPE_LETTERS } from './search.ts'

const DAY = SECONDS_PER_DAY * 1000
const TIMES: Record<string, TimeName> = {
  a: 'accessed',
  B: 'born',
  c: 'changed',
  m: 'modified',
}
const SIZE_UNITS: Record<string, number> = { c: 1, w: 2, b: 512, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 }
const REGEX_TYPES = new Map<Bytes, RegexSyntax | 'emacs'>([
  ['findutils-default', 'emacs'],
  ['ed', 'basic'],
  ['emacs', 'emacs'],
  ['gnu-awk', 'awk'],
  ['grep', 'grep'],
  ['posix-awk', 'awk'],
  ['awk', 'awk'],
  ['posix-basic', 'basic'],
  ['posix-egrep', 'egrep'],
  ['egrep', 'egrep'],
  ['posix-extended', 'extended'],
  ['posix-minimal-basic', 'basic'],
  ['sed', 'basic'],
])

const always: Predicate = () => true

const matching =
  (subject: (file: Found) => Bytes | undefined, ignoreCase: boolean): Primary =>
  (search, name) => {
    const { io } = search
    const text = search.take(name)
    if (/path|whole/.test(name) && /.\/$/s.test(text) && !io.args.slice(0, io.args.indexOf(name)).includes(text))
      io.warn(`warning: ${name} ${text} will not match anything because it ends with /.`)
    const pattern = compileWildcard(text, { utf8: io.utf8, ignoreCase }, io.budget)
    return (file) => {
      const value = subject(file)
      return value !== undefined && pattern.matches(value)
    }
  }

const nameOf = (file: Found): Bytes => baseName(file.path)
const pathOf = (file: Found): Bytes => file.path
const targetOf = ({ inode }: Found): Bytes | undefined => (inode.kind === 'symlink' ? inode.data : undefined)

/** Emacs's syntax is the basic one, but `+` and `?` need no backslash and there are no intervals. */
const emacsToBasic = (source: Bytes): Bytes =>
  source.replace(/\[\^?\]?[^\]]*\]|\\.|[+?]/gs, (piece) =>
    /^[+?]$/.test(piece) ? `\\${piece}` : /^\\[+?{}]$/.test(piece) ? piece[1] : piece,
  )

const regex: Primary = (search, name) => {
  const { io } = search
  const source = search.take(name)
  const type = REGEX_TYPES.get(search.regexType) ?? 'emacs'
  const options = { utf8: io.utf8, ignoreCase: name === '-iregex', extent: 'text' } as const
  try {
    const [text, syntax] = type === 'emacs' ? [emacsToBasic(source), 'expr' as const] : [source, type]
    const compiled = compileRegex(text, { ...options, syntax }, io.budget)
    return (file) => compiled.test(file.path)
  } catch (error) {
    if (!(error instanceof RegexError)) throw error
    return io.fail(`failed to compile regular expression '${source}': ${error.message}`)
  }
}

const regexType: Primary = (search, name) => {
  const { io } = search
  search.regexType = search.take(name)
  if (REGEX_TYPES.has(search.regexType)) return always
  const valid = [...REGEX_TYPES.keys()].map((type) => quote(io, type)).join(', ')
  return io.fail(`Unknown regular expression type ${quote(io, search.regexType)}; valid types are ${valid}.`)
}

const type: Primary = (search, name) => {
  const { io } = search
  const list = search.take(name)
  if (!list) io.fail(`Arguments to ${name} should contain at least one letter`)
  for (let at = 0; at < list.length; at += 2) {
    if (!'bcdpfls'.includes(list[at])) io.fail(`Unknown argument to ${name}: ${list[at]}`)
    if (list.indexOf(list[at]) < at) io.fail(`Duplicate file type '${list[at]}' in the argument list to ${name}.`)
    if ((list[at + 1] ?? ',') !== ',') io.fail(`Must separate multiple arguments to ${name} using: ','`)
  }
  if (list.endsWith(',')) io.fail(`Last file type in list argument to ${name} is missing, i.e., list is ending on: ','`)
  return ({ path, inode }) => {
    const other = name === '-xtype' ? io.files.find(path, search.follows !== 'always') : undefined
    return list.includes(TYPE_LETTERS[(other ?? inode).kind])
  }
}

/** `+N` is more than N, and `-N` less. */
function comparison(text: Bytes): ((value: number) => boolean) | undefined {
  const [, sign, digits] = /^([+-]?)(\d+)$/.exec(text) ?? []
  const limit = Number(digits)
  return digits ? (value) => (sign === '+' ? value > limit : sign ? value < limit : value === limit) : undefined
}

const counting =
  (count: (inode: Inode) => number): Primary =>
  (search, name) => {
    const text = search.take(name)
    const accepts = comparison(text) ?? search.refuseArgument(name, text)
    return (file) => accepts(count(file.inode))
  }

const size: Primary = (search, name) => {
  const { io } = search
  const text = search.take(name) || io.fail('invalid null argument to -size')
  const letter = /\D$/.exec(text)?.[0]
  const unit = SIZE_UNITS[letter ?? 'b'] ?? io.fail(`invalid -size type \`${letter}'`)
  const accepts = comparison(letter ? text.slice(0, -1) : text) ?? io.fail(`Invalid argument \`${text}' to -size`)
  return (file) => accepts(Math.ceil(file.inode.size / unit))
}

/** Days count whole periods that have passed, while minutes count the one that has begun too. */
const age: Primary = (search, name) => {
  const text = search.take(name)
  const [, sign, digits] = /^([+-]?)(\d+(?:\.\d*)?|\.\d+)$/.exec(text) ?? search.refuseArgument(name, text)
  const unit = name.endsWith('min') ? 60_000 : DAY
  const limit = search.now - (Number(digits) + (unit === DAY && sign !== '-' ? 1 : 0)) * unit
  return ({ inode }) => {
    const time = inode[TIMES[name[1]]]
    return sign === '+' ? time < limit : time > limit && (sign === '-' || time <= limit + unit)
  }
}

function reference(search: Search, path: Bytes): Inode {
  const { io } = search
  const inode = outcome(() => (search.follows === 'never' ? io.files.lstat(path) : io.files.stat(path)))
  return inode instanceof SystemError ? io.fail(`${quote(io, path)}: ${inode.message}`) : inode
}

export const newer: Primary = (search, name) => {
  const { io } = search
  const [, prefix, own = prefix || 'm', other = 'm'] =
    /^-([ac]?)newer(?:([aBcm])([aBcmt]))?$/.exec(name) ?? io.fail(`invalid predicate \`${name}'`)
  const text = search.take(name)
  const givenTime = (): number =>
    toMilliseconds(
      parseDate(text, search.now, io.environment.get('TZ'), io.budget) ??
        io.fail(`I cannot figure out how to interpret ${quote(io, text)} as a date or time`),
    )
  const limit = other === 't' ? givenTime() : reference(search, text)[TIMES[other]]
  return (file) => file.inode[TIMES[own]] > limit
}

const permissions: Primary = (search, name) => {
  const { io } = search
  const text = search.take(name)
  const actions = parseMode(text.replace(/^[-/]/, ''))
  if (!Array.isArray(actions) || /^\+\d/.test(text)) return io.fail(`invalid mode ${quote(io, text)}`)
  if (text[0] === '/') io.caveat('find -perm /', "macOS's find writes this as -perm +MODE, which GNU's refuses.")
  return ({ inode }) => {
    const bits = applyMode(actions, 0, inode.kind === 'directory')
    if (text[0] === '/') return !bits || (inode.mode & bits) !== 0
    return (text[0] === '-' ? inode.mode & bits : inode.mode) === bits
  }
}

const owner: Primary = (search, name) => {
  const { io } = search
  const text = search.take(name)
  const id = /^\d+$/.test(text) ? Number(text) : findAccount(text)?.id
  if (id === undefined)
    io.fail(`${quote(io, text)} is not the name of ${name === '-user' ? 'a known user' : 'an existing group'}`)
  return () => id === USER.id
}

const access =
  (kind: 'read' | 'write' | 'execute'): Primary =>
  ({ io }) =>
  (file) =>
    io.files.find(file.path)?.allows(kind) ?? false

const depthLimit: Primary = (search, name) => {
  const { io } = search
  const text = search.take(name)
  if (!/^\d+$/.test(text))
    io.fail(`Expected a positive decimal integer argument to ${name}, but got ${quote(io, text)}`)
  search[name === '-maxdepth' ? 'maxDepth' : 'minDepth'] = Number(text)
  return always
}

const setting =
  (change: (search: Search) => Partial<Search>): Primary =>
  (search) => {
    Object.assign(search, change(search))
    return always
  }

const sameFile: Primary = (search, name) => {
  const inode = reference(search, search.take(name))
  return (file) => file.inode === inode
}

const empty: Primary =
  (search) =>
  ({ path, inode }) => {
    if (!inode.entries) return inode.kind === 'file' && !inode.size
    return inode.allows('read') ? inode.isEmpty : search.complain(`${quote(search.io, path)}: Permission denied`)
  }

/** The names of each are blank-separated. */
export const TESTS: Record<string, Primary> = {
  name: matching(nameOf, false),
  iname: matching(nameOf, true),
  'path wholename': matching(pathOf, false),
  'ipath iwholename': matching(pathOf, true),
  lname: matching(targetOf, false),
  ilname: matching(targetOf, true),
  'regex iregex': regex,
  regextype: regexType,
  'type xtype': type,
  size,
  links: counting((inode) => inode.linkCount),
  inum: counting((inode) => inode.number),
  'uid gid': counting(() => USER.id),
  'user group': owner,
  'amin cmin mmin atime ctime mtime': age,
  'newer anewer cnewer': newer,
  perm: permissions,
  samefile: sameFile,
  readable: access('read'),
  writable: access('write'),
  executable: access('execute'),
  empty,
  'true noleaf nowarn ignore_readdir_race noignore_readdir_race': () => always,
  'false nouser nogroup': () => () => false,
  'maxdepth mindepth': depthLimit,
  'depth d': setting(() => ({ visitsContentsFirst: true })),
  follow: setting(() => ({ follows: 'always' })),
  'xdev mount': setting(() => ({ staysOnVolume: true })),
  daystart: setting(({ io }) => ({
    now: toMilliseconds(
      parseDate('00:00 tomorrow', io.process.kernel.clock.now, io.environment.get('TZ'), io.budget) as Moment,
    ),
  })),
}
