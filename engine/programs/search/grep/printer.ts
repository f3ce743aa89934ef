// How grep lays out and colours what it prints.
import { type Bytes, isAscii } from '../../../text/bytes.ts'
import type { Span } from '../../../text/pattern/index.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { characterSize, characters } from '../../../text/utf8.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Settings } from './settings.ts'

export interface Line {
  text: Bytes
  number: number
  offset: number
}

const DEFAULT_COLORS = 'ms=01;31:mc=01;31:fn=35:ln=32:bn=32:se=36'
/** The width of numbers under `-T` when the size of the input is unknown. */
const WIDEST_NUMBER = 19
const WORK_PER_MATCH = 32

function readColors(io: Invocation): Map<string, string> {
  const colors = new Map<string, string>()
  const old = io.environment.get('GREP_COLOR') ?? ''
  const entries = `${DEFAULT_COLORS}:${/^[\d;]+$/.test(old) ? `mt=${old}` : ''}:${io.environment.get('GREP_COLORS') ?? ''}`
  for (const entry of entries.split(':')) {
    const [name, value = ''] = entry.split('=')
    for (const each of name === 'mt' ? ['ms', 'mc'] : [name]) colors.set(each, value)
  }
  if (old && [colors.get('ms'), colors.get('mc')].includes(old))
    io.warn(`warning: GREP_COLOR='${old}' is deprecated; use GREP_COLORS='mt=${old}'`)
  return colors
}

export class Printer {
  /** A line was held back because it is not text in this locale. */
  withheld = false
  private name: Bytes | undefined
  private numberWidth = 0
  private hasPrinted = false
  private lastNumber = -1
  private readonly colors: Map<string, string> | undefined

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly regex: Regex,
  ) {
    if (settings.color) this.colors = readColors(io)
  }

  /** `name` is absent if it is not shown before each line, and `size` if the input is no regular file. */
  startFile(name: Bytes | undefined, size: number | undefined): void {
    const { initialTab, lineNumbers } = this.settings
    this.name = name
    this.withheld = false
    this.lastNumber = -1
    if (initialTab) this.numberWidth = size === undefined ? WIDEST_NUMBER : String(size + Number(lineNumbers)).length
  }

  printName(name: Bytes): void {
    this.io.print(this.paint('fn', name) + (this.settings.nullAfterName ? '\0' : '\n'))
  }

  printCount(count: number): void {
    this.io.print(`${this.namePrefix(':')}${count}\n`)
  }

  printLine(line: Line, selected: boolean): void {
    const { groupSeparator, onlyMatching, invert } = this.settings
    const { text } = line
    if (groupSeparator !== undefined && this.hasPrinted && line.number !== this.lastNumber + 1)
      this.io.print(`${this.paint('se', groupSeparator)}\n`)
    this.hasPrinted = true
    this.lastNumber = line.number
    const matches = (onlyMatching || this.colors) && selected !== invert ? this.matchesIn(text) : []
    if (!onlyMatching) this.emit(line, selected, text, this.colors ? this.highlight(text, matches, selected) : text)
    else
      for (const { start, end } of matches) {
        const part = text.slice(start, end)
        this.emit({ ...line, offset: line.offset + start }, selected, part, this.paint(selected ? 'ms' : 'mc', part))
      }
  }

  private emit(line: Line, selected: boolean, text: Bytes, shown: Bytes): void {
    const { lineNumbers, byteOffsets, initialTab, delimiter } = this.settings
    if (this.isBadText(text)) {
      this.withheld = true
      return
    }
    const separator = selected ? ':' : '-'
    let head = this.namePrefix(separator)
    if (lineNumbers)
      head += this.paint('ln', String(line.number).padStart(this.numberWidth)) + this.paint('se', separator)
    if (byteOffsets)
      head += this.paint('bn', String(line.offset).padStart(this.numberWidth)) + this.paint('se', separator)
    if (initialTab && head && text) head += '\t'
    this.io.print(head + shown + delimiter)
  }

  private isBadText(text: Bytes): boolean {
    if (!this.io.utf8 || isAscii(text) || this.settings.binaryFiles === 'text') return false
    this.io.budget.work(text.length)
    return characters(text, true).some((character) => character.length === 1 && character >= '\x80')
  }

  private namePrefix(separator: string): Bytes {
    if (this.name === undefined) return ''
    return this.paint('fn', this.name) + (this.settings.nullAfterName ? '\0' : this.paint('se', separator))
  }

  /** Those that are not empty. */
  private *matchesIn(text: Bytes): Generator<Span> {
    for (let span = this.regex.find(text); span; ) {
      const { start, end } = span
      this.io.budget.work(WORK_PER_MATCH)
      if (end > start) yield span
      span = this.regex.find(text, end > start ? end : end + (this.io.utf8 ? characterSize(text, end) : 1))
    }
  }

  private highlight(text: Bytes, matches: Iterable<Span>, selected: boolean): Bytes {
    const reversed = this.settings.invert && this.colors?.has('rv') === true
    const lineColor = selected !== reversed ? 'sl' : 'cx'
    let shown = ''
    let at = 0
    for (const { start, end } of matches) {
      shown +=
        this.startColor(lineColor) + text.slice(at, start) + this.paint(selected ? 'ms' : 'mc', text.slice(start, end))
      this.io.budget.checkSize(shown.length)
      at = end
    }
    return at < text.length ? shown + this.paint(lineColor, text.slice(at)) : shown
  }

  private startColor(role: string): Bytes {
    const color = this.colors?.get(role)
    return color ? this.controlSequence(color) : ''
  }

  private controlSequence(color: string): Bytes {
    return `\x1b[${color}m${this.colors?.has('ne') ? '' : '\x1b[K'}`
  }

  private paint(role: string, text: Bytes): Bytes {
    const start = this.startColor(role)
    return start ? start + text + this.controlSequence('') : text
  }
}
