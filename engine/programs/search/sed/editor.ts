// Runs a sed script over the input. Commands run in a plain loop, which returns to the routine only to wait.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { accessCost, scanCost } from '../../../text/pattern/fixed.ts'
import { characters } from '../../../text/utf8.ts'
import type { Invocation } from '../../support/invocation.ts'
import { highestGroup, substitute } from '../replacement.ts'
import { readFromCommand } from '../shell-command.ts'
import { visibleByte } from '../text.ts'
import { Appendix } from './appendix.ts'
import type { Input } from './input.ts'
import type { Command, Settings, Substitution } from './script.ts'
import type { Selection } from './selection.ts'

/** Why the plain loop stopped: the cycle is over (with or without printing), or there is something to wait for. */
type Pause = 'print' | 'delete' | 'quit' | 'look-ahead' | 'pace' | 'command'

interface Space {
  text: Bytes
  /** Only the last line of the input can lack its delimiter. */
  terminated: boolean
}

const WORK_PER_COMMAND = 4
const WORK_PER_JOIN = 128
const WORK_PER_TRANSLATION = 4
const WORK_PER_WAIT = 32
const JUMPS_PER_PACE = 128

function listing(text: Bytes, width: number): Bytes {
  const rows = ['']
  for (const byte of text) {
    const shown = visibleByte(byte)
    if (width > 0 && rows[rows.length - 1].length + shown.length >= width) rows.push(shown)
    else rows[rows.length - 1] += shown
  }
  return `${rows.join('\\\n')}$`
}

