// The formats of `find -printf` and `find -ls`.

import { allocatedBytes } from '../../../common/blocks.ts'
import { modeLetters } from '../../../common/mode.ts'
import { SystemError } from '../../../kernel/errors.ts'
import { stripTrailingSlashes } from '../../../kernel/file-system.ts'
import { USER } from '../../../kernel/machine.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import { formatFileTime, listingTime, type TimeName } from '../describe.ts'
import { escapedByte, layNumber, layText, readLayout } from '../directives.ts'
import { outcome } from '../outcome.ts'
import { type Found, TYPE_LETTERS } from './search.ts'

export type Formatter = (file: Found) => Bytes

const TIMES: Record<string, TimeName> = {
  a: 'accessed',
  b: 'born',
  c: 'changed',
  t: 'modified',
}
/** Seconds have ten decimals. */
const TIME_FORMATS: Record<string, string> = {
  '@': '%s.%10N',
  '+': '%F+%T.%10N',
  S: '%S.%10N',
  T: '%T.%10N',
  X: '%T.%10N',
}
const WHOLE_TIME = '%a %b %e %T.%10N %Y'

const lastSlash = (path: Bytes): number => stripTrailingSlashes(path).lastIndexOf('/')

/** The last name of a path, with any slashes that follow it. */
export const lastName = (path: Bytes): Bytes => path.slice(lastSlash(path) + 1) || path

function typeOfTarget({ path }: Found, io: Invocation): Bytes {
  const inode = outcome(() => io.files.stat(path))
  return inode instanceof SystemError ? (inode.code === 'ELOOP' ? 'L' : 'N') : TYPE_LETTERS[inode.kind]
}

const FACTS: Record<string, (file: Found, io: Invocation) => Bytes | number> = {
  b: ({ inode }) => allocatedBytes(inode) / 512,
  D: ({ inode }) => inode.volume.id,
  f: ({ path }) => lastName(path),
  g: () => USER.name,
  G: () => USER.id,
  h: ({ path }) => (lastSlash(path) < 0 ? '.' : path.slice(0, lastSlash(path))),
  H: ({ root }) => root,
  i: ({ inode }) => inode.number,
  k: ({ inode }) => allocatedBytes(inode) / 1024,
  l: ({ inode }) => (inode.kind === 'symlink' ? inode.data : ''),
  M: ({ inode }) => modeLetters(inode),
  n: ({ inode }) => inode.linkCount,
  p: ({ path }) => path,
  P: ({ path, root }) => path.slice(root.length).replace(/^\//, ''),
  s: ({ inode }) => inode.size,
  u: () => USER.name,
  U: () => USER.id,
  y: ({ inode }) => TYPE_LETTERS[inode.kind],
  Y: typeOfTarget,
}

function compileDirective(io: Invocation, written: Bytes, modifiers: Bytes, letters: string): Formatter {
  const layout = readLayout(io, modifiers)
  if (!letters) io.fail(`error: ${written} at end of format string`)
  if (letters === '%') return () => '%'
  if (letters === 'd') return (file) => layNumber(file.depth, 10, layout)
  if (letters === 'm') return (file) => layNumber(file.inode.mode, 8, layout)
  if (letters in FACTS) return (file) => layText(String(FACTS[letters](file, io)), layout)
  if (/^[FSZ]$/.test(letters)) io.unsupported(`the directive %${letters}`)
  if (/^([act]|..)$/s.test(letters)) {
    const format = letters[1] ? (TIME_FORMATS[letters[1]] ?? `%${letters[1]}`) : WHOLE_TIME
    return (file) => layText(formatFileTime(io, format, file.inode[TIMES[letters[0].toLowerCase()]]), layout)
  }
  io.warn(`warning: unrecognized format directive \`%${letters}'`)
  return () => written
}

export function compileFormat(io: Invocation, format: Bytes): Formatter {
  const parts: Formatter[] = []
  const pieces = /%([-+ #]*\d*(?:\.\d*)?)([ABCT].|.?)|\\([0-7]{1,3}|.?)|[^%\\]+/gs
  for (const [written, modifiers, letters, sequence] of format.matchAll(pieces)) {
    if (sequence === 'c') break
    const text = sequence === undefined ? written : escapedByte(sequence)
    if (text === undefined)
      io.warn(
        sequence ? `warning: unrecognized escape \`${written}'` : "warning: escape `\\' followed by nothing at all",
      )
    parts.push(letters === undefined ? () => text ?? written : compileDirective(io, written, modifiers, letters))
  }
  return (file) => {
    let text = ''
    for (const part of parts) {
      text += part(file)
      io.budget.checkSize(text.length)
    }
    io.budget.work(parts.length)
    return text
  }
}

export function listingFormat(io: Invocation): Formatter {
  const columns = compileFormat(io, '%9i %6k %M %3n %-8u %-8g %8s ')
  const escaped = (name: Bytes): Bytes => name.replace(/[ "\\]/g, '\\$&')
  return (file) => {
    const { inode, path } = file
    const target = inode.kind === 'symlink' ? ` -> ${escaped(inode.data)}` : ''
    return `${columns(file)}${listingTime(io, inode.modified)} ${escaped(path)}${target}\n`
  }
}
