// From offsets in the text being scanned to offsets and lines in the source.
import type { Source } from './tree.ts'

/** Counts lines outward from the last offset asked about, since the parser's questions are close together. */
export class LineCounter {
  private lineStart = 0
  /** The offset of the current line's newline, or -1 if it is not known. */
  private lineEnd = -1
  private searchedTo = 0

  constructor(
    private readonly source: Source,
    private line: number,
  ) {}

  lineAt(offset: number): number {
    const { text } = this.source
    while (offset < this.lineStart) {
      this.lineEnd = this.lineStart - 1
      this.lineStart = this.lineEnd === 0 ? 0 : text.lastIndexOf('\n', this.lineEnd - 1) + 1
      this.line--
    }
    for (;;) {
      if (this.lineEnd < 0) {
        this.lineEnd = text.indexOf('\n', Math.max(this.lineStart, this.searchedTo))
        if (this.lineEnd < 0) this.searchedTo = text.length
      }
      if (this.lineEnd < 0 || offset <= this.lineEnd) return this.line
      this.lineStart = this.lineEnd + 1
      this.lineEnd = -1
      this.line++
    }
  }
}

/** The last of `items`, which are in order of `start`, that starts at or before `offset`. */
export function lastStartingBy<Item extends { start: number }>(items: Item[], offset: number): Item | undefined {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (items[middle].start <= offset) low = middle + 1
    else high = middle
  }
  return low ? items[low - 1] : undefined
}

/** Text put together from pieces of another, such as a here-document without its leading tabs. */
export class Excerpt {
  text = ''
  private readonly pieces: { start: number; from: number }[]

  constructor(from: number) {
    this.pieces = [{ start: 0, from }]
  }

  add(text: string, from: number): void {
    this.pieces.push({ start: this.text.length, from })
    this.text += text
  }

  /** Where an offset in the excerpt was in the other text. */
  origin(offset: number): number {
    const piece = lastStartingBy(this.pieces, offset) ?? this.pieces[0]
    return piece.from + offset - piece.start
  }
}
