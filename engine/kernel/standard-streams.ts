// The three pipes that connect a run to its caller.
import type { Bytes } from '../text/bytes.ts'
import type { Inode } from './inode.ts'
import type { Kernel } from './kernel.ts'
import { type Access, OpenFile } from './open-file.ts'
import type { Pipe } from './pipe.ts'
import type { Process } from './process.ts'

type OutputStream = 'stdout' | 'stderr'

export class StandardStreams {
  readonly order: { stream: OutputStream; size: number }[] = []
  private readonly pipes: Record<'stdin' | OutputStream, Inode>
  private readonly output: Record<OutputStream, Bytes> = { stdout: '', stderr: '' }

  constructor(
    private readonly kernel: Kernel,
    private readonly onStdinRead?: () => void,
  ) {
    const pipe = (): Inode => kernel.disk.create('fifo', 0o600)
    this.pipes = { stdin: pipe(), stdout: pipe(), stderr: pipe() }
  }

  inodes(): ['stdin' | OutputStream, number][] {
    return (['stdin', 'stdout', 'stderr'] as const).map((stream) => [stream, this.pipes[stream].number])
  }

  written(stream: OutputStream): Bytes {
    return this.output[stream]
  }

  connect({ descriptors }: Process, stdin: Bytes): void {
    descriptors.set(0, this.open(this.pipes.stdin, { read: true }))
    const input = this.pipes.stdin.pipe as Pipe
    input.put(stdin)
    input.onRead = this.onStdinRead
    for (const stream of ['stdout', 'stderr'] as const) {
      const inode = this.pipes[stream]
      this.open(inode, { read: true }).retain()
      ;(inode.pipe as Pipe).sink = (data) => this.collect(stream, data)
      descriptors.add(this.open(inode, { write: true }))
    }
  }

  private open(inode: Inode, access: Access): OpenFile {
    return new OpenFile(this.kernel.disk, inode, `pipe:[${inode.number}]`, access)
  }

  private collect(stream: OutputStream, data: Bytes): void {
    this.kernel.budget.checkSize(this.output.stdout.length + this.output.stderr.length + data.length)
    this.output[stream] += data
    const last = this.order.at(-1)
    if (last?.stream === stream) last.size += data.length
    else this.order.push({ stream, size: data.length })
  }
}
