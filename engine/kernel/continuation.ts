// The stack of frames that a process owns, and the loop that runs it.
import { RunStopped } from './errors.ts'
import { type Frame, Pending } from './task.ts'

export class Continuation {
  private frames: Frame[] = []
  /** What the innermost frame is to be given. */
  private value: unknown
  /** Calls in progress on the JavaScript stack, which callers keep small by unwinding. */
  nativeDepth = 0

  /** Drops whatever was left to do, and makes `start` the next thing to run. */
  reset(start: () => unknown): void {
    this.frames = [{ onValue: start }]
  }

  /** Runs until a frame returns a `Pending` (giving `undefined`) or the last one returns the exit status. */
  run(): number | undefined {
    const { frames } = this
    let failed = false
    for (let frame = frames.pop(); frame; frame = frames.pop()) {
      const handler: Frame['onValue'] = failed ? frame.onError : frame.onValue
      if (!handler) continue
      this.nativeDepth = 0
      try {
        this.value = handler.call(frame, this.value)
        failed = false
      } catch (error) {
        if (error instanceof RunStopped || error instanceof Error) throw error
        this.value = error
        failed = true
      }
      if (!(this.value instanceof Pending)) continue
      // After `reset` these go to the abandoned stack, which is how `exec` never returns.
      const added = this.value.frames
      for (let index = added.length - 1; index >= 0; index--) frames.push(added[index])
      this.value = undefined
      return undefined
    }
    if (failed) throw new Error(`uncaught ${this.value?.constructor.name} ${JSON.stringify(this.value)}`)
    return this.value as number
  }
}
