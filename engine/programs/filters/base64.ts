// base64: encodes and decodes.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { limitOperands } from './arguments.ts'
import { eachChunk, eachInput, plainComplaint } from './inputs.ts'
import { BASE64 } from './six-bit-code.ts'

/** Gives the input to `action` in multiples of `size` bytes, and then what is left. */
export function* eachMultiple(
  io: Invocation,
  reader: Reader,
  size: number,
  action: (data: Bytes) => void,
  clean = (chunk: Bytes): Bytes => chunk,
): Routine<void> {
  let rest = ''
  yield* eachChunk(io, reader, (chunk) => {
    const data = rest + clean(chunk)
    const end = data.length - (data.length % size)
    rest = data.slice(end)
    io.budget.work(end)
    action(data.slice(0, end))
  })
  action(rest)
}

function* encode(io: Invocation, reader: Reader, width: number): Routine<void> {
  let column = 0
  yield* eachMultiple(io, reader, 3, (data) => {
    const text = BASE64.encode(data)
    for (let at = 0; at < text.length; ) {
      const piece = text.slice(at, at + width - column)
      at += piece.length
      column = (column + piece.length) % width
      io.print(column ? piece : `${piece}\n`)
    }
  })
  if (column && width < Infinity) io.print('\n')
}

/** Decodes as far as the text is valid, and says whether all of it was. */
export function decodeBase64(text: Bytes, take: (data: Bytes) => void): boolean {
  for (const [, digits, padding, stray] of text.matchAll(/([A-Za-z\d+/]*)(={0,2})([^A-Za-z\d+/]?)/g)) {
    take(BASE64.decode(digits))
    if (stray || (digits.length + padding.length) % 4) return false
  }
  return true
}

function* decode(io: Invocation, reader: Reader, ignoresGarbage: boolean): Routine<void> {
  const printDecoded = (text: Bytes): void => {
    if (decodeBase64(text, (data) => io.print(data))) return
    io.fail('invalid input')
  }
  yield* eachMultiple(io, reader, 4, printDecoded, (chunk) =>
    chunk.replace(ignoresGarbage ? /[^A-Za-z\d+/=]/g : /\n/g, ''),
  )
}

export function* base64(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'd|decode i|ignore-garbage w|wrap=' })
  const width = options.value('w') ?? '76'
  if (!/^\+?\d+$/.test(width)) io.fail(`invalid wrap size: ${quote(io, width)}`)
  limitOperands(io, options.operands, 1)
  if (options.has('w'))
    io.caveat('base64 -w', "macOS's base64 does not wrap, and older ones have no -w; `| tr -d '\\n'` works everywhere.")
  return yield* eachInput(
    io,
    options.operands,
    (reader) =>
      options.has('d') ? decode(io, reader, options.has('i')) : encode(io, reader, Number(width) || Infinity),
    (path, reason, stage) => (stage === 'open' ? plainComplaint(io, path, reason) : `read error: ${reason}`),
  )
}
