// Basic and extended regular expressions with GNU's extensions, accepting and refusing what glibc does.
import { type CharacterTest, characterClass, isWordCharacter } from '../unicode.ts'
import type { PosixSyntax } from './options.ts'
import { readPosixBracket } from './posix-bracket.ts'
import type { ParsedRegex, Scanner } from './scanner.ts'
import {
  type Assertion,
  assertion,
  character,
  characterSet,
  choice,
  RegexError,
  type RegexNode,
  sequence,
} from './tree.ts'

const MOST_REPETITIONS = 32767
const NOTHING_TO_REPEAT = 'Invalid preceding regular expression'
const BAD_INTERVAL = 'Invalid content of \\{\\}'

const ASSERTIONS = new Map<string, Assertion>([
  ['<', 'word-start'],
  ['>', 'word-end'],
  ['b', 'word-edge'],
  ['B', 'not-word-edge'],
  ['`', 'text-start'],
  ["'", 'text-end'],
])

const CLASS_ESCAPES = new Map<string, CharacterTest | undefined>([
  ['w', isWordCharacter],
  ['s', characterClass('space')],
])

interface Bounds {
  least: number
  most: number
}

export class PosixParser {
  private groupCount = 0
  private depth = 0
  /** The groups that a back-reference may name here. */
  private closedGroups = new Set<number>()
  private readonly warnings: string[] = []
  /** What makes `( ) | { } + ?` operators. */
  private readonly mark: string

  constructor(
    private readonly scanner: Scanner,
    private readonly syntax: PosixSyntax,
  ) {
    this.mark = syntax.extended ? '' : '\\'
  }

  parse(): ParsedRegex {
    const tree = this.alternatives()
    return { tree, groupCount: this.groupCount, warnings: this.warnings }
  }

  private alternatives(): RegexNode {
    const closedBefore = this.closedGroups
    const closedInAny = new Set(closedBefore)
    const options: RegexNode[] = []
    do {
      this.closedGroups = new Set(closedBefore)
      options.push(this.branch())
      for (const index of this.closedGroups) closedInAny.add(index)
    } while (this.scanner.take(`${this.mark}|`))
    this.closedGroups = closedInAny
    return choice(options)
  }

  private atBranchEnd(): boolean {
    const { scanner, mark } = this
    return scanner.atEnd || scanner.sees(`${mark}|`) || (this.depth > 0 && scanner.sees(`${mark})`))
  }

  private branch(): RegexNode {
    const items: RegexNode[] = []
    let onlyAnchors = true
    while (!this.atBranchEnd()) {
      const anchor = this.anchor(items.length === 0)
      if (!anchor) items.push(this.repetitions(this.leadingRepetition(onlyAnchors, items) ?? this.atom()))
      else items.push(anchor)
      onlyAnchors &&= anchor !== undefined
    }
    return sequence(items)
  }

  private anchor(isFirst: boolean): RegexNode | undefined {
    const { scanner, syntax } = this
    const { multiline } = scanner.options
    if ((syntax.extended || isFirst) && scanner.take('^')) return assertion(multiline ? 'line-start' : 'text-start')
    if (scanner.take('$')) {
      if (syntax.extended || this.atBranchEnd()) return assertion(multiline ? 'line-end' : 'text-end')
      scanner.at--
    }
    const escaped = scanner.sees('\\') ? ASSERTIONS.get(scanner.source[scanner.at + 1]) : undefined
    if (escaped) scanner.at += 2
    return escaped && assertion(escaped)
  }

  /** Deals with an operator that follows nothing, or an anchor. Gives what it repeats, unless it is literal. */
  private leadingRepetition(atStart: boolean, items: RegexNode[]): RegexNode | undefined {
    const { scanner, syntax, mark } = this
    const operator = ['*', `${mark}+`, `${mark}?`, `${mark}{`].find((each) => scanner.sees(each))
    if (!operator) return undefined
    if (syntax.leadingRepetition === 'error' || (operator === '\\{' && syntax.refusesDoubleRepetition))
      throw new RegexError(NOTHING_TO_REPEAT)
    if (syntax.leadingRepetition !== 'warning') return undefined
    const start = scanner.at
    if (!this.bounds()) return undefined
    scanner.at = start
    if (atStart) this.warnings.push(`${operator === '{' ? '{...}' : operator} at start of expression`)
    return items.pop() ?? sequence([])
  }

