// A process's table of file descriptors.

import type { Meter } from '../text/meter.ts'
import type { ProcessRecorder } from '../trace/recorder.ts'
import { RunStopped, SystemError } from './errors.ts'
import type { OpenFile } from './open-file.ts'

export const MAX_DESCRIPTORS = 20000
const WORK_PER_DESCRIPTOR = 8

export class Descriptors {
  private readonly files = new Map<number, OpenFile>()
  private readonly closingOnExec = new Set<number>()
  recorder?: ProcessRecorder

  constructor(private readonly meter: Meter) {}

  /** Takes a copy of the parent's table. */
  inherit(parent: Descriptors): void {
    this.meter.work(parent.files.size * WORK_PER_DESCRIPTOR)
    for (const [descriptor, file] of parent.files) this.files.set(descriptor, file.retain())
    for (const descriptor of parent.closingOnExec) this.closingOnExec.add(descriptor)
  }

  find(descriptor: number): OpenFile | undefined {
    return this.files.get(descriptor)
  }

  get(descriptor: number): OpenFile {
    const file = this.files.get(descriptor)
    if (!file) throw new SystemError('EBADF')
    return file
  }

  numbers(): number[] {
    this.meter.work(this.files.size * WORK_PER_DESCRIPTOR)
    return [...this.files.keys()].sort((a, b) => a - b)
  }

  /** Puts a file at the first free descriptor from `lowest` up. */
  add(file: OpenFile, lowest = 0, closeOnExec = false): number {
    let descriptor = lowest
    while (this.files.has(descriptor)) descriptor++
    this.meter.work((descriptor - lowest) * 2)
    if (descriptor >= MAX_DESCRIPTORS)
      throw new RunStopped('descriptors', 'A process reached the limit of 20,000 open descriptors')
    this.set(descriptor, file, closeOnExec)
    return descriptor
  }

  /** Puts a file at a descriptor, closing what was there. */
  set(descriptor: number, file: OpenFile, closeOnExec = false): void {
    if (descriptor >= MAX_DESCRIPTORS) throw new SystemError('EBADF')
    const old = this.files.get(descriptor)
    this.files.set(descriptor, file.retain())
    if (closeOnExec) this.closingOnExec.add(descriptor)
    else this.closingOnExec.delete(descriptor)
    old?.release()
    this.recorder?.descriptor(descriptor, closeOnExec ? undefined : file)
  }

  /** `dup2`, then `close` of the original. */
  move(from: number, to: number): void {
    this.set(to, this.get(from))
    if (from !== to) this.close(from)
  }

  closesOnExec(descriptor: number): boolean {
    return this.closingOnExec.has(descriptor)
  }

  /** Does nothing if it is not open. */
  close(descriptor: number): void {
    const file = this.files.get(descriptor)
    if (!file) return
    this.files.delete(descriptor)
    if (!this.closingOnExec.delete(descriptor)) this.recorder?.descriptor(descriptor, undefined)
    file.release()
  }

  closeForExec(): void {
    for (const descriptor of this.closingOnExec) this.close(descriptor)
  }

  closeAll(): void {
    for (const file of this.files.values()) file.release()
    this.files.clear()
  }
}
