// tail -f: printing what is added to files, and noticing when their names come to mean other files.
import { systemError } from '../../kernel/errors.ts'
import { SIGPIPE } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quoteName } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { CHUNK_SIZE, plainComplaint } from './inputs.ts'
import { shownName } from './portion.ts'

export interface Following {
  byName: boolean
  retries: boolean
  /** The process whose end also ends tail, or 0. */
  pid: number
  /** Between looks at that process. */
  seconds: number
}

export interface Followed {
  path: Bytes
  /** Absent while the name leads nowhere. */
  reader: Reader | undefined
}

function* reopenIfReplaced(io: Invocation, file: Followed, retries: boolean): Routine<void> {
  const held = file.reader && io.process.descriptors.get(file.reader.descriptor).inode
  const named = io.files.find(file.path)
  if (named === held || named?.entries) return
  file.reader?.close()
  file.reader = undefined
  const name = quoteName(io, file.path)
  try {
    file.reader = yield* io.open(file.path)
    io.warn(`${name} has ${held ? 'been replaced' : 'appeared'};  following new file`)
  } catch (error) {
    const reason = systemError(error).message
    if (held) io.warn(retries ? `${name} has become inaccessible: ${reason}` : plainComplaint(io, file.path, reason))
  }
}

function* newData(io: Invocation, { path, reader }: Followed): Routine<Bytes> {
  if (!reader) return ''
  const file = io.process.descriptors.get(reader.descriptor)
  if (file.inode.kind === 'file' && file.offset > file.inode.size) {
    io.warn(plainComplaint(io, shownName(path), 'file truncated'))
    file.offset = 0
  }
  return file.inode.device ? '' : yield* reader.chunk(CHUNK_SIZE)
}

/** Waits until a file changes, or it is time to look at the watched process. A reader that leaves ends tail. */
function* waitForChange(io: Invocation, { pid, seconds }: Following): Routine<void> {
  const { process } = io
  const { clock, disk } = process.kernel
  const output = process.descriptors.find(1)?.inode.pipe
  if (output?.readers === 0) {
    process.signals.receive(SIGPIPE)
    yield* io.pace()
    io.fail('write error: Broken pipe')
  }
  output?.waiting.add(process)
  const deadline = pid ? clock.elapsed + Math.ceil(seconds * 1e6) + 1 : Infinity
  let checks = 0
  const wasWoken = (): true | undefined => checks++ > 0 || undefined
  yield* settle(process.waitUntil(wasWoken, 'for a followed file to change', disk.changes, { deadline }))
}

/** Whether anything was added while tail was busy with other files. */
function hasUnreadData(io: Invocation, { reader }: Followed): boolean {
  const file = reader && io.process.descriptors.get(reader.descriptor)
  return file?.inode.kind === 'file' && file.offset !== file.inode.size
}

export function* follow(
  io: Invocation,
  files: Followed[],
  following: Following,
  printHeader: (path: Bytes) => void,
): Routine<void> {
  const { byName, retries, pid } = following
  let current = files.at(-1)
  for (;;) {
    const watched = io.process.kernel.processes.get(pid)
    for (const file of files) {
      const data = yield* newData(io, file)
      if (!data) {
        if (file.reader ? byName : retries) yield* reopenIfReplaced(io, file, retries)
        continue
      }
      if (file !== current) printHeader(file.path)
      current = file
      io.print(data)
    }
    yield* io.flush()
    if (files.some((file) => hasUnreadData(io, file))) continue
    if (!retries && files.every((file) => !file.reader)) io.fail('no files remaining')
    if (pid && !watched) return
    // Reading a fifo that has a writer does its own waiting.
    if (files.some(({ reader }) => reader && io.process.descriptors.get(reader.descriptor).inode.pipe?.writers))
      continue
    yield* waitForChange(io, following)
  }
}
