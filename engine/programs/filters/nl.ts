// nl: numbers lines, by the sections of logical pages.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileRegex, RegexError } from '../../text/regex/index.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'
import { eachInput, eachLine } from './inputs.ts'

const OPTIONS = `b|body-numbering= d|section-delimiter= f|footer-numbering= h|header-numbering= i|line-increment=
  l|join-blank-lines= n|number-format= p|no-renumber s|number-separator= v|starting-line-number= w|number-width=`

type Style = (line: Bytes) => boolean

function readInteger(io: Invocation, text: Bytes, what: string, least = -Infinity): number {
  if (!/^\s*[-+]?\d+$/.test(text)) io.fail(`invalid ${what}: ${quote(io, text)}`)
  if (Number(text) < least) io.fail(`invalid ${what}: ${quote(io, text)}: Numerical result out of range`)
  return Number(text)
}

function readStyle(io: Invocation, text: Bytes, section: string, blanksPerNumber: number): Style {
  if (text[0] === 't') return (line) => line !== ''
  if (text[0] === 'n') return () => false
  if (text[0] === 'a') {
    let blanks = 0
    return (line) => {
      blanks = line ? 0 : (blanks + 1) % blanksPerNumber
      return blanks === 0
    }
  }
  if (text[0] !== 'p') io.failUsage(`invalid ${section} numbering style: ${quote(io, text)}`)
  try {
    const regex = compileRegex(text.slice(1), { syntax: 'expr', utf8: io.utf8 }, io.budget)
    return (line) => regex.test(line)
  } catch (error) {
    if (!(error instanceof RegexError)) throw error
    return io.fail(error.message)
  }
}

/** Gives what stands before a line, with its number or without one. */
function marginFormat(io: Invocation, options: ParsedOptions): (number?: number) => Bytes {
  const width = readInteger(io, options.value('w') ?? '6', 'line number field width', 1)
  const format = options.value('n') ?? 'rn'
  if (!['ln', 'rn', 'rz'].includes(format)) io.failUsage(`invalid line numbering format: ${quote(io, format)}`)
  const separator = options.value('s') ?? '\t'
  io.budget.checkSize(width)
  return (number) => {
    if (number === undefined) return ' '.repeat(width + separator.length)
    if (format !== 'rz') return (format === 'ln' ? `${number}`.padEnd(width) : `${number}`.padStart(width)) + separator
    const sign = number < 0 ? '-' : ''
    return sign + `${Math.abs(number)}`.padStart(width - sign.length, '0') + separator
  }
}

export function* nl(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS })
  const blanks = readInteger(io, options.value('l') ?? '1', 'line number of blank lines', 1)
  const start = readInteger(io, options.value('v') ?? '1', 'starting line number')
  const increment = readInteger(io, options.value('i') ?? '1', 'line number increment')
  const mark = (options.value('d') ?? '\\:').replace(/^.$/s, '$&:')
  const body = readStyle(io, options.value('b') ?? 't', 'body', blanks)
  const sections = new Map([
    [mark.repeat(3), readStyle(io, options.value('h') ?? 'n', 'header', blanks)],
    [mark.repeat(2), body],
    [mark, readStyle(io, options.value('f') ?? 'n', 'footer', blanks)],
  ])
  const margin = marginFormat(io, options)
  let isNumbered = body
  let number = start

  function printLine(line: Bytes): void {
    const section = mark && sections.get(line)
    if (section) {
      isNumbered = section
      if (!options.has('p')) number = start
      io.print('\n')
    } else if (isNumbered(line)) {
      io.print(`${margin(number)}${line}\n`)
      number += increment
    } else io.print(`${margin()}${line}\n`)
  }

  return yield* eachInput(io, options.operands, (reader) => eachLine(io, reader, '\n', printLine))
}
