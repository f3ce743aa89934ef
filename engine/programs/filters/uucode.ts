// uuencode and uudecode: a file with its name and mode, as printable lines.
import { type ErrorCode, systemError } from '../../kernel/errors.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import type { Reader } from '../support/reader.ts'
import { decodeBase64, eachMultiple } from './base64.ts'
import { BASE64, UUCODE } from './six-bit-code.ts'

const BYTES_PER_LINE = 45
const STATUS = { invalid: 2, noInput: 4, noOutput: 8, usage: 64 }
const ERROR_NUMBERS: Partial<Record<ErrorCode, number>> = { ENOENT: 2, EACCES: 13, ENOTDIR: 20, EISDIR: 21, EROFS: 30 }
const USAGE = `uuencode (GNU sharutils) - encode a file into email friendly text
Usage:  uuencode [ -<flag> | --<name> ]... [<in-file>] <output-name>
Try 'uuencode --help' for more information.
`

function die(io: Invocation, message: Bytes, status: number): never {
  io.printError(`${io.name} fatal error:\n${message}`)
  throw new ProgramExit(status)
}

function dieOfFile(io: Invocation, error: unknown, operation: string, path: Bytes, status: number): never {
  const { code, message } = systemError(error)
  die(io, `fserr ${ERROR_NUMBERS[code] ?? code} (${message}) performing '${operation}' on ${path}\n`, status)
}

export function* uuencode(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'm|base64', unsupported: 'e|encode-file-name h v' })
  const { operands } = options
  if (operands.length < 1 || operands.length > 2) {
    io.printError(USAGE)
    return STATUS.usage
  }
  const isBase64 = options.has('m')
  const path = operands.length === 2 ? operands[0] : '-'
  try {
    const reader = yield* io.open(path)
    const mode = path === '-' ? 0o666 & ~io.files.umask : io.files.stat(path).mode & 0o777
    io.print(`begin${isBase64 ? '-base64' : ''} ${mode.toString(8)} ${operands.at(-1)}\n`)
    yield* eachMultiple(io, reader, BYTES_PER_LINE, (data) => {
      for (let at = 0; at < data.length; at += BYTES_PER_LINE) {
        const line = data.slice(at, at + BYTES_PER_LINE)
        io.print(`${isBase64 ? BASE64.encode(line) : String.fromCharCode(32 + line.length) + UUCODE.encode(line)}\n`)
      }
    })
  } catch (error) {
    dieOfFile(io, error, 'freopen of stdin', path, 1)
  }
  io.print(isBase64 ? '====\n' : '`\nend\n')
  return 0
}

function* decodeBody(io: Invocation, reader: Reader, name: Bytes, isBase64: boolean): Routine<void> {
  for (;;) {
    const line = (yield* reader.line()) ?? die(io, `${name}: Short file`, STATUS.invalid)
    io.budget.work(line.length * 2)
    if (isBase64) {
      if (line.startsWith('====')) return
      if (!decodeBase64(line.trimEnd(), (data) => io.print(data))) die(io, `${name}: invalid input`, STATUS.invalid)
      continue
    }
    const length = (line.charCodeAt(0) - 32) & 63
    if (!length) break
    io.print(UUCODE.decode(line.slice(1).padEnd(2 * length + 2)).slice(0, length))
  }
  if (!/^end\r?\n$/.test((yield* reader.line()) ?? '')) die(io, `${name}: No \`end' line`, STATUS.invalid)
}

function* decodeFile(io: Invocation, reader: Reader, name: Bytes, output: Bytes | undefined): Routine<void> {
  let header: RegExpExecArray | null = null
  while (!header) {
    const line = (yield* reader.line()) ?? die(io, `${name}: Invalid or missing 'begin' line\n`, STATUS.invalid)
    header = /^begin(-base64)? ([0-7]+) ([^\r\n]+)/.exec(line)
  }
  const path = output ?? header[3]
  if (path !== '-' && path !== '/dev/stdout') {
    const { descriptors } = io.process
    try {
      descriptors.move(yield* settle(io.process.io.open(path, { write: true, create: true, truncate: true })), 1)
      const { inode } = descriptors.get(1)
      if (inode.kind === 'file') io.files.update(inode, { mode: Number.parseInt(header[2], 8) & 0o777 })
    } catch (error) {
      dieOfFile(io, error, 'freopen', path, STATUS.noOutput)
    }
  }
  yield* decodeBody(io, reader, name, Boolean(header[1]))
  yield* io.flush()
}

export function* uudecode(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'o|output-file= c|ignore-chmod', unsupported: 'h v' })
  const { operands } = options
  let status = 0
  for (const path of operands.length ? operands : ['-']) {
    try {
      yield* decodeFile(io, yield* io.open(path), operands.length ? path : 'standard input', options.value('o'))
    } catch (error) {
      io.warn(`${path}: ${systemError(error).message}`)
      status = STATUS.noInput
    }
  }
  return status
}
