// ed: its options, and the loop that reads commands and answers failures with `?`.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import { parseOptions } from '../../support/options.ts'
import { CommandError } from './buffer.ts'
import { CommandLine } from './command-line.ts'
import { runCommand } from './commands.ts'
import { checkSaved, load, MODIFIED, Quit } from './files.ts'
import { Session } from './session.ts'

const OPTIONS = 'E|extended-regexp l|loose-exit-status p|prompt= q|quiet|silent s|script v|verbose'
const UNSUPPORTED = 'h V G|traditional r|restricted strip-trailing-cr'
const FAILED = 1
const BAD_INPUT = 2

/** Commands that come from a regular file are a script, which its first error ends. */
const readsScript = (io: Invocation): boolean => io.process.descriptors.find(0)?.inode.kind === 'file'

function* runCommands(session: Session, initialStatus: number): Routine<number> {
  const { io, settings } = session
  let status = initialStatus
  for (;;) {
    if (settings.prompting) io.print(settings.prompt)
    const text = yield* session.readLine()
    try {
      if (text === undefined) {
        checkSaved(session)
        return status
      }
      yield* runCommand(session, new CommandLine(text))
      session.warned = false
    } catch (error) {
      if (error instanceof Quit) return status
      if (!(error instanceof CommandError)) throw error
      session.lastError = error.message
      session.warned = error.message === MODIFIED
      const place = readsScript(io) ? `script, line ${session.linesRead}: ` : ''
      io.print(settings.verbose ? `?\n${place}${error.message}\n` : '?\n')
      status = text === undefined ? BAD_INPUT : FAILED
      if (readsScript(io)) return status
    }
  }
}

/** Gives the status to go on with. A file that does not exist yet is no failure. */
function* loadFirst(session: Session, name: Bytes): Routine<number> {
  try {
    yield* load(session, name)
  } catch (error) {
    if (!(error instanceof CommandError)) throw error
    session.lastError = error.message
    if (readsScript(session.io)) return BAD_INPUT
    if (error.message === 'Cannot open input file') return 0
    session.io.print('?\n')
    return FAILED
  }
  return 0
}

export function* ed(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: OPTIONS, unsupported: UNSUPPORTED })
  const session = new Session(io, {
    extended: options.has('E'),
    script: options.has('s') || options.operands[0] === '-',
    quiet: options.has('q'),
    verbose: options.has('v'),
    prompt: options.value('p') ?? '*',
    prompting: options.has('p'),
  })
  const name = options.operands.find((operand) => operand !== '-')
  const loaded = name ? yield* loadFirst(session, name) : 0
  if (loaded === BAD_INPUT) return loaded
  const status = yield* runCommands(session, loaded)
  return options.has('l') ? 0 : status
}
