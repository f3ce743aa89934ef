// Divides an expression into tokens.
import type { Rules } from '../../dialects/index.ts'
import type { ArithmeticProblem } from '../../dialects/messages/arithmetic.ts'
import { nameEnd } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import { codePointAt } from '../../text/utf8.ts'
import { type Constant, readConstant } from './constants.ts'
import type { OutputBase, Template } from './evaluation.ts'

export type Token = { readonly at: number; readonly text: Bytes } & (
  | { readonly type: 'constant'; readonly constant: Constant }
  | { readonly type: 'hole'; readonly index: number }
  /** `keyHole` is set when the subscript is just a hole. `code` is zsh's `#name`. */
  | {
      readonly type: 'name'
      readonly name: Bytes
      readonly subscript?: Bytes
      readonly keyHole?: number
      readonly code?: true
    }
  | { readonly type: 'operator' | 'end' }
  | { readonly type: 'invalid'; readonly problem: ArithmeticProblem }
)

const OPERATOR = /\*\*=?|<<=?|>>=?|&&=?|\|\|=?|\^[\^<>]=?|\+\+|--|[-+*/%&|^<>!=]=?|[~?:(),]/y
const DOTTED_NAME = /\.?[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*/y
const BLANKS = /[ \t\n]*/y
const BEFORE_NAME = /[ \t\n]*[A-Za-z_]/y
const CHARACTER = /[\xc0-\xff][\x80-\xbf]*|./sy
const QUOTED_CHARACTER = /'(\\?(?:[\xc0-\xff][\x80-\xbf]*|.))'/sy
const OUTPUT_BASE = /\[(##?)(\d*)(_\d*)?\]/y
const ESCAPED: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }

export class Tokenizer {
  outputBase: OutputBase | undefined
  private at = 0
  private nextHole = 0
  private previous: Token | undefined
  private readonly text: Bytes

  constructor(
    private readonly template: Template,
    private readonly rules: Rules,
  ) {
    this.text = template.text
  }

  next(): Token {
    const token = this.read()
    this.at = token.at + token.text.length
    this.previous = token
    return token
  }

  /** Steps over mksh's leading `#`, if it is there. */
  skipUnsignedMark(): boolean {
    const mark = this.match(/[ \t\n]*#/y)
    if (!mark || this.rules.arithmeticExtras !== 'unsigned-and-rotation') return false
    this.at += mark.length
    return true
  }

  private match(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at
    return pattern.exec(this.text)?.[0]
  }

  private read(): Token {
    const { text, rules } = this
    this.skipIgnored()
    const { at } = this
    if (at >= text.length) return { type: 'end', at, text: '' }
    if (this.template.holes[this.nextHole] === at) return { type: 'hole', at, text: text[at], index: this.nextHole++ }
    if (this.match(/\d/y) || (this.match(/\.\d/y) && rules.arithmeticFloats !== 'none')) {
      const constant = readConstant(text, at, rules)
      const token = { at, text: text.slice(at, constant.end) }
      return constant.problem
        ? { ...token, type: 'invalid', problem: constant.problem }
        : { ...token, type: 'constant', constant }
    }
    const dotted = this.match(DOTTED_NAME)
    const name = dotted?.includes('.') && rules.compoundVariables ? dotted : text.slice(at, nameEnd(text, at, rules))
    if (name) return this.readName(name)
    const operator = this.match(OPERATOR)
    if (operator) return { type: 'operator', at, text: this.knownPrefixOf(operator) }
    return this.readCharacterCode() ?? { type: 'invalid', at, text: text[at], problem: 'invalid-character' }
  }

  private skipIgnored(): void {
    for (;;) {
      this.at += this.match(BLANKS)?.length ?? 0
      const next = this.text[this.at]
      if (
        (next === '"' && this.rules.arithmeticIgnoresDoubleQuotes) ||
        (next === '\r' && this.rules.carriageReturnIsBlank)
      )
        this.at++
      else if (next !== '[' || !this.readOutputBase()) return
    }
  }

  private readOutputBase(): boolean {
    OUTPUT_BASE.lastIndex = this.at
    const [whole, hashes, base, group] = OUTPUT_BASE.exec(this.text) ?? []
    if (!whole || this.rules.arithmeticExtras !== 'output-base-and-logical') return false
    this.outputBase = {
      base: Number(base || 10),
      prefixed: hashes === '#',
      group: group ? Number(group.slice(1) || 3) : 0,
    }
    this.at += whole.length
    return true
  }

  private readName(name: Bytes, at = this.at): Token & { type: 'name' | 'invalid' } {
    const { text, template } = this
    const open = at + name.length
    if (text[open] !== '[' || !this.rules.arithmeticSubscripts) return { type: 'name', at, text: name, name }
    const close = closingBracket(text, open)
    if (close < 0) return { type: 'invalid', at, text: text.slice(at), problem: 'missing-bracket' }
    const member = text[close + 1] === '.' && this.rules.compoundVariables && this.match(DOTTED_NAME, close + 1)
    if (member) return this.readName(text.slice(at, close + 1) + member, at)
    if (text[close + 1] === '[' && this.rules.compoundVariables) return this.readName(text.slice(at, close + 1), at)
    const keyHole = template.holes[this.nextHole] === open + 1 ? this.nextHole++ : undefined
    return { type: 'name', at, text: text.slice(at, close + 1), name, subscript: text.slice(open + 1, close), keyHole }
  }

  /** The longest start of `operator` that is an operator in this shell. */
  private knownPrefixOf(operator: string): string {
    const { rules } = this
    if (operator === '++' || operator === '--') {
      const besideName = this.previous?.type === 'name' || this.match(BEFORE_NAME, this.at + 2)
      const known = besideName ? rules.arithmeticIncrement !== 'none' : rules.arithmeticIncrement === 'always'
      return known ? operator : operator[0]
    }
    if (operator.startsWith('**') && !rules.arithmeticPower) return '*'
    if (/^\^[<>]/.test(operator)) return rules.arithmeticExtras === 'unsigned-and-rotation' ? operator : '^'
    if (!/^(\^\^|\*\*=|&&=|\|\|=)/.test(operator) || rules.arithmeticExtras === 'output-base-and-logical')
      return operator
    return operator[0] === '^' ? '^' : operator.slice(0, 2)
  }

  /** `'a'` in the Korn shells, and `##a` or `#name` in zsh. */
  private readCharacterCode(): Token | undefined {
    const { at, text } = this
    const constant = (written: Bytes, character: Bytes): Token => {
      const escaped = character.length > 1 && character[0] === '\\'
      const value = escaped ? (ESCAPED[character[1]] ?? codePointAt(character, 1)) : codePointAt(character, 0)
      return { type: 'constant', at, text: written, constant: { end: at + written.length, value } }
    }
    const quoted = this.match(QUOTED_CHARACTER)
    if (quoted) return this.rules.characterCodes === 'quotes' ? constant(quoted, quoted.slice(1, -1)) : undefined
    if (text[at] !== '#' || this.rules.characterCodes !== 'hashes') return undefined
    const character = this.match(/#[#\\]/y) && (this.match(/\\./y, at + 2) ?? this.match(CHARACTER, at + 2))
    if (character) return constant(text.slice(at, at + 2) + character, character)
    const name = this.match(/\w+/y, at + 1)
    if (!name) return { type: 'name', at, text: '#', name: 'ARGC' }
    const token = this.readName(name, at + 1)
    return token.type === 'name' ? { ...token, at, text: `#${token.text}`, code: true } : undefined
  }
}

/** The `]` that matches the `[` at `open`, passing over what is quoted or substituted; -1 if there is none. */
export function closingBracket(text: Bytes, open: number): number {
  const awaited: string[] = []
  for (let at = open; at < text.length; at++) {
    const character = text[at]
    const innermost = awaited.at(-1)
    if (character === innermost) {
      awaited.pop()
      if (!awaited.length) return at
    } else if (innermost === "'") continue
    else if (character === '\\') at++
    else if (character === '$' && (text[at + 1] === '(' || text[at + 1] === '{'))
      awaited.push(text[++at] === '(' ? ')' : '}')
    else if (character === '`') awaited.push(character)
    else if (innermost === '"' || innermost === '`') continue
    else if (character === '"' || character === "'") awaited.push(character)
    else if (character === '[' && innermost !== ')' && innermost !== '}') awaited.push(']')
    else if (character === '(' && innermost === ')') awaited.push(')')
  }
  return -1
}
