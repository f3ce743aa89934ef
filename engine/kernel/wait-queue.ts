/** The processes that wait for one thing. Waking is a hint: each checks its own condition again. */
export class WaitQueue {
  private waiters: { wake(): void }[] = []

  add(waiter: { wake(): void }): void {
    if (!this.waiters.includes(waiter)) this.waiters.push(waiter)
  }

  wakeAll(): void {
    if (!this.waiters.length) return
    const woken = this.waiters
    this.waiters = []
    for (const waiter of woken) waiter.wake()
  }
}
