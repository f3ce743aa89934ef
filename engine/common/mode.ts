// File modes: chmod's octal and symbolic notation, and the letters that `ls -l` shows.
import type { Inode, InodeKind } from '../kernel/inode.ts'
import type { Bytes } from '../text/bytes.ts'

/** One operator of a mode, such as the `+x` of `ug+x-w`. */
export interface ModeAction {
  /** The bits that the letters `ugoa` select; 0 where there are none, and the umask decides. */
  who: number
  operator: '+' | '-' | '='
  /** Letters from `rwxXst`, one of `ugo` to copy from, or octal bits. */
  permissions: string | number
  /** A directory keeps its set-id bits unless the action names them. */
  keepsSetId: boolean
}

/** Where a mode stops making sense. `character` is '' at its end. */
export interface ModeError {
  expected: 'operator' | 'permission' | 'octal'
  character: Bytes
}

const ALL_BITS = 0o7777
const SET_ID = 0o6000
const WHO: Record<string, number> = { u: 0o4700, g: 0o2070, o: 0o1007, a: ALL_BITS }
const PERMISSIONS: Record<string, number> = { r: 0o444, w: 0o222, x: 0o111, s: SET_ID, t: 0o1000 }
const CLASS_SHIFTS: Record<string, number> = { u: 6, g: 3, o: 0 }

const union = (letters: string, bits: Record<string, number>): number =>
  [...letters].reduce((all, letter) => all | (bits[letter] ?? 0), 0)

function parseClause(clause: Bytes, following: Bytes): ModeAction[] | ModeError {
  const [whoLetters] = /^[ugoa]*/.exec(clause) as string[]
  const who = union(whoLetters, WHO)
  const actions: ModeAction[] = []
  const action = who ? /([-+=])([ugo]|[rwxXst]*)/y : /([-+=])([0-7]+$|[ugo]|[rwxXst]*)/y
  let at = whoLetters.length
  do {
    action.lastIndex = at
    const match = action.exec(clause)
    if (!match) return { expected: actions.length ? 'permission' : 'operator', character: clause[at] ?? following }
    const operator = match[1] as ModeAction['operator']
    const bits = Number.parseInt(match[2], 8)
    if (bits > ALL_BITS) return { expected: 'octal', character: '' }
    if (bits >= 0) actions.push({ who: ALL_BITS, operator, permissions: bits, keepsSetId: false })
    else actions.push({ who, operator, permissions: match[2], keepsSetId: true })
    at = action.lastIndex
  } while (at < clause.length)
  return actions
}

/** Reads all that GNU chmod does. A stricter caller can look through the actions for what it refuses. */
export function parseMode(text: Bytes): ModeAction[] | ModeError {
  if (/^\d/.test(text)) {
    const bits = Number.parseInt(text, 8)
    if (!/^[0-7]+$/.test(text) || bits > ALL_BITS) return { expected: 'octal', character: '' }
    return [{ who: ALL_BITS, operator: '=', permissions: bits, keepsSetId: text.length < 5 }]
  }
  const clauses = text.split(',').map((clause, index, all) => parseClause(clause, index < all.length - 1 ? ',' : ''))
  return clauses.find((clause): clause is ModeError => !Array.isArray(clause)) ?? (clauses as ModeAction[][]).flat()
}

function bitsOf({ permissions }: ModeAction, mode: number, isDirectory: boolean): number {
  if (typeof permissions === 'number') return permissions
  if (permissions in CLASS_SHIFTS) return ((mode >> CLASS_SHIFTS[permissions]) & 7) * 0o111
  const searchable = permissions.includes('X') && (isDirectory || mode & 0o111)
  return union(permissions, PERMISSIONS) | (searchable ? 0o111 : 0)
}

export function applyMode(actions: readonly ModeAction[], start: number, isDirectory = false, umask = 0): number {
  let mode = start
  for (const action of actions) {
    const bits = bitsOf(action, mode, isDirectory) & (action.who || ~umask)
    const cleared = (action.who || ALL_BITS) & ~(isDirectory && action.keepsSetId ? SET_ID : 0)
    if (action.operator === '=') mode &= ~cleared
    mode = action.operator === '-' ? mode & ~bits : mode | bits
  }
  return mode
}

/** As `rwxr-xr-x`. */
export function permissionLetters(mode: number): Bytes {
  const triple = (shift: number, special: number, letters: string): string => {
    const bits = mode >> shift
    return (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + (mode & special ? letters : '-x')[bits & 1]
  }
  return triple(6, 0o4000, 'Ss') + triple(3, 0o2000, 'Ss') + triple(0, 0o1000, 'Tt')
}

export const KIND_LETTERS: Record<InodeKind, string> = {
  file: '-',
  directory: 'd',
  symlink: 'l',
  fifo: 'p',
  device: 'c',
}

/** As `drwxr-xr-x`. */
export const KIND_BITS: Record<InodeKind, number> = {
  file: 0o100000,
  directory: 0o40000,
  symlink: 0o120000,
  fifo: 0o10000,
  device: 0o20000,
}

export const modeLetters = ({ kind, mode }: Inode): Bytes => KIND_LETTERS[kind] + permissionLetters(mode)

export const octalMode = (mode: number): Bytes => mode.toString(8).padStart(4, '0')
