// Saves after a pause in the changes, and at once when the page may be about to go.
import type { Document } from '../state/document.ts'

const PAUSE_MS = 300

/** `isLeaving` says that the browser has already set out for another address, or to reload this one. */
type Save = (isLeaving: boolean) => void

export class Saver {
  private timer: ReturnType<typeof setTimeout> | undefined
  private pending: Save | undefined

  constructor() {
    // A phone may send nothing more after these.
    for (const event of ['visibilitychange', 'blur']) addEventListener(event, () => this.flush(false))
    for (const event of ['beforeunload', 'pagehide', 'popstate']) addEventListener(event, () => this.flush(true))
  }

  schedule(save: Save): void {
    clearTimeout(this.timer)
    this.pending = save
    this.timer = setTimeout(() => this.flush(false), PAUSE_MS)
  }

  flush(isLeaving: boolean): void {
    const save = this.pending
    this.pending = undefined
    save?.(isLeaving)
  }
}

/** Fields are replaced and never changed, so comparing their identity is enough. */
export const sameDocument = (a: Document, b: Document): boolean =>
  (Object.keys(a) as (keyof Document)[]).every((field) => a[field] === b[field])
