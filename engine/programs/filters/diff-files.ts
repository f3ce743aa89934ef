// diff's comparison of two files.
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { strftime } from '../../text/time.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import { COMPARISON_TROUBLE } from './comparison-usage.ts'
import { findChanges } from './diff-changes.ts'
import { printSideBySide } from './diff-columns.ts'
import { printContext, printEd, printNormal, printRcs, printUnified } from './diff-hunks.ts'
import { type ComparedFile, Report } from './diff-report.ts'
import type { Settings, Style } from './diff-settings.ts'
import { printFormats } from './diff-templates.ts'
import { countOf, upperCased } from './inputs.ts'

const PRINTERS: Record<Style, (report: Report) => void> = {
  normal: printNormal,
  context: printContext,
  unified: printUnified,
  ed: printEd,
  rcs: printRcs,
  'side-by-side': printSideBySide,
  formats: printFormats,
}
const BINARY_SAMPLE = 4096
const BYTES_PER_LINE = 128
const WORK_PER_LINE = 64

export interface Operand {
  path: Bytes
  /** Absent for a missing file that is taken to be empty. */
  inode: Inode | undefined
}

export function* readOperand(io: Invocation, { path, inode }: Operand): Routine<Bytes> {
  if (!inode) return ''
  const reader = yield* io.open(path)
  const text = yield* reader.all()
  reader.close()
  return text
}

function quotedPath(path: Bytes): Bytes {
  const escaped = path.replace(/["\\]|[^ -~]/g, (byte) => {
    const letter = 'abtnvfr'[byte.charCodeAt(0) - 7]
    return `\\${letter ?? (/["\\]/.test(byte) ? byte : byte.charCodeAt(0).toString(8).padStart(3, '0'))}`
  })
  return escaped !== path || path.includes(' ') ? `"${escaped}"` : path
}

function titleOf(io: Invocation, { path, inode }: Operand): Bytes {
  const time = inode?.pipe && path === '-' ? io.process.kernel.clock.now : (inode?.modified ?? 0)
  const nanoseconds = String(Math.round((time - Math.floor(time / 1000) * 1000) * 1000) * 1000).padStart(9, '0')
  return `${quotedPath(path)}\t${strftime(`%F %T.${nanoseconds} %z`, time, io.environment.get('TZ'))}`
}

function keyMaker(options: ParsedOptions): (line: Bytes) => Bytes {
  const [ignoresCase, ignoresAll, ignoresAmount, ignoresTrailing] = [...'iwbZ'].map((letter) => options.has(letter))
  return (line) => {
    const text = ignoresCase ? upperCased(line) : line
    if (ignoresAll) return text.replace(/[ \t-\r]+/g, '')
    if (!ignoresAmount && !ignoresTrailing) return text
    return text.replace(/[ \t-\r]+/g, (space, at) =>
      at + space.length === text.length ? '' : ignoresAmount ? ' ' : space,
    )
  }
}

function linesOf(text: Bytes, { options, style }: Settings): Bytes[] {
  const stripped = options.has('strip-trailing-cr') ? text.replaceAll('\r\n', '\n') : text
  const lines = stripped.match(/[^\n]*\n|[^\n]+/g) ?? []
  return style === 'ed' ? lines.map((line) => (line.endsWith('\n') ? line : `${line}\n`)) : lines
}

/** The line that introduces a pair of files found in directories. */
function introduction(io: Invocation, { options }: Settings, operands: Operand[]): Bytes {
  const switches = [...io.args]
  for (const operand of options.operands) switches.splice(switches.lastIndexOf(operand), 1)
  const quoted = switches.map((word) => (/^[\w%+,./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
  const names = operands.map(({ path }, side) => options.values('L')[side] ?? quotedPath(path))
  return `${['diff', ...quoted, ...names].join(' ')}\n`
}

function compareLines(io: Invocation, settings: Settings, files: ComparedFile[], heading: Bytes): number {
  const { options, style, context } = settings
  const comparing = { keyOf: keyMaker(options), horizon: context, isMinimal: options.has('d') }
  const report = new Report(io, settings, files, findChanges(files[0].lines, files[1].lines, comparing, io.budget))
  const differs = report.changes.some((change) => report.matters(change))
  const showsCommon = style === 'formats' || (style === 'side-by-side' && !options.has('suppress-common-lines'))
  if (options.has('q')) {
    if (differs) io.print(`Files ${files[0].name} and ${files[1].name} differ\n`)
  } else if (differs || showsCommon) {
    io.print(heading)
    PRINTERS[style](report)
  }
  return Number(differs)
}

export function compareTexts(
  io: Invocation,
  settings: Settings,
  operands: Operand[],
  texts: Bytes[],
  isNested: boolean,
): number {
  const { options } = settings
  const labels = options.values('L')
  const names = operands.map(({ path }, side) => labels[side] ?? path)
  let status = Number(texts[0] !== texts[1])
  if (!options.has('a') && texts.some((text) => text.slice(0, BINARY_SAMPLE).includes('\0'))) {
    if (status) io.print(`${options.has('q') ? 'Files' : 'Binary files'} ${names.join(' and ')} differ\n`)
  } else {
    const lineCount = countOf(texts[0], '\n') + countOf(texts[1], '\n')
    io.budget.work(lineCount * WORK_PER_LINE + texts[0].length + texts[1].length)
    io.process.hold(lineCount * BYTES_PER_LINE)
    const files = operands.map((operand, side) => ({
      name: names[side],
      title: labels[side] ?? titleOf(io, operand),
      lines: linesOf(texts[side], settings),
    }))
    status = compareLines(io, settings, files, isNested ? introduction(io, settings, operands) : '')
    io.process.hold(-lineCount * BYTES_PER_LINE)
    for (const [side, text] of texts.entries()) {
      if (settings.style !== 'ed' || !text || text.endsWith('\n')) continue
      io.warn(`${names[side]}: No newline at end of file\n`)
      status = COMPARISON_TROUBLE
    }
  }
  if (!status && options.has('s')) io.print(`Files ${names.join(' and ')} are identical\n`)
  return status
}
