// The text that ed edits: its lines, the current line, marks, and one step of undo.
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'

/** A failed command. ed prints `?`, and the message only on request. */
export class CommandError {
  constructor(readonly message: string) {}
}

export function refuse(message: string): never {
  throw new CommandError(message)
}

/** Marks and global commands follow a line by its identity, wherever it moves. */
export interface Line {
  readonly text: Bytes
}

interface Change {
  index: number
  removed: Line[]
  added: number
}

interface History {
  changes: Change[]
  current: number
  modified: boolean
}

const BYTES_PER_LINE = 64
const WORK_PER_LINE = 8
const LINES_MOVED_PER_WORK = 8
const ARGUMENTS_PER_CALL = 8192

/** Lines are numbered from 1. */
export class TextBuffer {
  current = 0
  modified = false
  readonly marks = new Map<string, Line>()
  /** What `x` puts: the lines last yanked, deleted or changed. */
  cut: Bytes[] = []
  /** The lines that a global command has yet to visit. */
  readonly unvisited = new Set<Line>()
  private readonly lines: Line[] = []
  private history: History | undefined

  constructor(private readonly io: Invocation) {}

  get last(): number {
    return this.lines.length
  }

  line(number: number): Line {
    return this.lines[number - 1]
  }

  texts(first: number, last: number): Bytes[] {
    this.io.budget.work((last - first + 1) * WORK_PER_LINE)
    return this.lines.slice(Math.max(first - 1, 0), last).map((line) => line.text)
  }

  /** 0 if the line is gone. The search starts at `near`. */
  numberOf(line: Line, near = 1): number {
    const found = this.lines.indexOf(line, Math.max(near - 1, 0)) + 1
    this.io.budget.work((found ? found - near : this.last) / LINES_MOVED_PER_WORK)
    return found || this.lines.indexOf(line) + 1
  }

  /** Starts what one `u` will take back. */
  beginChange(): void {
    this.history = { changes: [], current: this.current, modified: this.modified }
  }

  forgetHistory(): void {
    this.history = undefined
  }

  undo(): void {
    const { history } = this
    if (!history?.changes.length) refuse('Nothing to undo')
    this.beginChange()
    for (const { index, removed, added } of history.changes.toReversed()) this.splice(index, added, removed)
    this.current = history.current
    this.modified = history.modified
  }

  insert(after: number, texts: Bytes[]): void {
    this.replace(after + 1, after, texts)
  }

  /** Leaves the last new line current. */
  replace(first: number, last: number, texts: Bytes[]): void {
    this.io.process.hold(texts.reduce((sum, text) => sum + text.length + BYTES_PER_LINE, 0))
    const lines = texts.map((text) => ({ text }))
    const removed = this.splice(first - 1, last - first + 1, lines)
    if (removed.length) this.cut = removed.map((line) => line.text)
    this.current = first - 1 + texts.length
  }

  delete(first: number, last: number): void {
    this.replace(first, last, [])
    this.current = Math.min(first, this.last)
  }

  move(first: number, last: number, after: number): void {
    if (after >= first && after < last) refuse('Invalid destination')
    const moved = this.splice(first - 1, last - first + 1, [])
    const index = after < first ? after : after - moved.length
    this.splice(index, 0, moved)
    this.current = index + moved.length
  }

  private splice(index: number, count: number, added: Line[]): Line[] {
    const shifted = count === added.length ? 0 : this.last - index
    this.io.budget.work((count + added.length) * WORK_PER_LINE + shifted / LINES_MOVED_PER_WORK)
    const removed = this.lines.splice(index, count, ...added.slice(0, ARGUMENTS_PER_CALL))
    for (let at = ARGUMENTS_PER_CALL; at < added.length; at += ARGUMENTS_PER_CALL)
      this.lines.splice(index + at, 0, ...added.slice(at, at + ARGUMENTS_PER_CALL))
    for (const line of removed) this.unvisited.delete(line)
    if (!count && !added.length) return removed
    this.history?.changes.push({ index, removed, added: added.length })
    this.modified = true
    return removed
  }
}
