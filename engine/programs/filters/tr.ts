// tr: translates, deletes and squeezes bytes.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import { type Bytes, fromByteArray, isAscii } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import { eachChunk } from './inputs.ts'
import { ALL_BYTES, parseSet, type SetPart } from './tr-sets.ts'

const DELETED = -1

interface Tables {
  /** What each byte becomes. */
  mapping: Int16Array
  squeezed: Uint8Array
}

const bytesOf = (parts: SetPart[]): Bytes => parts.map((part) => part.bytes).join('')
const hasKind = (parts: SetPart[], kind: SetPart['kind']): boolean => parts.some((part) => part.kind === kind)
const isCaseClass = (part: SetPart): boolean => part.className === 'upper' || part.className === 'lower'

function checkOperands(io: Invocation, options: ParsedOptions): void {
  const { operands } = options
  const [deletes, squeezes] = [options.has('d'), options.has('s')]
  const most = deletes && !squeezes ? 1 : 2
  if (!operands.length) io.failUsage('missing operand')
  if (operands.length === 1 && deletes === squeezes) {
    const task = deletes ? 'both deleting and squeezing repeats' : 'translating'
    io.failUsage(`missing operand after ${quote(io, operands[0])}\nTwo strings must be given when ${task}.`)
  }
  if (operands.length <= most) return
  const hint = operands.length === 2 ? '\nOnly one string may be given when deleting without squeezing repeats.' : ''
  io.failUsage(`extra operand ${quote(io, operands[most])}${hint}`)
}

function caseClassOffsets(parts: SetPart[]): number[] {
  const offsets: number[] = []
  let offset = 0
  for (const part of parts) {
    if (isCaseClass(part)) offsets.push(offset)
    offset += part.bytes.length
  }
  return offsets
}

/** The second string, made as long as `from` unless that is to be truncated. */
function replacements(io: Invocation, options: ParsedOptions, first: SetPart[], from: Bytes, second: SetPart[]): Bytes {
  if (hasKind(second, 'equivalence')) io.fail('[=c=] expressions may not appear in string2 when translating')
  if (second.some((part) => part.kind === 'class' && !isCaseClass(part)))
    io.fail("when translating, the only character classes that may appear in\nstring2 are 'upper' and 'lower'")
  const fillLength = Math.max(0, from.length - bytesOf(second).length + 1)
  const filled = second.map((part) => (part.kind === 'fill' ? { ...part, bytes: part.bytes.repeat(fillLength) } : part))
  const aligned = new Set(caseClassOffsets(first))
  if (!options.has('c') && caseClassOffsets(filled).some((offset) => offset <= from.length && !aligned.has(offset)))
    io.fail('misaligned [:upper:] and/or [:lower:] construct')
  let to = bytesOf(filled)
  if (to.length < from.length && !options.has('t')) {
    if (!to) io.fail('when not truncating set1, string2 must be non-empty')
    if (second.at(-1)?.kind === 'class')
      io.fail(
        'when translating with string1 longer than string2,\nthe latter string must not end with a character class',
      )
    to = to.padEnd(from.length, to.slice(-1))
  }
  if (options.has('c') && hasKind(first, 'class') && (to.length !== from.length || new Set(to).size > 1))
    io.fail(
      'when translating with complemented character classes,\nstring2 must map all characters in the domain to one',
    )
  return to
}

function readTables(io: Invocation, options: ParsedOptions): Tables {
  const [first, second] = options.operands.map((operand) => parseSet(io, operand)) as [SetPart[], SetPart[]?]
  if (hasKind(first, 'fill')) io.fail('the [c*] repeat construct may not appear in string1')
  const fills = second?.filter((part) => part.kind === 'fill').length ?? 0
  if (fills > 1) io.fail('only one [c*] repeat construct may appear in string2')
  const listed = bytesOf(first)
  const from = options.has('c') ? ALL_BYTES.replace(/./gs, (byte) => (listed.includes(byte) ? '' : byte)) : listed
  const mapping = new Int16Array(256).map((_zero, code) => code)
  if (options.has('d')) {
    if (fills) io.fail('the [c*] construct may appear in string2 only when translating')
    for (const byte of from) mapping[byte.charCodeAt(0)] = DELETED
  } else if (second) {
    const to = replacements(io, options, first, from, second)
    for (let at = 0; at < Math.min(from.length, to.length); at++) mapping[from.charCodeAt(at)] = to.charCodeAt(at)
  }
  const squeezed = new Uint8Array(256)
  if (options.has('s')) for (const byte of second ? bytesOf(second) : from) squeezed[byte.charCodeAt(0)] = 1
  return { mapping, squeezed }
}

function translator({ mapping, squeezed }: Tables): (chunk: Bytes) => Bytes {
  let previous = DELETED
  return (chunk) => {
    const output = new Uint8Array(chunk.length)
    let length = 0
    for (let at = 0; at < chunk.length; at++) {
      const code = mapping[chunk.charCodeAt(at)]
      if (code === DELETED || (code === previous && squeezed[code])) continue
      output[length++] = code
      previous = code
    }
    return fromByteArray(output.subarray(0, length))
  }
}

export function* tr(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: 'c|C|complement d|delete s|squeeze-repeats t|truncate-set1',
    stopAtOperand: true,
  })
  checkOperands(io, options)
  if (io.utf8 && !options.operands.every(isAscii))
    io.caveat('tr with multibyte characters', "GNU's tr works on bytes; macOS's works on characters.")
  const translate = translator(readTables(io, options))
  try {
    yield* eachChunk(io, io.stdin, (chunk) => io.print(translate(chunk)))
  } catch (error) {
    io.fail(`read error: ${systemError(error).message}`)
  }
  return 0
}
