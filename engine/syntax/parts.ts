// Collects the parts of a word, joining neighbours that are text of the same kind.
import type { Bytes } from '../text/bytes.ts'
import type { Scanner } from './scanner.ts'
import type { Quoted, Word, WordPart } from './tree.ts'

export class Parts {
  readonly list: WordPart[] = []
  readonly start: number

  constructor(private readonly scanner: Scanner) {
    this.start = scanner.at
  }

  /** Adds text that began at `start` and ends where the scanner is. */
  text(value: Bytes, start: number, style?: Quoted['style']): void {
    const from = this.scanner.startOf(start)
    const end = this.scanner.endOf(this.scanner.at)
    this.add(style ? { type: 'quoted', style, value, start: from, end } : { type: 'literal', value, start: from, end })
  }

  /** Consumes one character as text. */
  character(style?: Quoted['style']): void {
    const start = this.scanner.at++
    this.text(this.scanner.text[start], start, style)
  }

  add(part: WordPart): void {
    const last = this.list.length ? this.list[this.list.length - 1] : undefined
    const joins =
      (last?.type === 'literal' && part.type === 'literal') ||
      (last?.type === 'quoted' && part.type === 'quoted' && last.style === 'double' && part.style === 'double')
    // A new part, because the old one may also belong to an assignment's value.
    if (joins) this.list[this.list.length - 1] = { ...last, value: last.value + part.value, end: part.end }
    else this.list.push(part)
  }

  addAll(word: Word): void {
    for (const part of word.parts) this.add(part)
  }

  word(): Word {
    const { scanner } = this
    const start = scanner.startOf(this.start)
    const end = Math.max(start, scanner.endOf(scanner.at))
    return { parts: this.list, text: scanner.textFrom(this.start), start, end }
  }
}

/** A word that stands for something implied, such as the `1` of the `2>&1` in `|&`. */
export function impliedWord(value: Bytes, offset: number): Word {
  const span = { start: offset, end: offset }
  return { parts: [{ type: 'literal', value, ...span }], text: value, ...span }
}
