// The addresses before an ed command.
import { refuse } from './buffer.ts'
import type { CommandLine } from './command-line.ts'
import type { Session } from './session.ts'

const INVALID = 'Invalid address'

export class Addresses {
  /** The last two count. */
  private readonly given: number[] = []

  constructor(
    private readonly session: Session,
    private readonly line: CommandLine,
  ) {
    const { buffer } = session
    let address = this.readAddress()
    while (/[,;%]/.test(line.peek())) {
      const separator = line.next()
      const isOmitted = address === undefined && !this.given.length
      const first = address ?? this.given.at(-1) ?? (separator === ';' ? buffer.current : 1)
      if (separator === ';') buffer.current = first
      this.given.push(first)
      address = this.readAddress() ?? (isOmitted ? buffer.last : first)
    }
    if (address !== undefined) this.given.push(address)
  }

  get isEmpty(): boolean {
    return this.given.length === 0
  }

  expectNone(): void {
    if (!this.isEmpty) refuse('Unexpected address')
  }

  /** One address, which may be 0. */
  position(fallback = this.session.buffer.current): number {
    return this.given.at(-1) ?? fallback
  }

  range(first = this.session.buffer.current, last = first): [number, number] {
    const end = this.position(last)
    const start = this.isEmpty ? first : (this.given.at(-2) ?? end)
    return start < 1 || start > end || end > this.session.buffer.last ? refuse(INVALID) : [start, end]
  }

  private readAddress(): number | undefined {
    const line = this.line.skipBlanks()
    const { buffer } = this.session
    let address = line.number() ?? this.readBase()
    while (/[-+\d]/.test(line.skipBlanks().peek())) {
      const sign = line.takeMatch(/[-+]?/y) === '-' ? -1 : 1
      address = (address ?? buffer.current) + sign * (line.number() ?? 1)
    }
    if (/[.$/?']/.test(line.peek())) refuse(INVALID)
    return address === undefined || (address >= 0 && address <= buffer.last) ? address : refuse(INVALID)
  }

  private readBase(): number | undefined {
    const { line } = this
    const { buffer } = this.session
    if (line.take('.')) return buffer.current
    if (line.take('$')) return buffer.last
    if (line.take('/')) return this.search('/', 1)
    if (line.take('?')) return this.search('?', -1)
    if (!line.take("'")) return undefined
    const marked = buffer.marks.get(line.markName())
    return (marked && buffer.numberOf(marked)) || refuse(INVALID)
  }

  private search(delimiter: string, direction: number): number {
    const { buffer } = this.session
    const regex = this.session.readRegex(this.line, delimiter)
    const count = buffer.last + 1
    for (let distance = 1; distance <= count; distance++) {
      const number = (buffer.current + direction * distance + count) % count
      if (number && regex.test(buffer.line(number).text)) return number
    }
    refuse('No match')
  }
}

/** What a command is given. */
export interface Call {
  session: Session
  line: CommandLine
  addresses: Addresses
  name: string
}
