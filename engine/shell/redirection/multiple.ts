// zsh's multios: a descriptor that is redirected twice writes to both places, or reads from one after the other.
import { systemError } from '../../kernel/errors.ts'
import type { Process } from '../../kernel/process.ts'
import { go, type Routine, settle } from '../../kernel/task.ts'
import type { Shell } from '../shell.ts'
import type { SavedDescriptors } from './saved.ts'

type Direction = 'input' | 'output'

/** Copies each of `sources` in turn to all of `targets`. */
export function* copyStreams({ io }: Process, sources: number[], targets: number[]): Routine<number> {
  try {
    for (const source of sources)
      for (let chunk = yield* settle(io.read(source)); chunk; chunk = yield* settle(io.read(source)))
        for (const target of targets) yield* settle(io.write(target, chunk))
  } catch (error) {
    systemError(error)
    return 1
  }
  return 0
}

export class MultipleRedirections {
  /** The files are parked on private descriptors, so that they stay open and are closed if the process ends. */
  private readonly streams = new Map<number, { direction: Direction; earlier: number[] }>()

  constructor(
    private readonly shell: Shell,
    private readonly saved: SavedDescriptors | undefined,
  ) {
    const { command, purpose, redirections } = shell
    // The pipe counts as a redirection of the stage's stdout or stdin.
    if (purpose.pipesOutput && purpose.stage === command) this.streams.set(1, { direction: 'output', earlier: [] })
    if (command && redirections.pipedInto === command) this.streams.set(0, { direction: 'input', earlier: [] })
  }

  /** Call before a descriptor is pointed at another file. */
  note(descriptor: number, direction: Direction): void {
    const { descriptors } = this.shell.process
    const stream = this.streams.get(descriptor)
    const current = descriptors.find(descriptor)
    if (stream?.direction === direction && current && this.shell.rules.multipleRedirections)
      stream.earlier.push(descriptors.add(current, 10, true))
    else if (stream?.direction !== direction) {
      this.forget(descriptor)
      this.streams.set(descriptor, { direction, earlier: [] })
    }
  }

  forget(descriptor: number): void {
    for (const parked of this.streams.get(descriptor)?.earlier ?? []) this.shell.process.descriptors.close(parked)
    this.streams.delete(descriptor)
  }

  /** Puts a pipe and a copying process behind each descriptor that has several files. */
  connect(): void {
    const { process } = this.shell
    const { descriptors } = process
    for (const [descriptor, { direction, earlier }] of this.streams) {
      if (!earlier.length) continue
      const files = [...earlier, descriptor]
      const pipe = process.io.pipe(10)
      const [ours, theirs] = direction === 'input' ? [pipe.read, pipe.write] : [pipe.write, pipe.read]
      const copier = process.fork({ kind: 'program' }, (child) =>
        go(direction === 'input' ? copyStreams(child, files, [theirs]) : copyStreams(child, [theirs], files)),
      )
      for (const open of copier.descriptors.numbers())
        if (open !== theirs && !files.includes(open)) copier.descriptors.close(open)
      this.saved?.copiers.push(copier)
      this.saved?.save(descriptor)
      descriptors.move(ours, descriptor)
      for (const closed of [theirs, ...earlier]) descriptors.close(closed)
    }
  }
}
