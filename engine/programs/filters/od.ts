// od: bytes as numbers or characters, a block to a line.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { choose } from '../files/choice.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { parseOffset } from './arguments.ts'
import { eachInput } from './inputs.ts'
import { type OutputType, parseTypes } from './od-types.ts'

const TYPE_LETTERS: Record<string, string> = {
  a: 'a',
  b: 'o1',
  c: 'c',
  d: 'u2',
  f: 'f4',
  h: 'x2',
  i: 'd4',
  l: 'd8',
  o: 'o2',
  s: 'd2',
  x: 'x2',
  D: 'u4',
  O: 'o4',
  X: 'x4',
}
const OPTIONS = `A|address-radix= j|skip-bytes= N|read-bytes= t|format= v|output-duplicates w|width=? endian=
  ${Object.keys(TYPE_LETTERS).join(' ')}`
const READ_SIZE = 4096
const WORK_PER_BYTE = 64

interface Layout {
  types: OutputType[]
  blockSize: number
  isBigEndian: boolean
  showsRepeats: boolean
  address(offset: number): Bytes
}

function readCount(io: Invocation, options: ParsedOptions, name: string): number | undefined {
  const text = options.value(name)
  if (text === undefined) return undefined
  const problem = /^\d/.test(text) ? 'invalid suffix in' : 'invalid'
  return parseOffset(text) ?? io.fail(`${problem} -${name} argument '${text}'`)
}

function readLayout(io: Invocation, options: ParsedOptions): Layout {
  const radix = (options.value('A') ?? 'o').charAt(0)
  if (!/[doxn]/.test(radix)) io.fail(`invalid output address radix '${radix}'; it must be one character from [doxn]`)
  const given = options.given.flatMap(({ name, value = '' }) =>
    parseTypes(io, name === 't' ? value : (TYPE_LETTERS[name] ?? '')),
  )
  const types = given.length ? given : parseTypes(io, 'o2')
  const unit = types.reduce((largest, { size }) => Math.max(largest, size), 1)
  let blockSize = options.has('w') ? (readCount(io, options, 'w') ?? 32) : 16
  if (!blockSize || blockSize % unit) {
    io.warn(`warning: invalid width ${blockSize}; using ${unit} instead`)
    blockSize = unit
  }
  io.budget.checkSize(blockSize * 8)
  const base = radix === 'o' ? 8 : radix === 'x' ? 16 : 10
  return {
    types,
    blockSize,
    isBigEndian: choose(io, '--endian', options.value('endian') ?? 'little', 'little big') === 'big',
    showsRepeats: options.has('v'),
    address: (offset) => (radix === 'n' ? '' : offset.toString(base).padStart(radix === 'x' ? 6 : 7, '0')),
  }
}

/** The fields of each type are spread out to line up with those of the widest. */
function formatRow(block: Bytes, type: OutputType, { types, blockSize, isBigEndian }: Layout): Bytes {
  const rowWidth = types.reduce((widest, { size, width }) => Math.max(widest, ((width + 1) * blockSize) / size), 0)
  const fields = blockSize / type.size
  let row = ''
  for (let field = 0; field * type.size < block.length; field++) {
    const bytes = block.slice(field * type.size, (field + 1) * type.size).padEnd(type.size, '\0')
    const text = type.format(isBigEndian || type.size === 1 ? bytes : [...bytes].reverse().join(''))
    row += text.padStart(Math.ceil((rowWidth * (field + 1)) / fields) - row.length)
  }
  return type.showsText ? `${row.padEnd(rowWidth)}  >${block.replace(/[^ -~]/g, '.')}<` : row
}

class Dump {
  private pending = ''
  private previous = ''
  private isRepeating = false

  constructor(
    private readonly io: Invocation,
    private readonly layout: Layout,
    private offset: number,
  ) {}

  add(data: Bytes): void {
    const { blockSize } = this.layout
    this.pending += data
    while (this.pending.length >= blockSize) {
      this.printBlock(this.pending.slice(0, blockSize))
      this.pending = this.pending.slice(blockSize)
    }
  }

  finish(): void {
    if (this.pending) this.printBlock(this.pending)
    const address = this.layout.address(this.offset)
    if (address) this.io.print(`${address}\n`)
  }

  private printBlock(block: Bytes): void {
    const { io, layout } = this
    const repeats = block === this.previous && !layout.showsRepeats
    io.budget.work(repeats ? 8 : block.length * layout.types.length * WORK_PER_BYTE)
    if (!repeats) {
      const address = layout.address(this.offset)
      const rows = layout.types.map((type) => formatRow(block, type, layout))
      io.print(`${address}${rows.join(`\n${' '.repeat(address.length)}`)}\n`)
    } else if (!this.isRepeating) io.print('*\n')
    this.isRepeating = repeats
    this.previous = block
    this.offset += block.length
  }
}

export function* od(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS, unsupported: 'S= strings=? traditional e B F H I L' })
  let toSkip = readCount(io, options, 'j') ?? 0
  let toRead = readCount(io, options, 'N') ?? Infinity
  const dump = new Dump(io, readLayout(io, options), toSkip)
  let hasOpened = false
  const status = yield* eachInput(io, options.operands, function* (reader) {
    hasOpened = true
    while (toSkip + toRead > 0) {
      const chunk = yield* reader.chunk(Math.min(READ_SIZE, toSkip || toRead))
      if (!chunk) return
      if (toSkip) toSkip -= chunk.length
      else {
        toRead -= chunk.length
        dump.add(chunk)
      }
    }
  })
  if (!hasOpened) return status
  if (toSkip) io.fail('cannot skip past end of combined input')
  dump.finish()
  return status
}
