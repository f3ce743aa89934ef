// Perl's syntax as PCRE reads it, without recursion, conditions and verbs.
import { readPerlBracket, readPerlEscape } from './perl-characters.ts'
import type { ParsedRegex, Scanner } from './scanner.ts'
import {
  type Assertion,
  assertion,
  character,
  choice,
  lengthRange,
  NEWLINE,
  RegexError,
  type RegexNode,
  sequence,
} from './tree.ts'

const MOST_REPETITIONS = 65535
const QUANTIFIER = /([*+?])|\{(\d+)(,?)(\d*)\}/y
const REFERENCE = /\\(?:([1-9])(?!\d)|g\{?(-?\d+)\}?|[gk]\{(\w+)\}|k[<'](\w+)[>'])|\(\?P=(\w+)\)/y

const ASSERTIONS: Record<string, Assertion> = { A: 'text-start', z: 'text-end', b: 'word-edge', B: 'not-word-edge' }

const FINAL_NEWLINE_OR_END: RegexNode = {
  kind: 'look',
  body: sequence([{ kind: 'repeat', body: character(NEWLINE, false), least: 0, most: 1 }, assertion('text-end')]),
  behind: false,
  negated: false,
}

const LINE_BREAK: RegexNode = choice([
  sequence([character(0x0d, false), character(NEWLINE, false)]),
  { kind: 'set', test: (point) => point >= NEWLINE && point <= 0x0d },
])

export class PerlParser {
  private groupCount = 0
  private highestReference = 0
  private depth = 0
  private readonly names = new Map<string, number>()
  /** The letters of `(?imsxU)` that are in force. */
  private flags: string

  constructor(private readonly scanner: Scanner) {
    this.flags = scanner.options.ignoreCase ? 'i' : ''
  }

  parse(): ParsedRegex {
    const tree = choice(this.alternatives())
    if (!this.scanner.atEnd) throw new RegexError('unmatched closing parenthesis')
    if (this.highestReference > this.groupCount) throw new RegexError('reference to non-existent subpattern')
    return { tree, groupCount: this.groupCount, warnings: [] }
  }

  private get ignoreCase(): boolean {
    return this.flags.includes('i')
  }

  private alternatives(): RegexNode[] {
    const options = [this.branch()]
    while (this.scanner.take('|')) options.push(this.branch())
    return options
  }

  private branch(): RegexNode {
    const { scanner } = this
    const items: RegexNode[] = []
    let canRepeat = false
    while (!scanner.atEnd && !scanner.sees('|') && !scanner.sees(')')) {
      if (this.skipsNothingness()) continue
      const quantifier = scanner.takeMatch(QUANTIFIER)
      if (quantifier && !canRepeat) throw new RegexError('quantifier does not follow a repeatable item')
      if (quantifier) items.push(this.repetition(items.pop() as RegexNode, quantifier))
      else if (scanner.take('\\Q'))
        while (!scanner.atEnd && !scanner.take('\\E')) items.push(character(scanner.takeCharacter(), this.ignoreCase))
      else items.push(this.atom())
      canRepeat = !quantifier && items.length > 0 && items[items.length - 1].kind !== 'assertion'
    }
    return sequence(items)
  }

