// cat: joins files, and can number their lines and show what is invisible.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import type { Reader } from '../support/reader.ts'
import { CHUNK_SIZE, closeStdin, countOf, eachInput, plainComplaint } from './inputs.ts'

const OPTIONS = 'A|show-all b|number-nonblank e E|show-ends n|number s|squeeze-blank t T|show-tabs u v|show-nonprinting'
const WORK_PER_DECORATED_BYTE = 8
const WORK_PER_DECORATED_LINE = 24

/** A byte in `^X` and `M-x` notation. */
export function visibleByte(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0)
  if (code >= 128) return `M-${visibleByte(String.fromCharCode(code - 128))}`
  return code < 32 || code === 127 ? `^${String.fromCharCode(code ^ 64)}` : byte
}

/** Gives a function that decorates one chunk after another, remembering where in a line it is. */
function decorator(options: ParsedOptions): (chunk: Bytes) => Bytes {
  const numbers = options.has('b') ? 'filled' : options.has('n') ? 'all' : 'none'
  const showsEnds = options.last('A', 'e', 'E')
  const showsTabs = options.last('A', 't', 'T')
  const showsControls = options.last('A', 'e', 't', 'v')
  const squeezes = options.has('s')
  let lineNumber = 0
  let atLineStart = true
  let afterEmptyLine = false

  return (chunk) =>
    chunk.replace(/[^\n]*\n|[^\n]+/g, (piece) => {
      const isEmptyLine = atLineStart && piece === '\n'
      if (squeezes && isEmptyLine && afterEmptyLine) return ''
      afterEmptyLine = isEmptyLine
      const isNumbered = atLineStart && (numbers === 'all' || (numbers === 'filled' && !isEmptyLine))
      atLineStart = piece.endsWith('\n')
      let shown = showsControls ? piece.replace(/[^\t\n -~]/g, visibleByte) : piece
      if (showsTabs) shown = shown.replaceAll('\t', '^I')
      if (showsEnds) shown = shown.replace('\r\n', '^M\n').replace('\n', '$$\n')
      return isNumbered ? `${String(++lineNumber).padStart(6)}\t${shown}` : shown
    })
}

function feedsItself(io: Invocation, reader: Reader): boolean {
  const input = io.process.descriptors.find(reader.descriptor)
  const output = io.process.descriptors.find(1)
  return input?.inode.kind === 'file' && input.inode === output?.inode && input.offset < input.inode.size
}

export function* cat(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS })
  if (options.has('A')) io.caveat('cat -A', "macOS's cat has no -A; `cat -vet` works everywhere.")
  if (!io.process.descriptors.find(1)) io.fail('standard output: Bad file descriptor')
  const decorate = options.given.length ? decorator(options) : undefined
  let refused = 0
  const status = yield* eachInput(io, options.operands, function* (reader, path) {
    if (feedsItself(io, reader)) {
      io.warn(plainComplaint(io, path, 'input file is output file'))
      refused = 1
      return
    }
    for (let chunk = yield* reader.chunk(CHUNK_SIZE); chunk; chunk = yield* reader.chunk(CHUNK_SIZE)) {
      if (decorate)
        io.budget.work(chunk.length * WORK_PER_DECORATED_BYTE + countOf(chunk, '\n') * WORK_PER_DECORATED_LINE)
      yield* io.flush(decorate ? decorate(chunk) : chunk)
    }
  })
  closeStdin(io, options.operands, 'closing standard input')
  return status | refused
}
