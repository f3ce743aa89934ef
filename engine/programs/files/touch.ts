// touch.
import { SystemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { parseDate, parseTimestamp, toMilliseconds } from '../../text/time-parse.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { choose } from './choice.ts'
import { complain, forEachOperand, outcome } from './outcome.ts'

type Times = Pick<Inode, 'accessed' | 'modified'>

function readTimes(io: Invocation, options: ParsedOptions): Times {
  const { now } = io.process.kernel.clock
  const tz = io.environment.get('TZ')
  const [stamp, date, reference] = ['t', 'd', 'r'].map((name) => options.value(name))
  const refuse = (text: Bytes): never => io.fail(`invalid date format ${quote(io, text)}`)
  if (stamp !== undefined) {
    const time = toMilliseconds(parseTimestamp(stamp, now, tz) ?? refuse(stamp))
    if (options.last('d', 'r')) io.failUsage('cannot specify times from more than one source')
    return { accessed: time, modified: time }
  }
  let base: Times = { accessed: now, modified: now }
  if (reference !== undefined) {
    const inode = outcome(() => (options.has('h') ? io.files.lstat(reference) : io.files.stat(reference)))
    if (inode instanceof SystemError)
      io.fail(`failed to get attributes of ${quoteName(io, reference)}: ${inode.message}`)
    base = inode
  }
  if (date !== undefined && !/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?Z?$/.test(date))
    io.caveat('touch -d', "macOS's touch -d takes only the form 2024-03-09T15:04:05. The portable option is -t.")
  const adjust = (time: number): number =>
    date === undefined ? time : toMilliseconds(parseDate(date, time, tz, io.budget) ?? refuse(date))
  return { accessed: adjust(base.accessed), modified: adjust(base.modified) }
}

function selectTimes(io: Invocation, options: ParsedOptions, times: Times): Partial<Times> {
  const words = options.values('time').map((word) => choose(io, '--time', word, 'atime|access|use mtime|modify'))
  const setsAccess = options.has('a') || words.includes('atime')
  if (setsAccess === (options.has('m') || words.includes('mtime'))) return times
  return setsAccess ? { accessed: times.accessed } : { modified: times.modified }
}

export function* touch(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'a c|no-create d|date= f h|no-dereference m r|reference= t= time=' })
  const times = selectTimes(io, options, readTimes(io, options))
  if (!options.operands.length) io.failUsage('missing file operand')
  const { files } = io
  return yield* forEachOperand(io, options.operands, (operand) => {
    const path = operand === '-' ? '/dev/stdout' : operand
    const follow = !options.has('h')
    const creates = follow && !options.has('c') && !files.find(path)
    const refusal = creates && outcome(() => files.openFile(path, { write: true, create: true }).retain().release())
    const error = outcome(() => files.update(follow ? files.stat(path) : files.lstat(path), times))
    if (!error || (error.code === 'ENOENT' && options.has('c'))) return true
    if (
      (refusal && refusal.code !== 'EISDIR' && !path.endsWith('/')) ||
      (error.code === 'EROFS' && files.find(path)?.kind === 'file')
    )
      return complain(io, `cannot touch ${quoteName(io, path)}`, refusal || error)
    return complain(io, `setting times of ${quoteName(io, path)}`, error)
  })
}
