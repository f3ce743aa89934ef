// xargs: building commands from items, and running them.
import { systemError } from '../../kernel/errors.ts'
import type { Ending, Process } from '../../kernel/process.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { execFailureStatus, startCommand } from '../support/child.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { quote, quoteNameIfNeeded } from '../support/quote.ts'
import type { Reader } from '../support/reader.ts'
import { ItemReader } from './xargs-items.ts'
import { readXargsSettings, type XargsSettings } from './xargs-options.ts'

const WORK_PER_COMMAND = 8192
const WORK_PER_ITEM = 128
const COMMAND_FAILED = 123
const COMMAND_ABORTED = 124
const COMMAND_KILLED = 125

const sizeOf = (words: Bytes[]): number => words.reduce((sum, word) => sum + word.length + 1, 0)

class Runner {
  status = 0
  hasRun = false
  private readonly running = new Set<Process>()
  private execFailure?: number

  constructor(
    private readonly io: Invocation,
    private readonly settings: XargsSettings,
  ) {}

  *start(argv: Bytes[]): Routine<void> {
    const { io, settings } = this
    yield* this.waitUntilAtMost(settings.maxProcesses - 1)
    if (settings.options.has('t')) io.printError(`${argv.map((word) => showWord(io, word)).join(' ')}\n`)
    const child = startCommand(io, argv, (error) => {
      io.warn(`${argv[0]}: ${error.message}`)
      this.execFailure = execFailureStatus(error)
      return this.execFailure
    })
    // The items on stdin are not for the command to read.
    if ((settings.options.value('a') ?? '-') === '-')
      child.descriptors.set(0, io.files.openFile('/dev/null', { read: true }))
    io.budget.work(WORK_PER_COMMAND + this.running.size)
    this.running.add(child)
    this.hasRun = true
    yield* settle(io.process.giveWay())
    if (this.execFailure) throw new ProgramExit(this.execFailure)
  }

  *waitUntilAtMost(count: number): Routine<void> {
    const { process } = this.io
    const ended = (): Process | undefined => [...this.running].find((child) => child.ending)
    while (this.running.size > count || ended()) {
      const child = yield* settle(process.waitUntil(ended, 'for a command to end'))
      this.running.delete(child)
      this.judge(yield* settle(process.waitFor(child)))
    }
  }

  private judge({ status, signal }: Ending): void {
    const [name] = this.settings.command
    if (this.execFailure) throw new ProgramExit(this.execFailure)
    if (signal) this.io.fail(`${name}: terminated by signal ${signal}`, COMMAND_KILLED)
    if (status === 255) this.io.fail(`${name}: exited with status 255; aborting`, COMMAND_ABORTED)
    if (status) this.status = COMMAND_FAILED
  }
}

/** A colon needs quotes only in an error message. */
const showWord = (io: Invocation, word: Bytes): Bytes => {
  const bare = word.replaceAll(':', '.')
  return quoteNameIfNeeded(io, bare) === bare ? word : quoteNameIfNeeded(io, word)
}

class CommandBuilder {
  private items: Bytes[] = []
  private bytes = 0
  private lines = 0
  private readonly room: number

  constructor(
    private readonly io: Invocation,
    private readonly settings: XargsSettings,
    private readonly runner: Runner,
  ) {
    this.room = settings.maxBytes - sizeOf(settings.command)
    if (this.room < 0) io.fail('cannot fit single argument within argument list size limit')
  }

  *add(item: Bytes): Routine<void> {
    const { command, placeholder, maxArguments, maxLines, options } = this.settings
    this.io.budget.work(WORK_PER_ITEM)
    if (item.length >= this.room) {
      yield* this.flush()
      this.io.fail('argument line too long')
    }
    if (placeholder !== undefined) {
      if (!placeholder) this.io.fail('command too long')
      const words = command.slice(1).map((word) => {
        const pieces = word.split(placeholder)
        if ((pieces.length - 1) * item.length > this.settings.maxBytes) this.io.fail('command too long')
        return pieces.join(item)
      })
      return yield* this.runner.start([command[0], ...words])
    }
    if (this.bytes + item.length >= this.room) {
      if (maxLines || (maxArguments && options.has('x'))) this.io.fail('argument list too long')
      yield* this.flush()
    }
    this.items.push(item)
    this.bytes += item.length + 1
    if (this.items.length === maxArguments) yield* this.flush()
  }

  *endLine(): Routine<void> {
    if (++this.lines === this.settings.maxLines) yield* this.flush()
  }

  *flush(): Routine<void> {
    const { items } = this
    this.items = []
    this.bytes = this.lines = 0
    if (items.length) yield* this.runner.start([...this.settings.command, ...items])
  }
}

function* openInput(io: Invocation, path: Bytes): Routine<Reader> {
  try {
    return yield* io.open(path)
  } catch (error) {
    return io.fail(`Cannot open input file ${quote(io, path)}: ${systemError(error).message}`)
  }
}

function* runAll(io: Invocation, settings: XargsSettings, runner: Runner): Routine<void> {
  const { options, delimiter, placeholder, endMarker, command } = settings
  const input = yield* openInput(io, options.value('a') ?? '-')
  const reader = new ItemReader(io, input, { delimiter, wholeLines: placeholder !== undefined })
  const builder = new CommandBuilder(io, settings, runner)
  for (let line = yield* reader.next(); line; line = yield* reader.next()) {
    const end = endMarker === undefined ? -1 : line.items.indexOf(endMarker)
    for (const item of end < 0 ? line.items : line.items.slice(0, end)) yield* builder.add(item)
    if (end >= 0) break
    if (line.unmatched) {
      yield* builder.flush()
      io.fail(`unmatched ${line.unmatched} quote; by default quotes are special to xargs unless you use the -0 option`)
    }
    if (line.items.length && !line.continues) yield* builder.endLine()
  }
  yield* builder.flush()
  if (runner.hasRun || options.has('r') || placeholder !== undefined) return
  io.caveat(
    'xargs without input',
    "GNU's xargs runs the command once even with no input, unless given -r. macOS's does not.",
  )
  yield* runner.start(command)
}

export function* xargs(io: Invocation): Routine<number> {
  const settings = readXargsSettings(io)
  const runner = new Runner(io, settings)
  try {
    yield* runAll(io, settings, runner)
  } catch (error) {
    // Even when it gives up, it waits for the commands that it has started.
    if (!(error instanceof ProgramExit)) throw error
    yield* runner.waitUntilAtMost(0)
    return error.status === 1 ? runner.status || 1 : error.status
  }
  yield* runner.waitUntilAtMost(0)
  return runner.status
}
