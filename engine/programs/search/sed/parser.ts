// Reads a sed script into a flat list of commands, in which blocks and branches are jumps.
import type { Bytes } from '../../../text/bytes.ts'
import { BARE_CLASS, compileRegex, type Regex, RegexError } from '../../../text/regex/index.ts'
import { characters } from '../../../text/utf8.ts'
import type { Invocation } from '../../support/invocation.ts'
import { highestGroup, parseReplacement } from '../replacement.ts'
import { replaceEscapes } from './escapes.ts'
import { abort, type Output } from './output.ts'
import { type Address, Command, invalidReference, type Settings } from './script.ts'
import type { ScriptReader } from './script-reader.ts'

const VERSION = 4.9
const WORK_PER_BYTE = 16
const BYTES_PER_BYTE = 16

export class ScriptParser {
  private readonly commands: Command[] = []
  private readonly labels = new Map<Bytes, number>()
  private readonly openBlocks: { command: Command; reader: ScriptReader; at: number }[] = []
  /** An `a`, `i` or `c` whose text goes on in the next `-e`. */
  private unfinished: Command | undefined
  private anchorsAtNul = false
  private reader!: ScriptReader

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly outputFor: (path: Bytes) => Output,
  ) {}

  add(reader: ScriptReader): void {
    this.reader = reader
    this.io.budget.work(reader.text.length * WORK_PER_BYTE)
    this.io.budget.checkSize(reader.text.length * BYTES_PER_BYTE)
    if (this.unfinished) this.readTextLines(this.unfinished)
    for (reader.takeMatch(/[\t-\r ;]*/y); reader.peek(); reader.takeMatch(/[\t-\r ;]*/y)) this.readCommand()
  }

  finish(): Command[] {
    const block = this.openBlocks.at(-1)
    block?.reader.fail("unmatched `{'", block.at, false)
    for (const command of this.commands.toReversed()) {
      if (!'btT'.includes(command.name)) continue
      command.number = command.text ? this.labels.get(command.text) : this.commands.length
      if (command.number === undefined) abort(this.io, `can't find label for jump to \`${command.text}'`)
    }
    if (this.anchorsAtNul && this.commands.some(({ name }) => 'NGH'.includes(name)))
      this.io.unsupported('the flag M on lines joined under -z')
    return this.commands
  }

  private readCommand(): void {
    const { reader } = this
    const command = new Command()
    this.readAddresses(command)
    command.negated = reader.skipBlanks().take('!')
    command.name = reader.skipBlanks().next()
    const { first, last, name } = command
    const startsAtZero = first?.kind === 'line' && first.line === 0
    if (startsAtZero && (last ? last.kind !== 'match' : name !== 'r')) reader.fail('invalid usage of line address 0')
    if (!name) reader.fail('missing command')
    if (name === '!') reader.fail("multiple `!'s")
    if (last && 'qQ'.includes(name)) reader.fail('command only uses one address')
    if (this.readMarker(command)) return
    this.readArguments(command)
    this.commands.push(command)
  }

  private readAddresses(command: Command): void {
    const { reader } = this
    command.first = this.readAddress()
    if (!command.first) return
    if ('count' in command.first) reader.fail('invalid usage of +N or ~N as first address')
    if (!reader.skipBlanks().take(',')) return
    command.last = this.readAddress()
    if (command.last) return
    reader.next()
    reader.fail("unexpected `,'")
  }

  private readAddress(): Address | undefined {
    const reader = this.reader.skipBlanks()
    if (reader.take('$')) return { kind: 'last' }
    if (reader.take('+')) return { kind: 'following', count: reader.number() ?? 0 }
    if (reader.take('~')) return { kind: 'multiple', count: reader.number() ?? 0 }
    if (reader.peek() === '/' || reader.take('\\')) {
      const source = reader.delimited(reader.delimiter(), true, 'unterminated address regex')
      return { kind: 'match', regex: this.compile(source, reader.takeMatch(/[ \tIM]*/y)) }
    }
    const line = reader.number()
    if (line === undefined) return undefined
    const step = reader.skipBlanks().take('~') ? reader.number() : 0
    if (!step) return { kind: 'line', line }
    this.io.caveat('sed first~step', "The address first~step is GNU's: macOS's sed refuses it.")
    return { kind: 'step', line, step }
  }

  /** Reads what takes no part in the run: a comment, a label, the end of a block, or `v`. */
  private readMarker({ name, first }: Command): boolean {
    const { reader } = this
    if (name === '#') {
      if (first) reader.fail("comments don't accept any addresses")
      reader.restOfLine()
    } else if (name === ':') {
      if (first) reader.fail(": doesn't want any addresses")
      this.labels.set(reader.label() || reader.fail('":" lacks a label'), this.commands.length)
      if (reader.peek() === ';')
        this.io.caveat('sed :label;', "macOS's sed takes the rest of the line, `;` included, as the label's name.")
    } else if (name === '}') {
      const block = this.openBlocks.pop() ?? reader.fail("unexpected `}'")
      if (first) reader.fail("`}' doesn't want any addresses")
      block.command.number = this.commands.length
      reader.endCommand()
    } else if (name === 'v') {
      if (Number.parseFloat(reader.label()) > VERSION) reader.fail('expected newer version of sed')
    } else return false
    return true
  }

  private readArguments(command: Command): void {
    const { reader } = this
    const { name } = command
    if (name === '{') this.openBlocks.push({ command, reader, at: reader.at })
    else if ('aic'.includes(name)) this.readText(command)
    else if ('btT'.includes(name)) command.text = reader.label()
    else if ('rR'.includes(name)) command.text = this.readPath()
    else if ('wW'.includes(name)) command.output = this.outputFor(this.readPath())
    else if (name === 's') this.readSubstitution(command)
    else if (name === 'y') this.readTranslation(command)
    else if (name === 'e') {
      this.refuseInSandbox()
      command.text = replaceEscapes(reader.skipBlanks().restOfLine(), 'text')
    } else if ('qQl=dDFgGhHnNpPzx'.includes(name)) {
      if ('qQl'.includes(name)) command.number = reader.number()
      reader.endCommand()
    } else reader.fail(`unknown command: \`${name}'`)
  }

  private refuseInSandbox(): void {
    if (this.settings.sandbox) this.reader.fail('e/r/w commands disabled in sandbox mode')
  }

  private readPath(): Bytes {
    this.refuseInSandbox()
    return this.reader.skipBlanks().restOfLine() || this.reader.fail('missing filename in r/R/w/W commands')
  }

  private readText(command: Command): void {
    const reader = this.reader.skipBlanks()
    if (!reader.peek()) reader.fail("expected \\ after `a', `c' or `i'")
    const hasBackslash = reader.take('\\')
    if (hasBackslash && !reader.peek()) {
      this.unfinished = command
      return
    }
    if (!(hasBackslash && reader.take('\n')))
      this.io.caveat(
        `sed ${command.name} text`,
        `macOS's sed wants the text on a new line, after \`${command.name}\\\`.`,
      )
    this.readTextLines(command)
  }

  private readTextLines(command: Command): void {
    const { reader } = this
    let text = reader.takeMatch(/[^\\\n]*/y)
    while (reader.peek() === '\\' && reader.at + 1 < reader.text.length) text += reader.takeMatch(/\\.[^\\\n]*/sy)
    this.unfinished = reader.next() === '\\' ? command : undefined
    command.text += `${replaceEscapes(text, 'text')}\n`
  }

  private readSubstitution(command: Command): void {
    const { reader } = this
    const unterminated = "unterminated `s' command"
    const delimiter = reader.delimiter()
    const source = reader.delimited(delimiter, true, unterminated)
    const written = reader.delimited(delimiter, false, unterminated)
    const parts = parseReplacement(replaceEscapes(written, 'replacement'), 'LUluE')
    const { flags, occurrence } = this.readFlags(command)
    const regex = this.compile(source, flags)
    if (regex && highestGroup(parts) > regex.groupCount) reader.fail(invalidReference(highestGroup(parts)))
    if (parts.some((part) => typeof part === 'object'))
      this.io.caveat('sed \\U', "Changing case with \\U, \\L, \\u or \\l is GNU's: macOS's and BusyBox's sed do not.")
    const [global, print, evaluate] = ['g', 'p', 'e'].map((flag) => flags.includes(flag))
    if (evaluate) this.refuseInSandbox()
    command.substitution = { regex, parts, occurrence, global, print, evaluate }
  }

  private readFlags(command: Command): { flags: string; occurrence: number } {
    const { reader } = this
    let flags = ''
    let occurrence = 0
    while (reader.skipBlanks().peek() !== '}' && reader.peek() !== '#') {
      const flag = reader.next()
      if ('\n;'.includes(flag) || (flag === '\r' && reader.take('\n'))) break
      if (flag === 'w') {
        command.output = this.outputFor(this.readPath())
        break
      }
      if (/\d/.test(flag)) {
        if (occurrence) reader.fail("multiple number options to `s' command")
        occurrence = Number(flag + reader.takeMatch(/\d*/y))
        if (!occurrence) reader.fail("number option to `s' command may not be zero")
      } else if (!'gpeiImM'.includes(flag)) reader.fail("unknown option to `s'")
      else if (!flags.includes(flag)) flags += flag
      else if ('gp'.includes(flag)) reader.fail(`multiple \`${flag}' options to \`s' command`)
    }
    return { flags, occurrence: occurrence || 1 }
  }

  private readTranslation(command: Command): void {
    const { reader } = this
    const delimiter = reader.delimiter()
    const readSide = (): Bytes[] =>
      characters(replaceEscapes(reader.delimited(delimiter, false, "unterminated `y' command"), 'text'), this.io.utf8)
    const from = readSide()
    const to = readSide()
    if (from.length !== to.length) reader.fail("strings for `y' command are different lengths")
    const pairs = from.map((character, index): [Bytes, Bytes] => [character, to[index]])
    // Of two entries for one character, the first counts in UTF-8, and otherwise the last.
    command.translation = new Map(this.io.utf8 ? pairs.reverse() : pairs)
    reader.endCommand()
  }

  private compile(source: Bytes, flags: string): Regex | undefined {
    const { io, reader, settings } = this
    const ignoreCase = /i/i.test(flags)
    const hasM = /m/i.test(flags)
    // Under -z the lines within the pattern space end in NUL, and a newline is an ordinary character.
    const multiline = hasM && settings.delimiter === '\n'
    this.anchorsAtNul ||= hasM && !multiline
    if (!source) return ignoreCase || hasM ? reader.fail('cannot specify modifiers on empty regexp') : undefined
    if (!settings.extended && /\\[+?|]/.test(source.replaceAll('\\\\', '')))
      io.caveat('sed \\+', "macOS's sed has no \\+, \\? or \\| in a basic expression. With -E, all have +, ? and |.")
    try {
      const syntax = settings.extended ? 'sed-extended' : 'sed-basic'
      return compileRegex(replaceEscapes(source, 'regex'), { syntax, utf8: io.utf8, ignoreCase, multiline }, io.budget)
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      return error.message === BARE_CLASS ? abort(io, error.message) : reader.fail(error.message)
    }
  }
}
