// wc: counts lines, words, characters and bytes.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { characterWidth } from '../../text/unicode.ts'
import { characterSize, codePointAt } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quoteNameIfNeeded } from '../support/quote.ts'
import { CHUNK_SIZE, closeStdin, countOf, eachInput, orStdin, plainComplaint } from './inputs.ts'

const COLUMNS = ['l', 'w', 'm', 'c', 'L'] as const
type Counts = Record<(typeof COLUMNS)[number], number>

const noCounts = (): Counts => ({ l: 0, w: 0, m: 0, c: 0, L: 0 })
const WIDE_SPACE = /[\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u2060\u3000]/
const UNFINISHED_CHARACTER = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/

/** Counts words, characters and columns, which can all run on from one chunk to the next. */
class TextCounter {
  private inWord = false
  private column = 0
  private carried = ''

  constructor(
    private readonly counts: Counts,
    private readonly utf8: boolean,
  ) {}

  add(chunk: Bytes): void {
    const text = this.carried + chunk
    this.carried = (this.utf8 && UNFINISHED_CHARACTER.exec(text.slice(-3))?.[0]) || ''
    const end = text.length - this.carried.length
    for (let at = 0; at < end; at++) {
      const code = text.charCodeAt(at)
      if (code < 128 || !this.utf8) this.addByte(code)
      else if (characterSize(text, at) > 1) {
        const point = codePointAt(text, at)
        this.addCharacter(characterWidth(point), WIDE_SPACE.test(String.fromCodePoint(point)))
        at += characterSize(text, at) - 1
      }
    }
  }

  private addByte(code: number): void {
    if (code >= 32) this.addCharacter(code < 127 ? 1 : -1, code === 32)
    else if (code === 9) this.addCharacter(8 - (this.column % 8), true)
    else if (code < 10 || code > 13) this.addCharacter(-1, false)
    else {
      this.addCharacter(0, true)
      if (code !== 11) this.column = 0
    }
  }

  /** A character with a negative width cannot be printed: it neither starts a word nor ends one. */
  private addCharacter(width: number, isSpace: boolean): void {
    const { counts } = this
    counts.m++
    if (width < 0) return
    this.column += width
    if (this.column > counts.L) counts.L = this.column
    if (!isSpace && !this.inWord) counts.w++
    this.inWord = !isSpace
  }
}

/** Wide enough for the files' total size, or 7 where a size cannot be known. */
function columnWidth(io: Invocation, paths: Bytes[]): number {
  let least = 1
  let size = 0
  for (const path of paths) {
    const inode = path === '-' ? io.process.descriptors.find(0)?.inode : io.files.find(path)
    if (inode?.kind === 'file') size += inode.size
    else if (inode) least = 7
  }
  return Math.max(least, String(size).length)
}

export function* wc(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: 'c|bytes m|chars l|lines L|max-line-length w|words',
    unsupported: 'files0-from= debug',
  })
  const { operands } = options
  const columns = COLUMNS.filter((column) => (options.given.length ? options.has(column) : 'lwc'.includes(column)))
  const width = columns.length === 1 && operands.length < 2 ? 1 : columnWidth(io, orStdin(operands))
  const looksAtText = columns.some((column) => column !== 'l' && column !== 'c')
  const total = noCounts()
  let readStatus = 0

  function* report(counts: Counts, name: Bytes | undefined): Routine<void> {
    const figures = columns.map((column) => String(counts[column]).padStart(width))
    if (name !== undefined) figures.push(name.includes('\n') ? quoteNameIfNeeded(io, name) : name)
    yield* io.flush(`${figures.join(' ')}\n`)
  }

  const status = yield* eachInput(
    io,
    operands,
    function* (reader, path) {
      const counts = noCounts()
      const counter = new TextCounter(counts, io.utf8)
      try {
        for (let chunk = yield* reader.chunk(CHUNK_SIZE); chunk; chunk = yield* reader.chunk(CHUNK_SIZE)) {
          const lines = countOf(chunk, '\n')
          io.budget.work(looksAtText ? chunk.length + lines : lines)
          counts.c += chunk.length
          counts.l += lines
          if (looksAtText) counter.add(chunk)
        }
      } catch (error) {
        io.warn(plainComplaint(io, operands.length ? path : 'standard input', systemError(error).message))
        readStatus = 1
      }
      for (const column of COLUMNS)
        total[column] = column === 'L' ? Math.max(total.L, counts.L) : total[column] + counts[column]
      yield* report(counts, operands.length ? path : undefined)
    },
    (path, reason) => (path ? plainComplaint(io, path, reason) : 'invalid zero-length file name'),
  )
  if (operands.length > 1) yield* report(total, 'total')
  closeStdin(io, operands)
  return status | readStatus
}
