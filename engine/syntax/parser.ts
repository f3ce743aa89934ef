// Reads a source one complete command at a time, as a shell does.

import type { Rules } from '../dialects/index.ts'
import { ParseError, type ParseHost, parseError } from './host.ts'
import { numberByEnclosure, numberSubstitutions } from './line-numbers.ts'
import { parseLine, parseToEnd } from './lists.ts'
import { LineCounter } from './positions.ts'
import { type Feature, Reading, Scanner } from './scanner.ts'
import type { Command, Source } from './tree.ts'

type Grammar = (scanner: Scanner) => Command | undefined

interface Attempt {
  scanner: Scanner
  result: Command | ParseError | undefined
}

/** Replacing an alias copies the text, so at first only this much of what follows it is kept. */
const FIRST_REACH = 128
const FEATURES_TRIED = 6

export class Parser {
  private consumed = 0
  private errorEnd = 0
  private readonly lines: LineCounter

  constructor(
    private readonly source: Source,
    private readonly host: ParseHost,
    firstLine = 1,
  ) {
    this.lines = new LineCounter(source, firstLine)
  }

  /** How much of the source has been consumed. */
  get offset(): number {
    return this.consumed
  }

  /** The line at `offset`. */
  get line(): number {
    return this.lines.lineAt(this.consumed)
  }

  /**
   * The next complete command, read with the rules and aliases of this moment. Unless the text is `complete`,
   * a command that needs more of it gives 'incomplete' and is not consumed.
   */
  next(complete = true): Command | 'end' | 'incomplete' {
    while (this.consumed < this.source.text.length) {
      const attempt = this.attempt(parseLine, this.host.rules)
      if (!complete && attempt.scanner.sawEnd) return 'incomplete'
      const command = this.accept(attempt, parseLine)
      if (command) return command
    }
    return complete ? 'end' : 'incomplete'
  }

  /** All that is left, as one command. */
  rest(): Command {
    return this.accept(this.attempt(parseToEnd, this.host.rules), parseToEnd) as Command
  }

  /** After an error, drops the text through the end of the line that it was found on. */
  skipLine(): void {
    const { text } = this.source
    this.consumed = text.indexOf('\n', Math.max(this.consumed, this.errorEnd - 1)) + 1 || text.length
  }

  private attempt(grammar: Grammar, rules: Rules): Attempt {
    const { source, host, consumed } = this
    for (let reach = FIRST_REACH; ; reach *= 4) {
      const reading = new Reading(source, host, rules, this.lines)
      const scanner = new Scanner(reading, source.text.slice(consumed), (offset) => consumed + offset)
      scanner.reach = reach
      let result: Attempt['result']
      try {
        result = grammar(scanner)
      } catch (thrown) {
        result = parseError(thrown)
      }
      host.meter.work(scanner.at)
      if (!scanner.truncated || !scanner.sawEnd) return { scanner, result }
    }
  }

  private accept({ scanner, result }: Attempt, grammar: Grammar): Command | undefined {
    for (const notify of scanner.reading.notices) notify()
    if (result instanceof ParseError) {
      this.errorEnd = result.end
      result.feature = this.missingFeature(scanner.reading.lacking, grammar)
      throw result
    }
    const firstLine = this.line
    this.consumed = scanner.endOf(scanner.at)
    if (!result || this.lines.lineAt(this.consumed - 1) === firstLine) return result
    const { reading } = scanner
    if (reading.unnumbered.size) numberByEnclosure(result, this.lines.lineAt(this.consumed - 1), reading)
    if (reading.hasSubstitution) numberSubstitutions(result, reading)
    return result
  }

  /** The construct that the text is written with, found by reading it again as if this shell had it. */
  private missingFeature(lacking: Feature[], grammar: Grammar): Feature | undefined {
    const parsesWith = (features: Feature[]): boolean => {
      const changes = Object.fromEntries(features.map((feature) => [feature, { value: true }]))
      return !(this.attempt(grammar, Object.create(this.host.rules, changes)).result instanceof ParseError)
    }
    return lacking.slice(-FEATURES_TRIED).find((feature) => parsesWith([feature]))
  }
}
