// How ls lays out a list of files.

import { allocatedBytes } from '../../common/blocks.ts'
import { KIND_LETTERS, modeLetters } from '../../common/mode.ts'
import type { Inode } from '../../kernel/inode.ts'
import { USER } from '../../kernel/machine.ts'
import type { Bytes } from '../../text/bytes.ts'
import { characterCount, characters } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote, quoteName, quoteNameIfNeeded } from '../support/quote.ts'
import { listingTime } from './describe.ts'
import type { ListSettings } from './ls-options.ts'

export interface Listed {
  name: Bytes
  path: Bytes
  inode: Inode
  /** Only its name and kind could be read. */
  isInaccessible?: boolean
}

const COLUMN_GAP = 2
const TAB_WIDTH = 8

export function showName(io: Invocation, { quoting, options }: ListSettings, name: Bytes): Bytes {
  const inLocaleQuotes = (): Bytes => quote(io, name)
  const escaped = (): Bytes =>
    io.utf8 ? inLocaleQuotes().slice(3, -3) : inLocaleQuotes().slice(1, -1).replaceAll("\\'", "'")
  if (quoting === 'c') return `"${escaped().replaceAll('"', '\\"')}"`
  if (quoting === 'escape') return escaped().replaceAll(' ', '\\ ')
  if (quoting === 'locale') return inLocaleQuotes()
  if (quoting.startsWith('shell')) return quoting.endsWith('always') ? quoteName(io, name) : quoteNameIfNeeded(io, name)
  if (quoting !== 'literal') io.unsupported(`the quoting style ${quoting}`)
  if (options.last('q', 'show-control-chars') !== 'q') return name
  return characters(name, io.utf8)
    .map((character) => (/^[^ -~]$/.test(character) ? '?' : character))
    .join('')
}

function indicator({ indicators }: ListSettings, inode: Inode | undefined): Bytes {
  if (!inode || indicators === 'none') return ''
  if (inode.entries) return '/'
  if (indicators === 'slash') return ''
  if (inode.kind === 'file') return indicators === 'classify' && inode.mode & 0o111 ? '*' : ''
  return inode.kind === 'symlink' ? '@' : inode.kind === 'fifo' ? '|' : ''
}

/** Sizes are rounded up. */
function showSize({ unit }: ListSettings, bytes: number, defaultUnit: number): Bytes {
  if (typeof unit !== 'string') return Math.ceil(bytes / (unit?.bytes ?? defaultUnit)) + (unit?.suffix ?? '')
  const base = unit === 'si' ? 1000 : 1024
  if (bytes < base) return String(bytes)
  let power = 1
  while (Math.ceil(bytes / base ** power) >= base) power++
  const tenths = Math.ceil((bytes * 10) / base ** power)
  return (tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(tenths / 10)) + (unit === 'si' ? 'kMG' : 'KMG')[power - 1]
}

export function showTotal(settings: ListSettings, files: Listed[]): Bytes {
  const bytes = files.reduce((sum, file) => sum + (file.isInaccessible ? 0 : allocatedBytes(file.inode)), 0)
  return `total ${showSize(settings, bytes, 1024)}\n`
}

/** What stands before each name, aligned over `measured`. */
function prefixer(io: Invocation, settings: ListSettings, measured: Listed[]): (file: Listed) => Bytes {
  const { options, format } = settings
  const widest = (text: (file: Listed) => Bytes): number =>
    format === 'commas' ? 0 : measured.reduce((width, file) => Math.max(width, text(file).length), 0)
  const columns: ((file: Listed) => Bytes)[] = []
  const add = (show: (inode: Inode) => Bytes | number, alignsLeft = false): void => {
    const text = (file: Listed): Bytes => (file.isInaccessible ? '?' : String(show(file.inode)))
    const width = widest(text)
    columns.push((file) => (alignsLeft ? text(file).padEnd(width) : text(file).padStart(width)))
  }
  if (options.has('i')) add((inode) => inode.number)
  if (options.has('s')) add((inode) => showSize(settings, allocatedBytes(inode), 1024))
  if (format === 'verbose') {
    const owner = (): Bytes | number => (options.has('n') ? USER.id : USER.name)
    const minorWidth = widest(({ inode }) => String(inode.device?.minor ?? ''))
    columns.push(({ inode, isInaccessible }) =>
      isInaccessible ? KIND_LETTERS[inode.kind].padEnd(10, '?') : modeLetters(inode),
    )
    add((inode) => inode.linkCount)
    if (!options.has('g')) add(owner, true)
    if (!options.last('o', 'G')) add(owner, true)
    add(({ device, size }) =>
      device ? `${device.major}, ${String(device.minor).padStart(minorWidth)}` : showSize(settings, size, 1),
    )
    columns.push(({ inode, isInaccessible }) => {
      const time = listingTime(io, inode[settings.time], settings.timeFormats)
      return isInaccessible ? '?'.padStart(time.length) : time
    })
  }
  return (file) => columns.map((column) => `${column(file)} `).join('')
}

