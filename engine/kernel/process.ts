// A process: its life from fork to exit, and how it waits.
import type { Bytes } from '../text/bytes.ts'
import type { ProcessRecorder } from '../trace/recorder.ts'
import type { Origin } from '../trace/types.ts'
import { FORK_MICROSECONDS } from './clock.ts'
import { Continuation } from './continuation.ts'
import { Descriptors } from './descriptors.ts'
import { SystemError } from './errors.ts'
import { FileSystem } from './file-system.ts'
import { InputOutput } from './input-output.ts'
import type { Kernel } from './kernel.ts'
import { SignalState } from './signal-state.ts'
import { SIGCHLD } from './signals.ts'
import { chain, Pending, type Task } from './task.ts'
import type { WaitQueue } from './wait-queue.ts'

/** What a process runs. Its result is the exit status. */
export type Main = (process: Process) => Task<number>

export type Environment = ReadonlyMap<Bytes, Bytes>

export interface Ending {
  /** As a POSIX shell reports it: 128 plus the number for a signal. */
  status: number
  signal?: number
}

export interface WaitOptions {
  /** Throw EINTR when a caught signal is pending. */
  interruptible?: boolean
  /** A signal that does not interrupt. */
  except?: number
  /** Throw ETIMEDOUT once `clock.elapsed` reaches this. */
  deadline?: number
}

export class Process {
  readonly descriptors: Descriptors
  readonly io: InputOutput
  readonly files: FileSystem
  readonly signals: SignalState
  readonly continuation = new Continuation()
  readonly children = new Set<Process>()
  readonly startedAt: number
  recorder?: ProcessRecorder
  group: number
  argv: readonly Bytes[]
  environment: Environment
  executable: Bytes
  /** What `ps` calls it: the last name of the file that it was started from. */
  name: Bytes
  /** The line of the user's script that this process is working for, to place messages about the run. */
  line: number
  ending?: Ending
  /** While it is blocked, what for, to follow the word "waits". */
  waitingFor?: string
  /** Shells collect their children's statuses as these end; other programs leave zombies until they wait. */
  reapsChildren = false
  private mustGiveWay = false
  private heldBytes = 0

  constructor(
    readonly kernel: Kernel,
    readonly pid: number,
    public parent: Process | undefined,
    main: Main,
  ) {
    this.descriptors = new Descriptors(kernel.budget)
    this.io = new InputOutput(this)
    this.files = new FileSystem(kernel, parent?.files.directory ?? kernel.disk.root, parent?.files.umask ?? 0o022)
    this.signals = new SignalState(this, parent?.signals)
    this.startedAt = kernel.clock.now
    this.group = parent?.group ?? pid
    this.argv = parent?.argv ?? []
    this.environment = parent?.environment ?? new Map()
    this.executable = parent?.executable ?? ''
    this.name = parent?.name ?? ''
    this.line = parent?.line ?? 1
    if (parent) this.descriptors.inherit(parent.descriptors)
    parent?.children.add(this)
    this.continuation.reset(() => main(this))
  }

  /** Starts a child. The caller goes on first, and so can still set up the child's descriptors, signals and group. */
  fork(origin: Origin, main: Main): Process {
    this.kernel.clock.elapsed += FORK_MICROSECONDS
    const delay = this.kernel.scheduler.startDelay()
    const startLate: Main = (child) => chain(child.sleep(delay, undefined, 'for its turn'), () => main(child))
    return this.kernel.spawn(this, origin, delay ? startLate : main)
  }

  /** Counts one step. When this returns a `Pending`, the step goes on after others have had their turn. */
  step(): Task<void> {
    return this.kernel.step() ? this.giveWay() : this.obeySignals()
  }

  /** Lets time pass and others run, in a program's loop that may never block. It is not a step of the trace. */
  pace(): Task<void> {
    this.kernel.budget.step()
    return this.kernel.scheduler.tick() ? this.giveWay() : this.obeySignals()
  }

  /** Goes no further while a signal has stopped or ended this process. */
  obeySignals(): Task<void> {
    return this.signals.fatal || this.signals.stoppedBy ? new Pending() : undefined
  }

