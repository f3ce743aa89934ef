// The system calls that move bytes through descriptors. Each throws a `SystemError` when it fails.
import type { Bytes } from '../text/bytes.ts'
import { SystemError } from './errors.ts'
import type { OpenOptions } from './file-system.ts'
import { OpenFile } from './open-file.ts'
import { PIPE_CAPACITY, type Pipe } from './pipe.ts'
import type { Process, WaitOptions } from './process.ts'
import { SIGPIPE } from './signals.ts'
import { chain, ensure, type Task, until } from './task.ts'

const BYTES_PER_WORK = 8
const WORK_PER_CALL = 48
const WORK_PER_OPEN = 512

export class InputOutput {
  /** The pipe that the last writes over-filled, and the position in it of their last byte. */
  private backlog?: { pipe: Pipe; end: number }

  constructor(private readonly process: Process) {}

  /** Opens a path at the lowest free descriptor. A fifo waits for its other end. */
  open(path: Bytes, options: OpenOptions, wait?: WaitOptions): Task<number> {
    const { descriptors, files } = this.process
    this.process.kernel.budget.work(WORK_PER_OPEN)
    const file = files.openFile(path, options)
    this.process.recorder?.opened(file, options.truncate ?? false)
    const { pipe, names } = file.inode
    if (!pipe || !names || file.readable === file.writable) return descriptors.add(file, 0, true)
    const other = file.readable ? 'write' : 'read'
    const openedBefore = pipe.opened[other]
    const hasPartner = (): true | undefined =>
      (file.readable ? pipe.writers : pipe.readers) > 0 || pipe.opened[other] > openedBefore || undefined
    // It has a descriptor while it waits, so that the fifo is closed if a signal ends the process.
    const descriptor = descriptors.add(file, 0, true)
    let opened = false
    return ensure(
      () =>
        chain(this.process.waitUntil(hasPartner, `for someone to ${other} ${path}`, pipe.waiting, wait), () => {
          opened = true
          return descriptor
        }),
      () => opened || descriptors.close(descriptor),
    )
  }

  /** Both ends of a new pipe. Like those from `open`, the descriptors close on `exec` until they are moved. */
  pipe(lowest = 0): { read: number; write: number } {
    const { descriptors, kernel } = this.process
    const inode = kernel.disk.create('fifo', 0o600)
    const end = (access: OpenOptions): number =>
      descriptors.add(new OpenFile(kernel.disk, inode, `pipe:[${inode.number}]`, access), lowest, true)
    return { read: end({ read: true }), write: end({ write: true }) }
  }

  /** A descriptor from which `content` can be read: a pipe whose writer has gone, or a file that has no name. */
  openContent(content: Bytes, kind: 'fifo' | 'file', access: OpenOptions = { read: true }): number {
    const { descriptors, kernel } = this.process
    kernel.budget.work(WORK_PER_OPEN + content.length / BYTES_PER_WORK)
    const inode = kernel.disk.create(kind, 0o600)
    const path = inode.pipe ? `pipe:[${inode.number}]` : `/tmp/sh-thd.${inode.number} (deleted)`
    const descriptor = descriptors.add(new OpenFile(kernel.disk, inode, path, access), 0, true)
    if (inode.pipe) inode.pipe.put(content)
    else kernel.disk.setContent(inode, content)
    return descriptor
  }

  /**
   * Reads up to `size` bytes, waiting until there are some; gives '' at the end. With a `delimiter` byte it reads no
   * further than the first one, which is what reading a byte at a time achieves on a real machine.
   */
  read(descriptor: number, size = PIPE_CAPACITY, delimiter?: Bytes, wait?: WaitOptions): Task<Bytes> {
    const file = this.process.descriptors.get(descriptor)
    if (!file.readable) throw new SystemError('EBADF')
    const { pipe } = file.inode
    pipe?.onRead?.()
    if (!pipe || pipe.data || !pipe.writers) return this.take(descriptor, file, size, delimiter)
    const takeIfReady = (): Bytes | undefined =>
      pipe.data || !pipe.writers ? this.take(descriptor, file, size, delimiter) : undefined
    return this.process.waitUntil(takeIfReady, `to read from ${file.path}`, pipe.waiting, wait)
  }

