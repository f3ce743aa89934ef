// diff's --line-format and --group-format options.
import type { Bytes } from '../../text/bytes.ts'
import type { Change, Range } from './diff-changes.ts'
import { isEmpty, type Report } from './diff-report.ts'
import { withoutDelimiter } from './inputs.ts'

const DIRECTIVE = /%(?:c'(?:\\([0-7]{1,3})|([^\\]))'|([-0]?)(\d{0,3})d([a-zA-Z])|(.?))/gs

function fill(
  report: Report,
  format: Bytes,
  number: (letter: Bytes) => number | undefined,
  text: (letter: Bytes) => Bytes | undefined,
): Bytes {
  let filled = ''
  let end = 0
  for (const { 0: all, 1: octal, 2: literal, 3: flag, 4: width, 5: counted, 6: letter, index } of format.matchAll(
    DIRECTIVE,
  )) {
    let value = octal ? String.fromCharCode(Number.parseInt(octal, 8) & 255) : literal
    if (counted) {
      const digits = number(counted)?.toString()
      value = (flag === '-' ? digits?.padEnd(Number(width)) : digits?.padStart(Number(width), flag || ' ')) ?? all
    }
    value ??= letter === '%' ? letter : (text(letter) ?? report.io.unsupported(`the format directive ${all}`))
    filled += format.slice(end, index) + value
    end = index + all.length
    report.io.budget.work(8)
    report.io.budget.checkSize(filled.length)
  }
  return filled + format.slice(end)
}

function formatLines(report: Report, kind: string, side: number, range: Range): Bytes {
  const { options } = report.settings
  const format = options.value(`${kind}-line-format`) ?? options.value('line-format') ?? '%l\n'
  let all = ''
  for (const [index, line] of report.linesOf(side, range).entries()) {
    const texts: Record<string, Bytes> = { L: line, l: withoutDelimiter(line, '\n') }
    all += fill(
      report,
      format,
      (letter) => (letter === 'n' ? range.start + index + 1 : undefined),
      (letter) => texts[letter],
    )
    report.io.budget.checkSize(all.length)
  }
  return all
}

function printGroup(report: Report, format: Bytes, ranges: Change): void {
  const number = (letter: Bytes): number | undefined => {
    const { start, end } = ranges[letter < 'a' ? 1 : 0]
    const numbers: Record<string, number> = { e: start, f: start + 1, l: end, m: end + 1, n: end - start }
    return numbers[letter.toLowerCase()]
  }
  const text = (letter: Bytes): Bytes | undefined => {
    if (letter === '>') return formatLines(report, 'new', 1, ranges[1])
    if (letter === '<' || letter === '=') return formatLines(report, letter === '<' ? 'old' : 'unchanged', 0, ranges[0])
    return undefined
  }
  if (!ranges.every(isEmpty)) report.io.print(fill(report, format, number, text))
}

export function printFormats(report: Report): void {
  const given = (kind: string): Bytes | undefined => report.settings.options.value(`${kind}-group-format`)
  const removed = given('old') ?? given('changed') ?? '%<'
  const added = given('new') ?? given('changed') ?? '%>'
  const changed = given('changed') ?? removed + added
  for (const { common, change } of report.stretches(report.changes.filter((each) => report.matters(each)))) {
    printGroup(report, given('unchanged') ?? '%=', common)
    printGroup(report, isEmpty(change[1]) ? removed : isEmpty(change[0]) ? added : changed, change)
  }
}
