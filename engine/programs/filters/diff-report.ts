// What diff's output styles work from.
import type { Bytes } from '../../text/bytes.ts'
import { displayWidth } from '../../text/unicode.ts'
import type { Invocation } from '../support/invocation.ts'
import type { Change, Range } from './diff-changes.ts'
import type { Settings } from './diff-settings.ts'

export const TAB_SIZE = 8
const COLORS = { header: 1, position: 36, removed: 31, added: 32 }

export type Color = keyof typeof COLORS

export interface ComparedFile {
  /** As messages show it. */
  name: Bytes
  /** As headers show it. */
  title: Bytes
  /** With their newlines. */
  lines: Bytes[]
}

export const isEmpty = ({ start, end }: Range): boolean => start === end

export class Report {
  constructor(
    readonly io: Invocation,
    readonly settings: Settings,
    readonly files: ComparedFile[],
    readonly changes: Change[],
  ) {}

  linesOf(side: number, { start, end }: Range): Bytes[] {
    return this.files[side].lines.slice(start, end)
  }

  /** Whether a change has some line that the options do not ignore. */
  matters(change: Change): boolean {
    const { options, ignored } = this.settings
    const blank = options.last('b', 'w', 'Z') ? /^[ \t-\r]*$/ : /^\n$/
    const isIgnored = (line: Bytes): boolean =>
      (options.has('B') && blank.test(line)) || ignored.some((regex) => regex.test(line.replace(/\n$/, '')))
    return change.some((range, side) => !this.linesOf(side, range).every(isIgnored))
  }

  /** The changes, each after the unchanged lines that lead up to it; the last one is empty. */
  *stretches(changes = this.changes): Generator<{ common: Change; change: Change }> {
    const ends = this.files.map(({ lines }) => ({ start: lines.length, end: lines.length })) as Change
    let previous: Change | undefined
    for (const change of [...changes, ends]) {
      const common = change.map(({ start }, side) => ({ start: previous?.[side].end ?? 0, end: start })) as Change
      yield { common, change }
      previous = change
    }
  }

  paint(text: Bytes, color: Color | undefined): Bytes {
    return this.settings.isColored && color ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text
  }

  expandTabs(line: Bytes): Bytes {
    if (!this.settings.options.has('t')) return line
    return line.replace(/([^\t]*)(\t|$)/g, (_all, text: Bytes, tab: Bytes) =>
      tab ? text + ' '.repeat(TAB_SIZE - (displayWidth(text, this.io.utf8) % TAB_SIZE)) : text,
    )
  }

  /** Prints lines after a mark and, unless they are `tight`, a space. */
  printLines(side: number, range: Range, mark: Bytes, color?: Color, tight = false): void {
    const { options } = this.settings
    const lead = options.has('T') ? `${tight ? mark.trim() : mark}\t` : tight ? mark : `${mark} `
    const emptyLead = options.has('suppress-blank-empty') ? mark.trim() : lead
    for (const line of this.linesOf(side, range)) {
      const isWhole = line.endsWith('\n')
      const text = (line === '\n' ? emptyLead : lead) + this.expandTabs(isWhole ? line.slice(0, -1) : line)
      this.io.print(`${this.paint(text, color)}\n${isWhole ? '' : '\\ No newline at end of file\n'}`)
    }
  }
}
