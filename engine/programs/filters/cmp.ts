// cmp: compares two files byte by byte.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import type { Reader } from '../support/reader.ts'
import { parseOffset } from './arguments.ts'
import { visibleByte } from './cat.ts'
import { COMPARISON_TROUBLE, comparisonSyntax, refuseComparison, requireOperands } from './comparison-usage.ts'
import { countOf, orFail } from './inputs.ts'
import { takeStart } from './portion.ts'

const OPTIONS = 'b|c|print-bytes i|ignore-initial= l|verbose n|bytes= s|quiet|silent'
const READ_SIZE = 4096
const WORK_PER_DIFFERENCE = 32

interface Side {
  path: Bytes
  reader: Reader
  /** What is left of it, where that can be known. */
  size: number
}

const octal = (byte: Bytes): Bytes => byte.charCodeAt(0).toString(8).padStart(3)

function readCount(io: Invocation, text: Bytes, option: string): number {
  return parseOffset(text) ?? refuseComparison(io, `invalid --${option} value '${text}'`)
}

function* openSide(io: Invocation, path: Bytes, skip: number, isSilent: boolean): Routine<Side> {
  try {
    const reader = yield* io.open(path)
    yield* takeStart(io, reader, { count: skip, sign: '' }, () => {})
    const { inode, offset } = io.process.descriptors.get(reader.descriptor)
    return { path, reader, size: inode.kind === 'file' ? inode.size - offset : Infinity }
  } catch (error) {
    const { message } = systemError(error)
    if (!isSilent) io.warn(`${path}: ${message}`)
    throw new ProgramExit(COMPARISON_TROUBLE)
  }
}

function* readBlock(io: Invocation, { path, reader }: Side, count: number): Routine<Bytes> {
  let block = ''
  const append = (data: Bytes): void => {
    block += data
  }
  yield* orFail(io, path, takeStart(io, reader, { count, sign: '' }, append), COMPARISON_TROUBLE)
  return block
}

function* compare(io: Invocation, options: ParsedOptions, sides: Side[], limit: number): Routine<number> {
  const [listsAll, showsBytes, isSilent] = [...'lbs'].map((letter) => options.has(letter))
  const width = String(Math.min(limit, sides[0].size, sides[1].size, 2 ** 63)).length
  let status = 0
  let lines = 0
  let isInLine = false
  for (let offset = 0; offset < limit; offset += READ_SIZE) {
    const left = yield* readBlock(io, sides[0], Math.min(READ_SIZE, limit - offset))
    const right = yield* readBlock(io, sides[1], Math.min(READ_SIZE, limit - offset))
    if (isSilent && left !== right) return 1
    const length = Math.min(left.length, right.length)
    io.budget.work(length)
    for (let at = left === right ? length : 0; at < length; at++) {
      if (left[at] === right[at]) continue
      const [a, b] = [left[at], right[at]].map((byte) => octal(byte) + (showsBytes ? ` ${visibleByte(byte)}` : ''))
      if (!listsAll) {
        const place = `byte ${offset + at + 1}, line ${lines + countOf(left.slice(0, at), '\n') + 1}`
        io.print(`${sides[0].path} ${sides[1].path} differ: ${place}${showsBytes ? ` is ${a} ${b}` : ''}\n`)
        return 1
      }
      io.budget.work(WORK_PER_DIFFERENCE)
      io.print(`${String(offset + at + 1).padStart(width)} ${a.padEnd(showsBytes ? 8 : 0)} ${b}\n`)
      status = 1
    }
    lines += countOf(left.slice(0, length), '\n')
    if (length) isInLine = left[length - 1] !== '\n'
    if (left.length !== right.length) {
      const line = listsAll ? '' : isInLine ? `, in line ${lines + 1}` : `, line ${lines}`
      const place = offset + length ? `after byte ${offset + length}${line}` : 'which is empty'
      io.printError(`cmp: EOF on ${sides[left.length < right.length ? 0 : 1].path} ${place}\n`)
      return 1
    }
    if (length < READ_SIZE) break
  }
  return status
}

export function* cmp(io: Invocation): Routine<number> {
  const options = parseOptions(io, comparisonSyntax(io, OPTIONS, 'v'))
  const { operands } = options
  if (options.has('l') && options.has('s')) refuseComparison(io, 'options -l and -s are incompatible')
  const limit = Math.min(...options.values('n').map((text) => readCount(io, text, 'bytes')))
  requireOperands(io, operands, 1, 4)
  const [leftSkip, rightSkip = leftSkip] = (options.value('i') ?? '0').split(':')
  const skips = [operands[2] ?? leftSkip, operands[3] ?? rightSkip].map((text) => readCount(io, text, 'ignore-initial'))
  const paths = [operands[0], operands[1] ?? '-']
  const sides: Side[] = []
  for (const [index, path] of paths.entries()) sides.push(yield* openSide(io, path, skips[index], options.has('s')))
  if (paths[0] === paths[1] && skips[0] === skips[1]) return 0
  return yield* compare(io, options, sides, limit)
}
