// How xargs divides its input into items.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { Reader } from '../support/reader.ts'

const WORK_PER_LINE = 192
const WORK_PER_PIECE = 24

export interface ItemSyntax {
  /** With one, nothing else in the input is special. */
  delimiter?: Bytes
  /** Blanks do not divide a line. */
  wholeLines: boolean
}

export interface ItemLine {
  items: Bytes[]
  /** It ends in a blank, and so counts as one line with the next. */
  continues?: boolean
  /** The kind of quote that stays open after the items. */
  unmatched?: 'single' | 'double'
}

export class ItemReader {
  private hasWarnedOfNul = false

  constructor(
    private readonly io: Invocation,
    private readonly reader: Reader,
    private readonly syntax: ItemSyntax,
  ) {}

  *next(): Routine<ItemLine | undefined> {
    const { delimiter } = this.syntax
    let line = yield* this.read(delimiter)
    if (line === undefined) return undefined
    if (delimiter !== undefined) return { items: [line.endsWith(delimiter) ? line.slice(0, -1) : line] }
    for (let last: Bytes | undefined = line; last && /(?<!\\)(\\\\)*\\\n$/.test(last); line += last ?? '') {
      last = yield* this.read('\n')
      this.io.budget.checkSize(line.length)
    }
    if (line.includes('\0') && !this.hasWarnedOfNul) {
      this.hasWarnedOfNul = true
      this.io.warn(
        'WARNING: a NUL character occurred in the input.  It cannot be passed through in the argument list.  ' +
          'Did you mean to use the --null option?',
      )
    }
    return this.split(line)
  }

  /** Input that cannot be read counts as empty. */
  private *read(delimiter: Bytes | undefined): Routine<Bytes | undefined> {
    this.io.budget.work(WORK_PER_LINE)
    try {
      return this.reader.bufferedLine(delimiter) ?? (yield* this.reader.line(delimiter))
    } catch (error) {
      systemError(error)
      return undefined
    }
  }

  private split(line: Bytes): ItemLine {
    if (/^[^\s'"\\]+\n$/.test(line)) return { items: [line.slice(0, -1)] }
    const items: Bytes[] = []
    let item: Bytes | undefined
    for (const [piece] of line.matchAll(/'[^'\n]*'|"[^"\n]*"|\\.?|[^ \t-\r'"\\]+|./gs)) {
      this.io.budget.work(WORK_PER_PIECE)
      if (piece === "'" || piece === '"') return { items, unmatched: piece === "'" ? 'single' : 'double' }
      if (item === undefined && /^[ \t-\r]$/.test(piece)) continue
      if (piece === '\n' || (!this.syntax.wholeLines && (piece === ' ' || piece === '\t'))) {
        items.push(item ?? '')
        item = undefined
      } else
        item = (item ?? '') + (piece[0] === '\\' ? piece.slice(1) : /^['"]/.test(piece) ? piece.slice(1, -1) : piece)
    }
    if (item) items.push(item)
    return { items, continues: /[ \t]\n$/.test(line.slice(-2)) }
  }
}
