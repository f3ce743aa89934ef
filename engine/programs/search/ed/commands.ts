// Runs one ed command. Those that may end in `l`, `n` or `p` give those letters back, and the current line is printed.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Addresses, type Call } from './addresses.ts'
import { refuse } from './buffer.ts'
import { CommandLine } from './command-line.ts'
import { checkSaved, edit, nameFile, Quit, read, shell, write } from './files.ts'
import type { Session } from './session.ts'
import { substituteLines } from './substitute.ts'

const WORK_PER_COMMAND = 256

function* readText({ session, line }: Call): Routine<Bytes[]> {
  const texts: Bytes[] = []
  let size = 0
  for (;;) {
    const text = session.inGlobal ? (line.peek() ? line.restOfLine() : undefined) : yield* session.readLine()
    if (text === undefined || text === '.') return texts
    size += text.length + 1
    session.io.budget.checkSize(size)
    texts.push(text)
  }
}

function* insert(call: Call): Routine<string> {
  const { session, line, addresses, name } = call
  const { buffer } = session
  const [first, last] = name === 'c' ? addresses.range() : [addresses.position(), 0]
  const suffix = line.suffix()
  const texts = yield* readText(call)
  session.beginChange()
  if (name === 'c') buffer.delete(first, last)
  if (texts.length) buffer.insert(name === 'a' ? first : Math.max(first - 1, 0), texts)
  else if (name !== 'c') buffer.current = first
  return suffix
}

/** The commands that work on a range of lines. */
function rearrange({ session, line, addresses, name }: Call): string {
  const { buffer } = session
  const [first, last] = addresses.range(buffer.current, buffer.current + Number(name === 'j'))
  const destination = name === 'm' || name === 't' ? new Addresses(session, line).position() : 0
  const suffix = line.suffix()
  const texts = buffer.texts(first, last)
  if (name === 'y') buffer.cut = texts
  else session.beginChange()
  if (name === 'd') buffer.delete(first, last)
  else if (name === 'm') buffer.move(first, last, destination)
  else if (name === 't') buffer.insert(destination, texts)
  else if (name === 'j' && first < last) buffer.replace(first, last, [texts.join('')])
  return suffix
}

/** The commands that take one line. */
function actOnLine({ session, line, addresses, name }: Call): string {
  const { buffer, io } = session
  if (name === 'k') {
    if (line.atLineEnd) refuse('Invalid command suffix')
    buffer.marks.set(line.markName(), buffer.line(addresses.position() || refuse('Invalid address')))
  }
  const suffix = line.suffix()
  if (name === '=') io.print(`${addresses.position(buffer.last)}\n`)
  else if (name === 'x') {
    if (!buffer.cut.length) refuse('Nothing to put')
    session.beginChange()
    buffer.insert(addresses.position(), buffer.cut)
  }
  return suffix
}

/** The commands that take no address. */
function control({ session, line, addresses, name }: Call): string {
  const { settings, buffer, io, lastError } = session
  addresses.expectNone()
  const suffix = line.suffix()
  if (name === 'q') checkSaved(session)
  if (name === 'q' || name === 'Q') throw new Quit()
  if (name === 'u') buffer.undo()
  if (name === 'P') settings.prompting = !settings.prompting
  if (name === 'H') settings.verbose = !settings.verbose
  if (lastError && (name === 'h' || (name === 'H' && settings.verbose))) io.print(`${lastError}\n`)
  return suffix
}

function* print({ session, line, addresses, name }: Call): Routine<void> {
  const [first, last] = addresses.range()
  yield* session.printLines(first, last, name + line.suffix())
}

/** `z`, and an address with no command. */
function* scroll({ session, line, addresses, name }: Call): Routine<void> {
  const { buffer } = session
  const first = addresses.position(buffer.current + Number(!session.inGlobal))
  if (first > buffer.last) refuse('Invalid address')
  if (name !== 'z') return yield* session.printLines(first, first, '')
  session.windowLines = line.number() || session.windowLines
  yield* session.printLines(first, Math.min(first + session.windowLines - 1, buffer.last), line.suffix())
}

/** For `G` and `V`: shows the current line, and reads what to do with it. */
function* askForCommands(session: Session, style: string, previous: Bytes): Routine<Bytes> {
  yield* session.printLines(session.buffer.current, session.buffer.current, style)
  const answer = (yield* session.readLine()) ?? refuse('Unexpected end-of-file')
  if (answer === '&') return previous || refuse('No previous command')
  return answer && `${yield* session.readContinued(answer)}\n`
}

function* global({ session, line, addresses, name }: Call): Routine<void> {
  const { buffer, io } = session
  if (session.inGlobal) refuse('Cannot nest global commands')
  const [first, last] = addresses.range(1, buffer.last)
  const regex = session.readRegex(line, line.delimiter())
  const asks = name === 'G' || name === 'V'
  const style = asks ? line.suffix() : ''
  let previous = asks ? '' : `${yield* session.readContinued(line.restOfLine())}\n`
  for (let number = first; number <= last; number++)
    if (regex.test(buffer.line(number).text) === /g/i.test(name)) buffer.unvisited.add(buffer.line(number))
  buffer.beginChange()
  session.inGlobal = true
  try {
    let number = 1
    for (const visited of buffer.unvisited) {
      number = buffer.numberOf(visited, number)
      buffer.current = number
      const list = new CommandLine(asks ? yield* askForCommands(session, style, previous) : previous)
      previous = list.text || previous
      while (list.peek()) yield* runCommand(session, list)
      yield* io.pace()
    }
  } finally {
    session.inGlobal = false
    buffer.unvisited.clear()
  }
}

type Action = (call: Call) => Routine<unknown> | string

function comment({ line }: Call): string {
  line.restOfLine()
  return ''
}

const ACTIONS: [names: string, action: Action][] = [
  ['aic', insert],
  ['djmty', rearrange],
  ['kx=', actOnLine],
  ['hHPqQu', control],
  ['lnp', print],
  ['z\n', scroll],
  ['gGvV', global],
  ['s', substituteLines],
  ['eE', edit],
  ['f', nameFile],
  ['r', read],
  ['wW', write],
  ['!', shell],
  ['#', comment],
]

export function* runCommand(session: Session, line: CommandLine): Routine<void> {
  session.io.budget.work(WORK_PER_COMMAND)
  const addresses = new Addresses(session, line)
  const name = line.next() || '\n'
  const [, action] = ACTIONS.find(([names]) => names.includes(name)) ?? refuse('Unknown command')
  const started = action({ session, line, addresses, name })
  const suffix = typeof started === 'string' ? started : yield* started
  if (suffix) yield* session.printLines(session.buffer.current, session.buffer.current, String(suffix))
}
