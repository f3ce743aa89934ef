// ed's commands that deal with files and the shell.
import { systemError } from '../../../kernel/errors.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { readFromCommand, runCommandLine, writeToCommand } from '../shell-command.ts'
import { readFile, splitLines } from '../text.ts'
import type { Call } from './addresses.ts'
import { refuse } from './buffer.ts'
import type { Session } from './session.ts'

export const MODIFIED = 'Warning: buffer modified'

/** Thrown to leave ed's loop. */
export class Quit {}

function failOnFile(session: Session, name: Bytes, reason: string, message: string): never {
  if (!session.settings.quiet) session.io.printError(`${name}: ${reason}\n`)
  refuse(message)
}

function* report(session: Session, text: Bytes | number): Routine<void> {
  if (!session.settings.script) yield* session.io.flush(`${text}\n`)
}

/** Replaces a leading `!` by the previous command and `%` by the file's name, and shows the result if it did. */
function* expandCommand(session: Session, written: Bytes): Routine<Bytes> {
  let changed = false
  let size = written.length
  const command = written.replace(/^!|\\.|%/gs, (token) => {
    if (token[0] === '\\') return token === '\\%' ? '%' : token
    const value = token === '!' ? session.lastShellCommand : session.fileName
    size += value?.length ?? 0
    session.io.budget.checkSize(size)
    changed = true
    return value || refuse(token === '!' ? 'No previous command' : 'No current filename')
  })
  session.lastShellCommand = command
  yield* session.io.flush(changed ? `${command}\n` : '')
  return command
}

/** The name given, which becomes the default if there is none; or the default. */
function targetOf(session: Session, given: Bytes): Bytes {
  if (given[0] !== '!') session.fileName ||= given
  return given || session.fileName || refuse('No current filename')
}

function* contentOf(session: Session, name: Bytes): Routine<Bytes> {
  if (name[0] === '!') {
    const { output, status } = yield* readFromCommand(session.io, yield* expandCommand(session, name.slice(1)))
    return status ? failOnFile(session, name, 'Success', 'Cannot close input file') : output
  }
  try {
    return yield* readFile(session.io, name === '-' ? './-' : name)
  } catch (caught) {
    const { code, message } = systemError(caught)
    failOnFile(session, name, message, `Cannot ${code === 'EISDIR' ? 'read' : 'open'} input file`)
  }
}

function* insertFile(session: Session, name: Bytes, after: number): Routine<void> {
  const { buffer, io } = session
  const content = yield* contentOf(session, name)
  const lacksNewline = content !== '' && !content.endsWith('\n')
  const staysUnterminated = lacksNewline && after === buffer.last && content.includes('\0')
  buffer.insert(after, splitLines(io, content))
  if (staysUnterminated) session.unterminated = buffer.line(buffer.last)
  else if (lacksNewline) yield* io.flush('Newline appended\n')
  yield* report(session, content.length + Number(lacksNewline && !staysUnterminated))
}

export function* load(session: Session, name: Bytes): Routine<void> {
  const { buffer } = session
  if (name && name[0] !== '!') session.fileName = name
  const target = targetOf(session, name)
  buffer.forgetHistory()
  buffer.delete(1, buffer.last)
  buffer.cut = []
  buffer.modified = false
  yield* insertFile(session, target, 0)
  buffer.modified = false
}

export function checkSaved({ buffer, warned }: Session): void {
  if (buffer.modified && !warned) refuse(MODIFIED)
}

export function* edit({ session, line, addresses, name }: Call): Routine<void> {
  if (name === 'e') checkSaved(session)
  addresses.expectNone()
  yield* load(session, line.fileName())
}

export function* read({ session, line, addresses }: Call): Routine<void> {
  const target = targetOf(session, line.fileName())
  session.beginChange()
  yield* insertFile(session, target, addresses.position(session.buffer.last))
}

export function* nameFile({ session, line, addresses }: Call): Routine<void> {
  addresses.expectNone()
  const name = line.fileName()
  if (name[0] === '!') refuse('Invalid redirection')
  session.fileName = targetOf(session, name)
  yield* session.io.flush(`${session.fileName}\n`)
}

function* writeFile(session: Session, name: Bytes, content: Bytes, append: boolean): Routine<void> {
  const { process } = session.io
  let descriptor: number | undefined
  try {
    descriptor = yield* settle(process.io.open(name, { write: true, create: true, append, truncate: !append }))
    yield* settle(process.io.write(descriptor, content))
  } catch (error) {
    failOnFile(
      session,
      name,
      systemError(error).message,
      `Cannot ${descriptor === undefined ? 'open' : 'close'} output file`,
    )
  } finally {
    if (descriptor !== undefined) process.descriptors.close(descriptor)
  }
}

export function* write({ session, line, addresses, name }: Call): Routine<void> {
  const { buffer, io } = session
  const quits = line.takeMatch(/[qQ]?/y)
  const target = targetOf(session, line.fileName())
  const [first, last] = addresses.isEmpty && !buffer.last ? [1, 0] : addresses.range(1, buffer.last)
  const texts = buffer.texts(first, last)
  io.budget.checkSize(texts.reduce((sum, text) => sum + text.length + 1, 0))
  const endsInNewline = last > 0 && !(last === buffer.last && buffer.line(last) === session.unterminated)
  const content = texts.join('\n') + (endsInNewline ? '\n' : '')
  if (target[0] !== '!') yield* writeFile(session, target, content, name === 'W')
  else if (yield* writeToCommand(io, yield* expandCommand(session, target.slice(1)), content))
    failOnFile(session, target, 'Success', 'Cannot close output file')
  yield* report(session, content.length)
  if (texts.length === buffer.last && target[0] !== '!') buffer.modified = false
  if (quits === 'q') checkSaved(session)
  if (quits) throw new Quit()
}

export function* shell({ session, line, addresses }: Call): Routine<void> {
  addresses.expectNone()
  yield* runCommandLine(session.io, yield* expandCommand(session, line.restOfLine()))
  yield* report(session, '!')
}
