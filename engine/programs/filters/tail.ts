// tail: the end of each file.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { choose } from '../files/choice.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { CHUNK_SIZE, closeStdin, orStdin, plainComplaint } from './inputs.ts'
import {
  headerPrinter,
  PORTION_OPTIONS,
  type Portion,
  portionComplaint,
  readPortion,
  takeEnd,
  takeStart,
} from './portion.ts'
import { type Followed, type Following, follow } from './tail-follow.ts'

const OPTIONS = `${PORTION_OPTIONS} f F follow=? retry pid= s|sleep-interval= max-unchanged-stats=`

/** Rewrites a first argument such as `-5`, `+2` or `-10f` as ordinary options. It can have only one file after it. */
function modernArguments(args: Bytes[]): Bytes[] {
  const [first = '', ...rest] = args
  const match = /^([-+])(\d*)([bcl]?)(f?)$/.exec(first)
  const hasOneFile = rest[0] === '--' ? rest.length <= 2 : rest.length <= 1 && !/^-./s.test(rest[0] ?? '')
  if (!match || !hasOneFile || first === '-' || first === '-c') return args
  const [, sign, digits, unit, follows] = match
  const count = `${sign}${digits || 10}${unit === 'b' ? unit : ''}`
  return [unit === 'b' || unit === 'c' ? '-c' : '-n', count, ...(follows ? ['-f'] : []), ...rest]
}

function readFollowing(io: Invocation, options: ParsedOptions): Following | undefined {
  const interval = options.value('s') ?? '1'
  if (!/^(\d+\.?\d*|\.\d+)$/.test(interval)) io.fail(`invalid number of seconds: ${quote(io, interval)}`)
  const pid = options.value('pid') ?? '0'
  if (!/^\d+$/.test(pid)) io.fail(`invalid PID: ${quote(io, pid)}`)
  const option = options.last('f', 'F', 'follow')
  if (!option) {
    if (options.has('retry')) io.warn('warning: --retry ignored; --retry is useful only when following')
    if (Number(pid)) io.warn('warning: PID ignored; --pid=PID is useful only when following')
    return undefined
  }
  const how = choose(io, '--follow', options.value('follow') ?? 'descriptor', 'descriptor name')
  const byName = option === 'F' || how === 'name'
  const retries = options.has('F') || options.has('retry')
  if (retries && !byName) io.warn('warning: --retry only effective for the initial open')
  if (Number(pid)) io.caveat('tail --pid', "macOS's and BusyBox's tail have no --pid.")
  return { byName, retries, pid: Number(pid), seconds: Number(interval) }
}

function* printEnd(io: Invocation, reader: Reader, portion: Portion): Routine<void> {
  if (portion.sign !== '+') {
    io.print(yield* takeEnd(io, reader, portion, () => {}))
    return
  }
  yield* takeStart(io, reader, { ...portion, count: portion.count - 1 }, () => {})
  for (let chunk = yield* reader.chunk(CHUNK_SIZE); chunk; chunk = yield* reader.chunk(CHUNK_SIZE)) io.print(chunk)
}

export function* tail(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS }, modernArguments(io.args))
  const digit = options.given.find(({ name }) => /\d/.test(name))
  if (digit) io.fail(`option used in invalid context -- ${digit.name}`)
  const portion = readPortion(io, options)
  const following = readFollowing(io, options)
  const paths = orStdin(options.operands)
  if (following?.byName && paths.includes('-')) io.fail("cannot follow '-' by name")
  if (!portion.count && portion.sign !== '+' && !following) return 0
  const printHeader = headerPrinter(io, options)
  const followed: Followed[] = []
  let status = 0
  for (const path of paths) {
    if (path === '-' && !io.process.descriptors.find(0)) {
      io.warn("cannot fstat 'standard input': Bad file descriptor")
      continue
    }
    let reader: Reader | undefined
    try {
      reader = yield* io.open(path)
      printHeader(path)
      yield* printEnd(io, reader, portion)
    } catch (error) {
      io.warn(portionComplaint(io)(path, systemError(error).message, reader ? 'read' : 'open'))
      if (following && reader) {
        const outcome = following.retries ? '' : '; giving up on this name'
        io.warn(plainComplaint(io, path, `cannot follow end of this type of file${outcome}`))
      }
      reader?.close()
      reader = undefined
      status = 1
    }
    const isPipedStdin = path === '-' && io.process.descriptors.find(0)?.inode.pipe
    if (following && !isPipedStdin) followed.push({ path, reader })
    else reader?.close()
  }
  if (following && followed.length) yield* follow(io, followed, following, printHeader)
  closeStdin(io, paths)
  return status
}
