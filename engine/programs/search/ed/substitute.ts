// ed's `s` command.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { parseReplacement, type ReplacementPart, substitute } from '../replacement.ts'
import { splitLines } from '../text.ts'
import type { Call } from './addresses.ts'
import { refuse } from './buffer.ts'
import type { CommandLine } from './command-line.ts'
import type { Session } from './session.ts'

type Substitution = NonNullable<Session['lastSubstitution']>

const BAD_SUFFIX = 'Invalid command suffix'

const previous = (session: Session): Substitution => session.lastSubstitution ?? refuse('No previous substitution')

/** `s` with no expression repeats the last one, and its flags switch that one's. */
function readRepetition(session: Session, line: CommandLine): Substitution {
  const flags = line.restOfLine()
  if (!/^(\d+|[gpr]){0,4}$/.test(flags.replace(/\d+/g, '1'))) refuse(BAD_SUFFIX)
  const last = previous(session)
  const count = /\d+/.exec(flags)?.[0]
  return {
    parts: last.parts,
    regex: flags.includes('r') ? session.compile('', false) : last.regex,
    global: !count && last.global !== flags.includes('g'),
    occurrence: Number(count ?? last.occurrence) || refuse(BAD_SUFFIX),
    suffix: flags.includes('p') ? (last.suffix ? '' : 'p') : last.suffix,
  }
}

function* readReplacement(session: Session, line: CommandLine, delimiter: Bytes): Routine<Bytes> {
  let text = ''
  while (!line.atLineEnd && line.peek() !== delimiter) {
    if (line.take('\\')) text += '\\'
    if (!line.peek()) line.text += `\n${(yield* session.readLine()) ?? refuse('Unexpected end-of-file')}`
    text += line.next()
  }
  return text
}

/** `\0`, and a number that names no group, stand for the digit. */
function partsOf(text: Bytes, regex: Regex): ReplacementPart[] {
  const isGroup = (digit: string): boolean => digit !== '0' && Number(digit) <= regex.groupCount
  const escaped = text.replace(/\\(.)/gs, (whole, byte) => (/\d/.test(byte) && !isGroup(byte) ? byte : whole))
  return parseReplacement(escaped, '')
}

function* readSubstitution(session: Session, line: CommandLine): Routine<Substitution> {
  const delimiter = line.delimiter()
  const source = line.pattern(delimiter)
  if (!line.take(delimiter)) refuse('Missing pattern delimiter')
  const text = yield* readReplacement(session, line, delimiter)
  const previousParts = text === '%' ? previous(session).parts : undefined
  const flags = (line.take(delimiter) ? '' : 'p') + line.restOfLine()
  const counts = flags.match(/g|\d+/g) ?? []
  if (/[^\dgIilnp]/.test(flags) || counts.length > 1 || /^0/.test(counts[0] ?? '')) refuse(BAD_SUFFIX)
  const regex = session.compile(source, /i/i.test(flags))
  return {
    regex,
    parts: previousParts ?? partsOf(text, regex),
    global: counts[0] === 'g',
    occurrence: Number(counts[0]) || 1,
    suffix: flags.replace(/[^lnp]/g, ''),
  }
}

/** ed does not step over an empty match, and notices when that has it going round in circles. */
function wouldLoop(regex: Regex, text: Bytes): boolean {
  for (let span = regex.find(text); span && span.end < text.length; ) {
    const next = regex.find(text, span.end)
    if (next?.end === span.end) return span.end > 0 || regex.find(`\n${text}`, 1)?.end === 1
    span = next
  }
  return false
}

export function* substituteLines({ session, line, addresses }: Call): Routine<string> {
  const { buffer, io } = session
  const [first, last] = addresses.range()
  const repeats = line.atLineEnd || /[\dgpr]/.test(line.peek())
  const substitution = repeats ? readRepetition(session, line) : yield* readSubstitution(session, line)
  session.lastSubstitution = substitution
  session.beginChange()
  const linesAfter = buffer.last - last
  let matched = false
  for (let number = first; number <= buffer.last - linesAfter; number++) {
    const { text } = buffer.line(number)
    if (substitution.global && wouldLoop(substitution.regex, text)) refuse('Infinite substitution loop')
    const result = substitute(io, substitution.regex, substitution, text)
    if (result === undefined) continue
    buffer.replace(number, number, splitLines(io, `${result}\n`))
    number = buffer.current
    matched = true
  }
  return matched || session.inGlobal ? substitution.suffix : refuse('No match')
}
