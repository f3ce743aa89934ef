// diff's side-by-side style.
import type { Bytes } from '../../text/bytes.ts'
import { displayWidth } from '../../text/unicode.ts'
import { characters } from '../../text/utf8.ts'
import type { Change } from './diff-changes.ts'
import { type Report, TAB_SIZE } from './diff-report.ts'
import { withoutDelimiter } from './inputs.ts'

const GUTTER = 3

class Columns {
  private readonly usesTabs: boolean
  private readonly halfWidth: number
  private readonly rightStart: number

  constructor(private readonly report: Report) {
    const { width, options } = report.settings
    this.usesTabs = !options.has('t')
    const stop = this.usesTabs ? TAB_SIZE : 1
    const offset = Math.floor((width + stop + GUTTER) / (2 * stop)) * stop
    this.halfWidth = Math.max(0, Math.min(offset - GUTTER, width - offset))
    this.rightStart = this.halfWidth ? offset : width
  }

  printRow(left: Bytes | undefined, mark: Bytes, right: Bytes | undefined): void {
    let { text, column } = this.fitted(left ?? '', 0)
    if (mark !== ' ') {
      const markColumn = Math.floor((this.halfWidth + this.rightStart - 1) / 2)
      const differsInNewline = mark === '|' && left?.endsWith('\n') !== right?.endsWith('\n')
      text += this.padding(column, markColumn) + (differsInNewline ? (left?.endsWith('\n') ? '/' : '\\') : mark)
      column = markColumn + 1
    }
    if (right && right !== '\n')
      text += this.padding(column, this.rightStart) + this.fitted(right, this.rightStart).text
    const color = mark === '<' ? 'removed' : mark === '>' ? 'added' : undefined
    this.report.io.print(this.report.paint(left?.endsWith('\n') || right?.endsWith('\n') ? `${text}\n` : text, color))
  }

  private padding(from: number, to: number): Bytes {
    const tabs = this.usesTabs ? Math.floor(to / TAB_SIZE) - Math.floor(from / TAB_SIZE) : 0
    return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % TAB_SIZE) : ' '.repeat(Math.max(0, to - from))
  }

  /** As much of a line as fits its half, and the column that it ends in. */
  private fitted(line: Bytes, indent: number): { text: Bytes; column: number } {
    const { utf8, budget } = this.report.io
    let text = ''
    let column = 0
    let wanted = 0
    budget.work(line.length * 4)
    for (const character of characters(this.report.expandTabs(withoutDelimiter(line, '\n')), utf8)) {
      if (character === '\r') {
        text += character + this.padding(0, indent)
        column = wanted = 0
        continue
      }
      wanted += character === '\t' ? TAB_SIZE - (wanted % TAB_SIZE) : displayWidth(character, utf8)
      if (wanted > this.halfWidth - (character === '\t' ? 1 : 0)) continue
      text += character
      column = wanted
    }
    return { text, column }
  }
}

export function printSideBySide(report: Report): void {
  const { options } = report.settings
  const columns = new Columns(report)
  const printPairs = (ranges: Change, marks: Bytes, hidesRight = false): void => {
    const [lefts, rights] = ranges.map((range, side) => report.linesOf(side, range))
    for (let row = 0; row < Math.max(lefts.length, rights.length); row++) {
      if (row >= lefts.length) columns.printRow(undefined, marks[2], rights[row])
      else if (row >= rights.length || hidesRight) columns.printRow(lefts[row], marks[0], undefined)
      else columns.printRow(lefts[row], marks[1], rights[row])
    }
  }
  for (const { common, change } of report.stretches(report.changes.filter((each) => report.matters(each)))) {
    if (!options.has('suppress-common-lines')) printPairs(common, '( )', options.has('left-column'))
    printPairs(change, '<|>')
  }
}
