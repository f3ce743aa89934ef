// expr: integers of any size, strings, and a match anchored at the start.
import type { Routine } from '../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { compileRegex, RegexError } from '../../text/regex/index.ts'
import { characterCount, characters } from '../../text/utf8.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'
import { answerLoneOption } from '../support/version.ts'

const INVALID = 2
const CANNOT_WRITE = 3

/** From the loosest to the tightest. */
const LEVELS = [['|'], ['&'], ['<', '<=', '=', '==', '!=', '>=', '>'], ['+', '-'], ['*', '/', '%'], [':']]

const isInteger = (value: Bytes): boolean => /^-?\d+$/.test(value)
const isNull = (value: Bytes): boolean => /^(-?0+)?$/.test(value)

function compare(operator: string, left: Bytes, right: Bytes): Bytes {
  const order = isInteger(left) && isInteger(right) ? BigInt(left) - BigInt(right) : compareBytes(left, right)
  const holds = operator === '!=' ? Boolean(order) : operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=')
  return holds ? '1' : '0'
}

class Evaluator {
  private at = 0
  private depth = 0

  constructor(
    private readonly io: Invocation,
    private readonly words: Bytes[],
  ) {}

  evaluate(): Bytes {
    const value = this.binary(0, true)
    if (this.at < this.words.length) this.failSyntax('unexpected argument', this.at)
    return value
  }

  private failSyntax(message: string, index: number): never {
    this.io.fail(`syntax error: ${message} ${quote(this.io, this.words[index])}`, INVALID)
  }

  /** Where `needed` is false the value cannot matter, and only the syntax is checked. */
  private binary(level: number, needed: boolean): Bytes {
    if (level === LEVELS.length) return this.operand(needed)
    let left = this.binary(level + 1, needed)
    while (LEVELS[level].includes(this.words[this.at])) {
      const operator = this.words[this.at++]
      const isDecided = operator === '|' ? !isNull(left) : operator === '&' && isNull(left)
      const right = this.binary(level + 1, needed && !isDecided)
      if (needed) left = this.apply(operator, left, right)
    }
    return left
  }

  private apply(operator: string, left: Bytes, right: Bytes): Bytes {
    this.io.budget.work(16 * (left.length + right.length))
    if (operator === '|') return isNull(left) ? (isNull(right) ? '0' : right) : left
    if (operator === '&') return isNull(left) || isNull(right) ? '0' : left
    if (operator === ':') return this.match(left, right)
    if (/[<=>]/.test(operator)) return compare(operator, left, right)
    if (!isInteger(left) || !isInteger(right)) this.io.fail('non-integer argument', INVALID)
    return String(this.calculate(operator, BigInt(left), BigInt(right)))
  }

  private calculate(operator: string, left: bigint, right: bigint): bigint {
    if (operator === '+') return left + right
    if (operator === '-') return left - right
    if (operator === '*') return left * right
    if (!right) this.io.fail('division by zero', INVALID)
    return operator === '/' ? left / right : left % right
  }

  private next(): Bytes {
    return this.words[this.at++] ?? this.failSyntax('missing argument after', this.words.length - 1)
  }

  private operand(needed: boolean): Bytes {
    this.io.budget.checkNesting(++this.depth)
    const value = this.operandFrom(this.next(), needed)
    this.depth--
    return value
  }

  private operandFrom(word: Bytes, needed: boolean): Bytes {
    const { utf8 } = this.io
    const argument = (): Bytes => this.operand(needed)
    if (/^(length|match|index|substr)$/.test(word))
      this.io.caveat(`expr ${word}`, `POSIX's expr has no \`${word}\`, and macOS's refuses it.`)
    switch (word) {
      case '+':
        return this.next()
      case 'length':
        return String(characterCount(argument(), utf8))
      case 'match': {
        const [text, pattern] = [argument(), argument()]
        return needed ? this.match(text, pattern) : text
      }
      case 'index': {
        const text = characters(argument(), utf8)
        const wanted = new Set(characters(argument(), utf8))
        return String(text.findIndex((character) => wanted.has(character)) + 1)
      }
      case 'substr': {
        const text = characters(argument(), utf8)
        const [start, length] = [argument(), argument()].map((value) => (isInteger(value) ? Number(value) : 0))
        return start > 0 && length > 0 ? text.slice(start - 1, start - 1 + length).join('') : ''
      }
      case '(':
        return this.parenthesized(needed)
      case ')':
        return this.io.fail("syntax error: unexpected ')'", INVALID)
      default:
        return word
    }
  }

  private parenthesized(needed: boolean): Bytes {
    const value = this.binary(0, needed)
    if (this.at === this.words.length) this.failSyntax("expecting ')' after", this.at - 1)
    if (this.words[this.at] !== ')') this.failSyntax("expecting ')' instead of", this.at)
    this.at++
    return value
  }

  private match(text: Bytes, pattern: Bytes): Bytes {
    const { utf8, budget } = this.io
    try {
      const regex = compileRegex(pattern, { syntax: 'expr', utf8, extent: 'prefix' }, budget)
      const [, end = 0, groupStart = 0, groupEnd = 0] = regex.exec(text) ?? []
      return regex.groupCount ? text.slice(groupStart, groupEnd) : String(characterCount(text.slice(0, end), utf8))
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      this.io.fail(error.message, INVALID)
    }
  }
}

export function* expr(io: Invocation): Routine<number> {
  const { args } = io
  io.writeErrorStatus = CANNOT_WRITE
  answerLoneOption(io)
  const words = args[0] === '--' ? args.slice(1) : args
  if (!words.length) io.failUsage('missing operand', INVALID)
  const value = new Evaluator(io, words).evaluate()
  yield* io.flush(`${value}\n`)
  return isNull(value) ? 1 : 0
}
