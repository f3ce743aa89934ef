// The files and commands that an awk program redirects to and from.
import { SystemError, systemError } from '../../../kernel/errors.ts'
import { exec } from '../../../kernel/exec.ts'
import type { Process } from '../../../kernel/process.ts'
import { SIGPIPE } from '../../../kernel/signals.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Reader } from '../../support/reader.ts'
import { RecordReader } from './record-reader.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray } from './storage.ts'

const BUFFER_SIZE = 4096
const STANDARD_OUTPUTS = new Map([
  ['/dev/stdout', 1],
  ['-', 1],
  ['/dev/fd/1', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/2', 2],
])
/** gawk shows these in ENVIRON without exporting them. */
export const SEARCH_PATHS = new Map([
  ['AWKPATH', '.:/usr/share/awk'],
  ['AWKLIBPATH', '/usr/lib/x86_64-linux-gnu/gawk'],
])

interface Stream {
  name: Bytes
  descriptor: number
  child?: Process
  /** Of an input. */
  records?: RecordReader
  /** Of an output. */
  buffer: Bytes
}

/** `>`, `|`, `<` or, for a command that is read, `<|`. */
const idOf = (operator: string, name: Bytes): Bytes => `${operator === '>>' ? '>' : operator} ${name}`

export class Streams {
  /** Oldest first. */
  private readonly open = new Map<Bytes, Stream>()

  constructor(private readonly runtime: Runtime) {}

  /** Gives a routine to finish if it has to wait. */
  write(operator: string, name: Bytes, data: Bytes): Routine<void> | undefined {
    const { io } = this.runtime
    const standard = operator === '|' ? undefined : STANDARD_OUTPUTS.get(name)
    if (standard === 1) io.print(data)
    else if (standard === 2) io.printError(data)
    else {
      const stream = this.open.get(idOf(operator, name))
      if (!stream || stream.buffer.length + data.length >= BUFFER_SIZE) return this.writeSlowly(operator, name, data)
      stream.buffer += data
    }
    return undefined
  }

  buffered(operator: string, name: Bytes): Bytes | undefined {
    return this.open.get(idOf(operator, name))?.records?.buffered()
  }

  /** A record, or else what `getline` returns: 0 at the end and -1 after an error. */
  *read(operator: string, name: Bytes): Routine<Bytes | number> {
    try {
      const stream = yield* this.find(operator, name)
      return (stream.records && (yield* stream.records.next())) ?? 0
    } catch (error) {
      this.runtime.specials.ERRNO.value = systemError(error).message
      return -1
    }
  }

  *close(name: Bytes): Routine<number> {
    const ids = ['>', '|', '<', '<|'].map((operator) => idOf(operator, name))
    const id = ids.find((each) => this.open.has(each))
    if (id) {
      yield* this.runtime.io.flush()
      return yield* this.closeStream(id)
    }
    if (STANDARD_OUTPUTS.has(name)) return yield* this.flush(name)
    this.runtime.specials.ERRNO.value = 'close of redirection that was never opened'
    return -1
  }

  *closeAll(): Routine<void> {
    for (const id of [...this.open.keys()].reverse()) yield* this.closeStream(id)
  }

  /** Flushes one output or, for the empty name, all. */
  *flush(name: Bytes): Routine<number> {
    const { io, diagnostics } = this.runtime
    io.budget.work(this.open.size)
    const streams = [...this.open.values()].filter((stream) => !stream.records && (!name || stream.name === name))
    if (!name || STANDARD_OUTPUTS.has(name)) yield* io.flush()
    else if (!streams.length) {
      diagnostics.warn(`fflush: \`${name}' is not an open file, pipe or co-process`)
      return -1
    }
    for (const stream of streams) yield* this.send(stream, 'flush')
    return 0
  }

  *system(command: Bytes): Routine<number> {
    yield* this.flush('')
    return command ? yield* this.statusOf(this.start(command)) : 0
  }

  private *writeSlowly(operator: string, name: Bytes, data: Bytes): Routine<void> {
    try {
      const stream = yield* this.find(operator, name)
      stream.buffer += data
      if (stream.buffer.length >= BUFFER_SIZE) yield* this.send(stream, 'print')
    } catch (error) {
      this.runtime.fatal(`cannot redirect to \`${name}': ${systemError(error).message}`)
    }
  }

  private *send(stream: Stream, occasion: 'print' | 'flush'): Routine<void> {
    const { signals, io } = this.runtime.io.process
    const { buffer } = stream
    const disposition = signals.get(SIGPIPE)
    stream.buffer = ''
    signals.set(SIGPIPE, 'ignore')
    try {
      if (buffer) yield* settle(io.write(stream.descriptor, buffer))
    } catch (error) {
      this.runtime.fatal(`${occasion} to "${stream.name}" failed: ${systemError(error).message}`)
    } finally {
      signals.set(SIGPIPE, disposition)
    }
  }

  private *find(operator: string, name: Bytes): Routine<Stream> {
    const { runtime } = this
    const id = idOf(operator, name)
    const known = this.open.get(id)
    if (known) return known
    if (!name) runtime.fatal(`expression for \`${operator.replace('<|', '|')}' redirection has null string value`)
    if (operator === '|') yield* this.flush('')
    const stream = operator.endsWith('|')
      ? this.openCommand(name, operator === '|')
      : yield* this.openFile(name, operator)
    if (operator[0] === '<') stream.records = new RecordReader(runtime, new Reader(runtime.io, stream.descriptor))
    runtime.io.process.hold(BUFFER_SIZE)
    this.open.set(id, stream)
    return stream
  }

  private *openFile(name: Bytes, operator: string): Routine<Stream> {
    const { process, files } = this.runtime.io
    const isInput = operator === '<'
    const inherited = isInput && (name === '-' || name === '/dev/stdin') ? '0' : /^\/dev\/fd\/(\d+)$/.exec(name)?.[1]
    if (inherited)
      return {
        name,
        buffer: '',
        descriptor: process.descriptors.add(process.descriptors.get(Number(inherited)), 3, true),
      }
    if (name.startsWith('/inet')) this.runtime.io.unsupported('networking')
    if (isInput && files.find(name)?.entries) throw new SystemError('EISDIR')
    const access = isInput
      ? { read: true }
      : { write: true, create: true, truncate: operator === '>', append: operator === '>>' }
    return { name, buffer: '', descriptor: yield* settle(process.io.open(name, access)) }
  }

  private openCommand(name: Bytes, isOutput: boolean): Stream {
    const { process } = this.runtime.io
    const { read, write } = process.io.pipe(3)
    const [ours, theirs] = isOutput ? [write, read] : [read, write]
    const child = this.start(name)
    child.descriptors.move(theirs, isOutput ? 0 : 1)
    process.descriptors.close(theirs)
    return { name, buffer: '', descriptor: ours, child }
  }

  private start(command: Bytes): Process {
    const { runtime } = this
    const environment = new Map<Bytes, Bytes>()
    for (const [key, value] of runtime.array(runtime.global('ENVIRON')).elements)
      if (!(value instanceof AwkArray) && (runtime.io.environment.has(`${key}`) || !SEARCH_PATHS.has(`${key}`)))
        environment.set(`${key}`, runtime.text(value))
    return runtime.io.process.fork({ kind: 'program' }, (child) => {
      try {
        return exec(child, '/bin/sh', ['sh', '-c', command], environment)
      } catch (error) {
        systemError(error)
        return 127
      }
    })
  }

  private *statusOf(child: Process): Routine<number> {
    const { status, signal } = yield* settle(this.runtime.io.process.waitFor(child))
    return signal ? 256 + signal : status
  }

  private *closeStream(id: Bytes): Routine<number> {
    const stream = this.open.get(id) as Stream
    const { process } = this.runtime.io
    this.open.delete(id)
    process.hold(-BUFFER_SIZE)
    yield* this.send(stream, 'flush')
    process.descriptors.close(stream.descriptor)
    return stream.child ? yield* this.statusOf(stream.child) : 0
  }
}