export class Editor {
  private pattern: Space = { text: '', terminated: true }
  private hold: Space = { text: '', terminated: true }
  /** The index of the next command. */
  private counter = 0
  private replaced = false
  private jumps = 0
  private heldBytes = 0
  private quitStatus = 0
  private readonly appendix: Appendix

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly commands: Command[],
    private readonly input: Input,
    private readonly selection: Selection,
  ) {
    this.appendix = new Appendix(io)
  }

  *run(): Routine<number> {
    const { input, appendix } = this
    let pause: Pause | undefined
    while (pause !== 'quit' && (input.advanceInBuffer() || (yield* input.advance()))) {
      if (input.lineNumber === 1) yield* this.startFile()
      this.takeLine('')
      this.counter = 0
      do {
        pause = this.runUntilPause()
        if (pause === 'look-ahead') yield* input.lookAhead()
        else if (pause === 'pace') yield* this.pace()
        else if (pause === 'command') pause = yield* this.runWaiting(this.commands[this.counter - 1])
      } while (pause !== 'print' && pause !== 'delete' && pause !== 'quit')
      if (pause === 'print') this.autoprint()
      if (pause !== 'quit' && !appendix.isEmpty) yield* appendix.writeTo(input.output)
    }
    input.close()
    return input.status || this.quitStatus
  }

  private *startFile(): Routine<void> {
    this.hold.text = ''
    this.appendix.rewind()
    for (const command of this.commands) {
      const startsAtZero = command.first?.kind === 'line' && command.first.line === 0
      command.range = startsAtZero ? 'open' : 'waiting'
      if (startsAtZero && !command.last) this.input.output.write(yield* this.appendix.contentOf(command.text))
    }
  }

  private takeLine(prefix: Bytes): void {
    this.pattern.text = prefix + this.input.line
    this.pattern.terminated = this.input.terminated
    this.replaced = false
  }

  private autoprint(): void {
    if (!this.settings.quiet) this.input.output.writeLine(this.pattern.text, this.pattern.terminated)
  }

  private *pace(): Routine<void> {
    const bytes = this.pattern.text.length + this.hold.text.length
    this.io.process.hold(bytes - this.heldBytes)
    this.heldBytes = bytes
    yield* this.io.pace()
  }

  private runUntilPause(): Pause {
    const { commands, selection } = this
    while (this.counter < commands.length) {
      const command = commands[this.counter]
      if (this.input.isLast === undefined && selection.asksForLast(command)) return 'look-ahead'
      this.counter++
      this.io.budget.work(WORK_PER_COMMAND)
      if (selection.selects(command, this.pattern.text) !== command.negated) {
        const pause = this.execute(command)
        if (pause) return pause
      } else if (command.name === '{') this.counter = command.number as number
    }
    return 'print'
  }

  private execute(command: Command): Pause | undefined {
    switch (command.name) {
      case 's':
        return this.substitute(command, command.substitution as Substitution)
      case '{':
        return undefined
      case 'b':
        return this.jump(command.number as number)
      case 't':
      case 'T': {
        const isTaken = this.replaced === (command.name === 't')
        this.replaced = false
        return isTaken ? this.jump(command.number as number) : undefined
      }
      case 'c':
        if (command.range !== 'open') this.insert(command.text)
        return 'delete'
      case 'd':
        return 'delete'
      case 'D': {
        const end = this.firstLineEnd()
        this.pattern.text = this.pattern.text.slice(end + 1)
        return end < 0 ? 'delete' : this.jump(0)
      }
      case 'Q':
        this.quitStatus = command.number ?? 0
        return 'quit'
      case 'n':
      case 'N':
      case 'q':
      case 'R':
      case 'e':
        return 'command'
      default:
        if (!this.edit(command)) this.write(command)
        return undefined
    }
  }

  /** Runs a command that changes the pattern space or the hold space, if it is one. */
  private edit({ name, translation }: Command): boolean {
    const { pattern, hold, io } = this
    if (name === 'g') this.pattern = { ...hold }
    else if (name === 'h') this.hold = { ...pattern }
    else if (name === 'G') this.pattern = { ...hold, text: this.joined(pattern.text, hold.text) }
    else if (name === 'H') this.hold = { ...pattern, text: this.joined(hold.text, pattern.text) }
    else if (name === 'z') pattern.text = ''
    else if (name === 'x') {
      this.pattern = hold
      this.hold = pattern
    } else if (translation) {
      io.budget.work(WORK_PER_TRANSLATION * pattern.text.length)
      io.budget.checkSize(4 * pattern.text.length)
      pattern.text = characters(pattern.text, io.utf8)
        .map((character) => translation.get(character) ?? character)
        .join('')
      io.budget.checkSize(pattern.text.length)
    } else return false
    return true
  }

  private write({ name, text, number, output = this.input.output }: Command): void {
    const { pattern, input } = this
    const end = name === 'P' || name === 'W' ? this.firstLineEnd() : -1
    if (end >= 0) output.writeLine(pattern.text.slice(0, end))
    else if ('pPwW'.includes(name)) output.writeLine(pattern.text, pattern.terminated)
    else if (name === 'a') this.appendix.add({ text })
    else if (name === 'r') this.appendix.add({ path: text })
    else if (name === 'i') this.insert(text)
    else if (name === '=') output.writeLine(String(input.lineNumber))
    else if (name === 'F') output.writeLine(input.path)
    else {
      this.io.budget.work(4 * pattern.text.length)
      this.io.budget.checkSize(8 * pattern.text.length)
      output.writeLine(listing(pattern.text, number ?? this.settings.lineLength))
    }
  }

  private insert(text: Bytes): void {
    if (text) this.input.output.writeLine(text.slice(0, -1))
  }

  private firstLineEnd(): number {
    const { text } = this.pattern
    const end = text.indexOf(this.settings.delimiter)
    this.io.budget.work(scanCost(end < 0 ? text.length : end) + accessCost(text))
    return end
  }

  private joined(first: Bytes, second: Bytes): Bytes {
    // Each piece of a joined string takes memory of its own, however short it is.
    this.io.budget.work(WORK_PER_JOIN)
    this.io.budget.checkSize(first.length + 1 + second.length)
    return first + this.settings.delimiter + second
  }

  private jump(target: number): Pause | undefined {
    this.counter = target
    return ++this.jumps % JUMPS_PER_PACE ? undefined : 'pace'
  }

  private substitute(command: Command, substitution: Substitution): Pause | undefined {
    const regex = this.selection.use(substitution.regex, substitution.regex ? 0 : highestGroup(substitution.parts))
    const text = substitute(this.io, regex, substitution, this.pattern.text)
    if (text === undefined) return undefined
    this.pattern.text = text
    this.replaced = true
    if (substitution.evaluate) return 'command'
    this.showSubstitution(command)
    return undefined
  }

  private showSubstitution({ substitution, output }: Command): void {
    const { text, terminated } = this.pattern
    if (substitution?.print) this.input.output.writeLine(text, terminated)
    output?.writeLine(text, terminated)
  }

  private *runWaiting(command: Command): Routine<Pause | undefined> {
    const { io, input, settings, pattern } = this
    const { name, text } = command
    io.budget.work(WORK_PER_WAIT)
    if (name === 'n' || name === 'N') return yield* this.readNext(name === 'N')
    if (name === 'q') {
      this.autoprint()
      input.output.write('')
      yield* this.appendix.writeTo(input.output)
      this.quitStatus = command.number ?? 0
      return 'quit'
    }
    if (name === 'R') yield* this.appendix.addLineOf(text, settings.delimiter)
    else if (text) input.output.write((yield* readFromCommand(io, text)).output)
    else {
      const { output } = yield* readFromCommand(io, pattern.text)
      pattern.text = output.endsWith(settings.delimiter) ? output.slice(0, -1) : output
      this.showSubstitution(command)
    }
    return undefined
  }

  private *readNext(appends: boolean): Routine<Pause | undefined> {
    const { input, appendix } = this
    yield* input.lookAhead()
    if (input.isLast) return appends && this.settings.posix ? 'delete' : 'print'
    if (!appends) this.autoprint()
    if (!appendix.isEmpty) yield* appendix.writeTo(input.output)
    if (!input.advanceInBuffer() && !(yield* input.advance())) return appends ? 'print' : 'delete'
    this.takeLine(appends ? this.joined(this.pattern.text, '') : '')
    return undefined
  }
}
