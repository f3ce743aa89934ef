// paste: joins the corresponding lines of files, or all the lines of each file.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import type { Reader } from '../support/reader.ts'
import { eachInput, eachLine, lineDelimiter, orFail, orStdin, withoutDelimiter } from './inputs.ts'

const ESCAPES: Record<string, Bytes> = { 0: '', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
const WORK_PER_CELL = 8

function readSeparators(io: Invocation, list: Bytes): Bytes[] {
  return (list.match(/\\.|./gs) ?? ['']).map((item) => {
    if (item === '\\') io.fail(`delimiter list ends with an unescaped backslash: ${list}`)
    return item.length > 1 ? (ESCAPES[item[1]] ?? item[1]) : item
  })
}

function* pasteAcross(io: Invocation, paths: Bytes[], separators: Bytes[], delimiter: Bytes): Routine<number> {
  const readers: (Reader | undefined)[] = []
  for (const path of paths) readers.push(yield* orFail(io, path, io.open(path)))
  for (;;) {
    let row = ''
    io.budget.work(readers.length * WORK_PER_CELL)
    for (const [column, reader] of readers.entries()) {
      const line =
        reader && (reader.bufferedLine(delimiter) ?? (yield* orFail(io, paths[column], reader.line(delimiter))))
      if (line === undefined) readers[column] = undefined
      if (column) row += separators[(column - 1) % separators.length]
      row += withoutDelimiter(line ?? '', delimiter)
      io.budget.checkSize(row.length)
    }
    if (!readers.some(Boolean)) return 0
    io.print(row + delimiter)
  }
}

export function* paste(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'd|delimiters= s|serial z|zero-terminated' })
  const separators = readSeparators(io, options.value('d') ?? '\t')
  const delimiter = lineDelimiter(options)
  if (!options.operands.length) io.caveat('paste without a file', "macOS's paste needs `-` to read stdin.")
  if (!options.has('s')) return yield* pasteAcross(io, orStdin(options.operands), separators, delimiter)
  return yield* eachInput(io, options.operands, function* (reader) {
    let count = 0
    yield* eachLine(io, reader, delimiter, (line) => {
      io.print(count ? separators[(count - 1) % separators.length] + line : line)
      count++
    })
    io.print(delimiter)
  })
}