function showFile(io: Invocation, settings: ListSettings, { name, path, inode, isInaccessible }: Listed): Bytes {
  const shown = showName(io, settings, name)
  if (settings.format !== 'verbose' || inode.kind !== 'symlink') return shown + indicator(settings, inode)
  if (isInaccessible) return shown
  const mark = settings.indicators === 'slash' ? '' : indicator(settings, io.files.find(path))
  return `${shown} -> ${showName(io, settings, inode.data)}${mark}`
}

function fillLines(io: Invocation, cells: Bytes[], width: number, separator: Bytes): Bytes {
  let text = ''
  let position = 0
  for (const [index, cell] of cells.entries()) {
    const length = characterCount(cell, io.utf8)
    const fits = position + length + COLUMN_GAP < width
    if (index) text += separator + (fits ? ' ' : '\n')
    position = index && fits ? position + length + COLUMN_GAP : length
    text += cell
  }
  return `${text}\n`
}

/** Blanks from one column to another, as tabs where they reach a tab stop. */
function indent(from: number, to: number): Bytes {
  let text = ''
  for (let at = from; at < to; ) {
    const usesTab = Math.floor(to / TAB_WIDTH) > Math.floor((at + 1) / TAB_WIDTH)
    text += usesTab ? '\t' : ' '
    at += usesTab ? TAB_WIDTH - (at % TAB_WIDTH) : 1
  }
  return text
}

function inColumns(io: Invocation, cells: Bytes[], width: number, across: boolean): Bytes {
  const lengths = cells.map((cell) => characterCount(cell, io.utf8))
  const rowsFor = (count: number): number => Math.ceil(cells.length / count)
  const widthsFor = (count: number): number[] => {
    io.budget.work(cells.length)
    const widths = new Array<number>(count).fill(COLUMN_GAP + 1)
    for (const [index, length] of lengths.entries()) {
      const column = across ? index % count : Math.floor(index / rowsFor(count))
      widths[column] = Math.max(widths[column], length + (column < count - 1 ? COLUMN_GAP : 0))
    }
    return widths
  }
  let count = Math.min(cells.length, Math.ceil(width / (COLUMN_GAP + 1)))
  while (count > 1 && widthsFor(count).reduce((sum, each) => sum + each) >= width) count--
  const widths = widthsFor(count)
  let text = ''
  for (let row = 0; row < rowsFor(count); row++) {
    let [start, end] = [0, 0]
    for (let column = 0; column < count; column++) {
      const index = across ? row * count + column : column * rowsFor(count) + row
      if (index >= cells.length) break
      text += indent(end, start) + cells[index]
      end = start + lengths[index]
      start += widths[column]
    }
    text += '\n'
  }
  return text
}

/** `measured` also holds the operands that are listed later, which count toward the widths of columns. */
export function showFiles(io: Invocation, settings: ListSettings, files: Listed[], measured = files): Bytes {
  if (!files.length) return ''
  const { format, width, options } = settings
  const prefix = prefixer(io, settings, measured)
  const cells = files.map((file) => prefix(file) + showFile(io, settings, file))
  if (format === 'commas') return fillLines(io, cells, width, ',')
  if (format === 'vertical' || format === 'horizontal')
    return width === Infinity ? fillLines(io, cells, width, ' ') : inColumns(io, cells, width, format === 'horizontal')
  return cells.map((cell) => cell + (options.has('zero') ? '\0' : '\n')).join('')
}