  /** Goes to the back of the queue. */
  giveWay(): Pending<void> {
    this.mustGiveWay = true
    return new Pending()
  }

  /** Moves the calls in progress from the JavaScript stack to the process's own, and goes straight on. */
  unwind(): Pending<void> {
    return new Pending()
  }

  /** Waits until `check` gives a value. It is asked again whenever `queue`, a child or a signal wakes the process. */
  waitUntil<Value>(
    check: () => Value | undefined,
    reason: string,
    queue?: WaitQueue,
    options: WaitOptions = {},
  ): Task<Value> {
    const value = check()
    if (value !== undefined) return value
    const { deadline = Infinity, interruptible, except } = options
    const { clock, scheduler } = this.kernel
    if (interruptible && this.signals.pending.some((signal) => signal !== except)) throw new SystemError('EINTR')
    if (clock.elapsed >= deadline) throw new SystemError('ETIMEDOUT')
    if (deadline < Infinity) scheduler.wakeAt(deadline, this)
    queue?.add(this)
    this.waitingFor = reason
    this.recorder?.waiting(reason)
    return new Pending<void>().next(() => {
      if (deadline < Infinity) scheduler.cancelTimer(this)
      return this.waitUntil(check, reason, queue, options)
    })
  }

  sleep(
    microseconds: number,
    options?: Pick<WaitOptions, 'interruptible'>,
    reason = 'for time to pass',
  ): Task<unknown> {
    const { clock } = this.kernel
    const deadline = clock.elapsed + Math.round(microseconds)
    return this.waitUntil(() => clock.elapsed >= deadline || undefined, reason, undefined, { ...options, deadline })
  }

  /** Waits for a child to end, and collects its status. */
  waitFor(child: Process, options?: WaitOptions): Task<Ending> {
    const collect = (): Ending | undefined => {
      if (child.ending) this.reap(child)
      return child.ending
    }
    return this.waitUntil(collect, `for process ${child.pid} to end`, undefined, options)
  }

  /** Accounts for memory that this process takes or, when negative, gives back. All of it is freed when it ends. */
  hold(bytes: number): void {
    const change = Math.max(bytes, -this.heldBytes)
    this.heldBytes += change
    this.kernel.budget.hold(change)
  }

  /** Reports something real that is not simulated, so that the result is not taken on trust. */
  unsupported(what: string): void {
    this.kernel.unsupported.set(`${this.line} ${what}`, { what, line: this.line })
  }

  wake(): void {
    if (this.waitingFor === undefined || this.signals.stoppedBy) return
    this.waitingFor = undefined
    this.kernel.scheduler.enqueue(this)
  }

  /** Runs until the process blocks, gives way or ends. Only the kernel calls this. */
  resume(): void {
    this.recorder?.waiting(undefined)
    this.mustGiveWay = false
    for (;;) {
      const { fatal, stoppedBy } = this.signals
      if (fatal) {
        this.end({ status: 128 + fatal, signal: fatal })
        return
      }
      if (stoppedBy) this.waitingFor ??= 'to be continued'
      if (this.waitingFor !== undefined) return
      if (this.mustGiveWay) {
        this.kernel.scheduler.enqueue(this)
        return
      }
      const status = this.continuation.run()
      if (status !== undefined && !this.signals.fatal) {
        this.end({ status: status & 255 })
        return
      }
    }
  }

  private end(ending: Ending): void {
    const { kernel, parent } = this
    this.ending = ending
    this.waitingFor = undefined
    kernel.liveCount--
    kernel.scheduler.cancelTimer(this)
    this.continuation.reset(() => undefined)
    this.hold(-Infinity)
    this.descriptors.closeAll()
    this.recorder?.ended(ending.status, ending.signal)
    for (const child of this.children) {
      child.parent = undefined
      if (child.ending) this.reap(child)
    }
    if (!parent || parent.reapsChildren) (parent ?? this).reap(this)
    parent?.signals.receive(SIGCHLD)
    parent?.wake()
  }

  private reap(child: Process): void {
    this.children.delete(child)
    this.kernel.processes.delete(child.pid)
  }
}
