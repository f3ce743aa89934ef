// The styles of diff that show changes one hunk at a time: normal, context, unified, ed and RCS.
import type { Bytes } from '../../text/bytes.ts'
import type { Change, Range } from './diff-changes.ts'
import { isEmpty, type Report } from './diff-report.ts'

const COLORS = ['removed', 'added'] as const
const HEADING_LENGTH = 40

interface Hunk {
  changes: Change[]
  /** With the context around them. */
  span: Change
  heading: Bytes
}

const firstAndLast = ({ start, end }: Range): Bytes => (end > start + 1 ? `${start + 1},${end}` : `${end}`)
const firstAndCount = ({ start, end }: Range): Bytes =>
  end === start + 1 ? `${end}` : `${Math.min(start + 1, end)},${end - start}`
const commandOf = ([older, newer]: Change): Bytes => (isEmpty(older) ? 'a' : isEmpty(newer) ? 'd' : 'c')
const significant = (report: Report): Change[] => report.changes.filter((change) => report.matters(change))

function hunksOf(report: Report): Hunk[] {
  const { context, headings } = report.settings
  const groups: Change[][] = []
  for (const change of report.changes) {
    const group = groups.at(-1)
    const gap = group ? change[0].start - group[group.length - 1][0].end : Infinity
    if (group && gap < (report.matters(change) ? 2 * context + 1 : context)) group.push(change)
    else groups.push([change])
  }
  let heading = ''
  let searched = 0
  const shown = groups.filter((changes) => changes.some((change) => report.matters(change)))
  return shown.map((changes) => {
    const span = report.files.map(({ lines }, side) => ({
      start: Math.max(0, changes[0][side].start - context),
      end: Math.min(lines.length, changes[changes.length - 1][side].end + context),
    })) as Change
    for (const line of report.linesOf(0, { start: searched, end: span[0].start }))
      if (headings.some((regex) => regex.test(line)))
        heading = ` ${line.trimStart().slice(0, HEADING_LENGTH).trimEnd()}`
    searched = span[0].start
    return { changes, span, heading }
  })
}

function printHeaders(report: Report, marks: Bytes[]): void {
  for (const [side, { title }] of report.files.entries())
    report.io.print(`${report.paint(`${marks[side]} ${title}`, 'header')}\n`)
}

export function printNormal(report: Report): void {
  for (const change of significant(report)) {
    const command = commandOf(change)
    report.io.print(`${report.paint(change.map(firstAndLast).join(command), 'position')}\n`)
    report.printLines(0, change[0], '<', 'removed')
    if (command === 'c') report.io.print('---\n')
    report.printLines(1, change[1], '>', 'added')
  }
}

export function printUnified(report: Report): void {
  printHeaders(report, ['---', '+++'])
  for (const { changes, span, heading } of hunksOf(report)) {
    report.io.print(`${report.paint(`@@ -${span.map(firstAndCount).join(' +')} @@`, 'position')}${heading}\n`)
    let start = span[0].start
    for (const [older, newer] of changes) {
      report.printLines(0, { start, end: older.start }, ' ', undefined, true)
      report.printLines(0, older, '-', 'removed', true)
      report.printLines(1, newer, '+', 'added', true)
      start = older.end
    }
    report.printLines(0, { start, end: span[0].end }, ' ', undefined, true)
  }
}

export function printContext(report: Report): void {
  printHeaders(report, ['***', '---'])
  for (const { changes, span, heading } of hunksOf(report)) {
    report.io.print(`***************${heading}\n`)
    for (const [side, range] of span.entries()) {
      const position = side ? `--- ${firstAndLast(range)} ----` : `*** ${firstAndLast(range)} ****`
      report.io.print(`${report.paint(position, 'position')}\n`)
      if (changes.every((change) => isEmpty(change[side]))) continue
      let { start } = range
      for (const change of changes) {
        report.printLines(side, { start, end: change[side].start }, ' ', COLORS[side])
        report.printLines(side, change[side], commandOf(change) === 'c' ? '!' : '-+'[side], COLORS[side])
        start = change[side].end
      }
      report.printLines(side, { start, end: range.end }, ' ', COLORS[side])
    }
  }
}

export function printEd(report: Report): void {
  for (const change of significant(report).reverse()) {
    report.io.print(`${firstAndLast(change[0])}${commandOf(change)}\n`)
    let isInserting = true
    for (const line of report.linesOf(1, change[1])) {
      if (!isInserting) report.io.print('a\n')
      // A lone dot would end the insertion.
      isInserting = line !== '.\n'
      report.io.print(isInserting ? line : '..\n.\ns/.//\n')
    }
    if (isInserting && !isEmpty(change[1])) report.io.print('.\n')
  }
}

export function printRcs(report: Report): void {
  for (const [older, newer] of significant(report)) {
    if (!isEmpty(older)) report.io.print(`d${older.start + 1} ${older.end - older.start}\n`)
    if (!isEmpty(newer))
      report.io.print(`a${older.end} ${newer.end - newer.start}\n${report.linesOf(1, newer).join('')}`)
  }
}
