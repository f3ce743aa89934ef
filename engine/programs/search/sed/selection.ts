// Which lines a command applies to.
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import type { Input } from './input.ts'
import { type Address, type Command, invalidReference } from './script.ts'

export class Selection {
  private lastRegex: Regex | undefined

  constructor(
    private readonly input: Input,
    private readonly fail: (message: string) => never,
  ) {}

  /** An empty expression stands for the one used last, which must have the groups that a replacement names. */
  use(regex: Regex | undefined, groups = 0): Regex {
    this.lastRegex = regex ?? this.lastRegex ?? this.fail('no previous regular expression')
    if (groups > this.lastRegex.groupCount) this.fail(invalidReference(groups))
    return this.lastRegex
  }

  /** Whether `selects` must know if this line is the last. */
  asksForLast({ first, last }: Command): boolean {
    return first?.kind === 'last' || last?.kind === 'last'
  }

  selects(command: Command, text: Bytes): boolean {
    const { first, last } = command
    if (!first) return true
    if (!last) return this.matches(first, text)
    return command.range === 'open'
      ? this.continueRange(command, last, text)
      : this.openRange(command, first, last, text)
  }

  private openRange(command: Command, first: Address, last: Address, text: Bytes): boolean {
    const line = this.input.lineNumber
    // A range starts even if its first line was consumed by another command, but only once.
    if (first.kind === 'line' ? command.range === 'closed' || line < first.line : !this.matches(first, text))
      return false
    command.range = 'open'
    if (last.kind === 'line' && line >= last.line) {
      command.range = 'closed'
      return line === last.line || first.kind !== 'line' || line === first.line
    }
    if (last.kind === 'following') command.rangeEnd = line + last.count
    if (last.kind === 'multiple') command.rangeEnd = last.count ? line + last.count - (line % last.count) : line
    if (last.kind !== 'match') this.continueRange(command, last, text)
    return true
  }

  private continueRange(command: Command, last: Address, text: Bytes): boolean {
    const line = this.input.lineNumber
    const ends =
      last.kind === 'line' ? line >= last.line : 'count' in last ? line >= command.rangeEnd : this.matches(last, text)
    if (ends) command.range = 'closed'
    return last.kind !== 'line' || line <= last.line
  }

  private matches(address: Address, text: Bytes): boolean {
    const line = this.input.lineNumber
    switch (address.kind) {
      case 'match':
        return this.use(address.regex).test(text)
      case 'line':
        return line === address.line
      case 'step':
        return line >= address.line && (line - address.line) % address.step === 0
      default:
        return this.input.isLast === true
    }
  }
}