  readAll(descriptor: number): Task<Bytes> {
    let all = ''
    const add = (chunk: Bytes): Bytes | undefined => {
      this.process.kernel.budget.checkSize(all.length + chunk.length)
      all += chunk
      return chunk ? undefined : all
    }
    return until(() => chain(this.read(descriptor), add))
  }

  /** Whether `read` would return without waiting. */
  canRead(descriptor: number): boolean {
    const { pipe } = this.process.descriptors.get(descriptor).inode
    return !pipe?.writers || pipe.data !== ''
  }

  /** Moves the offset of a file, and returns it. */
  seek(descriptor: number, offset: number, from: 'start' | 'here' | 'end'): number {
    const file = this.process.descriptors.get(descriptor)
    if (file.inode.pipe) throw new SystemError('ESPIPE')
    const position = offset + (from === 'start' ? 0 : from === 'here' ? file.offset : file.inode.size)
    if (position < 0) throw new SystemError('EINVAL')
    file.offset = position
    return position
  }

  /** Hands bytes over at once, even to a full pipe. Until `drain` has finished, the write may yet fail. */
  send(descriptor: number, data: Bytes): void {
    const { descriptors, kernel, recorder, signals } = this.process
    const file = descriptors.get(descriptor)
    if (!file.writable) throw new SystemError('EBADF')
    if (!data || signals.fatal) return
    kernel.budget.work(WORK_PER_CALL + data.length / BYTES_PER_WORK)
    const { inode } = file
    const { pipe, device } = inode
    if (pipe) {
      if (!pipe.readers) {
        this.breakPipe()
        return
      }
      kernel.budget.checkSize(pipe.data.length + data.length)
      pipe.put(data)
      if (pipe.data.length > PIPE_CAPACITY) this.backlog = { pipe, end: pipe.consumed + pipe.data.length }
    } else if (device) device.write()
    else {
      if (file.append) file.offset = inode.data.length
      kernel.disk.writeAt(inode, file.offset, data)
      file.offset += data.length
    }
    recorder?.wrote(descriptor, file, data)
  }

  get hasBacklog(): boolean {
    return this.backlog !== undefined
  }

  /** Waits until all that was sent would have fitted its pipe. A reader that leaves first means SIGPIPE or EPIPE. */
  drain(): Task<void> {
    if (!this.backlog) return this.process.obeySignals()
    const { pipe, end } = this.backlog
    this.backlog = undefined
    const outcome = (): 'fitted' | 'broken' | undefined =>
      end - pipe.consumed <= PIPE_CAPACITY ? 'fitted' : pipe.readers ? undefined : 'broken'
    return chain(this.process.waitUntil(outcome, `to write to pipe:[${pipe.id}]`, pipe.waiting), (result) => {
      if (result === 'broken') this.breakPipe()
      return this.process.obeySignals()
    })
  }

  write(descriptor: number, data: Bytes): Task<void> {
    this.send(descriptor, data)
    return this.drain()
  }

  private breakPipe(): void {
    const { signals } = this.process
    signals.receive(SIGPIPE)
    if (!signals.fatal) throw new SystemError('EPIPE')
  }

  private take(descriptor: number, file: OpenFile, limit: number, delimiter: Bytes | undefined): Bytes {
    const { inode } = file
    const { pipe, device } = inode
    if (inode.entries) throw new SystemError('EISDIR')
    const available = pipe
      ? pipe.data.slice(0, Math.min(limit, PIPE_CAPACITY))
      : device
        ? device.read(Math.min(limit, delimiter ? 256 : PIPE_CAPACITY))
        : inode.data.slice(file.offset, file.offset + limit)
    const end = delimiter ? available.indexOf(delimiter) : -1
    const data = end < 0 ? available : available.slice(0, end + 1)
    if (pipe) pipe.take(data.length)
    else file.offset += data.length
    if (inode.kind === 'file' && inode.accessed <= inode.changed) inode.accessed = this.process.kernel.clock.now
    // A reader that asks for a line looks at every byte, and a device has no end to stop it.
    this.process.kernel.budget.work(device && delimiter ? data.length * 4 : data.length / BYTES_PER_WORK)
    this.process.recorder?.read(descriptor, file, data.length)
    return data
  }
}
