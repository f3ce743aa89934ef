// Saves after a pause in the changes, and at once when the page may be about to go.
import type { Document } from '../state/document.ts'

const PAUSE_MS = 300

export class Saver {
  private timer: ReturnType<typeof setTimeout> | undefined
  private pending: (() => void) | undefined

  constructor() {
    // A reload reads the address before `pagehide`, and a phone may send nothing after `visibilitychange`.
    for (const event of ['beforeunload', 'pagehide', 'visibilitychange', 'blur'])
      addEventListener(event, () => this.flush())
  }

  schedule(save: () => void): void {
    this.cancel()
    this.pending = save
    this.timer = setTimeout(() => this.flush(), PAUSE_MS)
  }

  flush(): void {
    const save = this.pending
    this.cancel()
    save?.()
  }

  cancel(): void {
    clearTimeout(this.timer)
    this.pending = undefined
  }
}

/** Fields are replaced and never changed, so comparing their identity is enough. */
export const sameDocument = (a: Document, b: Document): boolean =>
  (Object.keys(a) as (keyof Document)[]).every((field) => a[field] === b[field])
