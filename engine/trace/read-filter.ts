// Picks the few reads of variables that are worth logging: all of them would double the trace.
import type { Bytes } from '../text/bytes.ts'

/** Where code runs. */
interface Site {
  pid: number
  frame: number | undefined
}

interface Write extends Site {
  /** The last read that was let through since, as a key. */
  reported?: string
}

export class ReadFilter {
  private readonly writes = new Map<Bytes, Write>()

  wrote(name: Bytes, pid: number, frame: number | undefined): void {
    const last = this.writes.get(name)
    if (last?.pid === pid && last.frame === frame) last.reported = undefined
    else this.writes.set(name, { pid, frame })
  }

  /**
   * A read matters if another process or a later call made the last change to that name, or if it is `unusual`.
   * Repeats do not, until the next change.
   */
  matters(name: Bytes, scope: number | undefined, { pid, frame }: Site, unusual: boolean): boolean {
    const write = this.writes.get(name) ?? { pid, frame }
    const isForeign = write.pid > pid || (write.pid === pid && (write.frame ?? -1) > (frame ?? -1))
    if (!isForeign && !unusual) return false
    const key = `${pid} ${scope} ${unusual}`
    if (write.reported === key) return false
    write.reported = key
    this.writes.set(name, write)
    return true
  }
}