  private repetitions(atom: RegexNode): RegexNode {
    const { scanner } = this
    let node = atom
    for (let count = 0; ; count++) {
      if (count && this.syntax.refusesDoubleRepetition && (scanner.sees('*') || scanner.sees('\\{')))
        throw new RegexError(NOTHING_TO_REPEAT)
      const bounds = this.bounds()
      if (!bounds) return node
      scanner.meter.checkNesting(count * (this.depth + 1))
      node = { kind: 'repeat', body: node, ...bounds }
    }
  }

  private bounds(): Bounds | undefined {
    const { scanner, mark } = this
    if (scanner.take('*')) return { least: 0, most: Infinity }
    if (scanner.take(`${mark}+`)) return { least: 1, most: Infinity }
    if (scanner.take(`${mark}?`)) return { least: 0, most: 1 }
    return scanner.sees(`${mark}{`) ? this.interval() : undefined
  }

  private interval(): Bounds | undefined {
    const { scanner, mark } = this
    const start = scanner.at
    scanner.take(`${mark}{`)
    const [, first, comma, second] = scanner.takeMatch(/(\d*)(,?)(\d*)/y) as string[]
    if (!scanner.take(`${mark}}`)) {
      if (scanner.sees(',')) throw new RegexError(BAD_INTERVAL)
      if (!this.syntax.looseIntervals)
        throw new RegexError(scanner.source.includes(`${mark}}`, scanner.at) ? BAD_INTERVAL : 'Unmatched \\{')
      scanner.at = start
      return undefined
    }
    const least = Number(first)
    const most = comma ? Number(second || Infinity) : least
    if (least > most || !(first || comma)) throw new RegexError(BAD_INTERVAL)
    if ((second ? most : least) > MOST_REPETITIONS) throw new RegexError('Regular expression too big')
    return { least, most }
  }

  private atom(): RegexNode {
    const { scanner, syntax, mark } = this
    if (scanner.take(`${mark}(`)) return this.group()
    if (scanner.sees(`${mark})`) && !syntax.looseParentheses) throw new RegexError('Unmatched ) or \\)')
    if (scanner.take('.')) return scanner.allBut(() => false)
    if (scanner.take('[')) return readPosixBracket(scanner, syntax)
    const special = scanner.take('\\') ? this.escape() : undefined
    return special ?? character(scanner.takeCharacter(), scanner.options.ignoreCase === true)
  }

  private group(): RegexNode {
    const index = ++this.groupCount
    this.scanner.meter.checkNesting(++this.depth)
    const body = this.alternatives()
    this.depth--
    if (!this.scanner.take(`${this.mark})`)) throw new RegexError('Unmatched ( or \\(')
    if (index <= 9) this.closedGroups.add(index)
    return { kind: 'group', body, index }
  }

  private escape(): RegexNode | undefined {
    const { scanner } = this
    if (scanner.atEnd) throw new RegexError('Trailing backslash')
    const letter = scanner.takeMatch(/[1-9wWsS]/y)?.[0]
    if (!letter) return undefined
    const test = CLASS_ESCAPES.get(letter.toLowerCase())
    if (test) return CLASS_ESCAPES.has(letter) ? characterSet(test) : scanner.allBut(test, true)
    if (!this.closedGroups.has(Number(letter))) throw new RegexError('Invalid back reference')
    return { kind: 'back-reference', index: Number(letter), ignoreCase: scanner.options.ignoreCase === true }
  }
}

const AWK_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  y: '\\b',
}

/** awk turns its string escapes into bytes before the expression is read. */
export const replaceAwkEscapes = (source: string): string =>
  source.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([89])|(.))/gs, (whole, octal, hexadecimal, digit, other) => {
    if (octal || hexadecimal) return String.fromCharCode(Number.parseInt(octal ?? hexadecimal, octal ? 8 : 16) & 0xff)
    return digit ?? AWK_ESCAPES[other] ?? whole
  })
