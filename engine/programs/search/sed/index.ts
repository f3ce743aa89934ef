// sed: reads its options and its script, and hands them to the editor.
import { systemError } from '../../../kernel/errors.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../../support/options.ts'
import { readFile } from '../text.ts'
import { Editor } from './editor.ts'
import { Input } from './input.ts'
import { abort, BAD_SCRIPT, FAILED_TO_WORK, Output, STDIO_BUFFER } from './output.ts'
import { ScriptParser } from './parser.ts'
import type { Settings } from './script.ts'
import { type ScriptPart, ScriptReader } from './script-reader.ts'
import { Selection } from './selection.ts'
import { USAGE } from './usage.ts'

const OPTIONS = `n|quiet|silent e|expression= f|file= E|r|regexp-extended i|in-place=? l|line-length= s|separate
  u|unbuffered z|null-data|zero-terminated b|binary follow-symlinks sandbox`
const DEFAULT_LINE_LENGTH = 70
const NOT_OPEN = -1

function* readScript(io: Invocation, options: ParsedOptions): Routine<ScriptPart[]> {
  const parts: ScriptPart[] = []
  let expressions = 0
  for (const { name, value = '' } of options.given) {
    if (name === 'e') parts.push({ text: value, origin: ++expressions })
    if (name !== 'f') continue
    try {
      parts.push({ text: yield* readFile(io, value), origin: value })
    } catch (error) {
      abort(io, `couldn't open file ${value}: ${systemError(error).message}`)
    }
  }
  if (parts.length) return parts
  const text = options.operands.shift()
  if (text !== undefined) return [{ text, origin: 1 }]
  io.printError(`${USAGE}\n`)
  throw new ProgramExit(BAD_SCRIPT)
}

function settingsOf(io: Invocation, options: ParsedOptions, script: Bytes): Settings {
  const inPlace = options.has('i') ? (options.value('i') ?? '') : undefined
  if (inPlace === '')
    io.caveat(
      'sed -i',
      "macOS's sed takes the word after -i as a backup suffix, and needs -i ''. -i.bak works in both.",
    )
  if (options.has('z')) io.caveat('sed -z', "-z is GNU's: macOS's and BusyBox's sed do not have it.")
  return {
    quiet: options.has('n') || /^#n(\n|$)/.test(script),
    extended: options.has('E'),
    separate: options.has('s') || inPlace !== undefined,
    inPlace,
    followLinks: options.has('follow-symlinks'),
    unbuffered: options.has('u'),
    sandbox: options.has('sandbox'),
    posix: io.environment.has('POSIXLY_CORRECT'),
    lineLength: options.has('l') ? Number.parseInt(options.value('l') ?? '', 10) || 0 : DEFAULT_LINE_LENGTH,
    delimiter: options.has('z') ? '\0' : '\n',
  }
}

/** The files of `w` are emptied before any input is read, whether or not anything is written to them. */
function* openOutputs(io: Invocation, outputs: Iterable<Output>): Routine<void> {
  for (const output of outputs) {
    if (output.descriptor !== NOT_OPEN) continue
    try {
      output.descriptor = yield* settle(io.process.io.open(output.name, { write: true, create: true, truncate: true }))
    } catch (error) {
      abort(io, `couldn't open file ${output.name}: ${systemError(error).message}`)
    }
  }
}

export function* sed(io: Invocation): Routine<number> {
  io.writeErrorStatus = FAILED_TO_WORK
  const options = parseOptions(io, { options: OPTIONS, unsupported: 'posix debug', usage: USAGE })
  const parts = yield* readScript(io, options)
  const settings = settingsOf(io, options, parts[0].text)
  const { delimiter } = settings
  const bufferSize = settings.unbuffered ? 0 : STDIO_BUFFER
  const stdout = new Output(io, 'stdout', 1, delimiter, bufferSize)
  const outputs = new Map([
    ['/dev/stdout', new Output(io, 'stdout', 1, delimiter, 0, stdout)],
    ['/dev/stderr', new Output(io, 'stderr', 2, delimiter)],
  ])
  const parser = new ScriptParser(io, settings, (path) => {
    if (!outputs.has(path)) outputs.set(path, new Output(io, path, NOT_OPEN, delimiter, bufferSize))
    return outputs.get(path) as Output
  })
  const readers = parts.map((part) => new ScriptReader(io, part))
  for (const reader of readers) parser.add(reader)
  yield* openOutputs(io, outputs.values())
  const commands = parser.finish()

  if (settings.inPlace !== undefined && !options.operands.length) abort(io, 'no input files')
  const input = new Input(io, settings, options.operands.length ? options.operands : ['-'], stdout)
  const lastReader = readers[readers.length - 1]
  const selection = new Selection(input, (message) => lastReader.fail(message, lastReader.at, false))
  let status: number
  try {
    status = yield* new Editor(io, settings, commands, input, selection).run()
  } catch (error) {
    if (!(error instanceof ProgramExit)) throw error
    input.abandon()
    status = error.status
  }
  try {
    // By now GNU sed has forgotten the names of these files.
    for (const output of outputs.values()) output.flush('<unknown>')
  } finally {
    stdout.flush()
  }
  return status
}
