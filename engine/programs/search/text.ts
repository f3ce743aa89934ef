// What grep, sed and ed all do with text.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'

/** Throws a `SystemError`. */
export function* readFile(io: Invocation, path: Bytes): Routine<Bytes> {
  const reader = yield* io.open(path)
  try {
    return yield* reader.all()
  } finally {
    reader.close()
  }
}

const WORK_PER_LINE = 4
const BYTES_PER_LINE = 8

/** Lines without their newlines, of which the last may be missing. */
export function splitLines(io: Invocation, text: Bytes): Bytes[] {
  const lines: Bytes[] = []
  for (let start = 0; start < text.length; ) {
    const newline = text.indexOf('\n', start)
    const end = newline < 0 ? text.length : newline
    io.budget.work(WORK_PER_LINE)
    io.budget.checkSize(lines.push(text.slice(start, end)) * BYTES_PER_LINE)
    start = end + 1
  }
  return lines
}

const NAMED_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\x07': '\\a',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
}

/** One byte as the `l` command shows it. */
export function visibleByte(byte: Bytes): Bytes {
  const isPlain = byte >= ' ' && byte <= '~'
  return NAMED_ESCAPES[byte] ?? (isPlain ? byte : `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)
}