  /** Passes a comment, a change of flags, or blanks that do not count. */
  private skipsNothingness(): boolean {
    const { scanner } = this
    const change = scanner.takeMatch(/\(\?([imsxU]*)-?([imsxU]*)\)/y)
    if (change) this.changeFlags(change)
    const blanks = (): unknown => this.flags.includes('x') && scanner.takeMatch(/[\t-\r ]+|#[^\n]*/y)
    return Boolean(change || scanner.takeMatch(/\(\?#[^)]*\)|\\E/y) || blanks())
  }

  private changeFlags([, added, removed]: string[]): void {
    this.flags = [...new Set(this.flags + added)].filter((flag) => !removed.includes(flag)).join('')
  }

  private repetition(body: RegexNode, [, operator, first, comma, second]: string[]): RegexNode {
    const least = operator ? Number(operator === '+') : Number(first)
    const most = operator ? (operator === '?' ? 1 : Infinity) : comma ? Number(second || Infinity) : least
    if ((second ? most : least) > MOST_REPETITIONS) throw new RegexError('number too big in {} quantifier')
    if (least > most) throw new RegexError('numbers out of order in {} quantifier')
    if (this.scanner.take('+')) return { kind: 'atomic', body: { kind: 'repeat', body, least, most } }
    return { kind: 'repeat', body, least, most, lazy: this.scanner.take('?') !== this.flags.includes('U') }
  }

  private atom(): RegexNode {
    const { scanner, flags } = this
    const reference = scanner.takeMatch(REFERENCE)
    if (reference) return this.reference(reference.slice(1).join(''))
    if (scanner.take('(')) return this.group()
    if (scanner.take('[')) return readPerlBracket(scanner, this.ignoreCase)
    if (scanner.take('.')) return scanner.allBut(() => false, flags.includes('s'))
    if (scanner.take('^')) return assertion(flags.includes('m') ? 'line-start' : 'text-start')
    if (scanner.take('$')) return assertion(flags.includes('m') ? 'line-end' : 'text-end')
    return scanner.take('\\') ? this.escape() : character(scanner.takeCharacter(), this.ignoreCase)
  }

  private escape(): RegexNode {
    const { scanner } = this
    const anchor = scanner.takeMatch(/[AzbB]/y)
    if (anchor) return assertion(ASSERTIONS[anchor[0]])
    if (scanner.take('Z')) return FINAL_NEWLINE_OR_END
    if (scanner.take('K')) return { kind: 'keep' }
    if (scanner.take('R')) return LINE_BREAK
    if (scanner.take('N')) return scanner.allBut(() => false, false)
    const escaped = readPerlEscape(scanner)
    if (typeof escaped === 'number') return character(escaped, this.ignoreCase)
    return scanner.allBut((point) => !escaped(point))
  }

  private reference(written: string): RegexNode {
    const number = /^-?\d/.test(written) ? Number(written) : this.names.get(written)
    const index = number !== undefined && number < 0 ? this.groupCount + 1 + number : number
    if (!index || index < 0) throw new RegexError('reference to non-existent subpattern')
    this.highestReference = Math.max(this.highestReference, index)
    return { kind: 'back-reference', index, ignoreCase: this.ignoreCase }
  }

  private group(): RegexNode {
    const { scanner } = this
    const look = scanner.takeMatch(/\?(<?)([=!])/y)
    if (look) return this.look(look[1] === '<', look[2] === '!')
    if (scanner.take('?>')) return { kind: 'atomic', body: choice(this.groupBody()) }
    const change = scanner.takeMatch(/\?([imsxU]*)-?([imsxU]*):/y)
    if (change) return sequence([sequence([]), choice(this.groupBody(change))])
    const name = scanner.takeMatch(/\?(?:P?<|')(\w+)[>']/y)?.[1]
    const exotic = name ? undefined : scanner.takeMatch(/\?[-+\dR&(|CPJn^]|\*[A-Za-z]+/y)
    if (exotic) throw new RegexError(`the construct (${exotic[0]}`, true)
    if (!name && scanner.sees('?')) throw new RegexError('unrecognized character after (? or (?-')
    const index = ++this.groupCount
    if (name) this.names.set(name, index)
    return { kind: 'group', body: choice(this.groupBody()), index }
  }

  private look(behind: boolean, negated: boolean): RegexNode {
    const options = this.groupBody()
    if (behind && options.map(lengthRange).some(([least, most]) => least !== most))
      throw new RegexError('lookbehind assertion is not fixed length')
    return { kind: 'look', body: choice(options), behind, negated }
  }

  private groupBody(change?: string[]): RegexNode[] {
    const { scanner, flags } = this
    if (change) this.changeFlags(change)
    scanner.meter.checkNesting(++this.depth)
    const options = this.alternatives()
    this.depth--
    this.flags = flags
    if (!scanner.take(')')) throw new RegexError('missing closing parenthesis')
    return options
  }
}
