// The tests that `test`, `[` and `[[ ]]` all have: on files, strings and integers.
import type { Inode } from '../kernel/inode.ts'
import type { Process } from '../kernel/process.ts'
import type { Bytes } from '../text/bytes.ts'
import { type Integer, plainInteger } from '../text/printf-fields.ts'

const exists = (): boolean => true
const never = (): boolean => false
const isLink = (inode: Inode): boolean => inode.kind === 'symlink'

const FILE_TESTS = new Map<string, (inode: Inode) => boolean>([
  ['-a', exists],
  ['-b', never],
  ['-c', (inode) => inode.kind === 'device'],
  ['-d', (inode) => inode.kind === 'directory'],
  ['-e', exists],
  ['-f', (inode) => inode.kind === 'file'],
  ['-g', (inode) => (inode.mode & 0o2000) !== 0],
  ['-h', isLink],
  ['-k', (inode) => (inode.mode & 0o1000) !== 0],
  ['-p', (inode) => inode.kind === 'fifo'],
  ['-r', (inode) => inode.allows('read')],
  ['-s', (inode) => inode.size > 0],
  ['-u', (inode) => (inode.mode & 0o4000) !== 0],
  ['-w', (inode) => inode.allows('write')],
  ['-x', (inode) => inode.allows('execute')],
  ['-G', exists],
  ['-L', isLink],
  ['-N', (inode) => inode.modified > inode.accessed],
  ['-O', exists],
  ['-S', never],
])

/** The letters of the unary operators that every `test` has. */
export const COMMON_UNARY = 'bcdefghknprstuwxzGLOS'

export const isIntegerOperator = (operator: string): boolean => /^-(?:eq|ne|[lg][te])$/.test(operator)
export const isFileOperator = (operator: string): boolean =>
  operator === '-nt' || operator === '-ot' || operator === '-ef'

/** `-n`, `-z` and the tests of one file. No descriptor is a terminal, so `-t` is false. */
export function testUnary({ files }: Process, operator: string, operand: Bytes): boolean {
  if (operator === '-n') return operand !== ''
  if (operator === '-z') return operand === ''
  const test = FILE_TESTS.get(operator)
  const inode = test && files.find(operand, test !== isLink)
  return Boolean(inode && test(inode))
}

/** `missingIsOlder` is asked only when just the file that should be the older one is missing. */
export function compareFiles(
  { files }: Process,
  left: Bytes,
  operator: string,
  right: Bytes,
  missingIsOlder: () => boolean,
): boolean {
  const [newer, older] = (operator === '-ot' ? [right, left] : [left, right]).map((path) => files.find(path))
  if (!newer) return false
  if (operator === '-ef') return newer === older
  return older ? newer.modified > older.modified : missingIsOlder()
}

export function compareNumbers(left: Integer, operator: string, right: Integer): boolean {
  switch (operator) {
    case '-lt':
      return left < right
    case '-gt':
      return left > right
    case '-le':
      return left <= right
    case '-ge':
      return left >= right
    default:
      // Unlike `===`, this holds between a number and a bigint.
      return (left <= right && left >= right) === (operator === '-eq')
  }
}

/** A decimal integer of any size, perhaps with blanks around it. */
export function decimalInteger(text: Bytes): Integer | undefined {
  return plainInteger(text) ?? (/^[ \t-\r]*[-+]?\d{1,4000}[ \t-\r]*$/.test(text) ? BigInt(text) : undefined)
}
