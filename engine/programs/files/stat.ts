// stat.

import { allocatedBytes, BLOCK_SIZE } from '../../common/blocks.ts'
import { KIND_BITS, modeLetters } from '../../common/mode.ts'
import { SystemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import { USER } from '../../kernel/machine.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { FULL_TIME, formatFileTime, kindName, type TimeName } from './describe.ts'
import { escapedByte, layNumber, layText, readLayout } from './directives.ts'
import { complain, forEachOperand, outcome, requireOperands } from './outcome.ts'

const TIMES: Record<string, TimeName> = {
  w: 'born',
  x: 'accessed',
  y: 'modified',
  z: 'changed',
}
const RADIXES: Record<string, 8 | 16> = { a: 8, D: 16, f: 16, R: 16, t: 16, T: 16 }
const TERSE = '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n'

const longFormat = (inode: Inode): Bytes => `  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: %Hd,%Ld\tInode: %-11i Links: ${inode.device ? '%-5h Device type: %Hr,%Lr' : '%h'}
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`

function factsOf(io: Invocation, path: Bytes, inode: Inode): Record<string, Bytes | number> {
  const { major = 0, minor = 0 } = inode.device ?? {}
  return {
    a: inode.mode,
    A: modeLetters(inode),
    b: allocatedBytes(inode) / 512,
    B: 512,
    d: inode.volume.id,
    D: inode.volume.id,
    Hd: 0,
    Ld: inode.volume.id,
    f: KIND_BITS[inode.kind] | inode.mode,
    F: kindName(inode),
    g: USER.id,
    G: USER.name,
    h: inode.linkCount,
    i: inode.number,
    n: path,
    N: quoteName(io, path) + (inode.kind === 'symlink' ? ` -> ${quoteName(io, inode.data)}` : ''),
    o: BLOCK_SIZE,
    r: (major << 8) | minor,
    R: (major << 8) | minor,
    Hr: major,
    Lr: minor,
    s: inode.size,
    t: major,
    T: minor,
    u: USER.id,
    U: USER.name,
  }
}

function readEscape(io: Invocation, sequence: Bytes): Bytes {
  if (/^x./.test(sequence)) return String.fromCharCode(Number.parseInt(sequence.slice(1), 16))
  const byte = sequence === 'e' ? '\x1b' : sequence === '"' ? sequence : escapedByte(sequence)
  if (byte === undefined)
    io.warn(`warning: ${sequence ? `unrecognized escape '\\${sequence}'` : 'backslash at end of format'}`)
  return byte ?? (sequence || '\\')
}

function printFormat(io: Invocation, format: Bytes, takesEscapes: boolean, path: Bytes, inode: Inode): void {
  const facts = factsOf(io, path, inode)

  function convert(written: Bytes, modifiers: Bytes, letter: string): Bytes {
    if (letter === '' || letter === '%') return modifiers ? io.fail(`${quote(io, written)}: invalid directive`) : '%'
    if (letter === 'C' || letter === 'm') io.unsupported(`the directive %${letter}`)
    const layout = readLayout(io, modifiers)
    if (letter in TIMES) return layText(formatFileTime(io, FULL_TIME, inode[TIMES[letter]]), layout)
    const time = TIMES[letter.toLowerCase()]
    const digits = modifiers.endsWith('.') ? 9 : layout.precision
    if (time && digits)
      return layText(formatFileTime(io, `%s.%${digits}N`, inode[time]), { ...layout, precision: undefined })
    const value = time ? Math.floor(inode[time] / 1000) : facts[letter]
    if (value === undefined) return '?'
    return typeof value === 'number' ? layNumber(value, RADIXES[letter] ?? 10, layout) : layText(value, layout)
  }

  const pieces = takesEscapes
    ? /%([-+ #0']*\d*(?:\.\d*)?)([HL][dr]|.?)|\\([0-7]{1,3}|x[\da-fA-F]{1,2}|.?)|[^%\\]+/gs
    : /%([-+ #0']*\d*(?:\.\d*)?)([HL][dr]|.?)|[^%]+/gs
  for (const [written, modifiers, letter, sequence] of format.matchAll(pieces))
    io.print(
      letter !== undefined
        ? convert(written, modifiers, letter)
        : sequence === undefined
          ? written
          : readEscape(io, sequence),
    )
}

function show(io: Invocation, options: ParsedOptions, path: Bytes): boolean {
  const inode = outcome(() => {
    if (path === '-') return io.process.descriptors.get(0).inode
    return options.has('L') || options.has('f') ? io.files.stat(path) : io.files.lstat(path)
  })
  const action = options.has('f') ? 'read file system information for' : 'statx'
  if (inode instanceof SystemError) return complain(io, `cannot ${action} ${quoteName(io, path)}`, inode)
  if (options.has('f')) io.unsupported('the option -f')
  const given = options.last('c', 'printf')
  if (given) {
    printFormat(io, options.value(given) ?? '', given === 'printf', path, inode)
    if (given === 'c') io.print('\n')
    return true
  }
  if (!options.has('t')) io.print(`  File: ${path}${inode.kind === 'symlink' ? ` -> ${inode.data}` : ''}\n`)
  printFormat(io, options.has('t') ? TERSE : longFormat(inode), false, path, inode)
  return true
}

export function* stat(io: Invocation): Routine<number> {
  if (io.args.some((argument) => /^-L?f/.test(argument)))
    io.caveat(
      'stat -f',
      "On macOS -f gives the format. GNU's stat takes that with -c, and -f describes the file system.",
    )
  const options = parseOptions(io, { options: 'c|format= printf= L|dereference f|file-system t|terse cached=' })
  if (options.last('c', 'printf'))
    io.caveat('stat -c', "macOS's stat has no -c or --printf: it takes -f, with other letters (%z for the size).")
  return yield* forEachOperand(io, requireOperands(io, options.operands), (path) => show(io, options, path))
}
