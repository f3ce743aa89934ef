// Work that usually finishes at once but may have to wait.
//
// Such a function returns its value, or a `Pending`. Each caller on the way out adds what it had left to do to that
// `Pending`, and the process keeps those frames on a stack of its own until it can go on. So nothing is paid while
// nothing blocks, no side effect is repeated, and resuming costs the same at any depth.

export interface Frame {
  onValue?(value: unknown): unknown
  onError?(error: unknown): unknown
}

export class Pending<Value> {
  declare private readonly result: Value
  /** Innermost first. */
  readonly frames: Frame[] = []

  /** Continues with `onValue` once the result is there. The receiver is used up. */
  next<Next>(onValue: (value: Value) => Task<Next>): Pending<Next> {
    return this.add({ onValue })
  }

  add<Next>(frame: Frame): Pending<Next> {
    this.frames.push(frame)
    return this as Pending<unknown> as Pending<Next>
  }
}

/** Never drop one: return it, `chain` it, or `yield* settle` it. */
export type Task<Value> = Value | Pending<Value>

/** A generator that can wait for tasks, for code where clarity matters more than the last nanosecond. */
export type Routine<Value> = Generator<Pending<unknown>, Value, unknown>

export function chain<Value, Next>(task: Task<Value>, onValue: (value: Value) => Task<Next>): Task<Next> {
  return task instanceof Pending ? task.next(onValue) : onValue(task)
}

/** `try` and `catch` for a task. */
export function attempt<Value>(start: () => Task<Value>, onError: (error: unknown) => Task<Value>): Task<Value> {
  try {
    const task = start()
    return task instanceof Pending ? task.add<Value>({ onError }) : task
  } catch (error) {
    return onError(error)
  }
}

/** `try` and `finally` for a task. As in a real process, `cleanUp` is skipped after `exec` or a fatal signal. */
export function ensure<Value>(start: () => Task<Value>, cleanUp: () => void): Task<Value> {
  let task: Task<Value>
  try {
    task = start()
  } catch (error) {
    cleanUp()
    throw error
  }
  if (!(task instanceof Pending)) {
    cleanUp()
    return task
  }
  return task.add<Value>(new Finally(cleanUp))
}

/** A class, as deep recursion keeps thousands of these alive and closures would triple their size. */
class Finally implements Frame {
  constructor(private readonly cleanUp: () => void) {}

  onValue(value: unknown): unknown {
    this.cleanUp()
    return value
  }

  onError(error: unknown): never {
    this.cleanUp()
    throw error
  }
}

/** Runs `action` on each item in turn. */
export function each<Item>(items: readonly Item[], action: (item: Item) => Task<unknown>, from = 0): Task<void> {
  for (let index = from; index < items.length; index++) {
    const task = action(items[index])
    if (task instanceof Pending) return task.next(() => each(items, action, index + 1))
  }
}

/** Runs `turn` until it gives something other than `undefined`. */
export function until<Value>(turn: () => Task<Value | undefined>): Task<Value> {
  for (;;) {
    const task = turn()
    if (task instanceof Pending) return task.next((value) => (value === undefined ? until(turn) : value))
    if (task !== undefined) return task
  }
}

/** Starts a routine, as a task. */
export function go<Value>(routine: Routine<Value>): Task<Value> {
  return advance(routine, routine.next())
}

function advance<Value>(routine: Routine<Value>, step: IteratorResult<Pending<unknown>, Value>): Task<Value> {
  if (step.done) return step.value
  return step.value.add<Value>({
    onValue: (value) => advance(routine, routine.next(value)),
    onError: (error) => advance(routine, routine.throw(error)),
  })
}

/** Waits for a task inside a routine: `const data = yield* settle(process.read(0))`. */
export function* settle<Value>(task: Task<Value>): Routine<Value> {
  return task instanceof Pending ? ((yield task) as Value) : task
}
