// A position in the text of a regular expression, and what the parsers of every syntax need there.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { type CharacterTest, characterAt, encodedSize, inEitherCase, isStrayByte, STRAY_BYTE } from '../unicode.ts'
import type { RegexOptions } from './options.ts'
import { character, characterSet, NEWLINE, type RegexNode, sequence } from './tree.ts'

export interface ParsedRegex {
  tree: RegexNode
  groupCount: number
  warnings: string[]
}

export class Scanner {
  at = 0

  constructor(
    readonly source: Bytes,
    readonly options: RegexOptions,
    readonly meter: Meter,
  ) {}

  get atEnd(): boolean {
    return this.at >= this.source.length
  }

  sees(token: string): boolean {
    return this.source.startsWith(token, this.at)
  }

  take(token: string): boolean {
    const found = this.sees(token)
    if (found) this.at += token.length
    return found
  }

  /** Passes what a sticky expression matches next. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at
    const match = expression.exec(this.source)
    this.at += match?.[0].length ?? 0
    return match
  }

  takeCharacter(): number {
    const point = characterAt(this.source, this.at, this.options.utf8 === true)
    this.at += encodedSize(point)
    return point
  }

  /** The character that a numeric escape names: a code point in UTF-8, and otherwise a byte. */
  characterOfValue(value: number): number {
    return value < 0x80 || this.options.utf8 ? value : STRAY_BYTE + value
  }

  /** Every character that fails `test`. In UTF-8, a byte that is no character is not among them. */
  allBut(test: CharacterTest, matchesNewline = !this.options.multiline): RegexNode {
    const { utf8 } = this.options
    return characterSet(
      (point) => !test(point) && (matchesNewline || point !== NEWLINE) && !(utf8 && isStrayByte(point)),
    )
  }

  bracket(members: CharacterTest[], negated: boolean, ignoreCase: boolean): RegexNode {
    const isListed: CharacterTest = (point) => {
      this.meter.work(members.length)
      return members.some((test) => test(point))
    }
    const test = ignoreCase ? inEitherCase(isListed) : isListed
    return negated ? this.allBut(test) : characterSet(test)
  }
}

export function parseFixedString(scanner: Scanner): ParsedRegex {
  const items: RegexNode[] = []
  while (!scanner.atEnd) items.push(character(scanner.takeCharacter(), scanner.options.ignoreCase === true))
  return { tree: sequence(items), groupCount: 0, warnings: [] }
}
